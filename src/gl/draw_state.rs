//! Render state as a value: everything that `glEnable` and its companions would set for a draw.

use super::Rect;

/// The fixed-function state of one draw. Start from a constructor and change what differs.
///
/// ```
/// use rasterlab::gl::{DrawState, Face, Stencil};
///
/// let inside_the_mirror = DrawState::opaque().cull(Face::Back).stencil(Stencil::equal(1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct DrawState {
    pub(super) depth_test: Option<Compare>,
    pub(super) depth_mask: bool,
    pub(super) color_mask: [bool; 4],
    pub(super) stencil: Option<Stencil>,
    pub(super) blend: Option<Blend>,
    pub(super) cull: Option<Face>,
    pub(super) front_face: Winding,
    pub(super) polygon_mode: PolygonMode,
    pub(super) polygon_offset: Option<[f32; 2]>,
    pub(super) sized_points: bool,
    pub(super) clip_planes: u8,
    pub(super) scissor: Option<Rect>,
}

impl DrawState {
    /// OpenGL's initial state: no test at all, so the draw covers whatever is there.
    pub const fn overlay() -> Self {
        Self {
            depth_test: None,
            depth_mask: true,
            color_mask: [true; 4],
            stencil: None,
            blend: None,
            cull: None,
            front_face: Winding::CounterClockwise,
            polygon_mode: PolygonMode::Fill,
            polygon_offset: None,
            sized_points: false,
            clip_planes: 0,
            scissor: None,
        }
    }

    /// The nearest surface wins.
    pub const fn opaque() -> Self {
        Self::overlay().depth_test(Compare::Less)
    }

    /// Mixed by its alpha with what is behind it. It is depth-tested, but hides nothing later.
    pub const fn blended() -> Self {
        Self::opaque().blend(Blend::ALPHA).depth_mask(false)
    }

    /// Writes neither color nor depth: for marking the stencil buffer, or for a query.
    pub const fn hidden() -> Self {
        Self::opaque().color_mask([false; 4]).depth_mask(false)
    }

    /// `glEnable(GL_DEPTH_TEST)`, `glDepthFunc`. Without the test, depth is not written either.
    pub const fn depth_test(self, compare: Compare) -> Self {
        Self { depth_test: Some(compare), ..self }
    }

    /// Whether depth is written (`glDepthMask`).
    pub const fn depth_mask(self, depth_mask: bool) -> Self {
        Self { depth_mask, ..self }
    }

    /// Whether red, green, blue and alpha are written (`glColorMask`).
    pub const fn color_mask(self, color_mask: [bool; 4]) -> Self {
        Self { color_mask, ..self }
    }

    /// `glEnable(GL_STENCIL_TEST)`, or with `None`, `glDisable`.
    pub fn stencil(self, stencil: impl Into<Option<Stencil>>) -> Self {
        Self { stencil: stencil.into(), ..self }
    }

    /// `glEnable(GL_BLEND)`.
    pub const fn blend(self, blend: Blend) -> Self {
        Self { blend: Some(blend), ..self }
    }

    /// Skips the triangles that show this side (`glEnable(GL_CULL_FACE)`, `glCullFace`).
    pub const fn cull(self, face: Face) -> Self {
        Self { cull: Some(face), ..self }
    }

    /// Which way a triangle's corners turn on screen when it shows its front (`glFrontFace`).
    pub const fn front_face(self, front_face: Winding) -> Self {
        Self { front_face, ..self }
    }

    /// `glPolygonMode(GL_FRONT_AND_BACK, …)`.
    pub const fn polygon_mode(self, polygon_mode: PolygonMode) -> Self {
        Self { polygon_mode, ..self }
    }

    /// Moves polygons' depths away from the eye, in whichever mode they are drawn
    /// (`glPolygonOffset`, with `GL_POLYGON_OFFSET_FILL`, `_LINE` and `_POINT` enabled).
    pub const fn polygon_offset(self, factor: f32, units: f32) -> Self {
        Self { polygon_offset: Some([factor, units]), ..self }
    }

    /// Points take their size from the shader's `gl_PointSize` (`glEnable(GL_PROGRAM_POINT_SIZE)`).
    /// Lines have no such setting: a forward-compatible context refuses any width but 1.
    pub const fn sized_points(self) -> Self {
        Self { sized_points: true, ..self }
    }

    /// Clips by the first `count` of the shader's 8 `gl_ClipDistance`s
    /// (`glEnable(GL_CLIP_DISTANCE0)`, …). Mesa's software drivers clip by every distance that a
    /// shader writes even at a count of 0, so to stop clipping, write a positive one.
    pub const fn clip_planes(self, count: u8) -> Self {
        Self { clip_planes: count, ..self }
    }

    /// Touches no pixel outside `rect` (`glEnable(GL_SCISSOR_TEST)`, `glScissor`).
    pub const fn scissor(self, rect: Rect) -> Self {
        Self { scissor: Some(rect), ..self }
    }
}

/// When the depth or stencil test passes: the new value is … the stored one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u16)]
#[allow(missing_docs)]
pub enum Compare {
    Never = glow::NEVER as u16,
    Less = glow::LESS as u16,
    Equal = glow::EQUAL as u16,
    LessOrEqual = glow::LEQUAL as u16,
    Greater = glow::GREATER as u16,
    NotEqual = glow::NOTEQUAL as u16,
    GreaterOrEqual = glow::GEQUAL as u16,
    Always = glow::ALWAYS as u16,
}

/// A side of a triangle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u16)]
#[allow(missing_docs)]
pub enum Face {
    Front = glow::FRONT as u16,
    Back = glow::BACK as u16,
    FrontAndBack = glow::FRONT_AND_BACK as u16,
}

/// The way that a triangle's corners turn on screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u16)]
#[allow(missing_docs)]
pub enum Winding {
    CounterClockwise = glow::CCW as u16,
    Clockwise = glow::CW as u16,
}

/// What of a polygon is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u16)]
pub enum PolygonMode {
    /// Its inside.
    Fill = glow::FILL as u16,
    /// Its edges.
    Line = glow::LINE as u16,
    /// Its corners.
    Point = glow::POINT as u16,
}

/// The stencil test, and what it does to the stencil buffer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Stencil {
    pub(super) compare: Compare,
    pub(super) reference: u8,
    pub(super) read_mask: u8,
    pub(super) write_mask: u8,
    pub(super) ops: [StencilOp; 3],
}

impl Stencil {
    /// Passes where `reference` compares so with the stored value (`glStencilFunc`).
    pub const fn test(compare: Compare, reference: u8) -> Self {
        Self { compare, reference, read_mask: !0, write_mask: !0, ops: [StencilOp::Keep; 3] }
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
        Self { ops: [fail, depth_fail, pass], ..self }
    }

    /// The bits that are compared, and those that are written (`glStencilMask`).
    pub const fn masks(self, read_mask: u8, write_mask: u8) -> Self {
        Self { read_mask, write_mask, ..self }
    }
}

/// A change to a stored stencil value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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

/// How a fragment (the source) is combined with the stored color (the destination).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Blend {
    pub(super) source: BlendFactor,
    pub(super) destination: BlendFactor,
    pub(super) equation: BlendEquation,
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
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
