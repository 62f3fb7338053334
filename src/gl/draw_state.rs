//! Render state as a value: everything that `glEnable` and its companions would set for a draw.

use bytemuck::NoUninit;

use super::{Blend, Rect, Stencil};

/// The fixed-function state of one draw. Start from a constructor and change what differs.
///
/// ```
/// use rasterlab::gl::{DrawState, Face, Stencil};
///
/// let inside_the_mirror = DrawState::opaque().cull(Face::Back).stencil(Stencil::equal(1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, NoUninit)]
#[repr(C)]
#[must_use]
pub struct DrawState {
    // Laid out without gaps, so that every draw can compare two states as 64 plain bytes.
    pub(crate) scissor: Rect,
    pub(crate) polygon_offset: [f32; 2],
    pub(crate) stencil: Stencil,
    pub(crate) blend: Blend,
    pub(crate) depth_func: Compare,
    pub(crate) cull_face: Face,
    pub(crate) front_face: Winding,
    pub(crate) polygon_mode: PolygonMode,
    pub(crate) color_mask: [u8; 4],
    pub(crate) depth_mask: bool,
    pub(crate) clip_planes: u8,
    pub(crate) enabled: Enabled,
}

/// The switches of `glEnable`.
#[derive(Clone, Copy, Debug, PartialEq, NoUninit)]
#[repr(C)]
pub(crate) struct Enabled {
    pub depth_test: bool,
    pub stencil_test: bool,
    pub scissor_test: bool,
    pub blend: bool,
    pub cull_face: bool,
    pub polygon_offset: bool,
    pub program_point_size: bool,
    pub rasterizer_discard: bool,
}

impl Enabled {
    const NOTHING: Self = Self {
        depth_test: false,
        stencil_test: false,
        scissor_test: false,
        blend: false,
        cull_face: false,
        polygon_offset: false,
        program_point_size: false,
        rasterizer_discard: false,
    };
}

impl DrawState {
    /// No test at all, as OpenGL starts out: the draw covers whatever is there.
    pub const fn overlay() -> Self {
        Self {
            scissor: Rect::new(0, 0, 0, 0),
            polygon_offset: [0.0; 2],
            stencil: Stencil::test(Compare::Always, 0),
            blend: Blend::ALPHA,
            depth_func: Compare::Less,
            cull_face: Face::Back,
            front_face: Winding::CounterClockwise,
            polygon_mode: PolygonMode::Fill,
            color_mask: [1; 4],
            depth_mask: true,
            clip_planes: 0,
            enabled: Enabled::NOTHING,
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
    pub const fn depth_test(mut self, compare: Compare) -> Self {
        self.enabled.depth_test = true;
        Self { depth_func: compare, ..self }
    }

    /// Whether depth is written (`glDepthMask`).
    pub const fn depth_mask(self, depth_mask: bool) -> Self {
        Self { depth_mask, ..self }
    }

    /// Whether red, green, blue and alpha are written (`glColorMask`).
    pub const fn color_mask(self, [red, green, blue, alpha]: [bool; 4]) -> Self {
        Self { color_mask: [red as u8, green as u8, blue as u8, alpha as u8], ..self }
    }

    /// `glEnable(GL_STENCIL_TEST)`, or with `None`, `glDisable`.
    pub fn stencil(mut self, stencil: impl Into<Option<Stencil>>) -> Self {
        let stencil = stencil.into();
        self.enabled.stencil_test = stencil.is_some();
        Self { stencil: stencil.unwrap_or(Self::overlay().stencil), ..self }
    }

    /// `glEnable(GL_BLEND)`.
    pub const fn blend(mut self, blend: Blend) -> Self {
        self.enabled.blend = true;
        Self { blend, ..self }
    }

    /// Skips the triangles that show this side (`glEnable(GL_CULL_FACE)`, `glCullFace`).
    pub const fn cull(mut self, face: Face) -> Self {
        self.enabled.cull_face = true;
        Self { cull_face: face, ..self }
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
    pub const fn polygon_offset(mut self, factor: f32, units: f32) -> Self {
        self.enabled.polygon_offset = true;
        Self { polygon_offset: [factor, units], ..self }
    }

    /// Points take their size from the shader's `gl_PointSize` (`glEnable(GL_PROGRAM_POINT_SIZE)`).
    /// Lines have no such setting: a forward-compatible context refuses any width but 1.
    pub const fn sized_points(mut self) -> Self {
        self.enabled.program_point_size = true;
        self
    }

    /// Clips by the first `count` of the shader's 8 `gl_ClipDistance`s
    /// (`glEnable(GL_CLIP_DISTANCE0)`, …). Mesa's software drivers clip by every distance that a
    /// shader writes even at a count of 0, so to stop clipping, write a positive one.
    pub const fn clip_planes(self, count: u8) -> Self {
        Self { clip_planes: count, ..self }
    }

    /// Drops every primitive before it is rasterized (`glEnable(GL_RASTERIZER_DISCARD)`). This is
    /// for a draw that only [captures](super::Pass::capture) vertices.
    pub const fn rasterizer_discard(mut self) -> Self {
        self.enabled.rasterizer_discard = true;
        self
    }

    /// Touches no pixel outside `rect` (`glEnable(GL_SCISSOR_TEST)`, `glScissor`).
    pub const fn scissor(mut self, rect: Rect) -> Self {
        self.enabled.scissor_test = true;
        Self { scissor: rect, ..self }
    }
}

/// When the depth or stencil test passes: the new value is … the stored one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, NoUninit)]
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
#[derive(Clone, Copy, Debug, PartialEq, Eq, NoUninit)]
#[repr(u16)]
#[allow(missing_docs)]
pub enum Face {
    Front = glow::FRONT as u16,
    Back = glow::BACK as u16,
    FrontAndBack = glow::FRONT_AND_BACK as u16,
}

/// The way that a triangle's corners turn on screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, NoUninit)]
#[repr(u16)]
#[allow(missing_docs)]
pub enum Winding {
    CounterClockwise = glow::CCW as u16,
    Clockwise = glow::CW as u16,
}

/// What of a polygon is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, NoUninit)]
#[repr(u16)]
pub enum PolygonMode {
    /// Its inside.
    Fill = glow::FILL as u16,
    /// Its edges.
    Line = glow::LINE as u16,
    /// Its corners.
    Point = glow::POINT as u16,
}
