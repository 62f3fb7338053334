//! Texture objects: 2D and cube, of any [`Format`].

use std::rc::Rc;

use bytemuck::Pod;
use glow::HasContext;

use super::error::require;
use super::{Context, Error, Filter, Format, Result, Sampling, Size, Wrap};

/// A texture. Clones are the same texture, which lives until the last is dropped.
#[derive(Clone)]
pub struct Texture(Rc<Object>);

struct Object {
    gl: Context,
    name: glow::Texture,
    target: u32,
    size: Size,
    format: Format,
}

impl Texture {
    /// A 2D texture of `texels`, bottom row first (`glGenTextures`, `glTexImage2D`).
    pub fn new<T: Pod>(gl: &Context, size: Size, format: Format, texels: &[T]) -> Result<Self> {
        let texture = Self::create(gl, glow::TEXTURE_2D, size, format)?;
        texture.specify(glow::TEXTURE_2D, Some(bytemuck::cast_slice(texels)))?;
        Ok(texture)
    }

    /// A cube map whose faces are `side` texels square; `face` gives the texels of each.
    pub fn cube<T: Pod>(
        gl: &Context,
        side: u32,
        format: Format,
        mut face: impl FnMut(CubeFace) -> Vec<T>,
    ) -> Result<Self> {
        use CubeFace::*;
        let texture = Self::create(gl, glow::TEXTURE_CUBE_MAP, Size::new(side, side), format)?;
        for which in [PositiveX, NegativeX, PositiveY, NegativeY, PositiveZ, NegativeZ] {
            texture.specify(which as u32, Some(bytemuck::cast_slice(&face(which))))?;
        }
        Ok(texture)
    }

    /// A 2D texture whose contents are undefined until a framebuffer clears it.
    pub(super) fn blank(gl: &Context, size: Size, format: Format) -> Result<Self> {
        let texture = Self::create(gl, glow::TEXTURE_2D, size, format)?;
        texture.specify(glow::TEXTURE_2D, None)?;
        Ok(texture)
    }

    /// Replaces all texels of a 2D texture (`glTexImage2D`). Mipmaps are left as they were.
    pub fn write<T: Pod>(&self, texels: &[T]) -> Result<()> {
        require(self.0.target == glow::TEXTURE_2D, "only a 2D texture can be rewritten")?;
        self.specify(glow::TEXTURE_2D, Some(bytemuck::cast_slice(texels)))
    }

    /// Replaces one mipmap level of a 2D texture, until its sampling is set again.
    pub(crate) fn write_level<T: Pod>(&self, level: u32, texels: &[T]) -> Result<()> {
        require(!self.is_cube() && level < self.levels(), "the texture has no such level")?;
        self.specify_level(glow::TEXTURE_2D, level, Some(bytemuck::cast_slice(texels)))
    }

    /// Of a whole mipmap, down to one texel.
    pub(crate) fn levels(&self) -> u32 {
        self.0.size.width.max(self.0.size.height).ilog2() + 1
    }

    /// Sets how it is filtered and wrapped (`glTexParameteri`). If that takes mipmaps, they are
    /// made from the present texels (`glGenerateMipmap`).
    pub fn set_sampling(&self, sampling: Sampling) -> Result<()> {
        let Object { gl, target, format, .. } = &*self.0;
        require(
            sampling.mipmap.is_none() || format.depth_attachment().is_none(),
            "a depth texture has no mipmaps",
        )?;
        self.bind(0);
        let parameters = [
            (glow::TEXTURE_MIN_FILTER, sampling.minification()),
            (glow::TEXTURE_MAG_FILTER, sampling.magnify as u32),
            (glow::TEXTURE_WRAP_S, sampling.wrap[0] as u32),
            (glow::TEXTURE_WRAP_T, sampling.wrap[1] as u32),
        ];
        // SAFETY: these calls touch only the texture just bound, and no memory of ours.
        unsafe {
            for (parameter, value) in parameters {
                gl.raw().tex_parameter_i32(*target, parameter, value as i32);
            }
            if sampling.mipmap.is_some() {
                gl.raw().generate_mipmap(*target);
            }
        }
        gl.check("glTexParameteri")
    }

