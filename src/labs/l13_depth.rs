//! The depth buffer keeps, for each pixel, how far away the nearest surface so far is.

use rasterlab::gl::{Blend, Compare, Format, Framebuffer, Query, QueryKind, Rect, Size};
use rasterlab::lab::{Pixel, Plot};
use rasterlab::prelude::*;
use rasterlab::scene::{Lens, Screen};

use crate::helpers::diagram::{Diagram, DiagramRenderer};
use crate::helpers::pane::Pane;
use crate::helpers::props::gallery::Gallery;
use crate::helpers::{objects, palette};

choices! {
    enum Method {
        /// Test each fragment against the depth buffer.
        ZBuffer,
        /// Draw whole objects from far to near, with no test. No order suits the three beams.
        Painter,
        /// Draw them as they come, with no test.
        Unsorted,
    }

    enum Function {
        /// The nearest wins.
        Less,
        /// The farthest wins. The buffer is cleared to 0 for it.
        Greater,
        /// The last one wins.
        Always,
        /// Nothing is drawn.
        Never,
    }

    enum Bits {
        /// 65,536 steps.
        Depth16,
        /// 16.8 million steps.
        Depth24,
        /// A float, whose fine steps near 0 are wasted where the depths crowd near 1.
        Float,
    }

    // In the order of the constants in show.frag.
    enum Show {
        /// The picture.
        Color,
        /// The stored depth, from black at 0 to white at 1.
        Depth,
        /// The distance that it stands for, with a line at each unit.
        Distance,
        /// How many surfaces lie behind each pixel, seen or not.
        Complexity,
    }
}

options! {
    /// How hidden surfaces are removed.
    method: Method = Method::ZBuffer;
    /// glDepthFunc: when a fragment replaces what is there.
    function: Function = Function::Less, if method == Method::ZBuffer;
    /// glDepthMask. Off, the test has nothing to compare with.
    write_depth: bool = true, if method == Method::ZBuffer;
    /// The near plane. Each tenth of it costs ten times the precision.
    near: f32 = 0.1, in 0.001..=5.0;
    /// The far plane. It hardly matters to the precision.
    far: f32 = 100.0, in 6.0..=5000.0;
    /// The depth buffer's format.
    bits: Bits = Bits::Depth24;
    /// How far the posters hang in front of the wall.
    gap: f32 = 0.01, in 0.0..=0.5;
    /// Draw the hidden parts of the ball too.
    x_ray: bool = false, if method == Method::ZBuffer;
    /// Which buffer is shown.
    show: Show = Show::Color;
}

impl Options {
    /// What is stored for a surface at distance `z`.
    fn depth_at(&self, z: f32) -> f32 {
        (1.0 / self.near - 1.0 / z) / (1.0 / self.near - 1.0 / self.far)
    }

    fn distance_at(&self, depth: f32) -> f32 {
        1.0 / ((1.0 - depth) / self.near + depth / self.far)
    }

    /// How far apart two surfaces at distance `z` must be to get different depths.
    fn resolution_at(&self, z: f32) -> f32 {
        let step = match self.bits {
            Bits::Depth16 => 0.5f32.powi(16),
            Bits::Depth24 => 0.5f32.powi(24),
            Bits::Float => self.depth_at(z).max(1e-3).log2().ceil().exp2() * 0.5f32.powi(24),
        };
        step * z * z * (1.0 / self.near - 1.0 / self.far)
    }

    fn state(&self) -> DrawState {
        let compare = match self.function {
            Function::Less => Compare::Less,
            Function::Greater => Compare::Greater,
            Function::Always => Compare::Always,
            Function::Never => Compare::Never,
        };
        let state = match self.method {
            // Each surface adds a little to the pixel, whether it is seen or not.
            _ if self.show == Show::Complexity => DrawState::overlay().blend(Blend::ADD),
            Method::ZBuffer => DrawState::opaque().depth_test(compare).depth_mask(self.write_depth),
            Method::Painter | Method::Unsorted => DrawState::overlay(),
        };
        state.cull(gl::Face::Back)
    }
}

const SAMPLES: u32 = 4;

/// The lab has framebuffers of its own, so that it can choose their depth format.
struct Targets {
    drawn: Framebuffer,
    /// With one sample a pixel, so that it can be read.
    resolved: Framebuffer,
}

impl Targets {
    fn new(gl: &Context, size: Size, bits: Bits) -> gl::Result<Self> {
        let depth = match bits {
            Bits::Depth16 => Format::Depth16,
            Bits::Depth24 => Format::Depth24,
            Bits::Float => Format::Depth32F,
        };
        Ok(Self {
            drawn: Framebuffer::multisampled(gl, size, SAMPLES, &[Format::Rgba8, depth])?,
            resolved: Framebuffer::new(gl, size, &[Format::Rgba8, depth])?,
        })
    }
}

pub struct Depth {
    renderer: DiagramRenderer,
    program: Program,
    show: Screen,
    gallery: Gallery,
    samples: Query,
    targets: Targets,
    clicked: Option<Pixel>,
}

