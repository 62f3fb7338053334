//! A point is in shadow if the light sees something nearer. So first draw the depths from the light.

use rasterlab::gl::{Filter, Format, Framebuffer, Rect, Sampling, Size, Wrap};
use rasterlab::lab::{Handle, ModelFile};
use rasterlab::prelude::*;
use rasterlab::scene::Screen;

use crate::helpers::algorithms::transforms::{across, unit};
use crate::helpers::diagram::{Diagram, DiagramRenderer};
use crate::helpers::palette;
use crate::helpers::pane::Pane;
use crate::helpers::props::toys;
use crate::helpers::user_model::ModelOrDefault;

options! {
    /// Look the depth map up. Off, nothing stands on the ground.
    shadows: bool = true;
    /// The texels along each side of a map.
    resolution: u32 = 768, in 32..=2048, if shadows;
    /// How far each point is moved toward the light before the test. Too far, and shadows come loose.
    bias: f32 = 0.02, in 0.0..=1.0, if shadows;
    /// The slope factor of glPolygonOffset while the map is drawn. With no bias either, there is acne.
    offset: f32 = 2.5, in 0.0..=12.0, if shadows;
    /// Percentage-closer filtering: the width, in texels, of the square of tests that is averaged.
    filter: u32 = 1, in 0..=6, if shadows;
    /// Where the warm light is; or drag it.
    light: Vec3 = vec3(-3.0, 4.2, 2.2), in -8.0..=8.0;
    /// Add a cool light, with a map of its own.
    two_lights: bool = false;
    /// Where that is; or drag it.
    second_light: Vec3 = vec3(3.4, 3.8, 2.0), in -8.0..=8.0, if two_lights;
    /// Show the first light's depth map.
    show_map: bool = true;
    /// Your OBJ or glTF, in place of the teapot.
    model: ModelFile = ModelFile::NONE;
}

const NEAR: f32 = 1.0;
const FAR: f32 = 20.0;

impl Options {
    /// The positions of the lights that are switched on.
    fn lights(&self) -> Vec<Vec3> {
        if self.two_lights { vec![self.light, self.second_light] } else { vec![self.light] }
    }
}

/// A spot light sees the scene like a camera that is aimed at the origin.
fn light_camera(light: Vec3) -> Camera {
    let [_, down] = across(unit(light));
    Camera {
        view: glm::look_at(&light, &(light - unit(light)), &-down),
        projection: glm::perspective(1.0, 90f32.to_radians(), NEAR, FAR),
    }
}

/// From world space to the light's clip space.
fn to_light(light: Vec3) -> Mat4 {
    let camera = light_camera(light);
    camera.projection * camera.view
}

/// A framebuffer with a depth texture and no color. `configure` gives it its size.
fn shadow_map(gl: &Context) -> gl::Result<Framebuffer> {
    let map = Framebuffer::new(gl, Size::new(1, 1), &[Format::Depth32F])?;
    // Interpolating two depths gives a depth at which there is no surface. So the shader filters the
    // results of the depth tests instead.
    map.depth()?.set_sampling(Sampling::new(Filter::Nearest, Wrap::ClampToEdge))?;
    Ok(map)
}

pub struct ShadowMapping {
    renderer: DiagramRenderer,
    depth_program: Program,
    surface_program: Program,
    inset: Screen,
    yard: Object,
    model: ModelOrDefault,
    /// One for each light.
    maps: [Framebuffer; 2],
}

