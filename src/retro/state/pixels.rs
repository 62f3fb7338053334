//! The raster position, and how pixel rectangles are changed on their way.

use nalgebra_glm::{Vec4, vec4};

use super::UNITS;
use crate::retro::enums::{ColorBuffer, PixelTransfer};

pub const MAX_PIXEL_MAP: usize = 256;

#[derive(Clone, Copy)]
pub struct RasterPosition {
    pub is_valid: bool,
    /// In window coordinates, with the clip w.
    pub position: Vec4,
    pub distance: f32,
    /// The distance that fog uses: like a polygon's, from the plane of the eye.
    pub fog: f32,
    /// Primary and secondary.
    pub colors: [Vec4; 2],
    pub tex_coords: [Vec4; UNITS],
}

impl Default for RasterPosition {
    fn default() -> Self {
        let origin = vec4(0.0, 0.0, 0.0, 1.0);
        let (colors, tex_coords) = ([Vec4::repeat(1.0), origin], [origin; UNITS]);
        Self { is_valid: true, position: origin, distance: 0.0, fog: 0.0, colors, tex_coords }
    }
}

#[derive(Clone, Copy)]
pub struct PixelMode {
    /// By [`PixelTransfer`].
    pub transfer: [f32; 14],
    pub zoom: [f32; 2],
    pub read_buffer: ColorBuffer,
}

impl Default for PixelMode {
    fn default() -> Self {
        let is_scale = |which| which <= PixelTransfer::DepthScale as usize;
        let transfer = std::array::from_fn(|which| f32::from(is_scale(which)));
        Self { transfer, zoom: [1.0; 2], read_buffer: ColorBuffer::Back }
    }
}

/// By [`PixelMap`](crate::retro::PixelMap). None is ever empty.
pub struct PixelMaps(pub [Vec<f32>; 10]);

impl Default for PixelMaps {
    fn default() -> Self {
        Self(std::array::from_fn(|_| vec![0.0]))
    }
}
