//! All light, also that which has bounced, is an integral. Random paths estimate it.

use rasterlab::gl::{Blend, Format, Framebuffer, Size};
use rasterlab::lab::{ModelFile, Plot};
use rasterlab::prelude::*;
use rasterlab::scene::{Lens, Screen};

use crate::helpers::cached::Cached;
use crate::helpers::palette;
use crate::helpers::pane::Pane;
use crate::helpers::sample_accumulator::SampleAccumulator;
use crate::helpers::traced_mesh::TracedMesh;

choices! {
    // In the order of the constants in path.frag.
    enum Sampling {
        /// Any direction is as likely as any other.
        Uniform,
        /// Directions near the normal, which count for more, are likelier.
        Cosine,
        /// The same, and at each bounce a ray straight to a point of the lamp.
        Light,
    }

    enum Scene {
        /// A room with a red wall, a green one and a lamp.
        Cornell,
        /// A white ball in an even glow. If no light is lost or gained, it cannot be seen.
        Furnace,
    }
}

options! {
    /// The paths for each pixel.
    samples: u32 = 24, in 1..=256;
    /// How often a path bounces. At 1 there is only direct light.
    bounces: u32 = 4, in 0..=10;
    /// How a path chooses its way.
    sampling: Sampling = Sampling::Light;
    /// What is traced.
    scene: Scene = Scene::Cornell;
    /// The lamp's side. Its power stays the same.
    lamp: f32 = 0.7, in 0.1..=1.8, if scene == Scene::Cornell;
    /// Your OBJ or glTF, in place of the ball.
    model: ModelFile = ModelFile::NONE;
}

/// The error is measured by so many paths, all through one point.
const TRIALS: Size = Size::new(128, 128);

pub struct PathTracing {
    accumulator: SampleAccumulator,
    tracer: Screen,
    mesh: Cached<ModelFile, TracedMesh>,
    trials: Cached<(u32, Sampling, Scene, f32, ModelFile), Vec<f32>>,
}

impl Lab for PathTracing {
    const ABOUT: About = About::new(50, "path-tracing", "Path tracing")
        .summary("The Cornell box by random paths: bounces, three ways to sample, and the error.")
        .lesson(include_str!("../../assets/lessons/50-path-tracing.md"))
        .orbit(Orbit::new(0.0, 0.0, 4.0))
        .single_sampled();

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let tracer = Screen::new(gl, shaders, "50-path-tracing/path.frag")?;
        Ok(Self {
            accumulator: SampleAccumulator::new(gl, shaders)?,
            tracer,
            mesh: Cached::default(),
            trials: Cached::default(),
        })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let Self { accumulator, tracer, mesh, trials } = self;
        let mesh = mesh.get(options.model.clone(), || {
            let standing = |own: &rasterlab::scene::Model| {
                own.mesh()
                    .moved(0.0, own.half_size().y, 0.0)
                    .scaled(0.55, 0.55, 0.55)
                    .moved(0.35, -1.0, 0.35)
            };
            Ok(TracedMesh::new(
                frame.gl(),
                options.model.model().map(standing).unwrap_or_default(),
            )?)
        })?;
        mesh.set_on(&tracer.program)?;
        tracer
            .program
            .set("u_has_mesh", options.model.model().is_some())?
            .set("u_bounces", options.bounces as i32)?
            .set("u_sampling", options.sampling as i32)?
            .set("u_is_furnace", options.scene == Scene::Furnace)?
            .set("u_lamp", options.lamp)?;

        let rect = Pane::fitted(frame.size().into(), 1.0);
        let projection =
            Lens { field_of_view: 38.0, ..Lens::STANDARD }.projection_widened(1.0, 1.0);
        frame.pass("clear", |pass| pass.clear(Clear::all(palette::NIGHT)))?;
        tracer.program.set("u_is_trial", false)?;
        accumulator.accumulate(
            frame,
            &Pane { rect, camera: Camera { projection, ..frame.camera() } },
            tracer,
            options.samples,
        )?;

        let key =
            (options.bounces, options.sampling, options.scene, options.lamp, options.model.clone());
        let trials = trials.get(key, || {
            let target = Framebuffer::new(frame.gl(), TRIALS, &[Format::Rgba32F])?;
            tracer.program.set("u_is_trial", true)?;
            target.pass("many paths through one point", |pass| {
                // With the accumulator's state, so that the driver need not compile the tracer again.
                pass.clear(Clear::color([0.0; 3]))?;
                tracer.draw(pass, &DrawState::overlay().blend(Blend::ADD))
            })?;
            Ok(target.read_color_floats(0, TRIALS.into())?.iter().map(|own| own[1]).collect())
        })?;

        // How far the mean of N paths typically is from that of all.
        let mean = |some: &[f32]| some.iter().sum::<f32>() / some.len() as f32;
        let all = mean(trials);
        let error = |paths: usize| {
            mean(&Vec::from_iter(trials.chunks_exact(paths).map(|some| (mean(some) - all).powi(2))))
                .sqrt()
                / all.max(1e-6)
        };
        frame.readout("mean", all);
        frame.readout("error", error(options.samples as usize));
        frame.readout(
            "errors",
            Plot::new("paths", 1.0..=65.0, Some(options.samples as f32), |paths| {
                error(paths as usize)
            }),
        );
        Ok(())
    }
}
