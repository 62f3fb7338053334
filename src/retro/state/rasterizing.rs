//! How points, lines and polygons become fragments.

use crate::retro::enums::{Face, PointScalar, PolygonMode, Winding};

/// The largest point and the widest line, in pixels.
pub const MAX_WIDTH: f32 = 255.0;
/// The smallest of either, with antialiasing.
pub const MIN_SMOOTH_WIDTH: f32 = 1.0;

#[derive(Clone, Copy)]
pub struct Point {
    pub size: f32,
    /// By [`PointScalar`].
    pub scalars: [f32; 3],
    pub attenuation: [f32; 3],
}

impl Default for Point {
    fn default() -> Self {
        Self { size: 1.0, scalars: [0.0, MAX_WIDTH, 1.0], attenuation: [1.0, 0.0, 0.0] }
    }
}

impl Point {
    pub fn is_attenuated(&self) -> bool {
        self.attenuation != [1.0, 0.0, 0.0]
    }

    pub fn size_at(&self, distance: f32) -> f32 {
        let [constant, linear, quadratic] = self.attenuation;
        let size = self.size / (constant + (linear + quadratic * distance) * distance).sqrt();
        let limit = |which: PointScalar| self.scalars[which as usize];
        size.max(limit(PointScalar::PointSizeMin))
            .min(limit(PointScalar::PointSizeMax).min(MAX_WIDTH))
    }
}

#[derive(Clone, Copy)]
pub struct Line {
    pub width: f32,
    pub stipple_factor: i32,
    pub stipple_pattern: u16,
}

impl Default for Line {
    fn default() -> Self {
        Self { width: 1.0, stipple_factor: 1, stipple_pattern: !0 }
    }
}

impl Line {
    pub fn smooth_width(&self) -> f32 {
        self.width.clamp(MIN_SMOOTH_WIDTH, MAX_WIDTH)
    }
}

/// The size that a point or line has without antialiasing.
pub fn whole_pixels(size: f32) -> f32 {
    size.round().clamp(1.0, MAX_WIDTH)
}

#[derive(Clone, Copy)]
pub struct Polygon {
    pub cull_face: Face,
    pub front_face: Winding,
    /// For the front and the back.
    pub modes: [PolygonMode; 2],
    /// The factor and the units.
    pub offset: [f32; 2],
}

impl Default for Polygon {
    fn default() -> Self {
        let modes = [PolygonMode::Fill; 2];
        Self { cull_face: Face::Back, front_face: Winding::Ccw, modes, offset: [0.0; 2] }
    }
}
