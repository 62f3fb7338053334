//! A mesh with a place and a look.

use nalgebra_glm::{self as glm, Mat4, Vec3};

use super::Mesh;
use crate::geometry::MeshData;
use crate::gl::{Context, DrawState, Pass, Program, Result, Texture};
use crate::retro::{Face, Gl, MaterialColor};

/// Something to draw. Its methods return changed copies, which share the mesh.
#[derive(Clone)]
#[must_use]
pub struct Object {
    mesh: Mesh,
    model: Mat4,
    color: Vec3,
    gloss: f32,
    texture: Option<Texture>,
}

impl Object {
    /// A matte object at the origin, in the colors of its vertices.
    pub fn new(gl: &Context, data: &MeshData) -> Result<Self> {
        Mesh::new(gl, data).map(Self::of)
    }

    pub(crate) fn of(mesh: Mesh) -> Self {
        Self { mesh, model: Mat4::identity(), color: Vec3::repeat(1.0), gloss: 0.0, texture: None }
    }

    /// With `transform` applied after its model matrix.
    pub fn transformed(&self, transform: &Mat4) -> Self {
        self.placed(transform * self.model)
    }

    /// With this model matrix.
    pub fn placed(&self, model: Mat4) -> Self {
        Self { model, ..self.clone() }
    }

    /// With its vertices' colors multiplied by `color`.
    pub fn colored(&self, color: Vec3) -> Self {
        Self { color, ..self.clone() }
    }

    /// With highlights, from 0 for none to 1.
    pub fn glossy(&self, gloss: f32) -> Self {
        Self { gloss, ..self.clone() }
    }

    /// With its colors multiplied by `texture`.
    pub fn textured(&self, texture: &Texture) -> Self {
        Self { texture: Some(texture.clone()), ..self.clone() }
    }

    /// Its triangles.
    pub fn mesh(&self) -> &Mesh {
        &self.mesh
    }

    /// From the space of its mesh to world space.
    pub fn model_matrix(&self) -> Mat4 {
        self.model
    }

    /// The same for normals: the inverse transpose of the model matrix.
    pub fn normal_matrix(&self) -> glm::Mat3 {
        glm::inverse_transpose(glm::mat4_to_mat3(&self.model))
    }

    /// What [`colored`](Self::colored) gave it; at first, white.
    pub fn color(&self) -> Vec3 {
        self.color
    }

    /// What [`textured`](Self::textured) gave it.
    pub fn texture(&self) -> Option<&Texture> {
        self.texture.as_ref()
    }

    /// Draws it by OpenGL 1.x calls. A texture is the caller's to bind.
    pub fn draw_retro(&self, gl: &mut Gl) {
        gl.push_matrix();
        gl.mult_matrix(self.model);
        gl.material(Face::Front, MaterialColor::Specular, [self.gloss; 4]);
        self.mesh.draw_retro(gl, self.color);
        gl.pop_matrix();
    }

    /// Sets the uniforms of `common/object.glsl`, and draws.
    pub fn draw(&self, pass: &Pass, program: &Program, state: &DrawState) -> Result<()> {
        program
            .set("u_model", self.model)?
            .set("u_normal_matrix", self.normal_matrix())?
            .set("u_color", self.color)?
            .set("u_gloss", self.gloss)?;
        if let Some(texture) = &self.texture {
            program.set("u_texture", texture)?;
        }
        pass.draw(program, self.mesh.triangles(), state)
    }
}
