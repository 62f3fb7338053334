//! A cube map that can be drawn into.

use super::{Context, Format, Framebuffer, Result, Texture};

/// What is drawn is stored as it is, and decoded from sRGB when it is sampled.
pub(crate) struct CubeTarget {
    pub texture: Texture,
    /// In OpenGL's order, each with a depth buffer.
    pub faces: Vec<Framebuffer>,
}

impl CubeTarget {
    pub fn new(gl: &Context, side: u32) -> Result<Self> {
        let texture =
            Texture::cube(gl, side, Format::Srgb8Alpha8, |_| vec![0u32; (side * side) as usize])?;
        let face = |face| {
            Framebuffer::of_face(
                gl,
                &texture,
                Format::Srgb8Alpha8,
                glow::TEXTURE_CUBE_MAP_POSITIVE_X + face,
            )
        };
        Ok(Self { faces: (0..6).map(face).collect::<Result<_>>()?, texture })
    }
}
