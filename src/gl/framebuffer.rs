//! Framebuffer objects (FBOs): what a pass draws into.

use glow::HasContext;

use super::error::require;
use super::renderbuffer::Renderbuffer;
use super::{Clear, Context, DrawState, Error, Format, Pass, Rect, Result, Size, Texture};

/// A framebuffer with its attachments. It starts out black, at depth 1 and stencil 0.
pub struct Framebuffer {
    pub(super) gl: Context,
    /// `None` is the window's own framebuffer.
    pub(super) name: Option<glow::Framebuffer>,
    size: Size,
    /// 0 without multisampling.
    pub(super) samples: u32,
    colors: Vec<Attachment>,
    depth: Option<Attachment>,
}

struct Attachment {
    format: Format,
    storage: Storage,
}

enum Storage {
    /// With `GL_TEXTURE_2D`, or its face of a cube map.
    Texture(Texture, u32),
    Multisampled(Renderbuffer),
}

impl Framebuffer {
    /// A framebuffer with a texture for each of `formats` (`glFramebufferTexture2D`). The color
    /// formats, in their order, receive a fragment shader's outputs 0, 1, … (`glDrawBuffers`).
    pub fn new(gl: &Context, size: Size, formats: &[Format]) -> Result<Self> {
        Self::build(gl, size, formats, |format| {
            Ok(Storage::Texture(Texture::blank(gl, size, format)?, glow::TEXTURE_2D))
        })
    }

    /// A framebuffer with `samples` samples a pixel, or the most that the driver has
    /// (`glFramebufferRenderbuffer`). To read or sample it, [`blit`](Self::blit) it first.
    pub fn multisampled(
        gl: &Context,
        size: Size,
        samples: u32,
        formats: &[Format],
    ) -> Result<Self> {
        let samples = samples.min(gl.driver().max_samples);
        let mut framebuffer = Self::build(gl, size, formats, |format| {
            Renderbuffer::new(gl, size, samples, format).map(Storage::Multisampled)
        })?;
        framebuffer.samples = samples;
        Ok(framebuffer)
    }

    /// Into one `face` of `cube`, which has this `format`.
    pub(super) fn of_face(gl: &Context, cube: &Texture, format: Format, face: u32) -> Result<Self> {
        Self::build(gl, cube.size(), &[format, Format::Depth24], |own| match own == format {
            true => Ok(Storage::Texture(cube.clone(), face)),
            false => Ok(Storage::Texture(Texture::blank(gl, cube.size(), own)?, glow::TEXTURE_2D)),
        })
    }

    /// The window's own framebuffer.
    pub(crate) fn of_window(gl: &Context, size: Size) -> Self {
        Self { gl: gl.clone(), name: None, size, samples: 0, colors: Vec::new(), depth: None }
    }

    /// Runs `draws`, then asks the driver for errors. `name` says what the pass is for.
    pub fn pass<T>(&self, name: &str, draws: impl FnOnce(&Pass) -> Result<T>) -> Result<T> {
        #[cfg(feature = "course")]
        let _named = super::inspect::name_pass(name);
        let result = draws(&Pass::new(self));
        let checked = self.gl.check(name);
        result.and_then(|value| checked.map(|()| value))
    }

    /// Its size in pixels.
    pub fn size(&self) -> Size {
        self.size
    }

    /// The texture behind color attachment `index`.
    pub fn color(&self, index: usize) -> Result<&Texture> {
        let attachment = self.colors.get(index);
        attachment.ok_or(Error::Misuse("the framebuffer has no such color attachment"))?.texture()
    }

    /// The texture behind the depth attachment.
    pub fn depth(&self) -> Result<&Texture> {
        let attachment = self.depth.as_ref();
        attachment.ok_or(Error::Misuse("the framebuffer has no depth attachment"))?.texture()
    }

    /// Copies its first color into every color of `target`, stretched over `to`
    /// (`glBlitFramebuffer`). Samples are averaged, which works only between equal sizes.
    pub fn blit(&self, target: &Framebuffer, to: Rect) -> Result<()> {
        require(!self.colors.is_empty(), "the framebuffer has no color to blit")?;
        self.blit_buffers(target, to, glow::COLOR_BUFFER_BIT)
    }

    /// Copies its depth and stencil to a `target` with the same depth format.
    pub fn blit_depth_stencil(&self, target: &Framebuffer) -> Result<()> {
        require(
            self.depth.is_some() && self.depth_format() == target.depth_format(),
            "depth is blitted between framebuffers of one depth format",
        )?;
        let buffers = glow::DEPTH_BUFFER_BIT | glow::STENCIL_BUFFER_BIT;
        self.blit_buffers(target, target.size.into(), buffers)
    }

    pub(super) fn color_format(&self) -> Option<Format> {
        self.colors.first().map(|color| color.format)
    }

    pub(super) fn depth_format(&self) -> Option<Format> {
        self.depth.as_ref().map(|depth| depth.format)
    }

    pub(super) fn draws_into(&self, texture: &Texture) -> bool {
        self.attachments().any(|attachment| {
            matches!(&attachment.storage, Storage::Texture(own, _) if own.name() == texture.name())
        })
    }

