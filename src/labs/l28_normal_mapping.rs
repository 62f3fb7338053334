//! Detail without triangles: the surface stays smooth, and a texture tilts its normals.

use rasterlab::gl::{Filter, Format, Framebuffer, Sampling, Size, Texture, Wrap};
use rasterlab::lab::{ImageFile, ModelFile};
use rasterlab::prelude::*;
use rasterlab::scene::{Mark, Marks, Screen};

use crate::helpers::props::courtyard::{self, Courtyard, Part};
use crate::helpers::props::patterns;
use crate::helpers::props::relief_maps::ReliefMaps;

choices! {
    // In the order of the constants in surface.frag.
    enum Mapping {
        /// The mesh's own normals.
        None,
        /// Tilt the normal by the slope of the height map, at every pixel.
        Bump,
        /// Read the finished normal from a map that was baked for this one mesh.
        ObjectSpace,
        /// Read the normal from a map that is relative to the surface, and so fits any mesh.
        TangentSpace,
    }

    // In the order of the constants in surface.frag.
    enum Show {
        /// The surface under the light.
        Lit,
        /// The final normals, in world space, as colors.
        Normals,
        /// The texture that the mapping reads.
        Map,
    }

    enum Pattern {
        /// Rough bricks in mortar.
        Bricks,
        /// Glazed tiles, each with a round boss.
        Tiles,
        /// No relief at all, which must look like no mapping.
        Flat,
    }

    enum Green {
        /// Green is toward the top of the picture, as OpenGL tools write it.
        Up,
        /// Green is toward the bottom, as DirectX tools write it.
        Down,
    }
}

options! {
    /// Where the normals come from.
    mapping: Mapping = Mapping::TangentSpace;
    /// What the pixels show.
    show: Show = Show::Lit;
    /// Scales the tilt of the normals.
    strength: f32 = 1.0, in 0.0..=3.0, if mapping != Mapping::None;
    /// The built-in relief. It is a height map, from which the normal map is worked out.
    pattern: Pattern = Pattern::Bricks, if normal_map.image().is_none() && height_map.image().is_none();
    /// Your tangent-space normal map; or drop one on the window. A gray picture is taken as heights.
    normal_map: ImageFile = ImageFile::NONE;
    /// Your height map, in which white is high.
    height_map: ImageFile = ImageFile::NONE;
    /// Which way the normal map's green channel points. The wrong one turns bumps into dents.
    green: Green = Green::Up, if mapping >= Mapping::ObjectSpace;
    /// Flip the texture on the wall's right half, as modelers do on symmetric things.
    mirror_uvs: bool = false;
    /// Flip the bitangent where the UVs are mirrored. Off, that half is lit from the wrong side.
    handedness: bool = true, if mirror_uvs;
    /// Draw the tangent (red), the bitangent (green) and the normal (blue).
    show_tbn: bool = false;
    /// Let the light wander.
    animate: bool = true, if show == Show::Lit;
    /// Degrees by which the light is turned about the middle of the scene.
    light_angle: f32 = 0.0, in -90.0..=90.0, if show == Show::Lit;
    /// Degrees by which the wall and the vase are turned.
    turn: f32 = 0.0, in -90.0..=90.0;
    /// Your OBJ or glTF, in place of the vase. It keeps its own normal maps, unless you give one.
    model: ModelFile<true> = ModelFile::NONE;
}

const SAMPLING: Sampling = Sampling::trilinear(Wrap::Repeat);
const BAKED_SIZE: Size = Size::new(512, 512);

pub struct NormalMapping {
    surface: Program,
    normals_from_heights: Screen,
    bake: Program,
    marks: Marks,
    scene: Courtyard,
    maps: ReliefMaps,
    /// The tangent-space normal map that is computed from the height map.
    computed_normals: Framebuffer,
    /// One for each part of the scene, since an object-space map fits only one mesh.
    object_space_maps: Vec<Framebuffer>,
}

impl Lab for NormalMapping {
    const ABOUT: About = About::new(28, "normal-mapping", "Normal mapping")
        .summary("Bricks on a flat wall: bump, object-space and tangent-space maps.")
        .lesson(include_str!("../../assets/lessons/28-normal-mapping.md"))
        .orbit(Orbit::new(-14.0, 7.0, 7.0).around(-0.3, -0.1, 0.0));
    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let surface_files = ["28-normal-mapping/surface.vert", "28-normal-mapping/surface.frag"];
        let bake_files = ["28-normal-mapping/bake.vert", "28-normal-mapping/bake.frag"];
        Ok(Self {
            surface: Program::new(gl, shaders, &surface_files)?,
            normals_from_heights: Screen::new(gl, shaders, "28-normal-mapping/from-height.frag")?,
            bake: Program::new(gl, shaders, &bake_files)?,
            marks: Marks::new(gl, shaders)?,
            scene: Courtyard::new(gl)?,
            maps: ReliefMaps::new(gl)?,
            computed_normals: normal_map_target(gl, Size::new(1, 1))?,
            object_space_maps: Vec::new(),
        })
    }

    fn configure(&mut self, config: &Config<Options>) -> Result<()> {
        let (gl, options) = (config.gl(), config.options());
        let new_model = config.changed(|options| &options.model);
        if new_model {
            self.scene.set_model(gl, options.model.model())?;
        }

        let new_maps = config.changed(|options| options.pattern)
            || config.changed(|options| (&options.normal_map, &options.height_map));
        if new_maps {
            let pattern = match options.pattern {
                Pattern::Bricks => &patterns::BRICKS,
                Pattern::Tiles => &patterns::TILES,
                Pattern::Flat => &patterns::CLAY,
            };
            self.maps.load(gl, pattern, options.normal_map.image(), options.height_map.image())?;
            self.compute_normal_map()?;
        }

        // The strength and the green are baked into an object-space map.
        let new_settings = config.changed(|options| options.mapping)
            || config.changed(|options| (options.strength, options.green));
        if options.mapping == Mapping::ObjectSpace && (new_model || new_maps || new_settings) {
            self.bake_object_space_maps(gl, options)?;
        }
        Ok(())
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let camera = frame.camera();
        let is_lit = options.show == Show::Lit;
        let time = if options.animate && is_lit { frame.time() } else { 0.0 };
        let light =
            glm::rotate_y_vec3(&courtyard::light_at(time), options.light_angle.to_radians());
        let rotation = glm::rotation(options.turn.to_radians(), &Vec3::y());

        frame.pass("surfaces", |pass| {
            pass.clear(Clear::all([0.33, 0.38, 0.48]))?;
            camera.set_on(&self.surface)?;
            self.surface.set("u_light", light)?;
            self.draw_surfaces(pass, &rotation, options)
        })?;

        let mut marks = Vec::new();
        if options.show_tbn {
            for part in self.scene.parts(options.mirror_uvs) {
                marks.extend(part.tbn_marks(&rotation, options.handedness));
            }
        }
        if is_lit {
            marks.push(Mark::dot(light, vec3(1.0, 0.97, 0.8), 22.0));
        }
        frame
            .pass("marks", |pass| self.marks.draw(pass, &camera, &marks, &DrawState::blended()))?;

        frame.readout("heights-from", self.maps.heights_from());
        frame.readout("normals-from", self.maps.normals_from());
        frame.readout("map-size", self.normal_map()?.size().to_string());
        frame.readout("light", is_lit.then_some(light));
        Ok(())
    }
}

