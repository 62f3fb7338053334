//! Framebuffer objects (FBOs): what a pass draws into.

use glow::HasContext;

use super::attachment::Attached;
use super::error::require;
use super::renderbuffer::Renderbuffer;
use super::{Attachment, Clear, Context, Error, Format, Pass, Rect, Result, Size, Texture};

/// A framebuffer with its attachments.
pub struct Framebuffer {
    pub(super) gl: Context,
    /// `None` is the window's own framebuffer.
    pub(super) name: Option<glow::Framebuffer>,
    size: Size,
    /// 0 without multisampling.
    pub(super) samples: u32,
    colors: Vec<Attached>,
    depth: Option<Attached>,
}

impl Framebuffer {
    /// A framebuffer with a texture for each of `formats` (`glFramebufferTexture2D`). The color
    /// formats, in their order, receive a fragment shader's outputs 0, 1, … (`glDrawBuffers`).
    /// It starts out black, at depth 1 and stencil 0.
    pub fn new(gl: &Context, size: Size, formats: &[Format]) -> Result<Self> {
        let textures = formats
            .iter()
            .map(|&format| Attached::new(Attachment::texture(&Texture::empty(gl, size, format)?)));
        let framebuffer = Self::build(gl, size, textures)?;
        framebuffer.clear_new_memory()?;
        Ok(framebuffer)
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
        let renderbuffers = formats.iter().map(|&format| {
            Renderbuffer::new(gl, size, samples, format).map(Attached::Renderbuffer)
        });
        let mut framebuffer = Self::build(gl, size, renderbuffers)?;
        framebuffer.samples = samples;
        framebuffer.clear_new_memory()?;
        Ok(framebuffer)
    }

