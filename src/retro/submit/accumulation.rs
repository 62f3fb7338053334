//! The accumulation buffer, which is made when it is first used.
//!
//! Reading and writing floats for every pixel is what costs. So `GL_ACCUM` only copies the picture,
//! `GL_MULT` and `GL_ADD` only change some numbers, and one draw later does the work of many calls.

use std::collections::HashMap;

use nalgebra_glm::{Vec4, vec3};

use super::{Submitter, listing};
use crate::gl::device::{Blending, Data, Device, Draw, Elements, Inputs, Raster, Target};
use crate::gl::{
    self, Context, Filter, Format, Framebuffer, Program, Sampling, Shaders, Size, Wrap,
};
use crate::retro::enums::AccumOp;
use crate::retro::names;

const MAX_COPIES: u32 = 8;

#[derive(Default)]
pub struct Accumulation {
    /// By the number of copies, and whether the sum is read too.
    programs: HashMap<(usize, bool), Program>,
    /// By surface.
    buffers: HashMap<Option<u64>, Buffer>,
}

/// Inside `scissor`, its value is `sum_weight` · `sum` + Σ `weights` · `copies` + `constant`.
/// Outside, it is `sum`.
struct Buffer {
    sum: Framebuffer,
    copies: Framebuffer,
    scissor: Option<[i32; 4]>,
    sum_weight: f32,
    weights: Vec<f32>,
    constant: Vec4,
}

/// All that it takes to draw a buffer's value.
struct Adder<'a> {
    gl: &'a Context,
    shaders: &'a Shaders,
    device: &'a mut Device,
    programs: &'a mut HashMap<(usize, bool), Program>,
    buffer: &'a mut Buffer,
}

impl Submitter {
    pub fn clear_accumulation(
        &mut self,
        target: &Target,
        scissor: Option<[i32; 4]>,
        to: Vec4,
    ) -> gl::Result<()> {
        self.adder(target, scissor).map(|adder| adder.buffer.start_from(0.0, to))
    }

    /// `glAccum`. `masks` apply to `Return`, and their scissor box to everything.
    pub fn accumulate(
        &mut self,
        target: &Target,
        masks: Raster,
        read_buffer: u32,
        op: AccumOp,
        value: f32,
    ) -> gl::Result<()> {
        let mut adder = self.adder(target, masks.scissor)?;
        match op {
            AccumOp::Return => return adder.draw(target, &masks, value, true),
            AccumOp::Add => adder.buffer.constant.add_scalar_mut(value),
            AccumOp::Mult => {
                let Buffer { sum_weight, weights, constant, .. } = adder.buffer;
                weights
                    .iter_mut()
                    .chain([sum_weight])
                    .chain(constant)
                    .for_each(|part| *part *= value);
            }
            AccumOp::Load | AccumOp::Accum => {
                let height = target.size.height;
                if op == AccumOp::Load {
                    adder.buffer.start_from(0.0, Vec4::zeros());
                } else if adder.buffer.weights.len() as u32 * height
                    == adder.buffer.copies.size().height
                {
                    adder.settle()?;
                }
                let Buffer { copies, weights, .. } = adder.buffer;
                target.copy_colors(read_buffer, copies, weights.len() as u32 * height);
                weights.push(value);
            }
        }
        Ok(())
    }

    /// Frees the accumulation buffer of a surface that is gone.
    pub fn forget_surface(&mut self, id: u64) {
        self.accumulation.buffers.remove(&Some(id));
    }

    fn adder(&mut self, target: &Target, scissor: Option<[i32; 4]>) -> gl::Result<Adder<'_>> {
        let Accumulation { programs, buffers } = &mut self.accumulation;
        let surface = target.surface.map(|surface| surface.id);
        let buffer = match buffers.remove(&surface).filter(|old| old.sum.size() == target.size) {
            Some(buffer) => buffer,
            None => Buffer::new(&self.gl, target)?,
        };
        let buffer = buffers.entry(surface).or_insert(buffer);
        let mut adder = Adder {
            gl: &self.gl,
            shaders: &self.shaders,
            device: &mut self.device,
            programs,
            buffer,
        };
        if adder.buffer.scissor != scissor {
            adder.settle()?;
            adder.buffer.scissor = scissor;
        }
        Ok(adder)
    }
}