impl Lab for Depth {
    const ABOUT: About = About::new(13, "depth", "The depth buffer")
        .summary(
            "Z-buffer against painter's algorithm, and why far things fight over their pixels.",
        )
        .lesson(include_str!("../../assets/lessons/13-depth.md"))
        .orbit(Orbit::new(14.0, 9.0, 10.0).around(0.0, 1.7, 0.0))
        .click("read a depth");
    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            program: Program::new(gl, shaders, &["common/object.vert", "13-depth/surface.frag"])?,
            show: Screen::new(gl, shaders, "13-depth/show.frag")?,
            gallery: Gallery::new(gl)?,
            samples: Query::new(gl, QueryKind::SamplesPassed)?,
            targets: Targets::new(gl, Size::new(1, 1), Bits::Depth24)?,
            clicked: None,
        })
    }

    fn configure(&mut self, config: &Config<Options>) -> Result<()> {
        if config.resized() || config.changed(|options| options.bits) {
            self.targets = Targets::new(config.gl(), config.size(), config.options().bits)?;
        }
        Ok(())
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let lens = Lens { near: options.near, far: options.far, ..Lens::STANDARD };
        self.draw_scene(&frame.camera_with(lens), options)?;

        let Targets { drawn, resolved } = &self.targets;
        drawn.blit(resolved, frame.size().into())?;
        drawn.blit_depth_stencil(resolved)?;
        self.show
            .program
            .set("u_show", options.show as i32)?
            .set("u_colors", resolved.color(0)?)?
            .set("u_depths", resolved.depth()?)?
            .set("u_near", options.near)?
            .set("u_far", options.far)?;
        frame.pass("show", |pass| self.show.draw(pass, &DrawState::overlay()))?;

        let stored = self.read_clicked_depth(frame, options)?;
        let z = options.distance_at(stored);
        let range = options.near.max(0.1)..=options.far.min(30.0);
        let digits = |z| -options.resolution_at(z).log10();
        let all_samples =
            frame.size().area() * u64::from(frame.gl().driver().max_samples.min(SAMPLES));
        frame.readout("stored-depth", stored);
        frame.readout("distance", z);
        frame.readout("resolution", options.resolution_at(z));
        frame.readout(
            "depth",
            Plot::new("distance", range.clone(), Some(z), |z| options.depth_at(z)),
        );
        frame.readout("digits", Plot::new("distance", range, Some(z), digits));
        frame.readout("overdraw", self.samples.result()? as f32 / all_samples as f32);
        Ok(())
    }
}

impl Depth {
    fn draw_scene(&mut self, camera: &Camera, options: &Options) -> gl::Result<()> {
        let Self { program, gallery, samples, targets, .. } = self;
        let mut objects = gallery.objects(options.gap);
        if options.method == Method::Painter {
            // The floor and the wall stay first: sorted by their centers, even they would go wrong.
            let z = |object: &Object| (camera.view * objects::position(object).push(1.0)).z;
            objects[2..].sort_by(|a, b| z(a).total_cmp(&z(b)));
        }

        let counts_surfaces = options.show == Show::Complexity;
        let background = if counts_surfaces { [0.0; 3] } else { [0.72, 0.81, 0.93] };
        let farthest = if options.function == Function::Greater { 0.0 } else { 1.0 };
        camera.set_on(program)?;
        program.set("u_counts", counts_surfaces)?.set("u_opacity", 1.0)?;
        targets.drawn.pass("scene", |pass| {
            pass.clear(Clear::color(background).depth(farthest))?;
            samples.measure(|| {
                objects.iter().try_for_each(|object| object.draw(pass, program, &options.state()))
            })
        })?;

        if options.x_ray && options.method == Method::ZBuffer && !counts_surfaces {
            // With the test reversed, only the hidden parts are drawn.
            let hidden = DrawState::blended().depth_test(Compare::Greater).cull(gl::Face::Back);
            let ball = gallery.ball.colored(vec3(1.4, 0.3, 1.2));
            program.set("u_opacity", 0.6)?;
            targets.drawn.pass("x-ray", |pass| ball.draw(pass, program, &hidden))?;
        }
        Ok(())
    }

    /// Reads the depth at the last click, or else in the middle, and writes it there.
    fn read_clicked_depth(&mut self, frame: &Frame, options: &Options) -> gl::Result<f32> {
        let size = frame.size();
        self.clicked = frame.click().or(self.clicked).filter(|pixel| pixel.is_inside(size));
        let at =
            self.clicked.unwrap_or(Pixel { x: size.width / 2, y: size.height / 2 }).center(size);
        let stored =
            self.targets.resolved.read_depth(Rect::new(at.x as u32, at.y as u32, 1, 1))?[0];

        let mut diagram = Diagram::flat();
        diagram.dot(at.push(0.0), palette::BLACK);
        diagram.label(at.push(0.0), &format!("depth {stored:.4}"), palette::BLACK);
        if options.show == Show::Complexity {
            diagram
                .caption("surfaces: 1 blue, 2 green, 3 yellow, 4 orange, more red", palette::BLACK);
        }
        self.renderer.diagram(frame, &Pane::of_pixels(size.into()), &diagram)?;
        Ok(stored)
    }
}