impl Lab for ShadowMapping {
    const ABOUT: About = About::new(24, "shadow-mapping", "Shadow mapping")
        .summary("Shadows from a depth map: acne, bias, resolution and filtering.")
        .lesson(include_str!("../../assets/lessons/24-shadow-mapping.md"))
        .orbit(Orbit::new(10.0, 30.0, 12.5).around(-0.2, 1.3, 0.0))
        .handles();

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let program = |fragment| Program::new(gl, shaders, &["common/object.vert", fragment]);
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            depth_program: program("24-shadow-mapping/depth.frag")?,
            surface_program: program("24-shadow-mapping/surface.frag")?,
            inset: Screen::new(gl, shaders, "24-shadow-mapping/inset.frag")?,
            yard: Object::new(gl, &toys::sundial_yard())?,
            model: ModelOrDefault::new(toys::teapot),
            maps: [shadow_map(gl)?, shadow_map(gl)?],
        })
    }

    fn configure(&mut self, config: &Config<Options>) -> Result<()> {
        let options = config.options();
        for map in &mut self.maps {
            map.resize(Size::new(options.resolution, options.resolution))?;
        }
        self.model.load(config.gl(), &options.model)
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let (pane, lights) = (Pane::whole(frame), options.lights());
        for (map, &light) in self.maps.iter().zip(&lights) {
            map.pass("depths from a light", |pass| self.draw_depths(pass, light, options.offset))?;
        }
        frame.pass("scene", |pass| self.draw_lit(pass, &pane.camera, options))?;
        self.renderer.diagram(frame, &pane, &light_handles(&lights))?;
        if options.show_map {
            frame.pass("the map", |pass| self.draw_inset(pass))?;
        }

        frame.readout("texel-at-origin", 2.0 * options.light.norm() / options.resolution as f32);
        frame.readout("tests", lights.len() as u32 * (options.filter + 1).pow(2));
        frame.readout("to-light", to_light(options.light));
        Ok(())
    }
}

impl ShadowMapping {
    /// The first pass stores the depth of the surface that is nearest to the light.
    fn draw_depths(&self, pass: &Pass, light: Vec3, offset: f32) -> gl::Result<()> {
        pass.clear(Clear::default().depth(1.0))?;
        light_camera(light).set_on(&self.depth_program)?;
        let state = DrawState::opaque().polygon_offset(offset, offset);
        self.draw_objects(pass, &self.depth_program, &state)
    }

    /// The second pass compares each fragment's depth from the light with the stored one.
    fn draw_lit(&self, pass: &Pass, camera: &Camera, options: &Options) -> gl::Result<()> {
        let lights = [options.light, options.second_light];
        pass.clear(Clear::all(palette::NIGHT * 1.3))?;
        camera.set_on(&self.surface_program)?;
        self.surface_program
            .set("u_count", options.lights().len() as i32)?
            .set("u_lights", &lights[..])?
            .set("u_to_light", &lights.map(to_light)[..])?
            .set("u_first_map", self.maps[0].depth()?)?
            .set("u_second_map", self.maps[1].depth()?)?
            .set("u_shadows", options.shadows)?
            .set("u_bias", options.bias)?
            .set("u_filter", options.filter as i32)?;
        self.draw_objects(pass, &self.surface_program, &DrawState::opaque())
    }

    fn draw_objects(&self, pass: &Pass, program: &Program, state: &DrawState) -> gl::Result<()> {
        let larger = glm::scaling(&Vec3::repeat(1.45));
        for part in self.model.standing() {
            part.transformed(&larger).draw(pass, program, state)?;
        }
        self.yard.draw(pass, program, state)
    }

    /// Shows the first light's map in the top right corner.
    fn draw_inset(&self, pass: &Pass) -> gl::Result<()> {
        let Size { width, height } = pass.size();
        let side = width.min(height) * 3 / 10;
        let corner = pass.viewport(Rect::new(width - side, height - side, side, side));
        self.inset.program.set("u_map", self.maps[0].depth()?)?.set("u_planes", vec2(NEAR, FAR))?;
        self.inset.draw(&corner, &DrawState::overlay())
    }
}

fn light_handles(lights: &[Vec3]) -> Diagram {
    let mut diagram = Diagram::default();
    for (&light, name) in lights.iter().zip(["light", "second-light"]) {
        diagram.dashed(light, vec3(light.x, 0.0, light.z), palette::LAMP);
        diagram.handle(Handle::new(name, light), palette::LAMP, name);
    }
    diagram
}