    /// A framebuffer that draws into textures that exist already, and leaves their texels as they
    /// are. The attachments must have one size. As in [`new`](Self::new), those with a color format
    /// receive the fragment shader's outputs in their order.
    ///
    /// ```
    /// use rasterlab::gl::{Attachment, Clear, CubeFace, Format, Framebuffer, Texture};
    ///
    /// let gl = rasterlab::platform::headless()?;
    /// let cube = Texture::empty_cube(&gl, 64, Format::Rgba8)?;
    /// let depth = Texture::empty(&gl, cube.size(), Format::Depth24)?;
    /// for face in CubeFace::ALL {
    ///     let attachments = [Attachment::face(&cube, face), Attachment::texture(&depth)];
    ///     let target = Framebuffer::with_attachments(&gl, &attachments)?;
    ///     target.pass("one face", |pass| pass.clear(Clear::all([0.4, 0.6, 1.0])))?;
    /// }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn with_attachments(gl: &Context, attachments: &[Attachment]) -> Result<Self> {
        let first = attachments.first();
        let size = first.ok_or(Error::Misuse("a framebuffer needs an attachment"))?.size();
        require(
            attachments.iter().all(|attachment| attachment.size() == size),
            "all attachments of a framebuffer must have the same size",
        )?;
        Self::build(gl, size, attachments.iter().cloned().map(Attached::new))
    }

    /// Gives its attachments a new size and clears them (`glTexImage2D`,
    /// `glRenderbufferStorageMultisample`). They stay the same objects, so a program that samples
    /// one of them goes on doing so. If it has that size already, nothing happens.
    pub fn resize(&mut self, size: Size) -> Result<()> {
        if size == self.size {
            return Ok(());
        }
        self.gl.check_size(size)?;
        require(
            self.attachments().all(Attached::is_resizable),
            "a framebuffer cannot be resized if it draws into a face, a layer or a mipmap level, \
             or shares a texture with another framebuffer",
        )?;
        if let Err(error) = self.attachments().try_for_each(|attached| attached.resize(size)) {
            // The driver ran out of memory, so go back to the size that it had room for.
            self.attachments().try_for_each(|attached| attached.resize(self.size))?;
            return Err(error);
        }
        self.size = size;
        self.check_complete()?;
        self.clear_new_memory()?;
        self.textures().try_for_each(Texture::update_mipmaps)
    }

    /// The window's own framebuffer.
    pub(crate) fn of_window(gl: &Context, size: Size) -> Self {
        Self { gl: gl.clone(), name: None, size, samples: 0, colors: Vec::new(), depth: None }
    }

    /// Runs `draws`, then asks the driver for errors. `name` says what the pass is for.
    pub fn pass<T>(&self, name: &str, draws: impl FnOnce(&Pass) -> Result<T>) -> Result<T> {
        #[cfg(feature = "course")]
        let _named = (
            super::inspect::name_pass(name),
            super::inspect::paragraph(format_args!("pass \"{name}\"")),
        );
        let change = self.gl.change_for_pass(name);
        let result = draws(&Pass::new(self).with_change(change.as_ref()));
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

    /// OpenGL's name for it, to use inside [`Context::with_raw`].
    /// A window's own framebuffer has none.
    pub fn raw_name(&self) -> Option<glow::Framebuffer> {
        self.name
    }

    pub(super) fn color_format(&self) -> Option<Format> {
        self.colors.first().map(Attached::format)
    }

    pub(super) fn depth_format(&self) -> Option<Format> {
        self.depth.as_ref().map(Attached::format)
    }

    pub(super) fn draws_into(&self, texture: &Texture) -> bool {
        texture.0.attachments.get() > 0
            && self.textures().any(|attached| attached.0.name == texture.0.name)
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

    pub(super) fn is_multisampled(&self) -> bool {
        self.attachments().any(|attached| matches!(attached, Attached::Renderbuffer(_)))
    }

    fn attachments(&self) -> impl Iterator<Item = &Attached> {
        self.colors.iter().chain(&self.depth)
    }

    fn textures(&self) -> impl Iterator<Item = &Texture> {
        self.attachments().filter_map(|attached| attached.texture().ok())
    }

    /// `glGenFramebuffers`.
    fn build(
        gl: &Context,
        size: Size,
        attachments: impl Iterator<Item = Result<Attached>>,
    ) -> Result<Self> {
        gl.check_size(size)?;
        // SAFETY: the context is current.
        let name = unsafe { gl.raw().create_framebuffer() }.map_err(Error::Create)?;
        let mut framebuffer = Self::of_window(gl, size);
        framebuffer.name = Some(name);
        for attached in attachments {
            framebuffer.attach(attached?)?;
        }
        framebuffer.check_complete()?;
        Ok(framebuffer)
    }

    /// New memory holds whatever was there before, and a picture must be the same every time.
    fn clear_new_memory(&self) -> Result<()> {
        self.pass("first clear", |pass| pass.clear(Clear::all([0.0; 3]).alpha(0.0)))
    }

    fn attach(&mut self, attached: Attached) -> Result<()> {
        let depth_point = attached.format().depth_attachment();
        let color = self.colors.len() as u32;
        let has_room = match depth_point {
            Some(_) => self.depth.is_none(),
            None => color < self.gl.driver().max_color_attachments,
        };
        require(has_room, "the framebuffer has no room for so many attachments")?;

        Pass::new(self).bind();
        attached.attach(&self.gl, depth_point.unwrap_or(glow::COLOR_ATTACHMENT0 + color));
        match depth_point {
            Some(_) => self.depth = Some(attached),
            None => self.colors.push(attached),
        }
        Ok(())
    }

    /// Binds it, and sends the fragment shader's outputs to its colors in order (`glDrawBuffers`).
    pub(super) fn set_draw_buffers(&self) {
        let points: Vec<u32> = (glow::COLOR_ATTACHMENT0..).take(self.colors.len()).collect();
        Pass::new(self).bind();
        // SAFETY: the driver reads only the slice.
        unsafe {
            self.gl.raw().draw_buffers(if points.is_empty() { &[glow::NONE] } else { &points })
        }
    }

    /// `glCheckFramebufferStatus`.
    fn check_complete(&self) -> Result<()> {
        // Without colors, the read and draw buffers must both be GL_NONE.
        self.bind_for_reading(0);
        self.set_draw_buffers();
        // SAFETY: it takes a plain value.
        let status = unsafe { self.gl.raw().check_framebuffer_status(glow::DRAW_FRAMEBUFFER) };
        match status {
            glow::FRAMEBUFFER_COMPLETE => Ok(()),
            _ => Err(Error::Incomplete(status)),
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
