//! Many small things, each with a short life and a simple rule, look like one large, soft thing.

use std::time::Instant;

use rasterlab::gl::{Attribute, Blend, BlendFactor, Buffer, Primitive, Usage, VertexArray};
use rasterlab::prelude::*;

use crate::helpers::algorithms::particles::{self, Kind, Particle, Seed};
use crate::helpers::diagram::{Diagram, DiagramRenderer};
use crate::helpers::palette;
use crate::helpers::pane::Pane;
use crate::helpers::props::toys;

choices! {
    enum Effect {
        /// Drops under gravity.
        Fountain,
        /// Each follows waves of its own.
        Bees,
        /// Points that come toward you.
        Stars,
        /// Rising, narrowing and cooling.
        Fire,
    }

    enum Blending {
        /// Each adds its light. No order is needed, and many make white.
        Additive,
        /// Each covers what is behind it, from far to near.
        Sorted,
        /// The same, in the order of their numbers.
        Unsorted,
    }
}

options! {
    /// The rule that they follow.
    effect: Effect = Effect::Fountain;
    /// How many there are.
    count: u32 = 12_000, in 1..=100_000;
    /// How fast they start, in meters a second.
    speed: f32 = 8.0, in 1.0..=12.0;
    /// How large they are.
    width: f32 = 1.0, in 0.2..=6.0;
    /// How they are put into the picture.
    blending: Blending = Blending::Additive;
    /// Let each fade in and out.
    fade: bool = true;
    /// Mark particle 0, which has no chance in it.
    mark: bool = false;
}

/// How the particles of an effect move and look.
struct Style {
    kind: Kind,
    radius: f32,
    /// At birth and at death.
    colors: [Vec4; 2],
}

impl Effect {
    fn style(self) -> Style {
        let style = |kind, radius, colors: [[f32; 4]; 2]| Style {
            kind,
            radius,
            colors: colors.map(Vec4::from),
        };
        match self {
            Self::Fountain => {
                style(Kind::Fountain, 0.03, [[0.55, 0.8, 1.0, 0.35], [0.1, 0.4, 1.0, 0.8]])
            }
            Self::Bees => style(Kind::Bees, 0.016, [[1.0, 0.8, 0.1, 0.8], [0.9, 0.4, 0.05, 0.8]]),
            Self::Stars => style(Kind::Stars, 0.035, [[0.4, 0.5, 1.0, 0.7], [1.0, 0.95, 0.8, 1.0]]),
            Self::Fire => style(Kind::Fire, 0.11, [[1.0, 0.5, 0.12, 0.1], [0.8, 0.08, 0.02, 0.06]]),
        }
    }
}

pub struct Particles {
    renderer: DiagramRenderer,
    studio: Studio,
    program: Program,
    basin: Object,
    seeds: Vec<Seed>,
    particles: Vec<Particle>,
    buffer: Buffer<Particle>,
    array: VertexArray,
}

impl Lab for Particles {
    const ABOUT: About = About::new(42, "particles", "Particles")
        .summary("A fountain, bees, stars and fire: life, fade and color, added or sorted.")
        .lesson(include_str!("../../assets/lessons/42-particles.md"))
        .orbit(Orbit::new(0.0, 13.0, 9.0).around(0.0, 1.35, 0.0))
        .single_sampled();
    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        // The hint tells the driver that the buffer is filled again in every frame.
        let buffer = Buffer::with_usage(gl, &[], Usage::StreamDraw)?;
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            studio: Studio::new(gl, shaders)?,
            program: Program::new(
                gl,
                shaders,
                &["42-particles/particle.vert", "42-particles/particle.frag"],
            )?,
            basin: Object::new(gl, &toys::basin())?,
            seeds: Vec::new(),
            particles: Vec::new(),
            array: VertexArray::new(gl)?.attribute(Attribute::floats(0, 4), &buffer)?,
            buffer,
        })
    }

    fn configure(&mut self, config: &Config<Options>) -> Result<()> {
        if config.changed(|options| options.count) {
            self.seeds = particles::seeds(config.options().count);
        }
        Ok(())
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let Self { renderer, studio, program, basin, seeds, particles, buffer, array } = self;
        let (gl, pane, style) = (frame.gl(), Pane::whole(frame), options.effect.style());
        frame.pass("scene", |pass| {
            studio.backdrop(pass, palette::NIGHT * 0.5, palette::NIGHT * 1.3)?;
            let basin = (options.effect != Effect::Stars).then_some(&*basin);
            studio.draw(pass, &pane.camera, basin, &DrawState::opaque())
        })?;

        gl.finish();
        let start = Instant::now();
        particles::update(style.kind, seeds, options.speed, frame.time(), particles);
        let first = particles[0];
        if options.blending == Blending::Sorted {
            // The view matrix's third row gives z in eye space, which is least for the farthest.
            let toward_eye = pane.camera.view.row(2).transpose().xyz();
            let z = |particle: &Particle| particle.position.dot(&toward_eye);
            particles.sort_unstable_by(|a, b| z(a).total_cmp(&z(b)));
        }
        buffer.set_data(particles)?;
        frame.readout("update-ms", start.elapsed());

        let start = Instant::now();
        let blend = match options.blending {
            Blending::Additive => Blend::new(BlendFactor::SourceAlpha, BlendFactor::One),
            Blending::Sorted | Blending::Unsorted => Blend::ALPHA,
        };
        let state = DrawState::blended().blend(blend).sized_points();
        pane.camera.set_on(program)?;
        program
            .set("u_radius", style.radius * options.width)?
            .set("u_colors", &style.colors[..])?
            .set("u_fades", options.fade)?
            .set("u_pixels", pane.size().y)?;
        frame.pass("particles", |pass| {
            pass.draw(program, array.vertices(Primitive::Points), &state)
        })?;
        gl.finish();
        frame.readout("draw-ms", start.elapsed());

        if options.mark {
            let mut diagram = Diagram::flat();
            diagram.dot(first.position, palette::RED);
            diagram.label(first.position, &format!("{:.2} m", first.position.y), palette::WHITE);
            renderer.diagram(frame, &pane, &diagram)?;
        }
        frame.readout("age", first.age);
        frame.readout("height", first.position.y);
        Ok(())
    }
}
