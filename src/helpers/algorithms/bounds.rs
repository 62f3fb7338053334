//! An axis-aligned bounding box.

use rasterlab::glm::Vec3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Aabb {
    pub low: Vec3,
    pub high: Vec3,
}

impl Aabb {
    /// Joined with any box, it gives that box.
    pub const EMPTY: Self = Self {
        low: Vec3::new(f32::MAX, f32::MAX, f32::MAX),
        high: Vec3::new(f32::MIN, f32::MIN, f32::MIN),
    };

    pub fn around(center: Vec3, half: Vec3) -> Self {
        Self { low: center - half, high: center + half }
    }

    pub fn of(points: impl IntoIterator<Item = Vec3>) -> Self {
        points
            .into_iter()
            .fold(Self::EMPTY, |all, point| all.joined(&Self { low: point, high: point }))
    }

    #[inline]
    pub fn joined(&self, other: &Self) -> Self {
        let low = self.low.zip_map(&other.low, |a, b| if a < b { a } else { b });
        Self { low, high: self.high.zip_map(&other.high, |a, b| if a > b { a } else { b }) }
    }

    #[inline]
    pub fn center(&self) -> Vec3 {
        (self.low + self.high) / 2.0
    }

    #[inline]
    pub fn half(&self) -> Vec3 {
        (self.high - self.low) / 2.0
    }

    /// The chance that a ray meets it goes by this.
    #[inline]
    pub fn area(&self) -> f32 {
        let size = self.high - self.low;
        2.0 * (size.x * size.y + size.y * size.z + size.z * size.x)
    }

    /// Boxes that only touch count too. Plain `&` has no branches for the processor to guess.
    #[inline]
    pub fn overlaps(&self, other: &Self) -> bool {
        let along = |axis: usize| {
            (self.low[axis] <= other.high[axis]) & (other.low[axis] <= self.high[axis])
        };
        along(0) & along(1) & along(2)
    }

    /// The point that is at `share` of the way from its middle to its sides.
    pub fn point(&self, share: Vec3) -> Vec3 {
        self.center() + self.half().component_mul(&share)
    }
}