impl NormalMapping {
    fn draw_surfaces(&self, pass: &Pass, rotation: &Mat4, options: &Options) -> gl::Result<()> {
        self.set_map_uniforms(&self.surface, options)?;
        self.surface
            .set("u_mapping", options.mapping as i32)?
            .set("u_show", options.show as i32)?
            .set("u_handedness", options.handedness)?;
        for (index, part) in self.scene.parts(options.mirror_uvs).enumerate() {
            let normal_map = match options.mapping {
                Mapping::ObjectSpace => self.object_space_maps[index].color(0)?,
                _ => self.tangent_space_map_of(part)?,
            };
            self.surface.set("u_normal_map", normal_map)?;
            let color_map = part.color_map.as_ref().unwrap_or(&self.maps.colors);
            let object = part.object.transformed(rotation).textured(color_map);
            object.draw(pass, &self.surface, &DrawState::opaque())?;
        }
        Ok(())
    }

    /// Turns the height map into a tangent-space normal map, unless the user has given one.
    fn compute_normal_map(&mut self) -> gl::Result<()> {
        let heights = &self.maps.heights;
        if self.maps.user_normals.is_none() {
            // The slopes come from the finest level alone.
            heights.set_sampling(Sampling::new(Filter::Linear, Wrap::Repeat))?;
            self.normals_from_heights.program.set("u_height_map", heights)?;
            self.computed_normals.resize(heights.size())?;
            self.computed_normals.pass("normals from heights", |pass| {
                self.normals_from_heights.draw(pass, &DrawState::overlay())
            })?;
            self.computed_normals.color(0)?.generate_mipmaps()?;
        }
        heights.set_sampling(SAMPLING)
    }

    /// Draws each mesh flat, with its vertices at their UVs. That visits every texel with the T, B
    /// and N that belong to it.
    fn bake_object_space_maps(&mut self, gl: &Context, options: &Options) -> gl::Result<()> {
        // The wall is baked with its plain UVs, so mirroring them afterwards spoils its map.
        let parts: Vec<&Part> = self.scene.parts(false).collect();
        self.object_space_maps.truncate(parts.len());
        while self.object_space_maps.len() < parts.len() {
            self.object_space_maps.push(normal_map_target(gl, BAKED_SIZE)?);
        }

        self.set_map_uniforms(&self.bake, options)?;
        for (part, target) in parts.into_iter().zip(&self.object_space_maps) {
            self.bake.set("u_normal_map", self.tangent_space_map_of(part)?)?;
            target.pass("bake an object-space map", |pass| {
                pass.clear(Clear::color([0.0; 3]))?;
                part.object.draw(pass, &self.bake, &DrawState::overlay())
            })?;
            target.color(0)?.generate_mipmaps()?;
        }
        Ok(())
    }

    /// Sets the uniforms of maps.glsl that are the same for all parts.
    fn set_map_uniforms(&self, program: &Program, options: &Options) -> gl::Result<()> {
        program
            .set("u_height_map", &self.maps.heights)?
            .set("u_strength", options.strength)?
            .set("u_green_down", options.green == Green::Down)?;
        Ok(())
    }

    /// The user's normal map, or else the computed one.
    fn normal_map(&self) -> gl::Result<&Texture> {
        match &self.maps.user_normals {
            Some(texture) => Ok(texture),
            None => self.computed_normals.color(0),
        }
    }

    /// A part of the user's model keeps its own normal map, unless the user has given a map too.
    fn tangent_space_map_of<'a>(&'a self, part: &'a Part) -> gl::Result<&'a Texture> {
        match &part.normal_map {
            Some(texture) if !self.maps.has_user_map() => Ok(texture),
            _ => self.normal_map(),
        }
    }
}

/// A framebuffer to draw a normal map into.
fn normal_map_target(gl: &Context, size: Size) -> gl::Result<Framebuffer> {
    let target = Framebuffer::new(gl, size, &[Format::Rgba8])?;
    target.color(0)?.set_sampling(SAMPLING)?;
    Ok(target)
}
