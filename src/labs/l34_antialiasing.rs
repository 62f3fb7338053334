//! A pixel is an area, and one sample cannot speak for it. Take several, and average their light.

use rasterlab::gl::{Blend, Filter, Format, Framebuffer, Rect, Sampling, Size, Wrap};
use rasterlab::prelude::*;

use crate::helpers::algorithms::noise::{halton, random};
use crate::helpers::props::sampling_figure::{self, Pictures, SamplingFigure};
use crate::helpers::props::test_card;

choices! {
    enum Method {
        /// One sample, at the center.
        None,
        /// Supersampling on a square grid.
        Grid,
        /// On a turned grid, so that no two samples share a row or a column.
        Rotated,
        /// At a random place in each cell of the grid.
        Jittered,
        /// The GPU's multisampling: coverage is sampled often, but each triangle is shaded once.
        Msaa,
        /// One sample a frame, in a new place each time, blended into the frames before.
        Temporal,
    }

    enum Scene {
        /// Thin triangles on the left, and rings from a shader on the right.
        Card,
        /// One edge, through the middle.
        Edge,
    }
}

options! {
    /// How each pixel is sampled.
    method: Method = Method::Rotated;
    /// The samples along each side of a pixel. Their square is the number of samples, or of frames.
    grid: u32 = 2, in 1..=8, if method != Method::None;
    /// What is drawn.
    scene: Scene = Scene::Card;
    /// Degrees by which its triangles are turned.
    angle: f32 = 4.0, in 0.0..=45.0;
    /// Degrees that they turn in each frame. The past of `temporal` then trails behind.
    motion: f32 = 0.0, in 0.0..=2.0, if method == Method::Temporal;
    /// The picture's height in pixels. It is twice as wide.
    pixels: u32 = 80, in 16..=160;
    /// The middle of the magnifier; or drag it. z is not used.
    magnifier: Vec3 = vec3(-0.62, 0.1, 0.0), in -1.0..=1.0;
}

const METHODS: [Method; 6] =
    [Method::None, Method::Grid, Method::Rotated, Method::Jittered, Method::Msaa, Method::Temporal];
/// The converged picture is sampled on a jittered grid with so many cells along each side.
const CONVERGED_GRID: u32 = 16;
const CONVERGED_SAMPLES: u32 = CONVERGED_GRID * CONVERGED_GRID;
const PIXEL_CENTER: Vec2 = Vec2::new(0.5, 0.5);

/// Where the samples lie in a pixel, which reaches from (0, 0) to (1, 1).
fn sample_positions(method: Method, grid: u32) -> Vec<Vec2> {
    let cells = grid as f32;
    let mut positions = Vec::new();
    for number in 0..grid * grid {
        let cell = vec2(number % grid, number / grid).cast::<f32>();
        positions.push(match method {
            // Multisampling shades once, at the center. The driver places its coverage samples.
            Method::None | Method::Msaa => return vec![PIXEL_CENTER],
            Method::Grid => cell.add_scalar(0.5) / cells,
            Method::Rotated => (cell + vec2(cells - 0.5 - cell.y, cell.x + 0.5) / cells) / cells,
            Method::Jittered => (cell + vec2(random(number, 0), random(number, 1))) / cells,
            Method::Temporal => vec2(halton(number + 1, 2), halton(number + 1, 3)),
        });
    }
    positions
}

/// One drawing of the scene, which gives every pixel one more sample.
struct Sample {
    /// Where it lies in the pixel.
    position: Vec2,
    /// How far the scene is rotated.
    degrees: f32,
    /// How much it counts against the samples before it. With 1/n, the n-th sample gives their mean.
    weight: f32,
}

pub struct Antialiasing {
    program: Program,
    /// In the order of [`Scene`].
    scenes: [Object; 2],
    figure: SamplingFigure,
    /// The picture of each of the [`METHODS`].
    pictures: Vec<Framebuffer>,
    multisampled: Framebuffer,
    /// The picture that the others are measured against. It takes many frames to draw.
    converged: Framebuffer,
    converged_samples: u32,
}

