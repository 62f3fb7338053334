//! How a texture is filtered and wrapped: the parameters of `glTexParameteri`.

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
    pub(crate) magnify: Filter,
    pub(crate) minify: Filter,
    pub(crate) mipmap: Option<Filter>,
    /// Of s and of t.
    pub(crate) wrap: [Wrap; 2],
}

impl Sampling {
    /// Sampling without mipmaps.
    pub const fn new(filter: Filter, wrap: Wrap) -> Self {
        Self { magnify: filter, minify: filter, mipmap: None, wrap: [wrap; 2] }
    }

    /// Linear within and between mipmap levels: the usual choice for a surface.
    pub const fn trilinear(wrap: Wrap) -> Self {
        Self::new(Filter::Linear, wrap).mipmaps(Filter::Linear)
    }

    /// Minifies through mipmaps, with this filter between their levels.
    pub const fn mipmaps(self, between_levels: Filter) -> Self {
        Self { mipmap: Some(between_levels), ..self }
    }

    pub(super) fn minification(self) -> u32 {
        match (self.minify, self.mipmap) {
            (filter, None) => filter as u32,
            (Filter::Nearest, Some(Filter::Nearest)) => glow::NEAREST_MIPMAP_NEAREST,
            (Filter::Nearest, Some(Filter::Linear)) => glow::NEAREST_MIPMAP_LINEAR,
            (Filter::Linear, Some(Filter::Nearest)) => glow::LINEAR_MIPMAP_NEAREST,
            (Filter::Linear, Some(Filter::Linear)) => glow::LINEAR_MIPMAP_LINEAR,
        }
    }
}
