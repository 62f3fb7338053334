//! The six faces of a cube map.

/// The face of a cube map that an axis points at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u32)]
pub enum CubeFace {
    /// +x
    PositiveX = glow::TEXTURE_CUBE_MAP_POSITIVE_X,
    /// −x
    NegativeX = glow::TEXTURE_CUBE_MAP_NEGATIVE_X,
    /// +y
    PositiveY = glow::TEXTURE_CUBE_MAP_POSITIVE_Y,
    /// −y
    NegativeY = glow::TEXTURE_CUBE_MAP_NEGATIVE_Y,
    /// +z
    PositiveZ = glow::TEXTURE_CUBE_MAP_POSITIVE_Z,
    /// −z
    NegativeZ = glow::TEXTURE_CUBE_MAP_NEGATIVE_Z,
}

impl CubeFace {
    /// All six, in OpenGL's order.
    pub const ALL: [Self; 6] = [
        Self::PositiveX,
        Self::NegativeX,
        Self::PositiveY,
        Self::NegativeY,
        Self::PositiveZ,
        Self::NegativeZ,
    ];
}
