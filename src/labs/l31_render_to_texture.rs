//! A framebuffer object sends a pass into a texture, for the next pass to read.

use rasterlab::gl::{Format, Framebuffer, Size, Texture};
use rasterlab::prelude::*;
use rasterlab::scene::Screen;

use crate::helpers::diagram::{Diagram, DiagramRenderer};
use crate::helpers::palette;
use crate::helpers::pane::Pane;
use crate::helpers::props::cinema::{self, Cinema};

choices! {
    enum Topic {
        /// A camera's picture, on a screen in its own scene.
        Screen,
        /// Two textures that take turns being read and written.
        Diffusion,
        /// What a monitor shows while a frame is being drawn.
        Buffering,
    }

    enum Attachments {
        /// A color texture and a depth texture.
        Both,
        /// No depth buffer, so the depth test passes always.
        Color,
        /// Only depths, as for a shadow map.
        Depth,
        /// Nothing. Such a framebuffer is incomplete.
        None,
    }

    // In the order of the constants in screen.frag.
    enum Effect {
        /// The texture as it is.
        None,
        /// Its brightness alone.
        Gray,
        /// Its edges.
        Edges,
    }
}

options! {
    /// What is shown.
    topic: Topic = Topic::Screen;
    /// What the camera's framebuffer has.
    attachments: Attachments = Attachments::Both, if topic == Topic::Screen;
    /// The height of its textures.
    height: u32 = 270, in 9..=720, if topic == Topic::Screen;
    /// What the screen's shader does to the texture.
    effect: Effect = Effect::None, if topic == Topic::Screen;
    /// Let the teapot turn.
    animate: bool = false, if topic == Topic::Screen;
    /// How often the two textures have changed places.
    iterations: u32 = 12, in 0..=2000, if topic == Topic::Diffusion;
    /// The share of each texel that goes to each of its four neighbors.
    rate: f32 = 0.2, in 0.0..=0.25, if topic == Topic::Diffusion;
    /// How long a frame takes to draw, in refreshes of the monitor.
    frame_time: f32 = 0.4, in 0.1..=2.5, if topic == Topic::Buffering;
}

impl Attachments {
    fn formats(self) -> &'static [Format] {
        match self {
            Self::Both => &[Format::Rgba8, Format::Depth24],
            Self::Color => &[Format::Rgba8],
            Self::Depth => &[Format::Depth24],
            Self::None => &[],
        }
    }
}

const GASKET_SIZE: Size = Size::new(256, 256);

pub struct RenderToTexture {
    renderer: DiagramRenderer,
    screen_program: Program,
    diffuse: Screen,
    heat_map: Screen,
    monitor: Screen,
    cinema: Cinema,
    /// What the camera in the scene draws into. There are two, since that camera sees the screen,
    /// and a texture cannot be read while it is drawn into. If they are incomplete, there are none.
    camera_targets: Vec<Framebuffer>,
    /// What `glCheckFramebufferStatus` said about them.
    status: String,
    ping_pong: [Framebuffer; 2],
    gasket: Texture,
}

impl Lab for RenderToTexture {
    const ABOUT: About = About::new(31, "render-to-texture", "Render to texture")
        .summary(
            "A scene on a screen in the scene, ping-pong passes, and why there are two buffers.",
        )
        .lesson(include_str!("../../assets/lessons/31-render-to-texture.md"))
        .orbit(Orbit::new(-12.0, 16.0, 11.4).around(0.5, 1.35, 0.0));

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let screen_files = ["common/object.vert", "31-render-to-texture/screen.frag"];
        let float_target = || Framebuffer::new(gl, GASKET_SIZE, &[Format::R32F]);
        let gasket = cinema::gasket(GASKET_SIZE.width);
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            screen_program: Program::new(gl, shaders, &screen_files)?,
            diffuse: Screen::new(gl, shaders, "31-render-to-texture/diffuse.frag")?,
            heat_map: Screen::new(gl, shaders, "31-render-to-texture/heat.frag")?,
            monitor: Screen::new(gl, shaders, "31-render-to-texture/monitor.frag")?,
            cinema: Cinema::new(gl)?,
            camera_targets: Vec::new(),
            status: String::new(),
            ping_pong: [float_target()?, float_target()?],
            gasket: Texture::new(gl, GASKET_SIZE, Format::R32F, &gasket)?,
        })
    }

    fn configure(&mut self, config: &Config<Options>) -> Result<()> {
        let options = config.options();
        let size = Size::new(options.height * 16 / 9, options.height);
        if config.changed(|options| options.attachments) {
            let new_target = || Framebuffer::new(config.gl(), size, options.attachments.formats());
            (self.camera_targets, self.status) = match new_target() {
                Ok(first) => (vec![first, new_target()?], "complete".into()),
                Err(error @ gl::Error::Incomplete(_)) => (Vec::new(), error.to_string()),
                Err(error) => return Err(error.into()),
            };
        }
        for target in &mut self.camera_targets {
            target.resize(size)?;
        }
        Ok(())
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        self.renderer.clear(frame)?;
        match options.topic {
            Topic::Screen => self.draw_screen(frame, options),
            Topic::Diffusion => self.draw_diffusion(frame, options),
            Topic::Buffering => self.draw_buffering(frame, options),
        }
    }
}

