//! A pass: clears and draws into one framebuffer.

use glow::HasContext;

use super::overrides::Change;
use super::{Context, DrawState, Framebuffer, Program, Rect, Result, Size, Vertices};

/// What [`Framebuffer::pass`] hands out. Every clear and draw goes through one.
#[derive(Clone, Copy)]
pub struct Pass<'a> {
    target: &'a Framebuffer,
    viewport: Rect,
    /// What an exercise replaces in the draws of this pass.
    change: Option<&'a Change>,
}

impl<'a> Pass<'a> {
    pub(super) fn new(target: &'a Framebuffer) -> Self {
        Self { target, viewport: target.size().into(), change: None }
    }

    pub(super) fn with_change(self, change: Option<&'a Change>) -> Self {
        Self { change, ..self }
    }

    /// The same pass, drawing into a part of the framebuffer (`glViewport`).
    pub fn viewport(&self, viewport: Rect) -> Self {
        Self { viewport, ..*self }
    }

    /// The size of the viewport.
    pub fn size(&self) -> Size {
        self.viewport.size
    }

    /// The size of the whole framebuffer, whatever the viewport is.
    pub fn framebuffer_size(&self) -> Size {
        self.target.size()
    }

    /// The context that it draws with.
    #[inline]
    pub fn gl(&self) -> &Context {
        &self.target.gl
    }

    /// Clears the whole framebuffer (`glClear`), whatever masks and scissor earlier draws had.
    pub fn clear(&self, clear: Clear) -> Result<()> {
        let Clear { color, alpha, depth, stencil } = clear;
        let [rgb, a] = [color.is_some(), alpha.is_some()];
        self.prepare(&DrawState::opaque().color_mask([rgb, rgb, rgb, a]));
        let [red, green, blue] = color.unwrap_or_default();
        let bit = |wanted: bool, bit: u32| if wanted { bit } else { 0 };
        let raw = self.target.gl.raw();
        // SAFETY: the context is current, and no memory of ours is involved.
        unsafe {
            raw.clear_color(red, green, blue, alpha.unwrap_or_default());
            raw.clear_depth_f64(depth.unwrap_or_default().into());
            raw.clear_stencil(stencil.unwrap_or_default().into());
            raw.clear(
                bit(rgb || a, glow::COLOR_BUFFER_BIT)
                    | bit(depth.is_some(), glow::DEPTH_BUFFER_BIT)
                    | bit(stencil.is_some(), glow::STENCIL_BUFFER_BIT),
            );
        }
        Ok(())
    }

    /// Draws `vertices` with `program` under `state` (`glDrawArrays` or `glDrawElements`).
    #[inline]
    pub fn draw(&self, program: &Program, vertices: Vertices, state: &DrawState) -> Result<()> {
        match self.change {
            None => self.draw_unchanged(program, &vertices, state),
            // With a copy here, the usual case can keep `vertices` in registers.
            Some(change) => change.draw(self, program, vertices.clone(), state),
        }
    }

    #[inline]
    pub(super) fn draw_unchanged(
        &self,
        program: &Program,
        vertices: &Vertices,
        state: &DrawState,
    ) -> Result<()> {
        program.prepare(self, vertices, state)?;
        self.prepare(state);
        vertices.draw()
    }

    pub(crate) fn target(&self) -> (&Framebuffer, Rect) {
        (self.target, self.viewport)
    }

    #[inline]
    pub(super) fn bind(&self) {
        let gl = self.gl();
        gl.cache().bind_target(gl.raw(), self.target.name, self.viewport);
    }

    #[inline]
    pub(super) fn prepare(&self, state: &DrawState) {
        self.bind();
        let gl = self.gl();
        gl.cache().apply(gl.raw(), state);
    }
}

/// Which buffers to clear, and to what. The default clears nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Clear {
    color: Option<[f32; 3]>,
    alpha: Option<f32>,
    depth: Option<f32>,
    stencil: Option<u8>,
}

impl Clear {
    /// Color to an opaque `color`, depth to 1 and stencil to 0: how most frames start.
    pub fn all(color: impl Into<[f32; 3]>) -> Self {
        Self::color(color).depth(1.0).stencil(0)
    }

    /// Only color, to an opaque `color` (`glClearColor`).
    pub fn color(color: impl Into<[f32; 3]>) -> Self {
        Self { color: Some(color.into()), ..Self::default() }.alpha(1.0)
    }

    /// Alpha too.
    pub fn alpha(self, alpha: f32) -> Self {
        Self { alpha: Some(alpha), ..self }
    }

    /// Depth too (`glClearDepth`).
    pub fn depth(self, depth: f32) -> Self {
        Self { depth: Some(depth), ..self }
    }

    /// Stencil too (`glClearStencil`).
    pub fn stencil(self, stencil: u8) -> Self {
        Self { stencil: Some(stencil), ..self }
    }
}
