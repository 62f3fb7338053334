//! All the state that a core context applies after the vertex shader, in OpenGL's own enums.

use glow::HasContext;

use super::Target;
use crate::gl::Context;

/// Like a [`DrawState`](crate::gl::DrawState), with nothing left out. `None` is `glDisable`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Raster {
    pub viewport: [i32; 4],
    pub depth_range: [f64; 2],
    pub clip_planes: u8,
    pub cull_face: Option<u32>,
    pub front_face: u32,
    pub polygon_offset: Option<[f32; 2]>,
    pub polygon_smooth: bool,
    pub multisample: bool,
    pub alpha_to_coverage: bool,
    pub alpha_to_one: bool,
    pub sample_coverage: Option<(f32, bool)>,
    pub scissor: Option<[i32; 4]>,
    pub stencil: Option<StencilTest>,
    pub stencil_mask: u32,
    pub depth_func: Option<u32>,
    pub depth_mask: bool,
    pub blend: Option<Blending>,
    pub logic_op: Option<u32>,
    pub color_mask: [bool; 4],
    /// Only a window has a choice.
    pub draw_buffer: u32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct StencilTest {
    pub func: u32,
    pub reference: i32,
    pub mask: u32,
    pub ops: [u32; 3],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Blending {
    /// Source and destination for color, then for alpha.
    pub factors: [u32; 4],
    pub equation: u32,
    pub color: [f32; 4],
}

impl Raster {
    /// Writes everything, everywhere in `target`.
    pub fn plain(target: &Target) -> Self {
        Self {
            viewport: [0, 0, target.size.width as i32, target.size.height as i32],
            depth_range: [0.0, 1.0],
            clip_planes: 0,
            cull_face: None,
            front_face: glow::CCW,
            polygon_offset: None,
            polygon_smooth: false,
            multisample: true,
            alpha_to_coverage: false,
            alpha_to_one: false,
            sample_coverage: None,
            scissor: None,
            stencil: None,
            stencil_mask: !0,
            depth_func: None,
            depth_mask: true,
            blend: None,
            logic_op: None,
            color_mask: [true; 4],
            draw_buffer: glow::FRONT_LEFT,
        }
    }

    /// Tells the driver what differs from the last one.
    pub(super) fn apply(&self, gl: &Context, target: &Target) {
        let (raw, more) = (gl.raw(), gl.more_functions());
        let last = gl.cache().replace_raster(target.id(), self);
        let old = last.as_ref().map(|(_, raster)| raster);
        let same_target = last.as_ref().is_some_and(|(id, _)| *id == target.id());
        // SAFETY: the context is current, and these calls take only plain values.
        unsafe {
            let switch = |capability, on: bool| match on {
                true => raw.enable(capability),
                false => raw.disable(capability),
            };
            macro_rules! when_changed {
                ($($field:ident $(switches $capability:ident)? => |$value:pat_param| $set:expr;)*) => {$(
                    if old.is_none_or(|old| old.$field != self.$field) {
                        $(switch(glow::$capability, self.$field.is_some());)?
                        #[allow(irrefutable_let_patterns)]
                        if let $value = self.$field {
                            $set;
                        }
                    }
                )*};
            }
            if old.is_none() {
                raw.polygon_mode(glow::FRONT_AND_BACK, glow::FILL);
                raw.enable(glow::PROGRAM_POINT_SIZE);
                raw.disable(glow::RASTERIZER_DISCARD);
                // OpenGL 1.x filters each face of a cube map by itself.
                raw.disable(glow::TEXTURE_CUBE_MAP_SEAMLESS);
            }
            if !same_target {
                raw.bind_framebuffer(glow::DRAW_FRAMEBUFFER, target.framebuffer);
            }
            let same_buffer = old.is_some_and(|old| old.draw_buffer == self.draw_buffer);
            if target.surface.is_some() && !(same_target && same_buffer) {
                raw.draw_buffer(self.draw_buffer);
            }
            when_changed! {
                viewport => |[x, y, width, height]| raw.viewport(x, y, width, height);
                depth_range => |[near, far]| raw.depth_range_f64(near, far);
                clip_planes => |count| for plane in 0..8 {
                    switch(glow::CLIP_DISTANCE0 + u32::from(plane), plane < count);
                };
                cull_face switches CULL_FACE => |Some(face)| raw.cull_face(face);
                front_face => |winding| raw.front_face(winding);
                polygon_offset switches POLYGON_OFFSET_FILL => |Some([factor, units])| {
                    raw.polygon_offset(factor, units)
                };
                polygon_smooth => |on| switch(glow::POLYGON_SMOOTH, on);
                multisample => |on| switch(glow::MULTISAMPLE, on);
                alpha_to_coverage => |on| switch(glow::SAMPLE_ALPHA_TO_COVERAGE, on);
                alpha_to_one => |on| switch(glow::SAMPLE_ALPHA_TO_ONE, on);
                sample_coverage switches SAMPLE_COVERAGE => |Some((value, invert))| {
                    more.sample_coverage.inspect(|set| set(value, invert.into()))
                };
                scissor switches SCISSOR_TEST => |Some([x, y, width, height])| {
                    raw.scissor(x, y, width, height)
                };
                stencil switches STENCIL_TEST => |Some(test)| {
                    raw.stencil_func(test.func, test.reference, test.mask);
                    raw.stencil_op(test.ops[0], test.ops[1], test.ops[2])
                };
                stencil_mask => |mask| raw.stencil_mask(mask);
                depth_func switches DEPTH_TEST => |Some(func)| raw.depth_func(func);
                depth_mask => |on| raw.depth_mask(on);
                blend switches BLEND => |Some(Blending { factors, equation, color })| {
                    raw.blend_func_separate(factors[0], factors[1], factors[2], factors[3]);
                    raw.blend_equation(equation);
                    raw.blend_color(color[0], color[1], color[2], color[3])
                };
                logic_op switches COLOR_LOGIC_OP => |Some(op)| more.logic_op.inspect(|set| set(op));
                color_mask => |[red, green, blue, alpha]| raw.color_mask(red, green, blue, alpha);
            }
        }
    }
}

/// Undoes what a [`Raster`] can set and a `DrawState` does not mention.
pub fn restore_core_defaults(raw: &glow::Context) {
    // SAFETY: the context is current, and these calls take only plain values.
    unsafe {
        raw.depth_range_f64(0.0, 1.0);
        raw.enable(glow::MULTISAMPLE);
        raw.enable(glow::TEXTURE_CUBE_MAP_SEAMLESS);
        raw.disable(glow::POLYGON_SMOOTH);
        raw.disable(glow::SAMPLE_ALPHA_TO_COVERAGE);
        raw.disable(glow::SAMPLE_ALPHA_TO_ONE);
        raw.disable(glow::SAMPLE_COVERAGE);
        raw.disable(glow::COLOR_LOGIC_OP);
    }
}