impl RenderToTexture {
    fn draw_screen(&self, frame: &Frame, options: &Options) -> Result<()> {
        let time = if options.animate { frame.time() } else { 0.0 };
        self.screen_program
            .set("u_effect", options.effect as i32)?
            .set("u_is_depth", options.attachments == Attachments::Depth)?;

        // Each pass shows the one before it on the screen, so the picture contains itself.
        let mut picture = None;
        for target in self.camera_targets.iter().cycle().take(3) {
            target.pass("the camera's picture", |pass| {
                pass.clear(Clear::all([0.4, 0.58, 0.85]))?;
                self.draw_cinema(pass, &cinema::camera(), time, picture)
            })?;
            picture = Some(match options.attachments {
                Attachments::Depth => target.depth()?,
                _ => target.color(0)?,
            });
        }

        let pane = Pane::whole(frame);
        self.renderer.floor(frame, &pane, 0.0)?;
        frame.pass("the scene", |pass| self.draw_cinema(pass, &pane.camera, time, picture))?;
        self.renderer.objects(frame, &pane, [&self.cinema.camera_body], &DrawState::opaque())?;
        frame.readout("status", self.status.clone());
        Ok(())
    }

    /// Draws the scene, with `picture` on its screen.
    fn draw_cinema(
        &self,
        pass: &Pass,
        camera: &Camera,
        time: f32,
        picture: Option<&Texture>,
    ) -> gl::Result<()> {
        self.renderer.draw(pass, camera, &self.cinema.objects(time), &DrawState::opaque())?;
        if let Some(texture) = picture {
            camera.set_on(&self.screen_program)?;
            let screen = self.cinema.screen.textured(texture);
            screen.draw(pass, &self.screen_program, &DrawState::opaque())?;
        }
        Ok(())
    }

    fn draw_diffusion(&self, frame: &Frame, options: &Options) -> Result<()> {
        // Each step reads the texture that the step before it wrote, and writes the other one.
        let target_of = |step: u32| &self.ping_pong[step as usize % 2];
        let steps = frame.steps(options.iterations + 1);
        for step in steps.clone() {
            let (source, rate) = match step {
                // The first step only copies the gasket.
                0 => (&self.gasket, 0.0),
                _ => (target_of(step - 1).color(0)?, options.rate),
            };
            self.diffuse.program.set("u_source", source)?.set("u_rate", rate)?;
            target_of(step)
                .pass("diffuse", |pass| self.diffuse.draw(pass, &DrawState::overlay()))?;
        }

        let result = target_of(steps.end - 1);
        let [left, right] = Pane::columns(Pane::fitted(frame.size().into(), 2.0));
        for (rect, texture) in [(left, &self.gasket), (right, result.color(0)?)] {
            self.heat_map.program.set("u_values", texture)?;
            frame.pass("show", |pass| {
                self.heat_map.draw(&pass.viewport(rect), &DrawState::overlay())
            })?;
        }

        let (mut total, mut peak) = (0.0, 0.0);
        for [value, ..] in result.read_color_floats(0, GASKET_SIZE.into())? {
            total += f64::from(value);
            peak = value.max(peak);
        }
        frame.readout("total", total as f32);
        frame.readout("peak", peak);
        Ok(())
    }

    fn draw_buffering(&self, frame: &Frame, options: &Options) -> Result<()> {
        // The simulated monitor is slowed down to four refreshes a second.
        let refresh = (4.0 * frame.time()).floor() % 600.0 + 3.0;
        self.monitor.program.set("u_refresh", refresh)?.set("u_frame_time", options.frame_time)?;

        // In the order of the constants in monitor.frag.
        let titles = ["one buffer", "two buffers", "two, with vsync"];
        for (mode, rect) in Pane::trio(frame.size()).into_iter().enumerate() {
            let pane = Pane::of_pixels(Pane::fitted(rect, 4.0 / 3.0));
            self.monitor.program.set("u_mode", mode as i32)?;
            pane.pass(frame, titles[mode], |pass| self.monitor.draw(pass, &DrawState::overlay()))?;

            let mut caption = Diagram::flat();
            caption.caption(titles[mode], palette::WHITE);
            self.renderer.diagram(frame, &pane, &caption)?;
        }
        frame.readout("frames-a-second", 60.0 / options.frame_time);
        frame.readout("with-vsync", 60.0 / options.frame_time.ceil());
        Ok(())
    }
}
