//! Collects the samples of a ray tracer over many frames.
//!
//! Each step traces one pixel of every block of 4 × 4, so the first already gives a whole picture.
//! The 16 kinds of pixel are kept apart, as 16 small pictures, so that a step is one plain draw.

use rasterlab::gl::{Blend, Clear, Context, DrawState, Format, Framebuffer, Rect, Shaders, Size};
use rasterlab::glm::vec2;
use rasterlab::lab::{Frame, Result};
use rasterlab::scene::Screen;

use crate::helpers::algorithms::noise::halton;
use crate::helpers::cached::Cached;
use crate::helpers::pane::Pane;

/// Each next one lies far from those before it.
const ORDER: [u32; 16] = [0, 10, 2, 8, 5, 15, 7, 13, 1, 11, 3, 9, 4, 14, 6, 12];

pub struct SampleAccumulator {
    develop: Screen,
    /// Light in its colors, and the number of samples in its alpha.
    sums: Cached<Size, Framebuffer>,
}

impl SampleAccumulator {
    pub fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        Ok(Self {
            develop: Screen::new(gl, shaders, "common/develop.frag")?,
            sums: Cached::default(),
        })
    }

    /// Takes this frame's part of so many `samples` a pixel, and shows all so far. `tracer`
    /// includes `common/film.glsl`.
    pub fn accumulate(
        &mut self,
        frame: &Frame,
        pane: &Pane,
        tracer: &Screen,
        samples: u32,
    ) -> Result<()> {
        let Size { width, height } = pane.rect.size;
        let part = Size::new(width.div_ceil(4).max(1), height.div_ceil(4).max(1));
        let sums = self.sums.get(part, || {
            Ok(Framebuffer::new(
                frame.gl(),
                Size::new(4 * part.width, 4 * part.height),
                &[Format::Rgba32F],
            )?)
        })?;
        pane.camera
            .set_on(tracer.program.set("u_pixels", pane.size().map(|side| side.max(1.0)))?)?;

        let steps = frame.steps(16 * samples);
        sums.pass("trace", |pass| {
            if steps.start == 0 {
                pass.clear(Clear::color([0.0; 3]).alpha(0.0))?;
            }
            steps.clone().try_for_each(|step| {
                let (sample, kind) = (step / 16, ORDER[step as usize % 16]);
                let (x, y) = (kind % 4, kind / 4);
                let within =
                    vec2(halton(sample, 2), halton(sample, 3)).map(|own| (own + 0.5).fract());
                tracer
                    .program
                    .set("u_place", vec2(x, y).cast() + within)?
                    .set("u_part", vec2(part.width, part.height).cast::<f32>())?
                    .set("u_sample", sample)?;
                let part =
                    pass.viewport(Rect { x: x * part.width, y: y * part.height, size: part });
                tracer.draw(&part, &DrawState::overlay().blend(Blend::ADD))
            })
        })?;

        self.develop.program.set("u_sums", sums.color(0)?)?.set("u_pixels", pane.size())?;
        Ok(pane.pass(frame, "develop", |pass| self.develop.draw(pass, &DrawState::overlay()))?)
    }
}
