//! How much a driver can do, beside the least that OpenGL 3.3 asks of it.

use glow::HasContext;

use super::Context;

macro_rules! limits {
    ($($name:ident $least:literal),*) => {
        [$((concat!("GL_", stringify!($name)), glow::$name, $least)),*]
    };
}

const LIMITS: [(&str, u32, u32); 16] = limits! {
    MAX_TEXTURE_SIZE 1024, MAX_3D_TEXTURE_SIZE 256, MAX_CUBE_MAP_TEXTURE_SIZE 1024,
    MAX_ARRAY_TEXTURE_LAYERS 256, MAX_RENDERBUFFER_SIZE 1024, MAX_TEXTURE_IMAGE_UNITS 16,
    MAX_COMBINED_TEXTURE_IMAGE_UNITS 48, MAX_VERTEX_ATTRIBS 16, MAX_VERTEX_UNIFORM_COMPONENTS 1024,
    MAX_FRAGMENT_UNIFORM_COMPONENTS 1024, MAX_UNIFORM_BLOCK_SIZE 16384,
    MAX_GEOMETRY_OUTPUT_VERTICES 256, MAX_CLIP_DISTANCES 8, MAX_DRAW_BUFFERS 8, MAX_SAMPLES 4,
    SUBPIXEL_BITS 4
};

/// One of a driver's limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limit {
    /// OpenGL's name for it, such as `GL_MAX_TEXTURE_SIZE`.
    pub name: &'static str,
    /// Its value on this driver.
    pub value: u32,
    /// The least that OpenGL 3.3 allows it to be. It is 0 for the limit of an extension.
    pub minimum: u32,
}

impl Context {
    /// The driver's main limits (`glGetIntegerv`).
    pub fn limits(&self) -> Vec<Limit> {
        let ask = |(name, code, minimum)| Limit { name, value: self.limit(code), minimum };
        let value = self.driver().max_anisotropy as u32;
        let anisotropy = Limit { name: "GL_MAX_TEXTURE_MAX_ANISOTROPY", value, minimum: 0 };
        LIMITS.map(ask).into_iter().chain([anisotropy]).collect()
    }

    /// `code` is one of those in `LIMITS`.
    pub(super) fn limit(&self, code: u32) -> u32 {
        assert!(LIMITS.iter().any(|&(_, known, _)| known == code));
        // SAFETY: all of these are OpenGL 3.3 enums with one value.
        unsafe { self.raw().get_parameter_i32(code) as u32 }
    }
}
