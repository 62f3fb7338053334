//! Which side of a plane, or of all six of a camera's, a sphere or a box is on.

use rasterlab::glm::{Mat4, Vec3, Vec4};

use super::bounds::Aabb;
use super::clipping::FRUSTUM;

/// From worst to best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Side {
    Outside,
    Across,
    Inside,
}

/// `plane` has a unit normal, which points inward.
pub fn side_of_sphere(plane: Vec4, center: Vec3, radius: f32) -> Side {
    match plane.dot(&center.push(1.0)) {
        distance if distance < -radius => Side::Outside,
        distance if distance > radius => Side::Inside,
        _ => Side::Across,
    }
}

/// Along the plane's normal, a box is like a sphere that reaches as far.
pub fn side_of_box(plane: Vec4, bounds: &Aabb) -> Side {
    side_of_sphere(plane, bounds.center(), plane.xyz().abs().dot(&bounds.half()))
}

pub struct Frustum(pub [Vec4; 6]);

impl Frustum {
    /// In clip space, a plane is the sum or the difference of w and another coordinate. So before
    /// the matrix `to_clip`, it is that of two of its rows.
    pub fn new(to_clip: &Mat4) -> Self {
        Self(
            FRUSTUM
                .map(|(_, plane)| to_clip.transpose() * plane)
                .map(|plane| plane / plane.xyz().norm()),
        )
    }

    /// Beside a corner, a shape may be across each plane and yet outside. That costs only a draw.
    pub fn side(&self, side_of: impl Fn(Vec4) -> Side) -> Side {
        self.0.into_iter().map(side_of).min().unwrap_or(Side::Inside)
    }
}
