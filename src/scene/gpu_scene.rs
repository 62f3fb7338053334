//! A scene on the GPU, and how it is drawn.

use nalgebra_glm::{self as glm, Mat4};

use super::surface::{Colors, Uploader};
use super::{Object, Surface};
use crate::gl::{
    self, Blend, Context, DrawState, Format, Pass, Program, Size, Texture, Uniform, Winding,
};
use crate::import::{AlphaMode, ModelError, NodeId, Scene};

/// A [`Scene`] with its meshes and maps on the GPU. Each mesh is there once, however many nodes
/// show it.
pub struct GpuScene {
    scene: Scene,
    /// For each mesh of the scene, a surface for each of its parts.
    meshes: Vec<Vec<Surface>>,
    colors: Colors,
    /// It stands in for a map that a material lacks, since multiplying by 1 changes nothing.
    white: Texture,
}

impl Scene {
    /// Copies it to the GPU. A shader sees its colors as the screen shows them, which suits
    /// [`Studio`](super::Studio) and the classic lighting model.
    pub fn upload(&self, gl: &Context) -> Result<GpuScene, ModelError> {
        GpuScene::new(gl, self, Colors::AsStored)
    }

    /// The same for a shader that works in linear light. The color and emission maps become sRGB
    /// textures, and the colors of materials and vertices are decoded. The other maps hold data, and
    /// stay as they are.
    pub fn upload_srgb(&self, gl: &Context) -> Result<GpuScene, ModelError> {
        GpuScene::new(gl, self, Colors::Linear)
    }
}

impl GpuScene {
    fn new(gl: &Context, scene: &Scene, colors: Colors) -> Result<Self, ModelError> {
        let mut uploader = Uploader::new(gl, scene.path(), colors);
        let meshes = scene.meshes().iter().map(|parts| uploader.surfaces(parts));
        let meshes = meshes.collect::<Result<_, _>>()?;
        let white = Texture::new(gl, Size::new(1, 1), Format::Rgba8, &[255u8; 4])
            .map_err(|error| ModelError::refusal(scene.path(), &error))?;
        Ok(Self { scene: scene.clone(), meshes, colors, white })
    }

    /// Its nodes, as they stand now.
    pub fn scene(&self) -> &Scene {
        &self.scene
    }

    /// Moves a node, as [`Scene::set_transform`] does. Nothing is uploaded again.
    pub fn set_transform(&mut self, node: NodeId, transform: Mat4) {
        self.scene.set_transform(node, transform);
    }

    /// The parts of a node's mesh, in the node's own space, for drawing them in a way of your own.
    pub fn surfaces(&self, node: NodeId) -> &[Surface] {
        self.scene.node(node).mesh.map_or(&[], |mesh| &self.meshes[mesh])
    }

    /// An object for each part of each node, in its place, for [`Studio::draw`](super::Studio::draw).
    /// An object has only the color, the gloss and the color map of its material.
    pub fn objects(&self) -> Vec<Object> {
        let placed = self.scene.nodes().flat_map(|(id, node)| {
            self.surfaces(id).iter().map(|surface| surface.object.placed(node.world_matrix))
        });
        placed.collect()
    }

    /// Draws all nodes, with `placement` applied after their world matrices.
    ///
    /// It sets those uniforms of `common/object.glsl` and `common/material.glsl` that `program`
    /// uses. Where a matrix mirrors, the front face of `state` is reversed, so culling still works.
    /// Parts with [`AlphaMode::Blend`] are blended in last, unsorted, and write no depth.
    pub fn draw(
        &self,
        pass: &Pass,
        program: &Program,
        placement: &Mat4,
        state: &DrawState,
    ) -> gl::Result<()> {
        let nodes = Vec::from_iter(self.scene.nodes().map(|(id, _)| id));
        self.draw_nodes(pass, program, &nodes, placement, state)
    }

    /// The same for one node, with all that is below it.
    pub fn draw_node(
        &self,
        pass: &Pass,
        program: &Program,
        node: NodeId,
        placement: &Mat4,
        state: &DrawState,
    ) -> gl::Result<()> {
        self.draw_nodes(pass, program, &self.scene.subtree(node), placement, state)
    }

    fn draw_nodes(
        &self,
        pass: &Pass,
        program: &Program,
        nodes: &[NodeId],
        placement: &Mat4,
        state: &DrawState,
    ) -> gl::Result<()> {
        let blended = state.blend(Blend::ALPHA).depth_mask(false);
        for (is_blended, state) in [(false, *state), (true, blended)] {
            let is_due = |surface: &&Surface| {
                (surface.material.alpha_mode == AlphaMode::Blend) == is_blended
            };
            for &node in nodes {
                for surface in self.surfaces(node).iter().filter(is_due) {
                    let model = placement * self.scene.node(node).world_matrix;
                    let linear = glm::mat4_to_mat3(&model);
                    set_if_used(program, "u_model", model)?;
                    set_if_used(program, "u_normal_matrix", glm::inverse_transpose(linear))?;
                    self.set_material(program, surface)?;
                    let state = if linear.determinant() < 0.0 { mirrored(state) } else { state };
                    pass.draw(program, surface.object.mesh().triangles(), &state)?;
                }
            }
        }
        Ok(())
    }

    fn set_material(&self, program: &Program, surface: &Surface) -> gl::Result<()> {
        let material = &surface.material;
        let cutoff = if let AlphaMode::Mask(cutoff) = material.alpha_mode { cutoff } else { 0.0 };
        for (name, color) in [
            ("u_color", surface.object.color()),
            ("u_emission", self.colors.convert(material.emission)),
            ("u_specular", material.specular),
        ] {
            set_if_used(program, name, color)?;
        }
        for (name, number) in [
            ("u_gloss", material.gloss),
            ("u_opacity", material.opacity),
            ("u_alpha_cutoff", cutoff),
            ("u_bump", if surface.normal_map.is_some() { material.bump } else { 0.0 }),
            ("u_metallic", material.metallic),
            ("u_roughness", material.roughness),
            ("u_occlusion_strength", material.occlusion_strength),
            ("u_shininess", material.shininess),
        ] {
            set_if_used(program, name, number)?;
        }
        for (name, map) in [
            ("u_texture", &surface.color_map),
            ("u_opacity_map", &surface.opacity_map),
            ("u_emission_map", &surface.emission_map),
            ("u_normal_map", &surface.normal_map),
            ("u_metallic_roughness_map", &surface.metallic_roughness_map),
            ("u_occlusion_map", &surface.occlusion_map),
            ("u_specular_map", &surface.specular_map),
            ("u_shininess_map", &surface.shininess_map),
        ] {
            set_if_used(program, name, map.as_ref().unwrap_or(&self.white))?;
        }
        Ok(())
    }
}

/// A shadow map's shader needs no material, and should not be warned that it declares none.
fn set_if_used(program: &Program, name: &str, value: impl Uniform) -> gl::Result<()> {
    if program.has_uniform(name) {
        program.set(name, value)?;
    }
    Ok(())
}

/// A mirror image shows the corners of each triangle in the opposite order.
fn mirrored(state: DrawState) -> DrawState {
    state.front_face(match state.front_face {
        Winding::CounterClockwise => Winding::Clockwise,
        Winding::Clockwise => Winding::CounterClockwise,
    })
}
