//! First store what each pixel sees. Then let each light visit only the pixels that it reaches.

use std::time::{Duration, Instant};

use rasterlab::gl::{
    Attribute, Blend, Buffer, Format, Framebuffer, Primitive, Size, Texture, VertexArray,
};
use rasterlab::lab::Setting;
use rasterlab::prelude::*;
use rasterlab::scene::{Lens, Mark, Marks, Screen};

use crate::helpers::cached::Cached;
use crate::helpers::props::crypt;

choices! {
    enum Method {
        /// Draw the scene once into the G-buffer, and then a quad for each light.
        Deferred,
        /// Loop over all lights for each fragment, even one that is hidden later.
        Forward,
    }

    // In the order of the constants in show.frag.
    enum Show {
        /// The lit picture.
        Result,
        /// The G-buffer's colors.
        Color,
        /// Its normals.
        Normal,
        /// The positions that its depths give back.
        Position,
        /// Those three beside the result.
        All,
    }
}

options! {
    /// How the lights are added up. The picture is the same.
    method: Method = Method::Deferred;
    /// Which layer is shown.
    show: Show = Show::Result, if method == Method::Deferred;
    /// How many lights there are.
    lights: u32 = 200, in 1..=600;
    /// How far each reaches.
    radius: f32 = 0.85, in 0.3..=3.0;
    /// How many floors lie hidden below the one that is seen. They are drawn first.
    hidden_floors: u32 = 0, in 0..=6;
    /// Let the lights wander.
    animate: bool = false;
    /// Time the other method too.
    compare: bool = false;
}

const ADDED: Setting<DrawState> = Setting::new("added", || DrawState::overlay().blend(Blend::ADD));

pub struct Deferred {
    store: Program,
    light: Program,
    forward: Program,
    show: Screen,
    marks: Marks,
    hall: Object,
    floor: Object,
    /// The G-buffer, and the sum of the lights.
    targets: Cached<Size, [Framebuffer; 2]>,
}

/// What both methods draw.
struct Scene {
    camera: Camera,
    objects: Vec<Object>,
    /// Each is a position with a radius, and a color.
    lights: Vec<[Vec4; 2]>,
}

impl Lab for Deferred {
    const ABOUT: About = About::new(35, "deferred", "Deferred shading")
        .summary("A G-buffer and hundreds of lights, timed against forward shading.")
        .lesson(include_str!("../../assets/lessons/35-deferred.md"))
        .orbit(Orbit::new(24.0, 32.0, 17.5).around(0.0, -0.7, 0.0))
        .single_sampled()
        .settings(&[&ADDED]);

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        Ok(Self {
            store: Program::new(gl, shaders, &["common/object.vert", "35-deferred/store.frag"])?,
            light: Program::new(
                gl,
                shaders,
                &["35-deferred/light.vert", "35-deferred/light.frag"],
            )?,
            forward: Program::new(
                gl,
                shaders,
                &["common/object.vert", "35-deferred/forward.frag"],
            )?,
            show: Screen::new(gl, shaders, "35-deferred/show.frag")?,
            marks: Marks::new(gl, shaders)?,
            hall: Object::new(gl, &crypt::hall())?,
            floor: Object::new(gl, &shapes::plane(crypt::SIDE, crypt::SIDE, 1))?,
            targets: Cached::default(),
        })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let time = if options.animate { frame.time() } else { 0.0 };
        let lowered = |level: u32| {
            self.floor.placed(glm::translation(&vec3(0.0, -0.002 * level as f32, 0.0)))
        };
        let scene = Scene {
            camera: frame.camera_with(Lens { near: 0.5, ..Lens::STANDARD }),
            objects: (1..=options.hidden_floors)
                .rev()
                .map(lowered)
                .chain([self.hall.clone()])
                .collect(),
            lights: (0..options.lights)
                .map(|number| crypt::light(number, options.radius, time))
                .collect(),
        };

        let other =
            if options.method == Method::Forward { Method::Deferred } else { Method::Forward };
        for method in options.compare.then_some(other).into_iter().chain([options.method]) {
            let took = self.draw_by(frame, method, options.show, &scene)?;
            frame.readout(&format!("{method:?}-ms").to_lowercase(), took);
        }
        if options.show == Show::Result || options.method == Method::Forward {
            let bulbs = Vec::from_iter(scene.lights.iter().map(|[place, color]| {
                Mark::dot(place.xyz(), (color.xyz() * 0.4).add_scalar(0.6), 4.0)
            }));
            frame.pass("bulbs", |pass| {
                self.marks.draw(pass, &scene.camera, &bulbs, &DrawState::blended())
            })?;
        }
        frame.readout("g-buffer-bytes", frame.size().area() * 12);
        frame.readout("floors", 1 + options.hidden_floors);
        Ok(())
    }
}

impl Deferred {
    fn draw_by(
        &mut self,
        frame: &Frame,
        method: Method,
        show: Show,
        scene: &Scene,
    ) -> Result<Duration> {
        let (gl, size, Scene { camera, objects, lights }) = (frame.gl(), frame.size(), scene);
        let draw_all = |pass: &Pass, program: &Program| {
            camera.set_on(program)?;
            objects.iter().try_for_each(|object| {
                object.draw(pass, program, &DrawState::opaque().cull(gl::Face::Back))
            })
        };
        gl.finish();
        let start = Instant::now();
        if method == Method::Forward {
            self.forward.set(
                "u_lights",
                Texture::new(gl, Size::new(2, lights.len() as u32), Format::Rgba32F, lights)?,
            )?;
            frame.pass("forward", |pass| {
                pass.clear(Clear::all(crypt::SKY)).and_then(|()| draw_all(pass, &self.forward))
            })?;
        } else {
            let [g_buffer, sum] = self.targets.get(size, || {
                Ok([
                    Framebuffer::new(
                        gl,
                        size,
                        &[Format::Rgba8, Format::Rgba8, Format::Depth24Stencil8],
                    )?,
                    Framebuffer::new(gl, size, &[Format::Rgba32F])?,
                ])
            })?;
            g_buffer.pass("G-buffer", |pass| {
                pass.clear(Clear::all([0.0; 3])).and_then(|()| draw_all(pass, &self.store))
            })?;
            for program in [&self.light, &self.show.program] {
                camera.set_on(program)?;
                program
                    .set("u_colors", g_buffer.color(0)?)?
                    .set("u_normals", g_buffer.color(1)?)?
                    .set("u_depths", g_buffer.depth()?)?;
                program.set("u_ndc_to_world", camera.to_world())?;
            }

            let buffer = Buffer::new(gl, lights)?;
            let array = VertexArray::new(gl)?
                .attribute(Attribute::floats(0, 4).per_instance(), &buffer)?
                .attribute(Attribute::floats(1, 3).offset(16).per_instance(), &buffer)?;
            sum.pass("lights", |pass| {
                pass.clear(Clear::color([0.0; 3]))?;
                pass.draw(
                    &self.light,
                    array.vertices(Primitive::TriangleStrip).range(0..4).instances(lights.len()),
                    &frame.setting(&ADDED),
                )
            })?;
            self.show
                .program
                .set("u_sum", sum.color(0)?)?
                .set("u_show", show as i32)?
                .set("u_sky", crypt::SKY)?;
            // llvmpipe compiles a shader twice if it overwrites whole pixels, so alpha is left alone.
            let colors = DrawState::overlay().color_mask([true, true, true, false]);
            frame.pass("show", |pass| self.show.draw(pass, &colors))?;
            g_buffer.blit_depth_stencil(frame.framebuffer())?;
        }
        gl.finish();
        Ok(start.elapsed())
    }
}
