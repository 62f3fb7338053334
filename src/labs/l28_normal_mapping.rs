//! Detail without triangles: the surface stays smooth, and a texture tilts its normals.

use rasterlab::gl::{Filter, Format, Framebuffer, Sampling, Size, Texture, Wrap};
use rasterlab::lab::{ImageFile, ModelFile};
use rasterlab::prelude::*;
use rasterlab::scene::{Mark, Marks, Screen};

use crate::helpers::cached::Cached;
use crate::helpers::props::courtyard::{self, Courtyard, Part};
use crate::helpers::props::patterns;

choices! {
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

    // In the order of the constants in surface.glsl.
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
    shaders: Shaders,
    /// One for each mapping.
    surfaces: Vec<Program>,
    normals_from_height: Screen,
    marks: Marks,
    scene: Courtyard,
    model: Cached<ModelFile<true>, Vec<Part>>,
    maps: Cached<(Source, ModelFile<true>), Maps>,
}

/// The options that decide the maps: the pattern, the normal map and the height map.
type Source = (Pattern, ImageFile, ImageFile);

/// The textures of one relief.
struct Maps {
    color: Texture,
    height: Texture,
    normal: Texture,
    heights_from: &'static str,
    normals_from: &'static str,
    /// Object-space maps, with the strength and the green that they were baked for.
    baked: Option<((f32, Green), Vec<Texture>)>,
}

impl Lab for NormalMapping {
    const ABOUT: About = About::new(28, "normal-mapping", "Normal mapping")
        .summary("Bricks on a flat wall: bump, object-space and tangent-space maps.")
        .lesson(include_str!("../../assets/lessons/28-normal-mapping.md"))
        .orbit(Orbit::new(-14.0, 7.0, 7.0).around(-0.3, -0.1, 0.0));
    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        Ok(Self {
            shaders: shaders.clone(),
            surfaces: surface_programs(gl, shaders)?,
            normals_from_height: Screen::new(gl, shaders, "28-normal-mapping/from-height.frag")?,
            marks: Marks::new(gl, shaders)?,
            scene: Courtyard::new(gl)?,
            model: Cached::default(),
            maps: Cached::default(),
        })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let source = (options.pattern, options.normal_map.clone(), options.height_map.clone());
        let load = || Maps::load(frame.gl(), &self.normals_from_height, &source);
        let maps = self.maps.get((source.clone(), options.model.clone()), load)?;
        let users = self.model.get(options.model.clone(), || {
            Ok(options
                .model
                .model()
                .map(|model| Part::all_of(frame.gl(), model))
                .transpose()?
                .unwrap_or_default())
        })?;

        let is_lit = options.show == Show::Lit;
        let time = if options.animate && is_lit { frame.time() } else { 0.0 };
        let light =
            glm::rotate_y_vec3(&courtyard::light_at(time), options.light_angle.to_radians());
        let model = glm::rotation(options.turn.to_radians(), &Vec3::y());
        let camera = frame.camera();

        let surface = &self.surfaces[options.mapping as usize];
        camera.set_on(surface)?;
        maps.set_on(surface, options)?;
        surface
            .set("u_show", options.show as i32)?
            .set("u_handedness", options.handedness)?
            .set("u_light", light)?;

        let Courtyard { wall, mirrored_wall, vase } = &self.scene;
        let mut parts = if users.is_empty() { vec![vase] } else { users.iter().collect() };
        parts.push(wall);
        let normal_maps = match options.mapping {
            Mapping::ObjectSpace => maps.baked(frame.gl(), &self.shaders, &parts, options)?,
            _ => parts.iter().map(|part| maps.normals_of(part, options)).collect(),
        };
        // The wall's object-space map was baked for its plain UVs, so mirroring them spoils it.
        if options.mirror_uvs {
            parts.splice(parts.len() - 1.., [mirrored_wall]);
        }

        frame.pass("surfaces", |pass| {
            pass.clear(Clear::all([0.33, 0.38, 0.48]))?;
            parts.iter().zip(normal_maps).try_for_each(|(part, map)| {
                let object = part
                    .object
                    .transformed(&model)
                    .textured(part.paint.as_ref().unwrap_or(&maps.color));
                object.draw(pass, surface.set("u_normal_map", map)?, &DrawState::opaque())
            })
        })?;

        let mut marks = Vec::new();
        if options.show_tbn {
            marks.extend(parts.iter().flat_map(|part| part.tbn_marks(&model, options.handedness)));
        }
        if is_lit {
            marks.push(Mark::dot(light, vec3(1.0, 0.97, 0.8), 22.0));
        }
        frame
            .pass("marks", |pass| self.marks.draw(pass, &camera, &marks, &DrawState::blended()))?;

