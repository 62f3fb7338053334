//! Many small things, each with a short life and a simple rule, look like one large, soft thing.

use std::time::Instant;

use rasterlab::gl::{Attribute, Blend, BlendFactor, Buffer, Primitive, VertexArray};
use rasterlab::lab::Setting;
use rasterlab::prelude::*;

use crate::helpers::algorithms::particles::{self, Kind, Particle, Seed};
use crate::helpers::cached::Cached;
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

const ADDITIVE: Setting<DrawState> = Setting::new("additive", || {
    DrawState::blended().blend(Blend::new(BlendFactor::SourceAlpha, BlendFactor::One))
});

/// Each effect's rule, its radius, and its colors at birth and at death.
const LOOKS: [(Kind, f32, [Vec4; 2]); 4] = [
    (Kind::Fountain, 0.03, [Vec4::new(0.55, 0.8, 1.0, 0.35), Vec4::new(0.1, 0.4, 1.0, 0.8)]),
    (Kind::Bees, 0.016, [Vec4::new(1.0, 0.8, 0.1, 0.8), Vec4::new(0.9, 0.4, 0.05, 0.8)]),
    (Kind::Stars, 0.035, [Vec4::new(0.4, 0.5, 1.0, 0.7), Vec4::new(1.0, 0.95, 0.8, 1.0)]),
    (Kind::Fire, 0.11, [Vec4::new(1.0, 0.5, 0.12, 0.1), Vec4::new(0.8, 0.08, 0.02, 0.06)]),
];

pub struct Particles {
    renderer: DiagramRenderer,
    studio: Studio,
    program: Program,
    basin: Object,
    pool: Cached<u32, (Vec<Seed>, Buffer<Particle>)>,
    particles: Vec<Particle>,
}

impl Lab for Particles {
    const ABOUT: About = About::new(42, "particles", "Particles")
        .summary("A fountain, bees, stars and fire: life, fade and color, added or sorted.")
        .lesson(include_str!("../../assets/lessons/42-particles.md"))
        .orbit(Orbit::new(0.0, 13.0, 9.0).around(0.0, 1.35, 0.0))
        .single_sampled()
        .settings(&[&ADDITIVE]);

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            studio: Studio::new(gl, shaders)?,
            program: Program::new(
                gl,
                shaders,
                &["42-particles/particle.vert", "42-particles/particle.frag"],
            )?,
            basin: Object::new(gl, &toys::basin())?,
            pool: Cached::default(),
            particles: Vec::new(),
        })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let Self { renderer, studio, program, basin, pool, particles } = self;
        let (gl, pane, (kind, radius, colors)) =
            (frame.gl(), Pane::whole(frame), LOOKS[options.effect as usize]);
        let (seeds, buffer) = pool.get(options.count, || {
            Ok((
                particles::seeds(options.count),
                Buffer::new(gl, &vec![bytemuck::Zeroable::zeroed(); options.count as usize])?,
            ))
        })?;
        frame.pass("scene", |pass| {
            studio.backdrop(pass, palette::NIGHT * 0.5, palette::NIGHT * 1.3)?;
            studio.draw(
                pass,
                &pane.camera,
                (kind != Kind::Stars).then_some(&*basin),
                &DrawState::opaque(),
            )
        })?;

        gl.finish();
        let start = Instant::now();
        particles::update(kind, seeds, options.speed, frame.time(), particles);
        let first = particles[0];
        if options.blending == Blending::Sorted {
            let backward = pane.camera.view.row(2).transpose().xyz();
            particles.sort_unstable_by(|a, b| {
                a.position.dot(&backward).total_cmp(&b.position.dot(&backward))
            });
        }
        buffer.write(0, particles)?;
        frame.readout("update-ms", start.elapsed());

        let start = Instant::now();
        let array = VertexArray::new(gl)?.attribute(Attribute::floats(0, 4), buffer)?;
        let state = if options.blending == Blending::Additive {
            frame.setting(&ADDITIVE)
        } else {
            DrawState::blended()
        };
        pane.camera.set_on(program)?;
        program
            .set("u_radius", radius * options.width)?
            .set("u_colors", &colors[..])?
            .set("u_fades", options.fade)?
            .set("u_pixels", pane.size().y)?;
        frame.pass("particles", |pass| {
            pass.draw(program, array.vertices(Primitive::Points), &state.sized_points())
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
