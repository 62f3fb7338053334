//! First store what each pixel sees. Then let each light visit only the pixels that it reaches.

use std::mem::offset_of;
use std::time::Instant;

use rasterlab::gl::{
    Attribute, Blend, Buffer, Format, Framebuffer, Primitive, Size, Texture, Usage, VertexArray,
};
use rasterlab::prelude::*;
use rasterlab::scene::{Lens, Mark, Marks, Screen};

use crate::helpers::props::crypt::{self, Light};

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

pub struct Deferred {
    store: Program,
    light: Program,
    forward: Program,
    show: Screen,
    marks: Marks,
    hall: Object,
    floor: Object,
    /// The color, the normal and the depth of the nearest surface at each pixel.
    g_buffer: Framebuffer,
    /// The sum of the lights, in floats.
    light_sum: Framebuffer,
    /// The deferred method draws one instance for each light in this buffer.
    light_buffer: Buffer<Light>,
    light_quads: VertexArray,
    /// The forward method loops over the rows of this texture.
    light_texture: Texture,
}

/// What both methods draw.
struct Scene {
    camera: Camera,
    objects: Vec<Object>,
    lights: Vec<Light>,
}

impl Scene {
    fn draw(&self, pass: &Pass, program: &Program) -> gl::Result<()> {
        self.camera.set_on(program)?;
        let solid = DrawState::opaque().cull(gl::Face::Back);
        self.objects.iter().try_for_each(|object| object.draw(pass, program, &solid))
    }
}

impl Lab for Deferred {
    const ABOUT: About = About::new(35, "deferred", "Deferred shading")
        .summary("A G-buffer and hundreds of lights, timed against forward shading.")
        .lesson(include_str!("../../assets/lessons/35-deferred.md"))
        .orbit(Orbit::new(24.0, 32.0, 17.5).around(0.0, -0.7, 0.0))
        .single_sampled();
    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let program = |vertex, fragment| Program::new(gl, shaders, &[vertex, fragment]);
        let light_buffer = Buffer::with_usage(gl, &[], Usage::StreamDraw)?;
        let color = Attribute::floats(1, 3).offset(offset_of!(Light, color));
        let light_quads = VertexArray::new(gl)?
            .attribute(Attribute::floats(0, 4).per_instance(), &light_buffer)?
            .attribute(color.per_instance(), &light_buffer)?;
        let size = Size::new(1, 1);
        let layers = [Format::Rgba8, Format::Rgba8, Format::Depth24Stencil8];
        Ok(Self {
            store: program("common/object.vert", "35-deferred/store.frag")?,
            light: program("35-deferred/light.vert", "35-deferred/light.frag")?,
            forward: program("common/object.vert", "35-deferred/forward.frag")?,
            show: Screen::new(gl, shaders, "35-deferred/show.frag")?,
            marks: Marks::new(gl, shaders)?,
            hall: Object::new(gl, &crypt::hall())?,
            floor: Object::new(gl, &shapes::plane(crypt::SIDE, crypt::SIDE, 1))?,
            g_buffer: Framebuffer::new(gl, size, &layers)?,
            light_sum: Framebuffer::new(gl, size, &[Format::Rgba32F])?,
            light_buffer,
            light_quads,
            light_texture: Texture::empty(gl, size, Format::Rgba32F)?,
        })
    }

    fn configure(&mut self, config: &Config<Options>) -> Result<()> {
        self.g_buffer.resize(config.size())?;
        self.light_sum.resize(config.size())?;
        Ok(())
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let scene = self.scene(frame, options);
        let other = match options.method {
            Method::Deferred => Method::Forward,
            Method::Forward => Method::Deferred,
        };
        // The chosen method comes last, so that its picture is the one that stays.
        if options.compare {
            self.draw_timed(frame, &scene, other, options.show)?;
        }
        self.draw_timed(frame, &scene, options.method, options.show)?;

        if options.show == Show::Result || options.method == Method::Forward {
            let bulb =
                |light: &Light| Mark::dot(light.position, (light.color * 0.4).add_scalar(0.6), 4.0);
            let bulbs: Vec<Mark> = scene.lights.iter().map(bulb).collect();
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
    fn draw_forward(&self, frame: &Frame, scene: &Scene) -> gl::Result<()> {
        self.light_texture.set_image(Size::new(2, scene.lights.len() as u32), &scene.lights)?;
        self.forward.set("u_lights", &self.light_texture)?;
        frame.pass("forward", |pass| {
            pass.clear(Clear::all(crypt::SKY))?;
            scene.draw(pass, &self.forward)
        })
    }

    fn draw_deferred(&self, frame: &Frame, scene: &Scene, show: Show) -> gl::Result<()> {
        self.g_buffer.pass("G-buffer", |pass| {
            pass.clear(Clear::all([0.0; 3]))?;
            scene.draw(pass, &self.store)
        })?;

        for program in [&self.light, &self.show.program] {
            scene.camera.set_on(program)?;
            program
                .set("u_colors", self.g_buffer.color(0)?)?
                .set("u_normals", self.g_buffer.color(1)?)?
                .set("u_depths", self.g_buffer.depth()?)?
                .set("u_ndc_to_world", scene.camera.to_world())?;
        }
        self.light_buffer.set_data(&scene.lights)?;
        self.light_sum.pass("lights", |pass| {
            pass.clear(Clear::color([0.0; 3]))?;
            let quad = self.light_quads.vertices(Primitive::TriangleStrip).range(0..4);
            let added = DrawState::overlay().blend(Blend::ADD);
            pass.draw(&self.light, quad.instances(scene.lights.len()), &added)
        })?;

        self.show
            .program
            .set("u_sum", self.light_sum.color(0)?)?
            .set("u_show", show as i32)?
            .set("u_sky", crypt::SKY)?;
        frame.pass("show", |pass| self.show.draw(pass, &DrawState::overlay()))?;
        // With the scene's depths in the picture, what is drawn later is hidden correctly.
        self.g_buffer.blit_depth_stencil(frame.framebuffer())
    }

    fn draw_timed(
        &self,
        frame: &Frame,
        scene: &Scene,
        method: Method,
        show: Show,
    ) -> gl::Result<()> {
        // The GPU works behind the program, so both ends of the measurement wait for it.
        frame.gl().finish();
        let start = Instant::now();
        let readout = match method {
            Method::Deferred => self.draw_deferred(frame, scene, show).map(|()| "deferred-ms"),
            Method::Forward => self.draw_forward(frame, scene).map(|()| "forward-ms"),
        }?;
        frame.gl().finish();
        frame.readout(readout, start.elapsed());
        Ok(())
    }

    fn scene(&self, frame: &Frame, options: &Options) -> Scene {
        let time = if options.animate { frame.time() } else { 0.0 };
        let lowered = |level: u32| {
            self.floor.placed(glm::translation(&vec3(0.0, -0.002 * level as f32, 0.0)))
        };
        let hidden_floors = (1..=options.hidden_floors).rev().map(lowered);
        Scene {
            camera: frame.camera_with(Lens { near: 0.5, ..Lens::STANDARD }),
            objects: hidden_floors.chain([self.hall.clone()]).collect(),
            lights: (0..options.lights)
                .map(|number| crypt::light(number, options.radius, time))
                .collect(),
        }
    }
}
