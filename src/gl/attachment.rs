//! What a framebuffer draws into: a texture, a part of one, or a renderbuffer.

use glow::HasContext;

use super::error::require;
use super::renderbuffer::Renderbuffer;
use super::{Context, CubeFace, Error, Format, Result, Size, Texture};

/// A texture or a part of one, for
/// [`Framebuffer::with_attachments`](super::Framebuffer::with_attachments).
#[derive(Clone)]
pub struct Attachment {
    texture: Texture,
    part: Part,
    level: u32,
}

#[derive(Clone, Copy, PartialEq)]
enum Part {
    Whole,
    Face(CubeFace),
    Layer(u32),
}

impl Attachment {
    /// A whole texture (`glFramebufferTexture2D`, `glFramebufferTexture`). If it has several faces
    /// or layers, a geometry shader chooses one for each primitive by writing `gl_Layer`. The
    /// framebuffer's other attachments must then have faces or layers too.
    pub fn texture(texture: &Texture) -> Self {
        Self { texture: texture.clone(), part: Part::Whole, level: 0 }
    }

    /// One face of a cube map (`glFramebufferTexture2D`).
    pub fn face(cube: &Texture, face: CubeFace) -> Self {
        Self { part: Part::Face(face), ..Self::texture(cube) }
    }

    /// One layer of a 3D or array texture (`glFramebufferTextureLayer`).
    pub fn layer(texture: &Texture, layer: u32) -> Self {
        Self { part: Part::Layer(layer), ..Self::texture(texture) }
    }

    /// A mipmap level other than 0. The texture must have its mipmaps already.
    pub fn level(self, level: u32) -> Self {
        Self { level, ..self }
    }

    pub(super) fn size(&self) -> Size {
        self.texture.size().of_level(self.level)
    }

    fn check(&self) -> Result<()> {
        require(self.level < self.texture.levels(), "the texture has no such level")?;
        match self.part {
            Part::Whole => Ok(()),
            Part::Face(_) => require(self.texture.is_cube(), "only a cube map has faces"),
            Part::Layer(layer) => self.texture.check_layer(layer, self.level),
        }
    }

    fn is_2d_texture(&self) -> bool {
        self.texture.0.target == glow::TEXTURE_2D
    }
}

/// An attachment that a framebuffer holds. A texture counts these, and keeps its size while there
/// are any.
pub(super) enum Attached {
    Texture(Attachment),
    Renderbuffer(Renderbuffer),
}

impl Attached {
    pub fn new(attachment: Attachment) -> Result<Self> {
        attachment.check()?;
        attachment.texture.0.attachments.update(|count| count + 1);
        Ok(Self::Texture(attachment))
    }

    pub fn format(&self) -> Format {
        match self {
            Self::Texture(attachment) => attachment.texture.0.format,
            Self::Renderbuffer(renderbuffer) => renderbuffer.format,
        }
    }

    pub fn texture(&self) -> Result<&Texture> {
        match self {
            Self::Texture(attachment) => Ok(&attachment.texture),
            Self::Renderbuffer(_) => Err(Error::Misuse(
                "a multisampled framebuffer cannot be read or sampled: blit it to a plain one",
            )),
        }
    }

    /// Attaches it at `point` of the framebuffer that is bound for drawing.
    pub fn attach(&self, gl: &Context, point: u32) {
        let (raw, target) = (gl.raw(), glow::DRAW_FRAMEBUFFER);
        // SAFETY: the object is alive, and the framebuffer keeps it so.
        unsafe {
            match self {
                Self::Renderbuffer(Renderbuffer { name, .. }) => {
                    raw.framebuffer_renderbuffer(target, point, glow::RENDERBUFFER, Some(*name))
                }
                Self::Texture(attachment) => {
                    let (name, level) = (Some(attachment.texture.0.name), attachment.level as i32);
                    match attachment.part {
                        Part::Whole if attachment.is_2d_texture() => {
                            raw.framebuffer_texture_2d(target, point, glow::TEXTURE_2D, name, level)
                        }
                        Part::Whole => raw.framebuffer_texture(target, point, name, level),
                        Part::Layer(layer) => {
                            raw.framebuffer_texture_layer(target, point, name, level, layer as i32)
                        }
                        Part::Face(face) => {
                            raw.framebuffer_texture_2d(target, point, face as u32, name, level)
                        }
                    }
                }
            }
        }
    }

    /// Whether it can get another size without harm to other levels, layers or framebuffers.
    pub fn is_resizable(&self) -> bool {
        let Self::Texture(attachment) = self else { return true };
        attachment.is_2d_texture()
            && attachment.level == 0
            && attachment.texture.0.attachments.get() == 1
    }

    pub fn resize(&self, size: Size) -> Result<()> {
        match self {
            Self::Texture(attachment) => attachment.texture.resize(size, None),
            Self::Renderbuffer(renderbuffer) => renderbuffer.allocate(size),
        }
    }
}

impl Drop for Attached {
    fn drop(&mut self) {
        if let Self::Texture(attachment) = self {
            attachment.texture.0.attachments.update(|count| count - 1);
        }
    }
}
