//! The box around a part of a scene.

use nalgebra_glm::{Mat4, Vec3};

/// A box whose sides are parallel to the axes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    /// The corner with the lowest coordinates.
    pub min: Vec3,
    /// The corner with the highest coordinates.
    pub max: Vec3,
}

impl Bounds {
    /// Its middle.
    pub fn center(&self) -> Vec3 {
        self.min / 2.0 + self.max / 2.0
    }

    /// The lengths of its sides.
    pub fn size(&self) -> Vec3 {
        self.max - self.min
    }

    /// `None` if there are no points.
    pub(super) fn around(points: impl Iterator<Item = Vec3>) -> Option<Self> {
        let boxes = points.map(|point| Self { min: point, max: point });
        boxes.reduce(|a, b| Self { min: a.min.inf(&b.min), max: a.max.sup(&b.max) })
    }

    /// Its eight corners, after `transform`.
    pub(super) fn corners(self, transform: &Mat4) -> [Vec3; 8] {
        std::array::from_fn(|number| {
            let end =
                |axis: usize| if number >> axis & 1 == 0 { self.min[axis] } else { self.max[axis] };
            (transform * Vec3::new(end(0), end(1), end(2)).push(1.0)).xyz()
        })
    }
}
