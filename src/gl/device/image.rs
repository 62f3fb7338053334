//! Textures of every shape, given a level or a part of one at a time.

use glow::HasContext;

use crate::gl::error::require;
use crate::gl::{Context, Error, Format, Result};

/// A texture object.
pub struct Image {
    gl: Context,
    name: glow::Texture,
    target: u32,
}

/// Tightly packed texels.
pub struct Texels<'a> {
    pub format: Format,
    pub size: [u32; 3],
    pub bytes: &'a [u8],
}

/// Where texels go.
#[derive(Clone, Copy, Default)]
pub struct Region {
    /// Of a cube map, counted from +x.
    pub face: usize,
    pub level: usize,
    /// Without one, the texels replace the level and give it their size.
    pub offset: Option<[u32; 3]>,
}

/// The values of `glTexParameter`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sampler {
    pub min_filter: u32,
    pub mag_filter: u32,
    pub wrap: [u32; 3],
    pub border: [f32; 4],
    pub lod_range: [f32; 2],
    pub max_level: u32,
    pub compare: Option<u32>,
}

impl Sampler {
    /// For a shader that uses `texelFetch`.
    pub const TEXELS: Self = Self {
        min_filter: glow::NEAREST,
        mag_filter: glow::NEAREST,
        wrap: [glow::CLAMP_TO_EDGE; 3],
        border: [0.0; 4],
        lod_range: [-1000.0, 1000.0],
        max_level: 0,
        compare: None,
    };
}

impl Image {
    /// `target` is `GL_TEXTURE_2D`, `GL_TEXTURE_3D` or `GL_TEXTURE_CUBE_MAP`.
    pub fn new(gl: &Context, target: u32) -> Result<Self> {
        // SAFETY: the context is current.
        let name = unsafe { gl.raw().create_texture() }.map_err(Error::Create)?;
        Ok(Self { gl: gl.clone(), name, target })
    }

    /// A 2D texture of one level, for `texelFetch`.
    pub fn of_texels(gl: &Context, texels: &Texels) -> Result<Self> {
        let image = Self::new(gl, glow::TEXTURE_2D)?;
        image.write(Region::default(), texels)?;
        image.set_sampler(&Sampler::TEXELS);
        Ok(image)
    }

    /// `glTexImage` or `glTexSubImage`.
    pub fn write(&self, region: Region, texels: &Texels) -> Result<()> {
        let transfer = texels.format.transfer();
        let count = texels.size.iter().fold(1u64, |count, &side| count.saturating_mul(side.into()));
        texels.format.check_texels(count, texels.bytes)?;
        let is_3d = self.target == glow::TEXTURE_3D;
        require(is_3d || texels.size[2] == 1, "only a 3D texture has depth")?;
        let target = match self.target {
            glow::TEXTURE_CUBE_MAP => glow::TEXTURE_CUBE_MAP_POSITIVE_X + region.face as u32,
            target => target,
        };
        self.bind(0);
        let (raw, level, internal) = (self.gl.raw(), region.level as i32, texels.format as i32);
        let [w, h, d] = texels.size.map(|side| side as i32);
        let (format, kind) = (transfer.channels, transfer.gl_type);
        let (whole, part) = (Some(texels.bytes), glow::PixelUnpackData::Slice(texels.bytes));
        // SAFETY: rows are not padded, so the driver reads exactly the bytes counted above. It
        // checks a part against the level itself.
        unsafe {
            match (region.offset.map(|offset| offset.map(|n| n as i32)), is_3d) {
                (None, false) => {
                    raw.tex_image_2d(target, level, internal, w, h, 0, format, kind, whole)
                }
                (None, true) => {
                    raw.tex_image_3d(target, level, internal, w, h, d, 0, format, kind, whole)
                }
                (Some([x, y, _]), false) => {
                    raw.tex_sub_image_2d(target, level, x, y, w, h, format, kind, part)
                }
                (Some([x, y, z]), true) => {
                    raw.tex_sub_image_3d(target, level, x, y, z, w, h, d, format, kind, part)
                }
            }
        }
        self.gl.check("glTexImage")
    }

    pub fn set_sampler(&self, sampler: &Sampler) {
        let compare_mode = sampler.compare.map_or(glow::NONE, |_| glow::COMPARE_REF_TO_TEXTURE);
        let enums = [
            (glow::TEXTURE_MIN_FILTER, sampler.min_filter),
            (glow::TEXTURE_MAG_FILTER, sampler.mag_filter),
            (glow::TEXTURE_WRAP_S, sampler.wrap[0]),
            (glow::TEXTURE_WRAP_T, sampler.wrap[1]),
            (glow::TEXTURE_WRAP_R, sampler.wrap[2]),
            (glow::TEXTURE_MAX_LEVEL, sampler.max_level),
            (glow::TEXTURE_COMPARE_MODE, compare_mode),
            (glow::TEXTURE_COMPARE_FUNC, sampler.compare.unwrap_or(glow::LEQUAL)),
        ];
        self.bind(0);
        let raw = self.gl.raw();
        // SAFETY: these touch only the texture just bound, and a border color has four values.
        unsafe {
            for (name, value) in enums {
                raw.tex_parameter_i32(self.target, name, value as i32);
            }
            raw.tex_parameter_f32(self.target, glow::TEXTURE_MIN_LOD, sampler.lod_range[0]);
            raw.tex_parameter_f32(self.target, glow::TEXTURE_MAX_LOD, sampler.lod_range[1]);
            raw.tex_parameter_f32_slice(self.target, glow::TEXTURE_BORDER_COLOR, &sampler.border);
        }
    }

    /// `GL_MAX_3D_TEXTURE_SIZE` and `GL_MAX_CUBE_MAP_TEXTURE_SIZE`.
    pub fn size_limits(gl: &Context) -> [u32; 2] {
        // SAFETY: each has one value.
        [glow::MAX_3D_TEXTURE_SIZE, glow::MAX_CUBE_MAP_TEXTURE_SIZE]
            .map(|name| unsafe { gl.raw().get_parameter_i32(name) } as u32)
    }

    pub(super) fn bind(&self, unit: usize) {
        self.gl.cache().bind_texture(self.gl.raw(), unit, self.target, self.name);
    }
}

impl Drop for Image {
    fn drop(&mut self) {
        self.gl.cache().forget_bindings();
        // SAFETY: the texture is ours.
        unsafe { self.gl.raw().delete_texture(self.name) }
    }
}
