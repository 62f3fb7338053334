//! A framebuffer object sends a pass into a texture, for the next pass to read.

use rasterlab::gl::{Format, Framebuffer, Size, Texture};
use rasterlab::prelude::*;
use rasterlab::scene::{Lens, Screen};

use crate::helpers::cached::Cached;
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

const GASKET: Size = Size::new(256, 256);

pub struct RenderToTexture {
    renderer: DiagramRenderer,
    screen: Program,
    diffuse: Screen,
    heat: Screen,
    monitor: Screen,
    cinema: Cinema,
    /// Two, since the camera sees the screen, and a texture cannot be read while it is drawn into.
    feeds: Cached<(Attachments, u32), gl::Result<[Framebuffer; 2]>>,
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
        let screen =
            |name: &str| Screen::new(gl, shaders, &format!("31-render-to-texture/{name}.frag"));
        let floats = || Framebuffer::new(gl, GASKET, &[Format::R32F]);
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            screen: Program::new(
                gl,
                shaders,
                &["common/object.vert", "31-render-to-texture/screen.frag"],
            )?,
            diffuse: screen("diffuse")?,
            heat: screen("heat")?,
            monitor: screen("monitor")?,
            cinema: Cinema::new(gl)?,
            feeds: Cached::default(),
            ping_pong: [floats()?, floats()?],
            gasket: Texture::new(gl, GASKET, Format::R32F, &cinema::gasket(GASKET.width))?,
        })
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
    fn draw_screen(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let Self { renderer, screen, cinema, feeds, .. } = self;
        let feeds = feeds.get((options.attachments, options.height), || {
            let formats =
                [&[Format::Rgba8, Format::Depth24][..], &[Format::Rgba8], &[Format::Depth24], &[]]
                    [options.attachments as usize];
            let feed = || {
                Framebuffer::new(
                    frame.gl(),
                    Size::new(options.height * 16 / 9, options.height),
                    formats,
                )
            };
            Ok(feed().and_then(|first| Ok([first, feed()?])))
        })?;
        let objects = cinema.objects(if options.animate { frame.time() } else { 0.0 });
        screen
            .set("u_effect", options.effect as i32)?
            .set("u_is_depth", options.attachments == Attachments::Depth)?;
        let scene = |pass: &Pass, camera: &Camera, shown: Option<&Texture>| {
            renderer.draw(pass, camera, &objects, &DrawState::opaque())?;
            camera.set_on(screen)?;
            shown.map_or(Ok(()), |texture| {
                cinema.screen.textured(texture).draw(pass, screen, &DrawState::opaque())
            })
        };

        // Each turn shows the one before on the screen, so the picture is in itself three times.
        let camera = Camera {
            view: cinema::VIEW.view(),
            projection: Lens { field_of_view: 42.0, near: 1.0, far: 20.0 }.projection(16.0 / 9.0),
        };
        let mut shown = None;
        for feed in feeds.iter().flatten().cycle().take(3) {
            feed.pass("the camera's picture", |pass| {
                pass.clear(Clear::all([0.4, 0.58, 0.85]))?;
                scene(pass, &camera, shown)
            })?;
            shown = feed.color(0).or(feed.depth()).ok();
        }

        let pane = Pane::whole(frame);
        renderer.floor(frame, &pane, 0.0)?;
        frame.pass("the scene", |pass| scene(pass, &pane.camera, shown))?;
        renderer.objects(frame, &pane, [&cinema.camera], &DrawState::opaque())?;
        frame.readout(
            "status",
            feeds.as_ref().map_or_else(ToString::to_string, |_| "complete".into()),
        );
        Ok(())
    }

    fn draw_diffusion(&self, frame: &Frame, options: &Options) -> Result<()> {
        // Step 0 only copies the gasket in.
        let steps = frame.steps(options.iterations + 1);
        let written = |step: u32| &self.ping_pong[step as usize % 2];
        for step in steps.clone() {
            let (source, rate) = if step == 0 {
                (&self.gasket, 0.0)
            } else {
                (written(step - 1).color(0)?, options.rate)
            };
            self.diffuse.program.set("u_source", source)?.set("u_rate", rate)?;
            written(step).pass("diffuse", |pass| self.diffuse.draw(pass, &DrawState::overlay()))?;
        }

        let result = written(steps.end - 1);
        let [left, right] = Pane::columns(Pane::fitted(frame.size().into(), 2.0));
        for (rect, texture) in [(left, &self.gasket), (right, result.color(0)?)] {
            self.heat.program.set("u_values", texture)?;
            frame
                .pass("show", |pass| self.heat.draw(&pass.viewport(rect), &DrawState::overlay()))?;
        }
        let values = Vec::from_iter(
            result.read_color_floats(0, GASKET.into())?.iter().map(|own| f64::from(own[0])),
        );
        frame.readout("total", values.iter().sum::<f64>() as f32);
        frame.readout("peak", values.into_iter().fold(0.0, f64::max) as f32);
        Ok(())
    }

    fn draw_buffering(&self, frame: &Frame, options: &Options) -> Result<()> {
        // Slowed down to four refreshes a second.
        let program =
            self.monitor.program.set("u_refresh", (4.0 * frame.time()).floor() % 600.0 + 3.0)?;
        program.set("u_frame_time", options.frame_time)?;
        for (mode, (rect, title)) in (0..).zip(Pane::trio(frame.size()).into_iter().zip([
            "one buffer",
            "two buffers",
            "two, with vsync",
        ])) {
            let (pane, mut diagram) =
                (Pane::of_pixels(Pane::fitted(rect, 4.0 / 3.0)), Diagram::flat());
            program.set("u_mode", mode)?;
            pane.pass(frame, title, |pass| self.monitor.draw(pass, &DrawState::overlay()))?;
            diagram.caption(title, palette::WHITE);
            self.renderer.diagram(frame, &pane, &diagram)?;
        }
        frame.readout("frames-a-second", 60.0 / options.frame_time);
        frame.readout("with-vsync", 60.0 / options.frame_time.ceil());
        Ok(())
    }
}
