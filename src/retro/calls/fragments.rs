//! The tests and operations between a fragment and the framebuffer.

use super::prelude::*;
use crate::retro::math::{saturate, saturate_color};
use crate::retro::trace::{Arguments, Call};

/// # Fragments
impl Gl {
    /// `glScissor`.
    pub fn scissor(&mut self, x: i32, y: i32, width: u32, height: u32) {
        let [wide, high] = [width, height].map(|side| side.min(i32::MAX as u32) as i32);
        self.set(call!(glScissor, x, y, width, height), move |state| {
            state.scissor = [x, y, wide, high]
        });
    }

    /// `glAlphaFunc`.
    pub fn alpha_func(&mut self, func: Compare, reference: f32) {
        self.set(call!(glAlphaFunc, func, reference), move |state| {
            (state.color.alpha_func, state.color.alpha_reference) = (func, saturate(reference));
        });
    }

    /// `glStencilFunc`.
    pub fn stencil_func(&mut self, func: Compare, reference: i32, mask: u32) {
        self.set(call!(glStencilFunc, func, reference, mask), move |state| {
            let stencil = &mut state.stencil;
            (stencil.func, stencil.reference, stencil.value_mask) = (func, reference, mask);
        });
    }

    /// `glStencilOp`: what happens if the stencil test fails, if the depth test fails, and if both
    /// pass.
    pub fn stencil_op(&mut self, fail: StencilOp, depth_fail: StencilOp, pass: StencilOp) {
        let ops = [fail, depth_fail, pass];
        self.set(call!(glStencilOp, fail, depth_fail, pass), move |state| state.stencil.ops = ops);
    }

    /// `glDepthFunc`.
    pub fn depth_func(&mut self, func: Compare) {
        self.set(call!(glDepthFunc, func), move |state| state.depth.func = func);
    }

    /// `glBlendFunc`.
    pub fn blend_func(&mut self, source: BlendFactor, destination: BlendFactor) {
        let factors = [source, destination, source, destination];
        self.set_blend_factors(call!(glBlendFunc, source, destination), factors);
    }

    /// `glBlendFuncSeparate`.
    pub fn blend_func_separate(
        &mut self,
        source: BlendFactor,
        destination: BlendFactor,
        source_alpha: BlendFactor,
        destination_alpha: BlendFactor,
    ) {
        let call = call!(glBlendFuncSeparate, source, destination, source_alpha, destination_alpha);
        self.set_blend_factors(call, [source, destination, source_alpha, destination_alpha]);
    }

    /// `glBlendEquation`.
    pub fn blend_equation(&mut self, equation: BlendEquation) {
        self.set(call!(glBlendEquation, equation), move |state| {
            state.color.blend_equation = equation
        });
    }

    /// `glBlendColor`.
    pub fn blend_color(&mut self, red: f32, green: f32, blue: f32, alpha: f32) {
        let color = saturate_color([red, green, blue, alpha]);
        self.set(call!(glBlendColor, red, green, blue, alpha), move |state| {
            state.color.blend_color = color
        });
    }

    /// `glLogicOp`.
    pub fn logic_op(&mut self, op: LogicOp) {
        self.set(call!(glLogicOp, op), move |state| state.color.logic_op = op);
    }

    /// `glColorMask`.
    pub fn color_mask(&mut self, red: bool, green: bool, blue: bool, alpha: bool) {
        let mask = [red, green, blue, alpha];
        self.set(call!(glColorMask, red, green, blue, alpha), move |state| state.color.mask = mask);
    }

    /// `glDepthMask`.
    pub fn depth_mask(&mut self, writes: bool) {
        self.set(call!(glDepthMask, writes), move |state| state.depth.mask = writes);
    }

    /// `glStencilMask`.
    pub fn stencil_mask(&mut self, mask: u32) {
        self.set(call!(glStencilMask, mask), move |state| state.stencil.write_mask = mask);
    }

    /// `glIndexMask`. In RGBA mode only a query reads it.
    pub fn index_mask(&mut self, mask: u32) {
        self.set(call!(glIndexMask, mask), move |state| state.color.index_mask = mask);
    }

    fn set_blend_factors(&mut self, call: Call<impl Arguments>, factors: [BlendFactor; 4]) {
        self.command(call, move |machine| {
            require(
                ![factors[1], factors[3]].contains(&BlendFactor::SrcAlphaSaturate),
                Error::InvalidEnum,
            )?;
            machine.change().color.blend_factors = factors;
            Ok(())
        });
    }
}