        frame.readout("heights-from", maps.heights_from);
        frame.readout("normals-from", maps.normals_from);
        frame.readout("map-size", maps.normal.size().to_string());
        frame.readout("light", is_lit.then_some(light));
        Ok(())
    }
}

/// In the order of [`Mapping`].
fn surface_programs(gl: &Context, shaders: &Shaders) -> gl::Result<Vec<Program>> {
    let program = |name| {
        let fragment = format!("28-normal-mapping/{name}.frag");
        Program::new(gl, shaders, &["28-normal-mapping/surface.vert", &fragment])
    };
    ["none", "bump", "object-space", "tangent-space"].into_iter().map(program).collect()
}

impl Maps {
    fn load(gl: &Context, normals_from_height: &Screen, source: &Source) -> Result<Self> {
        let (pattern, normal_file, height_file) = source;
        let (user_normals, user_heights) = match normal_file.image() {
            Some(gray) if gray.is_gray() => (None, Some(gray)),
            normals => (normals, height_file.image()),
        };
        let relief = match pattern {
            _ if user_normals.or(user_heights).is_some() => &patterns::CLAY,
            Pattern::Bricks => &patterns::BRICKS,
            Pattern::Tiles => &patterns::TILES,
            Pattern::Flat => &patterns::CLAY,
        };

        // Colors are sRGB and get decoded. Heights and normals are data, and must not be.
        let color = Texture::new(gl, relief.size, Format::Srgb8Alpha8, &relief.colors)?;
        let height = match user_heights {
            Some(image) => image.height_texture(gl)?,
            None => Texture::new(gl, relief.size, Format::R32F, &relief.heights)?,
        };
        height.set_sampling(Sampling::new(Filter::Linear, Wrap::Repeat))?;

        normals_from_height.program.set("u_height_map", &height)?;
        let normal = match user_normals {
            Some(image) => image.data_texture(gl)?,
            None => draw_map(gl, height.size(), |pass| {
                normals_from_height.draw(pass, &DrawState::overlay())
            })?,
        };
        for texture in [&color, &height, &normal] {
            texture.set_sampling(SAMPLING)?;
        }
        let (heights_from, normals_from) = match (user_heights, user_normals) {
            (None, None) => ("the pattern", "the heights"),
            (None, Some(_)) => ("none, so bump is flat", "your file"),
            (Some(_), None) => ("your file", "the heights"),
            (Some(_), Some(_)) => ("your file", "your file"),
        };
        Ok(Self { color, height, normal, heights_from, normals_from, baked: None })
    }

    /// An object-space map for each of `parts`, which must be the same ones every time.
    fn baked(
        &mut self,
        gl: &Context,
        shaders: &Shaders,
        parts: &[&Part],
        options: &Options,
    ) -> gl::Result<Vec<Texture>> {
        let settings = (options.strength, options.green);
        if let Some((_, maps)) = self.baked.as_ref().filter(|(old, _)| *old == settings) {
            return Ok(maps.clone());
        }
        let files = ["28-normal-mapping/bake.vert", "28-normal-mapping/bake.frag"];
        let program = &Program::new(gl, shaders, &files)?;
        self.set_on(program, options)?;
        // Drawing a mesh at its UVs visits each texel with the T, B and N that belong to it.
        let bake = |part: &&Part| {
            program.set("u_normal_map", self.normals_of(part, options))?;
            let map = draw_map(gl, BAKED_SIZE, |pass| {
                part.object.draw(pass, program, &DrawState::overlay())
            })?;
            map.set_sampling(SAMPLING).map(|()| map)
        };
        let maps = parts.iter().map(bake).collect::<gl::Result<Vec<_>>>()?;
        self.baked = Some((settings, maps.clone()));
        Ok(maps)
    }

    fn normals_of(&self, part: &Part, options: &Options) -> Texture {
        let is_given = options.normal_map.image().or(options.height_map.image()).is_some();
        part.normal_map.as_ref().filter(|_| !is_given).unwrap_or(&self.normal).clone()
    }

    /// Sets the uniforms of maps.glsl.
    fn set_on(&self, program: &Program, options: &Options) -> gl::Result<()> {
        program
            .set("u_height_map", &self.height)?
            .set("u_normal_map", &self.normal)?
            .set("u_strength", options.strength)?
            .set("u_green_down", options.green == Green::Down)?;
        Ok(())
    }
}

/// A new texture with what `draws` puts into it.
fn draw_map(
    gl: &Context,
    size: Size,
    draws: impl FnOnce(&Pass) -> gl::Result<()>,
) -> gl::Result<Texture> {
    let target = Framebuffer::new(gl, size, &[Format::Rgba8])?;
    target.pass("draw a normal map", draws)?;
    target.color(0).cloned()
}