    /// Lets the filter take up to `most` samples along a slanted surface. This is an extension:
    /// where [`max_anisotropy`](super::Driver::max_anisotropy) is 1, it is an error.
    pub fn set_anisotropy(&self, most: f32) -> Result<()> {
        let Object { gl, target, .. } = &*self.0;
        self.bind(0);
        // SAFETY: it touches only the texture just bound, and no memory of ours.
        unsafe { gl.raw().tex_parameter_f32(*target, glow::TEXTURE_MAX_ANISOTROPY, most) }
        gl.check("glTexParameterf")
    }

    /// Its size in texels; for a cube map, one face's.
    pub fn size(&self) -> Size {
        self.0.size
    }

    pub(crate) fn name(&self) -> glow::Texture {
        self.0.name
    }

    pub(super) fn is_cube(&self) -> bool {
        self.0.target == glow::TEXTURE_CUBE_MAP
    }

    pub(crate) fn bind(&self, unit: usize) {
        let Object { gl, name, target, .. } = &*self.0;
        gl.cache().bind_texture(gl.raw(), unit, *target, *name);
    }

    fn create(gl: &Context, target: u32, size: Size, format: Format) -> Result<Self> {
        gl.check_size(size)?;
        // SAFETY: the context is current.
        let name = unsafe { gl.raw().create_texture() }.map_err(Error::Create)?;
        let texture = Self(Rc::new(Object { gl: gl.clone(), name, target, size, format }));
        // OpenGL's own default needs mipmaps, and without them samples black.
        texture.set_sampling(Sampling::new(Filter::Linear, Wrap::ClampToEdge))?;
        Ok(texture)
    }

    fn specify(&self, target: u32, bytes: Option<&[u8]>) -> Result<()> {
        self.specify_level(target, 0, bytes)
    }

    fn specify_level(&self, target: u32, level: u32, bytes: Option<&[u8]>) -> Result<()> {
        let Object { gl, size, format, .. } = &*self.0;
        let (size, transfer) = (size.of_level(level), format.transfer());
        let expected = size.area() * transfer.bytes;
        if let Some(bytes) = bytes.filter(|bytes| bytes.len() as u64 != expected) {
            return Err(Error::TexelCount { expected, given: bytes.len() });
        }
        self.bind(0);
        let (width, height) = (size.width as i32, size.height as i32);
        let (internal, channels, gl_type) = (*format as i32, transfer.channels, transfer.gl_type);
        // SAFETY: rows are not padded, so the driver reads exactly the bytes counted above.
        unsafe {
            gl.raw().tex_image_2d(
                target,
                level as i32,
                internal,
                width,
                height,
                0,
                channels,
                gl_type,
                bytes,
            )
        }
        gl.check("glTexImage2D")
    }
}

impl Drop for Object {
    fn drop(&mut self) {
        self.gl.cache().forget_bindings();
        // SAFETY: the texture is ours, and no program or framebuffer holds it any more.
        unsafe { self.gl.raw().delete_texture(self.name) }
    }
}

/// The face of a cube map that an axis points at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u32)]
pub enum CubeFace {
    /// +x
    PositiveX = glow::TEXTURE_CUBE_MAP_POSITIVE_X,
    /// −x
    NegativeX = glow::TEXTURE_CUBE_MAP_NEGATIVE_X,
    /// +y
    PositiveY = glow::TEXTURE_CUBE_MAP_POSITIVE_Y,
    /// −y
    NegativeY = glow::TEXTURE_CUBE_MAP_NEGATIVE_Y,
    /// +z
    PositiveZ = glow::TEXTURE_CUBE_MAP_POSITIVE_Z,
    /// −z
    NegativeZ = glow::TEXTURE_CUBE_MAP_NEGATIVE_Z,
}
