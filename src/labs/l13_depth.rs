//! The depth buffer keeps, for each pixel, how far away the nearest surface so far is.

use rasterlab::gl::{Blend, Compare, Format, Framebuffer, Query, QueryKind, Rect, Size};
use rasterlab::lab::{Pixel, Plot, Setting};
use rasterlab::prelude::*;
use rasterlab::scene::{Lens, Screen};

use crate::helpers::cached::Cached;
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

const X_RAY: Setting<DrawState> = Setting::new("x-ray", || {
    DrawState::blended().depth_test(Compare::Greater).cull(gl::Face::Back)
});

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
        let compare = [Compare::Less, Compare::Greater, Compare::Always, Compare::Never]
            [self.function as usize];
        match self.method {
            _ if self.show == Show::Complexity => DrawState::overlay().blend(Blend::ADD),
            Method::ZBuffer => DrawState::opaque().depth_test(compare).depth_mask(self.write_depth),
            Method::Painter | Method::Unsorted => DrawState::overlay(),
        }
        .cull(gl::Face::Back)
    }
}

pub struct Depth {
    renderer: DiagramRenderer,
    program: Program,
    show: Screen,
    gallery: Gallery,
    samples: Query,
    /// One to draw into, and one with its samples resolved.
    targets: Cached<(Size, Bits), [Framebuffer; 2]>,
    clicked: Option<Pixel>,
}

impl Lab for Depth {
    const ABOUT: About = About::new(13, "depth", "The depth buffer")
        .summary(
            "Z-buffer against painter's algorithm, and why far things fight over their pixels.",
        )
        .lesson(include_str!("../../assets/lessons/13-depth.md"))
        .orbit(Orbit::new(14.0, 9.0, 10.0).around(0.0, 1.7, 0.0))
        .click("read a depth")
        .settings(&[&X_RAY]);

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            program: Program::new(gl, shaders, &["common/object.vert", "13-depth/surface.frag"])?,
            show: Screen::new(gl, shaders, "13-depth/show.frag")?,
            gallery: Gallery::new(gl)?,
            samples: Query::new(gl, QueryKind::SamplesPassed)?,
            targets: Cached::default(),
            clicked: None,
        })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let Self { renderer, program, show, gallery, samples, targets, clicked } = self;
        let (gl, size) = (frame.gl(), frame.size());
        let [drawn, resolved] = targets.get((size, options.bits), || {
            let formats = [
                Format::Rgba8,
                [Format::Depth16, Format::Depth24, Format::Depth32F][options.bits as usize],
            ];
            Ok([
                Framebuffer::multisampled(gl, size, 4, &formats)?,
                Framebuffer::new(gl, size, &formats)?,
            ])
        })?;

        let camera =
            frame.camera_with(Lens { near: options.near, far: options.far, ..Lens::STANDARD });
        let mut objects = gallery.objects(options.gap);
        if options.method == Method::Painter {
            // The floor and the wall stay first: by their centers, even they would go wrong.
            let z = |object: &Object| (camera.view * objects::position(object).push(1.0)).z;
            objects[2..].sort_by(|a, b| z(a).total_cmp(&z(b)));
        }

        let counts = options.show == Show::Complexity;
        camera.set_on(program)?;
        program.set("u_counts", counts)?.set("u_opacity", 1.0)?;
        drawn.pass("scene", |pass| {
            let farthest = if options.function == Function::Greater { 0.0 } else { 1.0 };
            pass.clear(
                Clear::color(if counts { [0.0; 3] } else { [0.72, 0.81, 0.93] }).depth(farthest),
            )?;
            samples.measure(|| {
                objects.iter().try_for_each(|object| object.draw(pass, program, &options.state()))
            })?;
            if options.x_ray && options.method == Method::ZBuffer && !counts {
                gallery.ball.colored(vec3(1.4, 0.3, 1.2)).draw(
                    pass,
                    program.set("u_opacity", 0.6)?,
                    &frame.setting(&X_RAY),
                )?;
            }
            Ok(())
        })?;
        drawn.blit(resolved, size.into())?;
        drawn.blit_depth_stencil(resolved)?;

        show.program
            .set("u_show", options.show as i32)?
            .set("u_colors", resolved.color(0)?)?
            .set("u_depths", resolved.depth()?)?
            .set("u_near", options.near)?
            .set("u_far", options.far)?;
        frame.pass("show", |pass| show.draw(pass, &DrawState::overlay()))?;

        *clicked = frame.click().or(*clicked).filter(|pixel| pixel.is_inside(size));
        let at = clicked.unwrap_or(Pixel { x: size.width / 2, y: size.height / 2 }).center(size);
        let stored = resolved.read_depth(Rect::new(at.x as u32, at.y as u32, 1, 1))?[0];
        let z = options.distance_at(stored);
        let mut diagram = Diagram::flat();
        diagram.dot(at.push(0.0), palette::BLACK);
        diagram.label(at.push(0.0), &format!("depth {stored:.4}"), palette::BLACK);
        if counts {
            diagram
                .caption("surfaces: 1 blue, 2 green, 3 yellow, 4 orange, more red", palette::BLACK);
        }
        renderer.diagram(frame, &Pane::of_pixels(size.into()), &diagram)?;

        let range = options.near.max(0.1)..=options.far.min(30.0);
        frame.readout("stored-depth", stored);
        frame.readout("distance", z);
        frame.readout("resolution", options.resolution_at(z));
        frame.readout(
            "depth",
            Plot::new("distance", range.clone(), Some(z), |z| options.depth_at(z)),
        );
        frame.readout(
            "digits",
            Plot::new("distance", range, Some(z), |z| -options.resolution_at(z).log10()),
        );
        frame.readout(
            "overdraw",
            samples.result()? as f32
                / (size.area() * u64::from(gl.driver().max_samples.min(4))) as f32,
        );
        Ok(())
    }
}
