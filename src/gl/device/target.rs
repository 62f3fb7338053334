//! What the retro layer draws into and reads from: a pass's framebuffer, or a program's window.

use bytemuck::Pod;
use glow::HasContext;

use super::Raster;
use crate::gl::{Context, Format, Framebuffer, Rect, Result, Size};

/// A window, pixmap or pbuffer that the window system has made current.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Surface {
    /// Tells it from the program's others.
    pub id: u64,
    /// Its size in pixels.
    pub size: Size,
    /// The size of the surface that is read from, which is nearly always the same one.
    pub read_size: Size,
    /// Bits of red, green, blue, alpha, depth and stencil.
    pub bits: [u32; 6],
    /// Samples of a pixel, or 0 without multisampling.
    pub samples: u32,
    /// Whether it has a back buffer.
    pub double_buffered: bool,
    /// Whether it has right buffers.
    pub stereo: bool,
    /// Whether it has an accumulation buffer.
    pub accumulates: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Target {
    pub(super) framebuffer: Option<glow::Framebuffer>,
    formats: [Option<Format>; 2],
    pub surface: Option<Surface>,
    pub size: Size,
    /// Bits of red, green, blue, alpha, depth and stencil.
    pub bits: [u32; 6],
    pub samples: u32,
}

impl From<Surface> for Target {
    fn from(surface: Surface) -> Self {
        let Surface { size, bits, samples, .. } = surface;
        Self { framebuffer: None, formats: [None; 2], surface: Some(surface), size, bits, samples }
    }
}

impl From<&Framebuffer> for Target {
    fn from(framebuffer: &Framebuffer) -> Self {
        let formats = [framebuffer.color_format(), framebuffer.depth_format()];
        let [red, green, blue, alpha] = match formats[0].map(|format| format.transfer().channels) {
            None => [0; 4],
            Some(glow::RED) => [8, 0, 0, 0],
            Some(glow::RG) => [8, 8, 0, 0],
            Some(glow::RGB) => [8, 8, 8, 0],
            Some(_) => [8; 4],
        };
        let [depth, stencil] = match formats[1] {
            None => [0, 0],
            Some(Format::Depth16) => [16, 0],
            Some(Format::Depth24Stencil8) => [24, 8],
            Some(_) => [24, 0],
        };
        Self {
            framebuffer: framebuffer.name,
            formats,
            surface: None,
            size: framebuffer.size(),
            bits: [red, green, blue, alpha, depth, stencil],
            samples: framebuffer.samples,
        }
    }
}

impl Target {
    pub fn read_size(&self) -> Size {
        self.surface.map_or(self.size, |surface| surface.read_size)
    }

    /// The colors of `rect` in a window's `buffer`.
    pub fn read_colors(&self, gl: &Context, buffer: u32, rect: Rect) -> Result<Vec<[u8; 4]>> {
        // SAFETY: RGBA in bytes is a `[u8; 4]`.
        unsafe { self.read(gl, buffer, rect, (glow::RGBA, glow::UNSIGNED_BYTE)) }
    }

    /// The depths of `rect`, with `u32::MAX` for the far plane.
    pub fn read_depths(&self, gl: &Context, rect: Rect) -> Result<Vec<u32>> {
        // SAFETY: a depth as an unsigned int is a `u32`.
        unsafe { self.read(gl, glow::NONE, rect, (glow::DEPTH_COMPONENT, glow::UNSIGNED_INT)) }
    }

    pub fn read_stencil(&self, gl: &Context, rect: Rect) -> Result<Vec<u8>> {
        // SAFETY: a stencil value as a byte is a `u8`.
        unsafe { self.read(gl, glow::NONE, rect, (glow::STENCIL_INDEX, glow::UNSIGNED_BYTE)) }
    }

    /// Copies all its colors into `copy`, so many rows `up`.
    pub fn copy_colors(&self, buffer: u32, copy: &Framebuffer, up: u32) {
        self.blit(buffer, self.size.into(), glow::COLOR_BUFFER_BIT, copy, up as i32);
    }

    /// Averages samples, which works only with an `up` of 0.
    fn blit(&self, buffer: u32, rect: Rect, bits: u32, copy: &Framebuffer, up: i32) {
        let (gl, to) = (&copy.gl, Self::from(copy));
        Raster::plain(&to).apply(gl, &to);
        self.bind_for_reading(gl, buffer);
        let [x, y, width, height] = rect.to_gl();
        let (right, top) = (x + width, y + height);
        // SAFETY: the driver clips a blit to both framebuffers.
        unsafe {
            gl.raw().blit_framebuffer(
                x,
                y,
                right,
                top,
                x,
                y + up,
                right,
                top + up,
                bits,
                glow::NEAREST,
            )
        }
    }

    pub(super) fn id(&self) -> (u32, u64) {
        (
            self.framebuffer.map_or(0, |name| name.0.get()),
            self.surface.map_or(0, |surface| surface.id),
        )
    }

    fn bind_for_reading(&self, gl: &Context, buffer: u32) {
        // SAFETY: these calls take only plain values.
        unsafe {
            gl.raw().bind_framebuffer(glow::READ_FRAMEBUFFER, self.framebuffer);
            match (self.surface, self.formats[0]) {
                (Some(_), _) if buffer != glow::NONE => gl.raw().read_buffer(buffer),
                (None, Some(_)) => gl.raw().read_buffer(glow::COLOR_ATTACHMENT0),
                _ => {}
            }
        }
    }

    /// # Safety
    ///
    /// One pixel in `layout`, a format and a type, must be exactly as large as a `T`.
    unsafe fn read<T: Pod>(
        &self,
        gl: &Context,
        buffer: u32,
        rect: Rect,
        layout: (u32, u32),
    ) -> Result<Vec<T>> {
        // A window averages its samples by itself, but a framebuffer object does not.
        if self.surface.is_none() && self.samples > 0 {
            let formats: Vec<Format> = self.formats.into_iter().flatten().collect();
            let copy = Framebuffer::new(gl, self.size, &formats)?;
            let all = glow::COLOR_BUFFER_BIT | glow::DEPTH_BUFFER_BIT | glow::STENCIL_BUFFER_BIT;
            self.blit(buffer, rect, all, &copy, 0);
            // SAFETY: the caller's promise.
            return unsafe { Self::from(&copy).read(gl, buffer, rect, layout) };
        }
        self.bind_for_reading(gl, buffer);
        let mut pixels = vec![T::zeroed(); rect.size.area() as usize];
        let [x, y, width, height] = rect.to_gl();
        let into = glow::PixelPackData::Slice(bytemuck::cast_slice_mut(&mut pixels));
        // SAFETY: rows are not padded, so the driver writes at most one `T` for each pixel.
        unsafe { gl.raw().read_pixels(x, y, width, height, layout.0, layout.1, into) }
        gl.check("glReadPixels")?;
        Ok(pixels)
    }
}
