//! Copying pixels from one framebuffer to another (`glBlitFramebuffer`).

use glow::HasContext;

use super::error::require;
use super::{DrawState, Framebuffer, Pass, Rect, Result};

impl Framebuffer {
    /// Copies its first color into every color of `target`, stretched over `to`
    /// (`glBlitFramebuffer`). Samples are averaged, which works only between equal sizes.
    pub fn blit(&self, target: &Framebuffer, to: Rect) -> Result<()> {
        require(self.color_format().is_some(), "the framebuffer has no color to blit")?;
        self.blit_buffers(target, to, glow::COLOR_BUFFER_BIT)
    }

    /// Copies its depth and stencil to a `target` with the same depth format.
    pub fn blit_depth_stencil(&self, target: &Framebuffer) -> Result<()> {
        require(
            self.depth_format().is_some() && self.depth_format() == target.depth_format(),
            "depth is blitted between framebuffers of one depth format",
        )?;
        let buffers = glow::DEPTH_BUFFER_BIT | glow::STENCIL_BUFFER_BIT;
        self.blit_buffers(target, target.size().into(), buffers)
    }

    fn blit_buffers(&self, target: &Framebuffer, to: Rect, buffers: u32) -> Result<()> {
        target.check_contains(to)?;
        require(self.name != target.name, "a framebuffer cannot be blitted onto itself")?;
        require(
            !(self.is_multisampled() || target.is_multisampled()) || to == self.size().into(),
            "a multisampled blit cannot move or stretch the picture",
        )?;
        Pass::new(target).prepare(&DrawState::overlay());
        self.bind_for_reading(0);
        let [_, _, right, top] = Rect::from(self.size()).to_gl();
        let [x, y, width, height] = to.to_gl();
        let (raw, filter) = (self.gl.raw(), glow::NEAREST);
        // SAFETY: both rectangles are inside their framebuffers.
        unsafe {
            raw.blit_framebuffer(0, 0, right, top, x, y, x + width, y + height, buffers, filter)
        }
        self.gl.check("glBlitFramebuffer")
    }
}