    pub(super) fn check_contains(&self, rect: Rect) -> Result<()> {
        if rect.fits_in(self.size) {
            Ok(())
        } else {
            Err(Error::OutsideFramebuffer { rect, size: self.size })
        }
    }

    /// `glBindFramebuffer(GL_READ_FRAMEBUFFER)`, `glReadBuffer`.
    pub(super) fn bind_for_reading(&self, color: usize) {
        let buffer = match self.colors.get(color) {
            Some(_) => glow::COLOR_ATTACHMENT0 + color as u32,
            None => glow::NONE,
        };
        // SAFETY: the framebuffer is alive.
        unsafe {
            self.gl.raw().bind_framebuffer(glow::READ_FRAMEBUFFER, self.name);
            self.gl.raw().read_buffer(buffer);
        }
    }

    fn attachments(&self) -> impl Iterator<Item = &Attachment> {
        self.colors.iter().chain(&self.depth)
    }

    fn is_multisampled(&self) -> bool {
        self.attachments().any(|attachment| attachment.texture().is_err())
    }

    fn blit_buffers(&self, target: &Framebuffer, to: Rect, buffers: u32) -> Result<()> {
        target.check_contains(to)?;
        require(self.name != target.name, "a framebuffer cannot be blitted onto itself")?;
        require(
            !(self.is_multisampled() || target.is_multisampled()) || to == self.size.into(),
            "a multisampled blit cannot move or stretch the picture",
        )?;
        Pass::new(target).prepare(&DrawState::overlay());
        self.bind_for_reading(0);
        let [_, _, right, top] = Rect::from(self.size).to_gl();
        let [x, y, width, height] = to.to_gl();
        let (raw, filter) = (self.gl.raw(), glow::NEAREST);
        // SAFETY: both rectangles are inside their framebuffers.
        unsafe {
            raw.blit_framebuffer(0, 0, right, top, x, y, x + width, y + height, buffers, filter)
        }
        self.gl.check("glBlitFramebuffer")
    }

    fn build(
        gl: &Context,
        size: Size,
        formats: &[Format],
        storage: impl Fn(Format) -> Result<Storage>,
    ) -> Result<Self> {
        gl.check_size(size)?;
        // SAFETY: the context is current.
        let name = unsafe { gl.raw().create_framebuffer() }.map_err(Error::Create)?;
        let mut framebuffer = Self::of_window(gl, size);
        framebuffer.name = Some(name);
        for &format in formats {
            framebuffer.attach(Attachment { format, storage: storage(format)? })?;
        }
        framebuffer.check_complete()?;
        // New memory holds whatever was there before, and a picture must be the same every time.
        framebuffer.pass("first clear", |pass| pass.clear(Clear::all([0.0; 3]).alpha(0.0)))?;
        Ok(framebuffer)
    }

    fn attach(&mut self, attachment: Attachment) -> Result<()> {
        let depth_point = attachment.format.depth_attachment();
        let color = self.colors.len() as u32;
        let has_room = match depth_point {
            Some(_) => self.depth.is_none(),
            None => color < self.gl.driver().max_color_attachments,
        };
        require(has_room, "the framebuffer has no room for so many attachments")?;

        Pass::new(self).bind();
        let (raw, target) = (self.gl.raw(), glow::DRAW_FRAMEBUFFER);
        let point = depth_point.unwrap_or(glow::COLOR_ATTACHMENT0 + color);
        // SAFETY: the attachment is alive, and stays so as long as this framebuffer.
        unsafe {
            match &attachment.storage {
                Storage::Texture(texture, face) => {
                    raw.framebuffer_texture_2d(target, point, *face, Some(texture.name()), 0);
                }
                Storage::Multisampled(buffer) => {
                    raw.framebuffer_renderbuffer(
                        target,
                        point,
                        glow::RENDERBUFFER,
                        Some(buffer.name),
                    );
                }
            }
        }
        match depth_point {
            Some(_) => self.depth = Some(attachment),
            None => self.colors.push(attachment),
        }
        Ok(())
    }

    fn check_complete(&self) -> Result<()> {
        let points: Vec<u32> = (glow::COLOR_ATTACHMENT0..).take(self.colors.len()).collect();
        // Without colors, the read and draw buffers must both be GL_NONE.
        self.bind_for_reading(0);
        Pass::new(self).bind();
        // SAFETY: the driver reads only the slice.
        let status = unsafe {
            self.gl.raw().draw_buffers(if points.is_empty() { &[glow::NONE] } else { &points });
            self.gl.raw().check_framebuffer_status(glow::DRAW_FRAMEBUFFER)
        };
        match status {
            glow::FRAMEBUFFER_COMPLETE => Ok(()),
            _ => Err(Error::Incomplete(status)),
        }
    }
}

impl Attachment {
    fn texture(&self) -> Result<&Texture> {
        match &self.storage {
            Storage::Texture(texture, _) => Ok(texture),
            Storage::Multisampled(_) => Err(Error::Misuse(
                "a multisampled framebuffer cannot be read or sampled: blit it to a plain one",
            )),
        }
    }
}

impl Drop for Framebuffer {
    fn drop(&mut self) {
        if let Some(name) = self.name {
            self.gl.cache().forget_bindings();
            // SAFETY: the framebuffer is ours.
            unsafe { self.gl.raw().delete_framebuffer(name) }
        }
    }
}
