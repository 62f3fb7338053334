//! The accumulation buffer: a float framebuffer that is made when it is first used.

use std::collections::HashMap;

use nalgebra_glm::Vec4;

use super::Submitter;
use crate::gl::device::{Blending, Data, Draw, Elements, Inputs, Raster, Target};
use crate::gl::{self, Context, Format, Framebuffer, Program};
use crate::retro::enums::AccumOp;
use crate::retro::names;

#[derive(Default)]
pub struct Accumulation {
    program: Option<Program>,
    /// By surface.
    buffers: HashMap<Option<u64>, Buffers>,
}

struct Buffers {
    sum: Framebuffer,
    /// A shader cannot read a window, so it reads this copy.
    colors: Framebuffer,
}

fn buffers_of<'a>(
    all: &'a mut HashMap<Option<u64>, Buffers>,
    gl: &Context,
    target: &Target,
) -> gl::Result<&'a Buffers> {
    let surface = target.surface.map(|surface| surface.id);
    let buffers = match all.remove(&surface).filter(|old| old.sum.size() == target.size) {
        Some(buffers) => buffers,
        None => Buffers {
            sum: Framebuffer::new(gl, target.size, &[Format::Rgba32F])?,
            colors: Framebuffer::new(gl, target.size, &[Format::Rgba8])?,
        },
    };
    Ok(all.entry(surface).or_insert(buffers))
}

impl Submitter {
    pub fn clear_accumulation(
        &mut self,
        target: &Target,
        scissor: Option<[i32; 4]>,
        to: Vec4,
    ) -> gl::Result<()> {
        let sum = Target::from(&buffers_of(&mut self.accumulation.buffers, &self.gl, target)?.sum);
        let raster = Raster { scissor, ..Raster::plain(&sum) };
        self.device.clear(&sum, &raster, names::COLOR_BUFFER_BIT, (to, 0.0, 0));
        Ok(())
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
        let Accumulation { program, buffers } = &mut self.accumulation;
        let Buffers { sum, colors } = buffers_of(buffers, &self.gl, target)?;
        let program = match program {
            Some(program) => program,
            None => program.insert(Program::new(
                &self.gl,
                &self.shaders,
                &["common/screen.vert", "retro/accumulate.frag"],
            )?),
        };
        if matches!(op, AccumOp::Load | AccumOp::Accum) {
            target.blit(read_buffer, target.size.into(), names::COLOR_BUFFER_BIT, colors);
        }
        let blending = |source, destination| Blending {
            factors: [source, destination, source, destination],
            equation: names::FUNC_ADD,
            color: [0.0; 4],
        };
        let blend = match op {
            AccumOp::Load | AccumOp::Return => None,
            AccumOp::Accum | AccumOp::Add => Some(blending(names::ONE, names::ONE)),
            AccumOp::Mult => Some(blending(names::ZERO, names::SRC_COLOR)),
        };
        let into_sum = Raster { scissor: masks.scissor, blend, ..Raster::plain(target) };
        let (source, into, raster, lowest) = match op {
            AccumOp::Return => (sum, *target, masks, 0.0),
            _ => (colors, sum.into(), into_sum, f32::MIN),
        };
        let is_constant = matches!(op, AccumOp::Add | AccumOp::Mult);
        let (scale, constant) = if is_constant { (0.0, value) } else { (value, 0.0) };
        program.set("u_scale", scale)?.set("u_constant", constant)?.set("u_lowest", lowest)?;
        source.color(0)?.bind(0);
        let draw = Draw {
            program,
            raster: &raster,
            images: &[],
            mode: names::TRIANGLES,
            vertices: Inputs { data: Data::Streamed(&[]), count: 3, locations: &[] },
            elements: Elements::InOrder(3),
            instances: None,
        };
        self.device.draw(&into, &draw)
    }

    /// Frees the accumulation buffer of a surface that is gone.
    pub fn forget_surface(&mut self, id: u64) {
        self.accumulation.buffers.remove(&Some(id));
    }
}
