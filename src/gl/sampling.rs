//! How a texture is filtered and wrapped: the parameters of `glTexParameteri`.

use super::Compare;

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
    /// The [border color](Sampling::border_color).
    ClampToBorder = glow::CLAMP_TO_BORDER,
}

/// How a texture is sampled. A new texture is linear, clamped, and has no mipmaps.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sampling {
    pub(crate) magnify: Filter,
    pub(crate) minify: Filter,
    pub(crate) mipmap: Option<Filter>,
    /// Of s and of t.
    pub(crate) wrap: [Wrap; 2],
    pub(crate) wrap_r: Wrap,
    pub(crate) border_color: [f32; 4],
    pub(crate) compare: Option<Compare>,
}

impl Sampling {
    /// Sampling without mipmaps.
    pub const fn new(filter: Filter, wrap: Wrap) -> Self {
        Self {
            magnify: filter,
            minify: filter,
            mipmap: None,
            wrap: [wrap; 2],
            wrap_r: wrap,
            border_color: [0.0; 4],
            compare: None,
        }
    }

    /// Linear within and between mipmap levels: the usual choice for a surface.
    pub const fn trilinear(wrap: Wrap) -> Self {
        Self::new(Filter::Linear, wrap).mipmaps(Filter::Linear)
    }

    /// Minifies through mipmaps, with this filter between their levels.
    pub const fn mipmaps(self, between_levels: Filter) -> Self {
        Self { mipmap: Some(between_levels), ..self }
    }

    /// The filter within a level where a pixel covers more than one texel. Together with
    /// [`mipmaps`](Self::mipmaps), it makes `GL_TEXTURE_MIN_FILTER`.
    pub const fn min_filter(self, filter: Filter) -> Self {
        Self { minify: filter, ..self }
    }

    /// The filter where a texel covers more than one pixel (`GL_TEXTURE_MAG_FILTER`).
    pub const fn mag_filter(self, filter: Filter) -> Self {
        Self { magnify: filter, ..self }
    }

    /// How the first texture coordinate wraps (`GL_TEXTURE_WRAP_S`).
    pub const fn wrap_s(self, wrap: Wrap) -> Self {
        Self { wrap: [wrap, self.wrap[1]], ..self }
    }

    /// How the second texture coordinate wraps (`GL_TEXTURE_WRAP_T`).
    pub const fn wrap_t(self, wrap: Wrap) -> Self {
        Self { wrap: [self.wrap[0], wrap], ..self }
    }

    /// How the third coordinate of a 3D texture wraps (`GL_TEXTURE_WRAP_R`).
    pub const fn wrap_r(self, wrap: Wrap) -> Self {
        Self { wrap_r: wrap, ..self }
    }

    /// What [`Wrap::ClampToBorder`] finds outside the texture (`GL_TEXTURE_BORDER_COLOR`). The
    /// default is all zeros. A depth texture takes the first of the four as its depth.
    pub const fn border_color(self, border_color: [f32; 4]) -> Self {
        Self { border_color, ..self }
    }

    /// Makes a depth texture fit for a shadow sampler, such as `sampler2DShadow`
    /// (`GL_TEXTURE_COMPARE_MODE`, `GL_TEXTURE_COMPARE_FUNC`). The shader gives a depth as the last
    /// texture coordinate. It gets 1 if that depth compares so with the stored one, and else 0. A
    /// linear filter mixes the results of four texels, which softens a shadow's edge.
    ///
    /// ```
    /// use rasterlab::gl::{Compare, Filter, Sampling, Wrap};
    ///
    /// // The border is at the far plane, so everything outside the map is lit.
    /// const SHADOW_MAP: Sampling = Sampling::new(Filter::Linear, Wrap::ClampToBorder)
    ///     .border_color([1.0; 4])
    ///     .compare(Compare::LessOrEqual);
    /// ```
    pub const fn compare(self, compare: Compare) -> Self {
        Self { compare: Some(compare), ..self }
    }

    pub(super) fn uses_border(self) -> bool {
        [self.wrap[0], self.wrap[1], self.wrap_r].contains(&Wrap::ClampToBorder)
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
