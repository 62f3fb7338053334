//! A cube map that can be drawn into.

use super::{Attachment, Context, CubeFace, Format, Framebuffer, Result, Texture};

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
            let depth = Texture::empty(gl, texture.size(), Format::Depth24)?;
            let attachments = [Attachment::face(&texture, face), Attachment::texture(&depth)];
            Framebuffer::with_attachments(gl, &attachments)
        };
        Ok(Self { faces: CubeFace::ALL.into_iter().map(face).collect::<Result<_>>()?, texture })
    }
}
