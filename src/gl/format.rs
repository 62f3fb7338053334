//! What one texel, or one pixel of an attachment, holds.

use super::{Error, Result};

/// An internal format. Texel data is given as bytes for the 8-bit formats and as `f32`s for the
/// float and depth formats.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u32)]
#[non_exhaustive]
pub enum Format {
    /// One byte; a shader sees it as red.
    R8 = glow::R8,
    /// Three bytes.
    Rgb8 = glow::RGB8,
    /// Four bytes, which a shader sees as they are. For data, such as a normal map.
    Rgba8 = glow::RGBA8,
    /// Four bytes, whose color a shader sees decoded from sRGB to linear light.
    Srgb8Alpha8 = glow::SRGB8_ALPHA8,
    /// One float.
    R32F = glow::R32F,
    /// Four half floats.
    Rgba16F = glow::RGBA16F,
    /// Four floats.
    Rgba32F = glow::RGBA32F,
    /// 16 bits of depth.
    Depth16 = glow::DEPTH_COMPONENT16,
    /// 24 bits of depth.
    Depth24 = glow::DEPTH_COMPONENT24,
    /// Depth as a float.
    Depth32F = glow::DEPTH_COMPONENT32F,
    /// 24 bits of depth above 8 of stencil, given as one `u32`.
    Depth24Stencil8 = glow::DEPTH24_STENCIL8,
    /// Two bytes; a shader sees them as red and green.
    Rg8 = glow::RG8,
    /// Three bytes, which a shader sees decoded from sRGB. Not every driver can draw into it.
    Srgb8 = glow::SRGB8,
    /// One half float.
    R16F = glow::R16F,
    /// Two half floats.
    Rg16F = glow::RG16F,
    /// Two floats.
    Rg32F = glow::RG32F,
    /// Three half floats. Not every driver can draw into it.
    Rgb16F = glow::RGB16F,
    /// Three floats. Not every driver can draw into it.
    Rgb32F = glow::RGB32F,
}

/// How `glTexImage2D` is told of a format's data.
pub(super) struct Transfer {
    pub channels: u32,
    pub gl_type: u32,
    pub bytes: u64,
}

impl Format {
    pub(super) fn transfer(self) -> Transfer {
        let (channels, gl_type, bytes) = match self {
            Self::R8 => (glow::RED, glow::UNSIGNED_BYTE, 1),
            Self::Rg8 => (glow::RG, glow::UNSIGNED_BYTE, 2),
            Self::Rgb8 | Self::Srgb8 => (glow::RGB, glow::UNSIGNED_BYTE, 3),
            Self::Rgba8 | Self::Srgb8Alpha8 => (glow::RGBA, glow::UNSIGNED_BYTE, 4),
            Self::R16F | Self::R32F => (glow::RED, glow::FLOAT, 4),
            Self::Rg16F | Self::Rg32F => (glow::RG, glow::FLOAT, 8),
            Self::Rgb16F | Self::Rgb32F => (glow::RGB, glow::FLOAT, 12),
            Self::Rgba16F | Self::Rgba32F => (glow::RGBA, glow::FLOAT, 16),
            Self::Depth16 | Self::Depth24 | Self::Depth32F => {
                (glow::DEPTH_COMPONENT, glow::FLOAT, 4)
            }
            Self::Depth24Stencil8 => (glow::DEPTH_STENCIL, glow::UNSIGNED_INT_24_8, 4),
        };
        Transfer { channels, gl_type, bytes }
    }

    /// Checks that `data` is exactly `count` texels of this format.
    pub(super) fn check_texels(self, count: u64, data: &[u8]) -> Result<()> {
        let expected = count.saturating_mul(self.transfer().bytes);
        if data.len() as u64 != expected {
            return Err(Error::TexelCount { expected, given: data.len() });
        }
        Ok(())
    }

    pub(super) fn is_depth(self) -> bool {
        self.depth_attachment().is_some()
    }

    /// Where a depth format is attached to a framebuffer; `None` for a color format.
    pub(super) fn depth_attachment(self) -> Option<u32> {
        match self.transfer().channels {
            glow::DEPTH_COMPONENT => Some(glow::DEPTH_ATTACHMENT),
            glow::DEPTH_STENCIL => Some(glow::DEPTH_STENCIL_ATTACHMENT),
            _ => None,
        }
    }
}
