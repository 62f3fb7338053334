//! Texture objects, and how they are sampled. Their texels are uploaded in `texture_2d.rs` and
//! `texture_3d.rs`.

use std::cell::Cell;
use std::rc::Rc;

use glow::HasContext;

use super::error::require;
use super::{Context, Error, Filter, Format, Result, Sampling, Size, Wrap};

const NO_DEPTH_MIPMAPS: &str = "a depth texture has no mipmaps";

/// A texture. Clones are the same texture, which lives until the last is dropped.
#[derive(Clone)]
pub struct Texture(pub(super) Rc<TextureObject>);

pub(super) struct TextureObject {
    pub gl: Context,
    pub name: glow::Texture,
    /// What it is bound to, such as `GL_TEXTURE_2D`.
    pub target: u32,
    pub format: Format,
    pub size: Cell<Size>,
    /// The depth of a 3D texture or the length of an array texture. Otherwise it is 1.
    pub layers: u32,
    pub sampling: Cell<Sampling>,
    /// How many times it is attached to framebuffers.
    pub attachments: Cell<usize>,
}

impl Texture {
    /// Sets how it is filtered and wrapped (`glTexParameteri`). If that takes mipmaps, they are
    /// made from the present texels (`glGenerateMipmap`).
    pub fn set_sampling(&self, sampling: Sampling) -> Result<()> {
        self.set_parameters(sampling)?;
        self.0.sampling.set(sampling);
        self.update_mipmaps()
    }

    /// Makes the smaller mipmap levels from the present texels (`glGenerateMipmap`).
    pub fn generate_mipmaps(&self) -> Result<()> {
        let TextureObject { gl, target, format, .. } = &*self.0;
        require(!format.is_depth(), NO_DEPTH_MIPMAPS)?;
        self.bind(0);
        // SAFETY: it touches only the texture just bound, and no memory of ours.
        unsafe { gl.raw().generate_mipmap(*target) }
        if self.0.attachments.get() > 0 {
            // The new levels may need new storage. Mesa 22.3 lets a framebuffer draw into the old
            // storage until that framebuffer is bound again.
            gl.cache().bind_target(gl.raw(), None, Size::new(1, 1).into());
        }
        gl.check("glGenerateMipmap")
    }

    /// Lets the filter take up to `most` samples along a slanted surface. This is an extension:
    /// where [`max_anisotropy`](super::Driver::max_anisotropy) is 1, it is an error.
    pub fn set_anisotropy(&self, most: f32) -> Result<()> {
        let TextureObject { gl, target, .. } = &*self.0;
        self.bind(0);
        // SAFETY: it touches only the texture just bound, and no memory of ours.
        unsafe { gl.raw().tex_parameter_f32(*target, glow::TEXTURE_MAX_ANISOTROPY, most) }
        gl.check("glTexParameterf")
    }

    /// Its size in texels; for a texture with faces or layers, that of one of them.
    pub fn size(&self) -> Size {
        self.0.size.get()
    }

    /// How many levels a whole mipmap of it has, down to one texel.
    pub fn levels(&self) -> u32 {
        let Size { width, height } = self.size();
        let depth = if self.0.target == glow::TEXTURE_3D { self.layers() } else { 1 };
        width.max(height).max(depth).ilog2() + 1
    }

    /// How many layers an array texture has, or how deep a 3D texture is. For others it is 1.
    pub fn layers(&self) -> u32 {
        self.0.layers
    }

    /// OpenGL's name for it, to use inside [`Context::with_raw`].
    pub fn raw_name(&self) -> glow::Texture {
        self.0.name
    }

    /// What [`set_sampling`](Self::set_sampling) was last given.
    pub(super) fn sampling(&self) -> Sampling {
        self.0.sampling.get()
    }

    pub(super) fn is_cube(&self) -> bool {
        self.0.target == glow::TEXTURE_CUBE_MAP
    }

    /// `glActiveTexture`, `glBindTexture`.
    pub(crate) fn bind(&self, unit: usize) {
        let TextureObject { gl, name, target, .. } = &*self.0;
        gl.cache().bind_texture(gl.raw(), unit, *target, *name);
    }

    /// A texture that has no texels yet (`glGenTextures`).
    pub(super) fn create(
        gl: &Context,
        target: u32,
        size: Size,
        layers: u32,
        format: Format,
    ) -> Result<Self> {
        gl.check_size(size)?;
        // SAFETY: the context is current.
        let name = unsafe { gl.raw().create_texture() }.map_err(Error::Create)?;
        // OpenGL's own default needs mipmaps, and without them samples black.
        let sampling = Sampling::new(Filter::Linear, Wrap::ClampToEdge);
        let texture = Self(Rc::new(TextureObject {
            gl: gl.clone(),
            name,
            target,
            format,
            size: size.into(),
            layers,
            sampling: sampling.into(),
            attachments: 0.into(),
        }));
        texture.set_parameters(sampling)?;
        Ok(texture)
    }

    /// Makes mipmaps if its sampling takes them.
    pub(super) fn update_mipmaps(&self) -> Result<()> {
        if self.sampling().mipmap.is_some() { self.generate_mipmaps() } else { Ok(()) }
    }

    /// Tells the driver of `sampling`, and leaves the texels alone.
    pub(super) fn set_parameters(&self, sampling: Sampling) -> Result<()> {
        let TextureObject { gl, target, format, .. } = &*self.0;
        require(sampling.mipmap.is_none() || !format.is_depth(), NO_DEPTH_MIPMAPS)?;
        require(
            sampling.compare.is_none() || format.is_depth(),
            "only a depth texture can be sampled with a comparison",
        )?;
        let (raw, target) = (gl.raw(), *target);
        self.bind(0);
        // SAFETY: these calls touch only the texture just bound, and a color has four values.
        unsafe {
            raw.tex_parameter_i32(target, glow::TEXTURE_WRAP_S, sampling.wrap[0] as i32);
            raw.tex_parameter_i32(target, glow::TEXTURE_WRAP_T, sampling.wrap[1] as i32);
            if matches!(target, glow::TEXTURE_3D | glow::TEXTURE_CUBE_MAP) {
                raw.tex_parameter_i32(target, glow::TEXTURE_WRAP_R, sampling.wrap_r as i32);
            }
            raw.tex_parameter_i32(target, glow::TEXTURE_MIN_FILTER, sampling.minification() as i32);
            raw.tex_parameter_i32(target, glow::TEXTURE_MAG_FILTER, sampling.magnify as i32);
            if sampling.uses_border() {
                raw.tex_parameter_f32_slice(
                    target,
                    glow::TEXTURE_BORDER_COLOR,
                    &sampling.border_color,
                );
            }
            if let Some(compare) = sampling.compare {
                let mode = glow::COMPARE_REF_TO_TEXTURE;
                raw.tex_parameter_i32(target, glow::TEXTURE_COMPARE_MODE, mode as i32);
                raw.tex_parameter_i32(target, glow::TEXTURE_COMPARE_FUNC, compare as i32);
            } else if format.is_depth() {
                raw.tex_parameter_i32(target, glow::TEXTURE_COMPARE_MODE, glow::NONE as i32);
            }
        }
        gl.check("glTexParameteri")
    }
}

impl Drop for TextureObject {
    fn drop(&mut self) {
        self.gl.cache().forget_bindings();
        // SAFETY: the texture is ours, and no program or framebuffer holds it any more.
        unsafe { self.gl.raw().delete_texture(self.name) }
    }
}
