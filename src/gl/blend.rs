//! Blending, as a part of a [`DrawState`](super::DrawState).

use bytemuck::NoUninit;

/// How a fragment (the source) is combined with the stored color (the destination).
#[derive(Clone, Copy, Debug, PartialEq, Eq, NoUninit)]
#[repr(C)]
#[must_use]
pub struct Blend {
    pub(crate) source: BlendFactor,
    pub(crate) destination: BlendFactor,
    pub(crate) equation: BlendEquation,
}

impl Blend {
    /// α · source + (1 − α) · destination.
    pub const ALPHA: Self = Self::new(BlendFactor::SourceAlpha, BlendFactor::OneMinusSourceAlpha);
    /// source + destination.
    pub const ADD: Self = Self::new(BlendFactor::One, BlendFactor::One);
    /// source · destination.
    pub const MULTIPLY: Self = Self::new(BlendFactor::Zero, BlendFactor::SourceColor);

    /// The sum of the two colors, each times its factor (`glBlendFunc`).
    pub const fn new(source: BlendFactor, destination: BlendFactor) -> Self {
        Self { source, destination, equation: BlendEquation::Add }
    }

    /// Something other than their sum (`glBlendEquation`).
    pub const fn equation(self, equation: BlendEquation) -> Self {
        Self { equation, ..self }
    }
}

/// What a color is multiplied by before blending.
#[derive(Clone, Copy, Debug, PartialEq, Eq, NoUninit)]
#[repr(u16)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum BlendFactor {
    Zero = glow::ZERO as u16,
    One = glow::ONE as u16,
    SourceColor = glow::SRC_COLOR as u16,
    OneMinusSourceColor = glow::ONE_MINUS_SRC_COLOR as u16,
    SourceAlpha = glow::SRC_ALPHA as u16,
    OneMinusSourceAlpha = glow::ONE_MINUS_SRC_ALPHA as u16,
    DestinationColor = glow::DST_COLOR as u16,
    OneMinusDestinationColor = glow::ONE_MINUS_DST_COLOR as u16,
    DestinationAlpha = glow::DST_ALPHA as u16,
    OneMinusDestinationAlpha = glow::ONE_MINUS_DST_ALPHA as u16,
}

/// How the two weighted colors become one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, NoUninit)]
#[repr(u16)]
pub enum BlendEquation {
    /// source + destination
    Add = glow::FUNC_ADD as u16,
    /// source − destination
    Subtract = glow::FUNC_SUBTRACT as u16,
    /// destination − source
    ReverseSubtract = glow::FUNC_REVERSE_SUBTRACT as u16,
    /// The smaller, ignoring the factors.
    Min = glow::MIN as u16,
    /// The larger, ignoring the factors.
    Max = glow::MAX as u16,
}
