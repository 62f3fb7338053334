//! Fog, and the tests and operations between a fragment and the framebuffer.

use nalgebra_glm::Vec4;

use crate::retro::enums::{
    BlendEquation, BlendFactor, ColorBuffer, Compare, FogMode, FogSource, LogicOp, StencilOp,
};

#[derive(Clone, Copy)]
pub struct Fog {
    pub mode: FogMode,
    pub source: FogSource,
    pub color: Vec4,
    pub density: f32,
    pub start: f32,
    pub end: f32,
    pub index: f32,
}

impl Default for Fog {
    fn default() -> Self {
        Self {
            mode: FogMode::Exp,
            source: FogSource::FragmentDepth,
            color: Vec4::zeros(),
            density: 1.0,
            start: 0.0,
            end: 1.0,
            index: 0.0,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Stencil {
    pub func: Compare,
    pub reference: i32,
    pub value_mask: u32,
    /// If the stencil test fails, if the depth test fails, and if both pass.
    pub ops: [StencilOp; 3],
    pub write_mask: u32,
    pub clear: i32,
}

impl Default for Stencil {
    fn default() -> Self {
        let ops = [StencilOp::Keep; 3];
        Self { func: Compare::Always, reference: 0, value_mask: !0, ops, write_mask: !0, clear: 0 }
    }
}

#[derive(Clone, Copy)]
pub struct Depth {
    pub func: Compare,
    pub mask: bool,
    pub clear: f64,
}

impl Default for Depth {
    fn default() -> Self {
        Self { func: Compare::Less, mask: true, clear: 1.0 }
    }
}

#[derive(Clone, Copy)]
pub struct Color {
    pub alpha_func: Compare,
    pub alpha_reference: f32,
    /// Source and destination for color, then for alpha.
    pub blend_factors: [BlendFactor; 4],
    pub blend_equation: BlendEquation,
    pub blend_color: Vec4,
    pub logic_op: LogicOp,
    pub draw_buffer: ColorBuffer,
    pub mask: [bool; 4],
    pub clear: Vec4,
    pub index_mask: u32,
    pub clear_index: f32,
}

impl Default for Color {
    fn default() -> Self {
        Self {
            alpha_func: Compare::Always,
            alpha_reference: 0.0,
            blend_factors: [
                BlendFactor::One,
                BlendFactor::Zero,
                BlendFactor::One,
                BlendFactor::Zero,
            ],
            blend_equation: BlendEquation::FuncAdd,
            blend_color: Vec4::zeros(),
            logic_op: LogicOp::Copy,
            draw_buffer: ColorBuffer::Back,
            mask: [true; 4],
            clear: Vec4::zeros(),
            index_mask: !0,
            clear_index: 0.0,
        }
    }
}
