//! Reading a framebuffer's pixels back from the GPU (`glReadPixels`). Rows come bottom first.

use bytemuck::Pod;
use glow::HasContext;

use super::error::require;
use super::{Format, Framebuffer, Rect, Result};

impl Framebuffer {
    /// Color attachment `index` inside `rect`, as bytes.
    pub fn read_color(&self, index: usize, rect: Rect) -> Result<Vec<[u8; 4]>> {
        self.color(index)?;
        // SAFETY: RGBA in bytes is a `[u8; 4]`.
        unsafe { self.read(index, rect, glow::RGBA, glow::UNSIGNED_BYTE) }
    }

    /// Color attachment `index` inside `rect`, as floats. Those of a float format are not clamped.
    pub fn read_color_floats(&self, index: usize, rect: Rect) -> Result<Vec<[f32; 4]>> {
        self.color(index)?;
        // SAFETY: RGBA in floats is a `[f32; 4]`.
        unsafe { self.read(index, rect, glow::RGBA, glow::FLOAT) }
    }

    /// The depths inside `rect`, from 0 at the near plane to 1 at the far one.
    pub fn read_depth(&self, rect: Rect) -> Result<Vec<f32>> {
        self.depth()?;
        // SAFETY: a depth as a float is an `f32`.
        unsafe { self.read(0, rect, glow::DEPTH_COMPONENT, glow::FLOAT) }
    }

    /// The stencil values inside `rect`.
    pub fn read_stencil(&self, rect: Rect) -> Result<Vec<u8>> {
        self.depth()?;
        let has_stencil = self.depth_format() == Some(Format::Depth24Stencil8);
        require(has_stencil, "the framebuffer has no stencil attachment")?;
        // SAFETY: a stencil value as a byte is a `u8`.
        unsafe { self.read(0, rect, glow::STENCIL_INDEX, glow::UNSIGNED_BYTE) }
    }

    /// # Safety
    ///
    /// One pixel of `channels` in `gl_type` must be exactly as large as a `T`.
    unsafe fn read<T: Pod>(
        &self,
        color: usize,
        rect: Rect,
        channels: u32,
        gl_type: u32,
    ) -> Result<Vec<T>> {
        self.check_contains(rect)?;
        self.bind_for_reading(color);
        let mut pixels = vec![T::zeroed(); rect.size.area() as usize];
        let [x, y, width, height] = rect.to_gl();
        let into = glow::PixelPackData::Slice(bytemuck::cast_slice_mut(&mut pixels));
        // SAFETY: rows are not padded, so the driver writes one `T` for each pixel of `rect`.
        unsafe { self.gl.raw().read_pixels(x, y, width, height, channels, gl_type, into) }
        self.gl.check("glReadPixels")?;
        Ok(pixels)
    }
}
