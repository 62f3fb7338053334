//! Adds up the samples of a ray tracer over many frames, and shows their average.
//!
//! Each step traces one pixel of every block of 4 × 4, so the first step already gives a coarse
//! picture. The sums are stored as 16 tiles, one for each position in a block. That makes a step
//! one plain draw into one tile.

use rasterlab::gl::{
    Blend, Clear, Context, DrawState, Format, Framebuffer, Pass, Rect, Result, Shaders, Size,
};
use rasterlab::glm::vec2;
use rasterlab::lab::Frame;
use rasterlab::scene::Screen;

use crate::helpers::algorithms::noise::halton;
use crate::helpers::pane::Pane;

/// The order in which the 16 pixels of a block are traced. Each lies far from those before it.
const ORDER: [u32; 16] = [0, 10, 2, 8, 5, 15, 7, 13, 1, 11, 3, 9, 4, 14, 6, 12];

pub struct SampleAccumulator {
    average: Screen,
    /// The sum of each pixel's light in RGB, and the number of its samples in alpha.
    sums: Framebuffer,
}

impl SampleAccumulator {
    /// It must be [resized](Self::resize) before it is used.
    pub fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        Ok(Self {
            average: Screen::new(gl, shaders, "common/average-samples.frag")?,
            sums: Framebuffer::new(gl, Size::new(4, 4), &[Format::Rgba32F])?,
        })
    }

    /// Makes room for a pane of this `size`.
    pub fn resize(&mut self, size: Size) -> Result<()> {
        let whole_blocks = |pixels: u32| pixels.max(1).next_multiple_of(4);
        self.sums.resize(Size::new(whole_blocks(size.width), whole_blocks(size.height)))
    }

    /// Traces as many of the `samples` for each pixel as this frame has time for, and draws the
    /// average so far into `pane`. The shader of `tracer` includes `common/pixel-sample.glsl`.
    pub fn accumulate(
        &self,
        frame: &Frame,
        pane: &Pane,
        tracer: &Screen,
        samples: u32,
    ) -> Result<()> {
        pane.camera.set_on(&tracer.program)?;
        tracer.program.set("u_pixels", pane.size().map(|side| side.max(1.0)))?;
        let steps = frame.steps(16 * samples);
        self.sums.pass("trace", |pass| {
            if steps.start == 0 {
                pass.clear(Clear::color([0.0; 3]).alpha(0.0))?;
            }
            for step in steps {
                trace_step(pass, tracer, step)?;
            }
            Ok(())
        })?;

        self.average.program.set("u_sums", self.sums.color(0)?)?.set("u_pixels", pane.size())?;
        pane.pass(frame, "average", |pass| self.average.draw(pass, &DrawState::overlay()))
    }
}

/// Adds one sample to every pixel of one tile.
fn trace_step(pass: &Pass, tracer: &Screen, step: u32) -> Result<()> {
    let (sample, pixel) = (step / 16, ORDER[step as usize % 16]);
    let (column, row) = (pixel % 4, pixel / 4);
    // The first sample lies at the pixel's center, and the others spread evenly over the pixel.
    let in_pixel = vec2(halton(sample, 2), halton(sample, 3)).add_scalar(0.5).map(f32::fract);
    let size = Size::new(pass.size().width / 4, pass.size().height / 4);
    tracer
        .program
        .set("u_place", vec2(column, row).cast() + in_pixel)?
        .set("u_part", vec2(size.width, size.height).cast::<f32>())?
        .set("u_sample", sample)?;
    let tile = Rect { x: column * size.width, y: row * size.height, size };
    tracer.draw(&pass.viewport(tile), &DrawState::overlay().blend(Blend::ADD))
}
