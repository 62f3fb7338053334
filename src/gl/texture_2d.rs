//! The texels of 2D textures and cube maps: `glTexImage2D` and `glTexSubImage2D`.

use bytemuck::{Pod, cast_slice};
use glow::HasContext;

use super::error::require;
use super::format::Transfer;
use super::texture::TextureObject;
use super::{Context, CubeFace, Format, Rect, Result, Size, Texture};

impl Texture {
    /// A 2D texture of `texels`, bottom row first (`glGenTextures`, `glTexImage2D`).
    pub fn new<T: Pod>(gl: &Context, size: Size, format: Format, texels: &[T]) -> Result<Self> {
        let texture = Self::create(gl, glow::TEXTURE_2D, size, 1, format)?;
        texture.image_2d(glow::TEXTURE_2D, 0, size, Some(cast_slice(texels)))?;
        Ok(texture)
    }

    /// A 2D texture to draw into (`glTexImage2D` with `NULL`). Until it is cleared or written, its
    /// texels may have any value.
    pub fn empty(gl: &Context, size: Size, format: Format) -> Result<Self> {
        let texture = Self::create(gl, glow::TEXTURE_2D, size, 1, format)?;
        texture.image_2d(glow::TEXTURE_2D, 0, size, None)?;
        Ok(texture)
    }

    /// A cube map whose faces are `side` texels square; `face` gives the texels of each.
    pub fn cube<T: Pod>(
        gl: &Context,
        side: u32,
        format: Format,
        mut face: impl FnMut(CubeFace) -> Vec<T>,
    ) -> Result<Self> {
        let texture = Self::create(gl, glow::TEXTURE_CUBE_MAP, Size::new(side, side), 1, format)?;
        for which in CubeFace::ALL {
            texture.image_2d(which as u32, 0, texture.size(), Some(cast_slice(&face(which))))?;
        }
        Ok(texture)
    }

    /// A cube map to draw into. Until a face is cleared, its texels may have any value.
    pub fn empty_cube(gl: &Context, side: u32, format: Format) -> Result<Self> {
        let texture = Self::create(gl, glow::TEXTURE_CUBE_MAP, Size::new(side, side), 1, format)?;
        for face in CubeFace::ALL {
            texture.image_2d(face as u32, 0, texture.size(), None)?;
        }
        Ok(texture)
    }

    /// Gives a 2D texture a new size and new texels (`glTexImage2D`). It keeps its format and its
    /// sampling, and if that takes mipmaps, they are made again.
    ///
    /// While a texture is attached to a framebuffer, only
    /// [`Framebuffer::resize`](super::Framebuffer::resize) can change its size.
    pub fn set_image<T: Pod>(&self, size: Size, texels: &[T]) -> Result<()> {
        self.require_2d()?;
        require(
            size == self.size() || self.0.attachments.get() == 0,
            "a texture that is attached to a framebuffer is resized by `Framebuffer::resize`",
        )?;
        self.resize(size, Some(cast_slice(texels)))?;
        self.update_mipmaps()
    }

    /// Replaces all texels of a 2D texture (`glTexImage2D`). Mipmaps are left as they were.
    pub fn write<T: Pod>(&self, texels: &[T]) -> Result<()> {
        self.write_level(0, texels)
    }

    /// Replaces one mipmap level of a 2D texture, whose size [`Size::of_level`] gives
    /// (`glTexImage2D`). Set the sampling first, because that generates all levels again.
    pub fn write_level<T: Pod>(&self, level: u32, texels: &[T]) -> Result<()> {
        self.require_2d()?;
        require(level < self.levels(), "the texture has no such level")?;
        let size = self.size().of_level(level);
        self.image_2d(glow::TEXTURE_2D, level, size, Some(cast_slice(texels)))
    }

    /// Replaces the texels of a 2D texture inside `rect`, bottom row first (`glTexSubImage2D`).
    /// Mipmaps are left as they were.
    pub fn write_rect<T: Pod>(&self, rect: Rect, texels: &[T]) -> Result<()> {
        let TextureObject { gl, target, format, .. } = &*self.0;
        self.require_2d()?;
        require(rect.fits_in(self.size()), "the rectangle is not inside the texture")?;
        format.check_texels(rect.size.area(), cast_slice(texels))?;
        let Transfer { channels, gl_type, .. } = format.transfer();
        let [x, y, width, height] = rect.to_gl();
        let texels = glow::PixelUnpackData::Slice(cast_slice(texels));
        self.bind(0);
        // SAFETY: rows are not padded, so the driver reads exactly the bytes counted above.
        unsafe {
            gl.raw().tex_sub_image_2d(*target, 0, x, y, width, height, channels, gl_type, texels)
        }
        gl.check("glTexSubImage2D")
    }

    /// Replaces level 0 of a 2D texture by one of another size.
    pub(super) fn resize(&self, size: Size, texels: Option<&[u8]>) -> Result<()> {
        self.0.gl.check_size(size)?;
        self.image_2d(glow::TEXTURE_2D, 0, size, texels)?;
        self.0.size.set(size);
        Ok(())
    }

    fn require_2d(&self) -> Result<()> {
        require(self.0.target == glow::TEXTURE_2D, "only a 2D texture can be rewritten")
    }

    /// `target` is `GL_TEXTURE_2D` or a face of a cube map.
    fn image_2d(&self, target: u32, level: u32, size: Size, texels: Option<&[u8]>) -> Result<()> {
        let TextureObject { gl, format, .. } = &*self.0;
        if let Some(texels) = texels {
            format.check_texels(size.area(), texels)?;
        }
        let Transfer { channels, gl_type, .. } = format.transfer();
        let [level, format, width, height] =
            [level, *format as u32, size.width, size.height].map(|n| n as i32);
        let raw = gl.raw();
        self.bind(0);
        // SAFETY: rows are not padded, so the driver reads exactly the bytes counted above.
        unsafe {
            raw.tex_image_2d(target, level, format, width, height, 0, channels, gl_type, texels)
        }
        gl.check("glTexImage2D")
    }
}
