//! The colors of diagrams. They are easy to tell apart, in print and on a projector.

use rasterlab::glm::Vec3;

/// The light background of most diagrams.
pub const PAPER: Vec3 = Vec3::new(0.925, 0.945, 0.975);
pub const WHITE: Vec3 = Vec3::new(1.0, 1.0, 1.0);
pub const BLACK: Vec3 = Vec3::new(0.12, 0.14, 0.2);
pub const GRAY: Vec3 = Vec3::new(0.42, 0.46, 0.55);
pub const PALE: Vec3 = Vec3::new(0.72, 0.76, 0.83);
pub const RED: Vec3 = Vec3::new(0.85, 0.18, 0.18);
pub const GREEN: Vec3 = Vec3::new(0.08, 0.56, 0.25);
pub const BLUE: Vec3 = Vec3::new(0.13, 0.36, 0.86);
pub const ORANGE: Vec3 = Vec3::new(0.9, 0.46, 0.03);
pub const PURPLE: Vec3 = Vec3::new(0.56, 0.22, 0.76);
pub const TEAL: Vec3 = Vec3::new(0.0, 0.55, 0.6);

/// The dark background of the labs about light, and the color that marks a light.
pub const NIGHT: Vec3 = Vec3::new(0.13, 0.15, 0.21);
pub const LAMP: Vec3 = Vec3::new(1.0, 0.88, 0.4);

/// The colors of the x, y and z axes.
pub const AXES: [Vec3; 3] = [RED, GREEN, BLUE];

/// A bright color whose hue goes once around as `turn` goes from 0 to 1.
pub fn hue(turn: f32) -> Vec3 {
    Vec3::new(0.0, 1.0, 2.0)
        .map(|third| 0.66 + 0.32 * (std::f32::consts::TAU * (turn - third / 3.0)).cos())
}

/// A color for item `number`, far from those of its neighbors.
pub fn nth(number: usize) -> Vec3 {
    hue((number as f32 * 0.618_034).fract())
}
