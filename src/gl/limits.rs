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

impl Context {
    /// Each limit's name, its value here, and the least that it may be (`glGetIntegerv`).
    pub(crate) fn limits(&self) -> Vec<(&'static str, u32, u32)> {
        let ask = |(name, code, least)| {
            // SAFETY: all are OpenGL 3.3 enums with one value.
            (name, unsafe { self.raw().get_parameter_i32(code) } as u32, least)
        };
        let of_extension =
            ("GL_MAX_TEXTURE_MAX_ANISOTROPY", self.driver().max_anisotropy as u32, 0);
        LIMITS.map(ask).into_iter().chain([of_extension]).collect()
    }
}
