//! All light, also that which has bounced, is an integral. Random paths estimate it.

use rasterlab::gl::{Format, Framebuffer, Rect, Size};
use rasterlab::lab::{ModelFile, Plot};
use rasterlab::prelude::*;
use rasterlab::scene::{Lens, Model, Screen};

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

/// To measure the error, each pixel of a framebuffer of this size traces a path along the same ray.
const TRIALS_SIZE: Size = Size::new(128, 128);

pub struct PathTracing {
    accumulator: SampleAccumulator,
    tracer: Screen,
    mesh: TracedMesh,
    trials_target: Framebuffer,
    /// The green light that each of those paths has found.
    trials: Vec<f32>,
}

impl Lab for PathTracing {
    const ABOUT: About = About::new(50, "path-tracing", "Path tracing")
        .summary("The Cornell box by random paths: bounces, three ways to sample, and the error.")
        .lesson(include_str!("../../assets/lessons/50-path-tracing.md"))
        .orbit(Orbit::new(0.0, 0.0, 4.0))
        .single_sampled();

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        Ok(Self {
            accumulator: SampleAccumulator::new(gl, shaders)?,
            tracer: Screen::new(gl, shaders, "50-path-tracing/path.frag")?,
            mesh: TracedMesh::new(gl)?,
            trials_target: Framebuffer::new(gl, TRIALS_SIZE, &[Format::Rgba32F])?,
            trials: Vec::new(),
        })
    }

    fn configure(&mut self, config: &Config<Options>) -> Result<()> {
        let options = config.options();
        self.accumulator.resize(square_in(config.size()).size)?;
        if config.changed(|options| &options.model) {
            self.mesh.set_mesh(options.model.model().map(on_the_floor).unwrap_or_default())?;
        }
        let new_scene = config.changed(|options| (&options.model, options.scene, options.lamp));
        if new_scene || config.changed(|options| (options.bounces, options.sampling)) {
            self.run_trials(options)?;
        }
        Ok(())
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let projection =
            Lens { field_of_view: 38.0, ..Lens::STANDARD }.projection_widened(1.0, 1.0);
        let camera = Camera { projection, ..frame.camera() };
        let pane = Pane { rect: square_in(frame.size()), camera };

        frame.pass("clear", |pass| pass.clear(Clear::all(palette::NIGHT)))?;
        self.set_uniforms(options)?.set("u_is_trial", false)?;
        self.accumulator.accumulate(frame, &pane, &self.tracer, options.samples)?;

        let error = |paths: f32| relative_error(&self.trials, paths as usize);
        let samples = options.samples as f32;
        frame.readout("mean", mean(&self.trials));
        frame.readout("error", error(samples));
        frame.readout("errors", Plot::new("paths", 1.0..=65.0, Some(samples), error));
        Ok(())
    }
}

impl PathTracing {
    /// Gives the tracer's program the scene and the way to sample it, and returns that program.
    fn set_uniforms(&self, options: &Options) -> gl::Result<&Program> {
        self.mesh.set_on(&self.tracer.program)?;
        self.tracer
            .program
            .set("u_has_mesh", options.model.model().is_some())?
            .set("u_bounces", options.bounces as i32)?
            .set("u_sampling", options.sampling as i32)?
            .set("u_is_furnace", options.scene == Scene::Furnace)?
            .set("u_lamp", options.lamp)
    }

    /// Traces many random paths through one point, and reads back what each has found.
    fn run_trials(&mut self, options: &Options) -> gl::Result<()> {
        self.set_uniforms(options)?.set("u_is_trial", true)?;
        self.trials_target.pass("many paths through one point", |pass| {
            self.tracer.draw(pass, &DrawState::overlay())
        })?;
        let colors = self.trials_target.read_color_floats(0, TRIALS_SIZE.into())?;
        self.trials = colors.into_iter().map(|[_, green, ..]| green).collect();
        Ok(())
    }
}

/// The root mean square error of an estimate from so many `paths`, relative to the true value. The
/// mean of all `trials` stands in for that.
fn relative_error(trials: &[f32], paths: usize) -> f32 {
    let true_value = mean(trials);
    let estimates = trials.chunks_exact(paths).map(mean);
    let squared_errors: Vec<_> =
        estimates.map(|estimate| (estimate - true_value).powi(2)).collect();
    mean(&squared_errors).sqrt() / true_value.max(1e-6)
}

fn mean(values: &[f32]) -> f32 {
    values.iter().sum::<f32>() / values.len() as f32
}

/// The traced picture is the largest square that fits.
fn square_in(size: Size) -> Rect {
    Pane::fitted(size.into(), 1.0)
}

/// The mesh of `model`, standing where the ball would be.
fn on_the_floor(model: &Model) -> MeshData {
    let standing = model.mesh().moved(0.0, model.half_size().y, 0.0);
    standing.scaled(0.55, 0.55, 0.55).moved(0.35, -1.0, 0.35)
}
