//! The texels of 3D textures and array textures: `glTexImage3D` and `glTexSubImage3D`.
//!
//! Both are stacks of layers of one size. A 3D texture is filtered between its layers, and its
//! third coordinate runs from 0 to 1. An array's layers are separate pictures, and its third
//! coordinate is a layer's number.

use bytemuck::{Pod, cast_slice};
use glow::HasContext;

use super::error::{check_bounds, require};
use super::format::Transfer;
use super::texture::TextureObject;
use super::{Context, Error, Format, Result, Size, Texture};

impl Texture {
    /// A 3D texture for a `sampler3D`. `texels` holds `depth` layers of this `size`, one after the
    /// other (`glGenTextures`, `glTexImage3D(GL_TEXTURE_3D)`).
    pub fn new_3d<T: Pod>(
        gl: &Context,
        size: Size,
        depth: u32,
        format: Format,
        texels: &[T],
    ) -> Result<Self> {
        require(!format.is_depth(), "a 3D texture cannot have a depth format")?;
        let limit = gl.limit(glow::MAX_3D_TEXTURE_SIZE);
        if size.width.max(size.height) > limit {
            return Err(Error::Size { size, limit });
        }
        check_layers(depth, limit)?;
        let texture = Self::create(gl, glow::TEXTURE_3D, size, depth, format)?;
        texture.image_3d(Some(cast_slice(texels)))?;
        Ok(texture)
    }

    /// An array texture for a `sampler2DArray`. `texels` holds `layers` pictures of this `size`,
    /// one after the other (`glGenTextures`, `glTexImage3D(GL_TEXTURE_2D_ARRAY)`).
    pub fn array<T: Pod>(
        gl: &Context,
        size: Size,
        layers: u32,
        format: Format,
        texels: &[T],
    ) -> Result<Self> {
        Self::create_array(gl, size, layers, format, Some(cast_slice(texels)))
    }

    /// An array texture to draw into. Until a layer is cleared or written, its texels may have any
    /// value.
    pub fn empty_array(gl: &Context, size: Size, layers: u32, format: Format) -> Result<Self> {
        Self::create_array(gl, size, layers, format, None)
    }

    /// Replaces one layer of a 3D or array texture (`glTexSubImage3D`). Mipmaps are left as they
    /// were.
    pub fn write_layer<T: Pod>(&self, layer: u32, texels: &[T]) -> Result<()> {
        let TextureObject { gl, target, format, .. } = &*self.0;
        self.check_layer(layer, 0)?;
        format.check_texels(self.size().area(), cast_slice(texels))?;
        let Transfer { channels, gl_type, .. } = format.transfer();
        let [z, width, height] = [layer, self.size().width, self.size().height].map(|n| n as i32);
        let (raw, texels) = (gl.raw(), glow::PixelUnpackData::Slice(cast_slice(texels)));
        self.bind(0);
        // SAFETY: rows are not padded, so the driver reads exactly the bytes counted above.
        unsafe {
            raw.tex_sub_image_3d(*target, 0, 0, 0, z, width, height, 1, channels, gl_type, texels)
        }
        gl.check("glTexSubImage3D")
    }

    /// Checks that mipmap level `level`, which must exist, has this layer.
    pub(super) fn check_layer(&self, layer: u32, level: u32) -> Result<()> {
        let layers = match self.0.target {
            glow::TEXTURE_2D_ARRAY => self.layers(),
            glow::TEXTURE_3D => (self.layers() >> level).max(1),
            _ => return Err(Error::Misuse("only a 3D or array texture has layers")),
        };
        check_bounds("layers", (layer as usize).saturating_add(1), layers as usize)
    }

    fn create_array(
        gl: &Context,
        size: Size,
        layers: u32,
        format: Format,
        texels: Option<&[u8]>,
    ) -> Result<Self> {
        check_layers(layers, gl.limit(glow::MAX_ARRAY_TEXTURE_LAYERS))?;
        let texture = Self::create(gl, glow::TEXTURE_2D_ARRAY, size, layers, format)?;
        texture.image_3d(texels)?;
        Ok(texture)
    }

    fn image_3d(&self, texels: Option<&[u8]>) -> Result<()> {
        let TextureObject { gl, target, format, layers, .. } = &*self.0;
        let size = self.size();
        if let Some(texels) = texels {
            format.check_texels(size.area() * u64::from(*layers), texels)?;
        }
        let Transfer { channels, gl_type, .. } = format.transfer();
        let [format, width, height, depth] =
            [*format as u32, size.width, size.height, *layers].map(|n| n as i32);
        let raw = gl.raw();
        self.bind(0);
        // SAFETY: rows are not padded, so the driver reads exactly the bytes counted above.
        unsafe {
            raw.tex_image_3d(*target, 0, format, width, height, depth, 0, channels, gl_type, texels)
        }
        gl.check("glTexImage3D")
    }
}

fn check_layers(layers: u32, limit: u32) -> Result<()> {
    require(layers > 0, "a texture needs at least one layer")?;
    check_bounds("layers", layers as usize, limit as usize)
}
