//! The stencil test, as a part of a [`DrawState`](super::DrawState).

use bytemuck::NoUninit;

use super::Compare;

/// The stencil test, and what it does to the stencil buffer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, NoUninit)]
#[repr(C)]
#[must_use]
pub struct Stencil {
    pub(crate) compare: Compare,
    pub(crate) reference: u16,
    pub(crate) read_mask: u8,
    pub(crate) write_mask: u8,
    pub(crate) fail: StencilOp,
    pub(crate) depth_fail: StencilOp,
    pub(crate) pass: StencilOp,
}

impl Stencil {
    /// Passes where `reference` compares so with the stored value (`glStencilFunc`).
    pub const fn test(compare: Compare, reference: u8) -> Self {
        Self {
            compare,
            reference: reference as u16,
            read_mask: !0,
            write_mask: !0,
            fail: StencilOp::Keep,
            depth_fail: StencilOp::Keep,
            pass: StencilOp::Keep,
        }
    }

    /// Passes where the buffer holds `value`.
    pub const fn equal(value: u8) -> Self {
        Self::test(Compare::Equal, value)
    }

    /// Stores `value` wherever the draw passes the depth test.
    pub const fn write(value: u8) -> Self {
        Self::test(Compare::Always, value).ops(StencilOp::Keep, StencilOp::Keep, StencilOp::Replace)
    }

    /// What happens if the stencil test fails, if the depth test fails, and if both pass
    /// (`glStencilOp`).
    pub const fn ops(self, fail: StencilOp, depth_fail: StencilOp, pass: StencilOp) -> Self {
        Self { fail, depth_fail, pass, ..self }
    }

    /// The bits that are compared, and those that are written (`glStencilMask`).
    pub const fn masks(self, read_mask: u8, write_mask: u8) -> Self {
        Self { read_mask, write_mask, ..self }
    }
}

/// A change to a stored stencil value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, NoUninit)]
#[repr(u16)]
#[allow(missing_docs)]
pub enum StencilOp {
    Keep = glow::KEEP as u16,
    Zero = glow::ZERO as u16,
    Replace = glow::REPLACE as u16,
    Increment = glow::INCR as u16,
    IncrementWrap = glow::INCR_WRAP as u16,
    Decrement = glow::DECR as u16,
    DecrementWrap = glow::DECR_WRAP as u16,
    Invert = glow::INVERT as u16,
}
