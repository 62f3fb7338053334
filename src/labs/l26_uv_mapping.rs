//! Texture coordinates for any shape: go from the surface to a simple one, and unroll that.

use std::f32::consts::PI;

use rasterlab::gl::{Format, Sampling, Size, Texture, Wrap};
use rasterlab::lab::{ImageFile, ModelFile};
use rasterlab::prelude::*;

use crate::helpers::diagram::{Diagram, DiagramRenderer, THIN, square};
use crate::helpers::palette;
use crate::helpers::pane::Pane;
use crate::helpers::props::{room, toys};
use crate::helpers::user_model::{ModelOrDefault, white_texture};

choices! {
    // In the order of the constants in mappings.glsl.
    enum Mapping {
        /// Straight along z, like a slide projector. The sides are streaked.
        Plane,
        /// Outward from the y axis. The top is streaked.
        Cylinder,
        /// Outward from the center. The poles are pinched.
        Sphere,
        /// The plane that the normal faces most. There are many seams, and little stretching.
        Box,
        /// The model's own coordinates.
        Own,
    }

    enum Per {
        /// Map each pixel.
        Pixel,
        /// Map the vertices. A triangle across the seam runs backward through the whole texture.
        Vertex,
    }

    enum Combine {
        /// The texel is the pixel.
        Replace,
        /// The texel is multiplied by the light.
        Modulate,
    }
}

options! {
    /// The simple shape that the texture is on.
    mapping: Mapping = Mapping::Cylinder;
    /// Where the mapping is worked out.
    per: Per = Per::Pixel;
    /// What the texture does to the lit surface.
    combine: Combine = Combine::Modulate;
    /// Lay a second texture over the first, by its alpha.
    decal: bool = true;
    /// Multiply the floor's tiles by light that was worked out beforehand.
    light_map: bool = true;
    /// The texels along each side of that map.
    light_map_size: u32 = 64, in 8..=128, if light_map;
    /// Show the coordinates as red and green.
    coordinates: bool = false;
    /// Draw the simple shape.
    cage: bool = true;
    /// Your PNG or JPEG, in place of the test pattern.
    image: ImageFile = ImageFile::NONE;
    /// Your OBJ or glTF, in place of the teapot.
    model: ModelFile = ModelFile::NONE;
}

pub struct UvMapping {
    renderer: DiagramRenderer,
    model_program: Program,
    floor_program: Program,
    model: ModelOrDefault,
    floor: Object,
    pattern: Texture,
    decal: Texture,
    light_map: Texture,
}

impl Lab for UvMapping {
    const ABOUT: About = About::new(26, "uv-mapping", "UV mapping")
        .summary(
            "Wrap a texture by a plane, cylinder, sphere or box; then add a decal and a light map.",
        )
        .lesson(include_str!("../../assets/lessons/26-uv-mapping.md"))
        .orbit(Orbit::new(-14.0, 24.0, 4.1).around(0.0, -0.05, 0.0));

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let model_files = ["26-uv-mapping/mapped.vert", "26-uv-mapping/mapped.frag"];
        let floor_files = ["common/object.vert", "26-uv-mapping/floor.frag"];
        let parquet = room::PARQUET.srgb_texture(gl, Sampling::trilinear(Wrap::Repeat))?;
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            model_program: Program::new(gl, shaders, &model_files)?,
            floor_program: Program::new(gl, shaders, &floor_files)?,
            model: ModelOrDefault::new(toys::teapot),
            floor: Object::new(gl, &shapes::plane(room::SIDE, room::SIDE, 1))?.textured(&parquet),
            pattern: white_texture(gl)?,
            decal: room::STAR.srgb_texture(gl, Sampling::trilinear(Wrap::ClampToEdge))?,
            // Sunlight is brighter than 1, so the light map holds floats.
            light_map: Texture::empty(gl, Size::new(1, 1), Format::Rgba16F)?,
        })
    }

    fn configure(&mut self, config: &Config<Options>) -> Result<()> {
        let (gl, options) = (config.gl(), config.options());
        self.model.load(gl, &options.model)?;
        if config.changed(|options| &options.image) {
            let image = options.image.image().unwrap_or_else(|| &room::TEST_PATTERN);
            self.pattern = image.srgb_texture(gl, Sampling::trilinear(Wrap::Repeat))?;
        }
        if config.changed(|options| options.light_map_size) {
            let side = options.light_map_size;
            self.light_map.set_image(Size::new(side, side), &room::bake_light_map(side))?;
        }
        Ok(())
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let pane = Pane::whole(frame);
        frame.pass("scene", |pass| {
            pass.clear(Clear::all(palette::NIGHT * 1.5))?;
            self.draw_model(pass, &pane.camera, options)?;
            self.draw_floor(pass, &pane.camera, options)
        })?;
        if options.cage {
            self.renderer.diagram(
                frame,
                &pane,
                &cage(options.mapping, self.model.half_height()),
            )?;
        }
        frame.readout("texture-units", 1 + u32::from(options.decal));
        frame.readout("baked-rays", options.light_map_size.pow(2) * room::RAYS_PER_TEXEL);
        Ok(())
    }
}

impl UvMapping {
    /// The shaders compute the texture coordinates, and combine the pattern with the decal.
    fn draw_model(&self, pass: &Pass, camera: &Camera, options: &Options) -> gl::Result<()> {
        let program = &self.model_program;
        camera.set_on(program)?;
        program
            .set("u_mapping", options.mapping as i32)?
            .set("u_per_vertex", options.per == Per::Vertex)?
            .set("u_modulate", options.combine == Combine::Modulate)?
            .set("u_decal", &self.decal)?
            .set("u_has_decal", options.decal)?
            .set("u_shows_coordinates", options.coordinates)?;
        for part in self.model.objects() {
            part.textured(&self.pattern).draw(pass, program, &DrawState::opaque())?;
        }
        Ok(())
    }

    /// The shader multiplies the floor's texture by the light map.
    fn draw_floor(&self, pass: &Pass, camera: &Camera, options: &Options) -> gl::Result<()> {
        let program = &self.floor_program;
        camera.set_on(program)?;
        program.set("u_light_map", &self.light_map)?.set("u_is_baked", options.light_map)?;
        let below_model = glm::translation(&vec3(0.0, -self.model.half_height(), 0.0));
        self.floor.placed(below_model).draw(pass, program, &DrawState::opaque())
    }
}

/// The simple shape of a mapping as a wireframe, with its seam in orange.
fn cage(mapping: Mapping, half_height: f32) -> Diagram {
    let [x, y, z] = [Vec3::x(), Vec3::y(), Vec3::z()];
    let fit_to_model = |corner: Vec3| corner.component_mul(&vec3(1.0, half_height, 0.7));
    let mut diagram = Diagram::default();
    match mapping {
        Mapping::Plane => diagram.outline(&square(1.0).map(fit_to_model), palette::WHITE, THIN),
        Mapping::Cylinder => {
            for height in [-half_height, half_height] {
                diagram.circle(y * height, [x, z], palette::WHITE, THIN);
            }
            diagram.line(-z - y * half_height, -z + y * half_height, palette::ORANGE, 3.0);
        }
        Mapping::Sphere => {
            for axes in [[x, y], [x, z], [y, z]] {
                diagram.circle(Vec3::zeros(), axes, palette::WHITE, THIN);
            }
            diagram.curve(|t| glm::rotate_x_vec3(&-y, t * PI), palette::ORANGE, 3.0);
        }
        Mapping::Box => diagram.wire_box(fit_to_model, palette::WHITE, THIN),
        Mapping::Own => {}
    }
    diagram
}
