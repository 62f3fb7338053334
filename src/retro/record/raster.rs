//! The part of the state that a core context still has.

use super::{Kind, Part, Route};
use crate::gl::Surface;
use crate::gl::device::{self, Blending, Raster, Target};
use crate::retro::enums::{BlendEquation, Capability::*, ColorBuffer, Enum};
use crate::retro::machine::Machine;
use crate::retro::names;

impl Machine {
    /// What a clear obeys: the scissor box, the masks and the draw buffer.
    pub fn masks_for(&self, target: &Target) -> Raster {
        let state = &self.state;
        let draws = state.color.draw_buffer != ColorBuffer::NoBuffer;
        Raster {
            scissor: state.enabled.has(ScissorTest).then_some(state.scissor),
            stencil_mask: state.stencil.write_mask,
            depth_mask: state.depth.mask,
            color_mask: state.color.mask.map(|on| on && draws),
            draw_buffer: state.color.draw_buffer.code(),
            ..Raster::plain(target)
        }
    }

    /// At least 1.
    pub(super) fn buffers_drawn(&self) -> u8 {
        let surface = self.target.and_then(|target| target.surface);
        let count = |has_two: fn(Surface) -> bool| 1 + u8::from(surface.is_some_and(has_two));
        let (layers, eyes) = (count(|own| own.double_buffered), count(|own| own.stereo));
        match self.state.color.draw_buffer {
            ColorBuffer::FrontAndBack => layers * eyes,
            ColorBuffer::Left | ColorBuffer::Right => layers,
            ColorBuffer::Front | ColorBuffer::Back => eyes,
            _ => 1,
        }
    }

    pub(super) fn raster_for(&self, route: Route, target: &Target) -> Raster {
        let masks = self.masks_for(target);
        let (state, on) = (&self.state, |capability| self.state.enabled.has(capability));
        let (color, stencil) = (&state.color, &state.stencil);
        // The second way is that of GL_EXT_blend_logic_op.
        let uses_logic =
            on(ColorLogicOp) || on(Blend) && color.blend_equation == BlendEquation::ByLogicOp;
        let mut raster = Raster {
            multisample: on(Multisample),
            alpha_to_coverage: on(SampleAlphaToCoverage),
            alpha_to_one: on(SampleAlphaToOne),
            sample_coverage: on(SampleCoverage).then_some(state.sample_coverage),
            stencil: on(StencilTest).then(|| device::StencilTest {
                func: stencil.func.code(),
                reference: stencil.reference,
                mask: stencil.value_mask,
                ops: stencil.ops.map(Enum::code),
            }),
            depth_func: on(DepthTest).then(|| state.depth.func.code()),
            blend: (on(Blend) && !uses_logic).then(|| Blending {
                factors: color.blend_factors.map(Enum::code),
                equation: color.blend_equation.code(),
                color: color.blend_color.into(),
            }),
            logic_op: uses_logic.then(|| color.logic_op.code()),
            ..masks
        };
        match route {
            Route::Shaded(kind) => {
                (raster.viewport, raster.depth_range) =
                    (state.viewport.rect, state.viewport.depth_range);
                raster.clip_planes = state.enabled_clip_planes().count() as u8;
                if kind == Kind::Triangles {
                    raster.cull_face = on(CullFace).then(|| state.polygon.cull_face.code());
                    raster.front_face = state.polygon.front_face.code();
                    raster.polygon_offset = on(PolygonOffsetFill).then_some(state.polygon.offset);
                    raster.polygon_smooth = on(PolygonSmooth);
                }
                raster
            }
            Route::Finished(Part::OnlyDepths) => {
                Raster { depth_func: Some(names::ALWAYS), color_mask: [false; 4], ..masks }
            }
            Route::Finished(Part::StencilZeros) => writing_stencil(masks, 0, !0),
            Route::Finished(Part::StencilBit(bit)) => writing_stencil(masks, 0xFF, 1 << bit),
            Route::Finished(_) => raster,
        }
    }
}

fn writing_stencil(masks: Raster, reference: i32, bits: u32) -> Raster {
    let test =
        device::StencilTest { func: names::ALWAYS, reference, mask: !0, ops: [names::REPLACE; 3] };
    let stencil_mask = masks.stencil_mask & bits;
    Raster { stencil: Some(test), stencil_mask, color_mask: [false; 4], ..masks }
}