impl Buffer {
    fn new(gl: &Context, target: &Target) -> gl::Result<Self> {
        let Size { width, height } = target.size;
        // Samples can be averaged only into the very same place.
        let most = if target.samples > 0 { 1 } else { MAX_COPIES };
        let count = (gl.driver().max_size / height).clamp(1, most);
        let copies = Framebuffer::new(gl, Size::new(width, count * height), &[Format::Rgba8])?;
        copies.color(0)?.set_sampling(Sampling::new(Filter::Nearest, Wrap::ClampToEdge))?;
        let sum = Framebuffer::new(gl, target.size, &[Format::Rgba32F])?;
        Ok(Self {
            sum,
            copies,
            scissor: None,
            sum_weight: 1.0,
            weights: Vec::new(),
            constant: Vec4::zeros(),
        })
    }

    fn start_from(&mut self, sum_weight: f32, constant: Vec4) {
        self.weights.clear();
        (self.sum_weight, self.constant) = (sum_weight, constant);
    }
}

impl Adder<'_> {
    /// Makes the sum alone hold the value.
    fn settle(&mut self) -> gl::Result<()> {
        let (sum, weight) = (Target::from(&self.buffer.sum), self.buffer.sum_weight);
        // A float target does not clamp the blend color, which so can be any weight.
        let factors = [names::ONE, names::CONSTANT_COLOR, names::ONE, names::CONSTANT_COLOR];
        let blend = (weight != 0.0).then_some(Blending {
            factors,
            equation: names::FUNC_ADD,
            color: [weight; 4],
        });
        self.draw(
            &sum,
            &Raster { scissor: self.buffer.scissor, blend, ..Raster::plain(&sum) },
            1.0,
            false,
        )?;
        self.buffer.start_from(1.0, Vec4::zeros());
        Ok(())
    }

    /// Draws `scale` times the value: all of it as colors for the picture, or else without the sum.
    fn draw(
        &mut self,
        into: &Target,
        raster: &Raster,
        scale: f32,
        is_picture: bool,
    ) -> gl::Result<()> {
        let Buffer { sum, copies, sum_weight, weights, constant, .. } = &*self.buffer;
        let (count, with_sum) = (weights.len(), is_picture && *sum_weight != 0.0);
        // Which of them a frame needs can change at any time, and compiling then would stall it.
        if self.programs.is_empty() {
            let variants =
                (0..=MAX_COPIES as usize).flat_map(|count| [(count, false), (count, true)]);
            let compiled =
                variants.map(|key| Ok((key, compile(self.gl, self.shaders, key.0, key.1)?)));
            *self.programs = compiled.collect::<gl::Result<_>>()?;
        }
        let program = &self.programs[&(count, with_sum)];
        let [width, height, all] =
            [sum.size().width, sum.size().height, copies.size().height].map(|n| n as f32);
        program
            .set("u_constant", constant * scale)?
            .set("u_lowest", if is_picture { 0.0 } else { f32::MIN })?
            .set("u_sum_weight", sum_weight * scale)?
            .set("u_weights", &weights.iter().map(|weight| weight * scale).collect::<Vec<_>>()[..])?
            .set("u_steps", vec3(1.0 / width, 1.0 / all, height / all))?;
        copies.color(0)?.bind(0);
        if with_sum {
            sum.color(0)?.bind(1);
        }
        let vertices = Inputs { data: Data::Streamed(&[]), count: 3, locations: &[] };
        let (mode, elements) = (names::TRIANGLES, Elements::InOrder(3));
        self.device.draw(
            into,
            &Draw { program, raster, images: &[], mode, vertices, elements, instances: None },
        )
    }
}

fn compile(gl: &Context, shaders: &Shaders, copies: usize, with_sum: bool) -> gl::Result<Program> {
    let defines = [
        (copies > 0).then(|| ("COPIES".into(), copies.to_string())),
        with_sum.then(|| ("WITH_SUM".into(), String::new())),
    ];
    let shaders = shaders
        .clone()
        .with("retro/state.glsl", listing::as_glsl(&Vec::from_iter(defines.into_iter().flatten())));
    let program = Program::new(gl, &shaders, &["common/screen.vert", "retro/accumulate.frag"])?;
    program.set_unit("u_copies", 0);
    program.set_unit("u_sum", 1);
    Ok(program)
}
