//! Texture objects: 2D and cube, of any [`Format`].

use std::rc::Rc;

use bytemuck::Pod;
use glow::HasContext;

use super::error::require;
use super::{Context, Error, Format, Result, Size};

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
            (glow::TEXTURE_MAG_FILTER, sampling.filter as u32),
            (glow::TEXTURE_WRAP_S, sampling.wrap as u32),
            (glow::TEXTURE_WRAP_T, sampling.wrap as u32),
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
        let Object { gl, size, format, .. } = &*self.0;
        let transfer = format.transfer();
        let expected = size.area() * transfer.bytes;
        if let Some(bytes) = bytes.filter(|bytes| bytes.len() as u64 != expected) {
            return Err(Error::TexelCount { expected, given: bytes.len() });
        }
        self.bind(0);
        let (width, height) = (size.width as i32, size.height as i32);
        let (internal, channels, gl_type) = (*format as i32, transfer.channels, transfer.gl_type);
        // SAFETY: rows are not padded, so the driver reads exactly the bytes counted above.
        unsafe {
            gl.raw().tex_image_2d(target, 0, internal, width, height, 0, channels, gl_type, bytes)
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

/// How a value is found between texels, or between mipmap levels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u32)]
pub enum Filter {
    /// Take the nearest.
    Nearest = glow::NEAREST,
    /// Mix the neighbors.
    Linear = glow::LINEAR,
}

/// What a texture coordinate outside 0 to 1 finds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u32)]
#[non_exhaustive]
pub enum Wrap {
    /// The texture again.
    Repeat = glow::REPEAT,
    /// The texture again, mirrored every other time.
    MirroredRepeat = glow::MIRRORED_REPEAT,
    /// The nearest edge.
    ClampToEdge = glow::CLAMP_TO_EDGE,
}

/// How a texture is sampled. A new texture is linear, clamped, and has no mipmaps.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sampling {
    filter: Filter,
    mipmap: Option<Filter>,
    wrap: Wrap,
}

impl Sampling {
    /// Sampling without mipmaps.
    pub const fn new(filter: Filter, wrap: Wrap) -> Self {
        Self { filter, mipmap: None, wrap }
    }

    /// Linear within and between mipmap levels: the usual choice for a surface.
    pub const fn trilinear(wrap: Wrap) -> Self {
        Self::new(Filter::Linear, wrap).mipmaps(Filter::Linear)
    }

    /// Minifies through mipmaps, with this filter between their levels.
    pub const fn mipmaps(self, between_levels: Filter) -> Self {
        Self { mipmap: Some(between_levels), ..self }
    }

    fn minification(self) -> u32 {
        match (self.filter, self.mipmap) {
            (filter, None) => filter as u32,
            (Filter::Nearest, Some(Filter::Nearest)) => glow::NEAREST_MIPMAP_NEAREST,
            (Filter::Nearest, Some(Filter::Linear)) => glow::NEAREST_MIPMAP_LINEAR,
            (Filter::Linear, Some(Filter::Nearest)) => glow::LINEAR_MIPMAP_NEAREST,
            (Filter::Linear, Some(Filter::Linear)) => glow::LINEAR_MIPMAP_LINEAR,
        }
    }
}