impl Lab for Antialiasing {
    const ABOUT: About = About::new(34, "antialiasing", "Antialiasing")
        .summary("Jagged edges and moiré, and five ways to sample a pixel better.")
        .lesson(include_str!("../../assets/lessons/34-antialiasing.md"))
        .single_sampled()
        .handles();

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let files = ["34-antialiasing/card.vert", "34-antialiasing/card.frag"];
        Ok(Self {
            program: Program::new(gl, shaders, &files)?,
            scenes: [Object::new(gl, &test_card::card())?, Object::new(gl, &test_card::edge())?],
            figure: SamplingFigure::new(gl, shaders)?,
            pictures: METHODS.iter().map(|_| float_target(gl)).collect::<gl::Result<_>>()?,
            multisampled: float_target(gl)?,
            converged: float_target(gl)?,
            converged_samples: 0,
        })
    }

    fn configure(&mut self, config: &Config<Options>) -> Result<()> {
        let options = config.options();
        let size = Size::new(2 * options.pixels, options.pixels);
        if config.changed(|options| options.grid) {
            // A framebuffer keeps the number of samples that it was made with.
            let samples = options.grid.pow(2);
            self.multisampled =
                Framebuffer::multisampled(config.gl(), size, samples, &[Format::Rgba32F])?;
        }
        for target in self.pictures.iter_mut().chain([&mut self.multisampled, &mut self.converged])
        {
            target.resize(size)?;
        }

        let new_scene = config.changed(|options| (options.scene, options.angle, options.pixels));
        if new_scene {
            clear(&self.converged)?;
            self.converged_samples = 0;
        }
        if new_scene || config.changed(|options| (options.grid, options.motion)) {
            for (method, target) in METHODS.into_iter().zip(&self.pictures) {
                match method {
                    Method::Msaa if options.grid > 1 => self.multisample(target, options)?,
                    _ => self.supersample(target, method, options)?,
                }
            }
        }
        Ok(())
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        if self.converged_samples < CONVERGED_SAMPLES {
            self.refine_converged(frame.steps(CONVERGED_SAMPLES).end, options)?;
        }

        let chosen = &self.pictures[options.method as usize];
        let positions = sample_positions(options.method, options.grid);
        let is_msaa = options.method == Method::Msaa;
        let pictures = Pictures {
            one_sample: self.pictures[Method::None as usize].color(0)?,
            chosen: chosen.color(0)?,
            converged: self.converged.color(0)?,
            method_name: &name_of(options.method),
            sample_positions: if is_msaa { None } else { Some(&positions) },
        };
        self.figure.draw(frame, &pictures, options.magnifier)?;

        let msaa_samples = options.grid.pow(2).min(frame.gl().driver().max_samples);
        frame.readout("samples", if is_msaa { msaa_samples as usize } else { positions.len() });
        let pixel = sampling_figure::magnified_pixel(options.magnifier, chosen.size());
        let [red, ..] =
            chosen.read_color_floats(0, Rect::new(pixel.x as u32, pixel.y as u32, 1, 1))?[0];
        frame.readout("pixel", red);
        if self.converged_samples == CONVERGED_SAMPLES {
            self.report_errors(frame)?;
        }
        Ok(())
    }
}

impl Antialiasing {
    /// Draws the scene shifted, so that the sample's position falls on each pixel's center, and
    /// blends it into `target`.
    fn add_sample(&self, target: &Framebuffer, scene: Scene, sample: Sample) -> gl::Result<()> {
        let size = vec2(target.size().width, target.size().height).cast::<f32>();
        self.program
            .set("u_sample", sample.position)?
            .set("u_size", size)?
            .set("u_angle", sample.degrees.to_radians())?
            .set("u_weight", sample.weight)?;
        let state = DrawState::overlay().blend(Blend::ALPHA).clip_planes(1);
        target.pass("one sample", |pass| {
            self.scenes[scene as usize].draw(pass, &self.program, &state)
        })
    }

    /// Draws the scene once for each sample of `method`, and keeps a running mean.
    fn supersample(
        &self,
        target: &Framebuffer,
        method: Method,
        options: &Options,
    ) -> gl::Result<()> {
        clear(target)?;
        let positions = sample_positions(method, options.grid);
        for (count, &position) in (1..).zip(&positions) {
            let mut sample =
                Sample { position, degrees: options.angle, weight: 1.0 / count as f32 };
            if method == Method::Temporal {
                // Each sample is an earlier frame. Old frames must fade, so it counts at least 0.1.
                let age = positions.len() - count;
                sample.degrees -= age as f32 * options.motion;
                sample.weight = sample.weight.max(0.1);
            }
            self.add_sample(target, options.scene, sample)?;
        }
        Ok(())
    }

    /// Draws the scene once into the multisampled framebuffer. The blit averages its samples.
    fn multisample(&self, target: &Framebuffer, options: &Options) -> gl::Result<()> {
        clear(&self.multisampled)?;
        let sample = Sample { position: PIXEL_CENTER, degrees: options.angle, weight: 1.0 };
        self.add_sample(&self.multisampled, options.scene, sample)?;
        self.multisampled.blit(target, target.size().into())
    }

    /// Adds samples to the converged picture until it has `wanted` of them.
    fn refine_converged(&mut self, wanted: u32, options: &Options) -> gl::Result<()> {
        let positions = sample_positions(Method::Jittered, CONVERGED_GRID);
        while self.converged_samples < wanted {
            let position = positions[self.converged_samples as usize];
            let weight = 1.0 / (self.converged_samples + 1) as f32;
            let sample = Sample { position, degrees: options.angle, weight };
            self.add_sample(&self.converged, options.scene, sample)?;
            self.converged_samples += 1;
        }
        Ok(())
    }

    /// Reports how far each method is from the converged picture, as the root mean square of red.
    fn report_errors(&self, frame: &Frame) -> gl::Result<()> {
        let whole = self.converged.size().into();
        let converged = self.converged.read_color_floats(0, whole)?;
        for (method, picture) in METHODS.into_iter().zip(&self.pictures) {
            let mut squares = 0.0;
            for (pixel, correct) in picture.read_color_floats(0, whole)?.iter().zip(&converged) {
                squares += (pixel[0] - correct[0]).powi(2);
            }
            let error = (squares / converged.len() as f32).sqrt();
            frame.readout(&format!("{}-error", name_of(method)), error);
        }
        Ok(())
    }
}

/// A framebuffer of floats, in which a mean of many samples loses nothing to rounding.
fn float_target(gl: &Context) -> gl::Result<Framebuffer> {
    let target = Framebuffer::new(gl, Size::new(1, 1), &[Format::Rgba32F])?;
    target.color(0)?.set_sampling(Sampling::new(Filter::Nearest, Wrap::ClampToEdge))?;
    Ok(target)
}

fn clear(target: &Framebuffer) -> gl::Result<()> {
    target.pass("clear", |pass| pass.clear(Clear::color([0.0; 3])))
}

fn name_of(method: Method) -> String {
    format!("{method:?}").to_lowercase()
}
