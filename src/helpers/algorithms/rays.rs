//! Where a ray first meets a shape: the least t ≥ 0 at which origin + t · direction is on it.

use rasterlab::geometry::{MeshData, polygon_normal};
use rasterlab::glm::{Vec2, Vec3, Vec4, vec2};

use super::bounds::Aabb;
use super::polygons;

#[derive(Clone, Copy, Debug)]
pub struct Ray {
    pub origin: Vec3,
    pub direction: Vec3,
    /// 1 / direction, which every test of a box needs.
    inverse: Vec3,
}

impl Ray {
    pub fn new(origin: Vec3, direction: Vec3) -> Self {
        Self { origin, direction, inverse: direction.map(f32::recip) }
    }

    pub fn at(&self, t: f32) -> Vec3 {
        self.origin + self.direction * t
    }

    /// From inside, that is on the way out.
    pub fn sphere(&self, center: Vec3, radius: f32) -> Option<f32> {
        // From the ray's nearest point to the center, it is equally far to both crossings.
        let length_squared = self.direction.norm_squared();
        let nearest = (center - self.origin).dot(&self.direction) / length_squared;
        let half_chord = ((radius * radius - (self.at(nearest) - center).norm_squared())
            / length_squared)
            .sqrt();
        // A miss makes that root NaN, which fails the comparison.
        [nearest - half_chord, nearest + half_chord].into_iter().find(|&t| t >= 0.0)
    }

    /// The `plane` is the points p with plane · (p, 1) = 0.
    pub fn plane(&self, plane: Vec4) -> Option<f32> {
        let t = -plane.dot(&self.origin.push(1.0)) / plane.xyz().dot(&self.direction);
        (t >= 0.0 && t.is_finite()).then_some(t)
    }

    /// From either side, with the weights of the second and the third corner there. Möller and
    /// Trumbore solve for all three by Cramer's rule.
    #[inline]
    pub fn triangle(&self, [a, b, c]: &[Vec3; 3]) -> Option<(f32, Vec2)> {
        let (to_b, to_c, from_a) = (b - a, c - a, self.origin - a);
        let (across, up) = (self.direction.cross(&to_c), from_a.cross(&to_b));
        let scale = 1.0 / to_b.dot(&across);
        let (u, v, t) =
            (from_a.dot(&across) * scale, self.direction.dot(&up) * scale, to_c.dot(&up) * scale);
        // A parallel ray, or a triangle of no area, makes these infinite or NaN.
        ((u >= 0.0) & (v >= 0.0) & (u + v <= 1.0) & (t >= 0.0)).then(|| (t, vec2(u, v)))
    }

    /// Any flat polygon, concave or not.
    pub fn polygon(&self, corners: &[Vec3]) -> Option<f32> {
        let normal: Vec3 = polygon_normal(corners.iter().copied()).try_normalize(0.0)?.cast();
        let t = self.plane(normal.push(-normal.dot(&corners[0])))?;
        (polygons::crossings(corners, normal, self.at(t)).len() % 2 == 1).then_some(t)
    }

    /// The part of it from 0 to `farthest` that is inside the box: that between all three pairs of
    /// planes. From inside, it starts at 0.
    #[inline]
    pub fn slabs(&self, bounds: &Aabb, farthest: f32) -> Option<(f32, f32)> {
        let (mut entry, mut exit) = (0.0, farthest);
        for axis in 0..3 {
            let (low, high) = (bounds.low[axis], bounds.high[axis]);
            let (near, far) = if self.inverse[axis] < 0.0 { (high, low) } else { (low, high) };
            let [near, far] =
                [near, far].map(|side| (side - self.origin[axis]) * self.inverse[axis]);
            // A ray that runs in one of the planes gives NaN, which these two pass over.
            entry = if near > entry { near } else { entry };
            exit = if far < exit { far } else { exit };
        }
        // With no slack, rounding would lose rays that meet a flat box, or an edge.
        (entry <= exit * 1.000_001).then_some((entry, exit))
    }
}

/// The normal of `mesh` at a point of its triangle `number`, interpolated with the barycentric
/// `weights` of the second and third corner.
pub fn normal_at(mesh: &MeshData, number: usize, weights: Vec2) -> Vec3 {
    let [a, b, c] = mesh.triangles[number].map(|index| mesh.vertices[index as usize].normal);
    a * (1.0 - weights.sum()) + b * weights.x + c * weights.y
}

/// The nearest hit of a ray on `mesh`, found by trying every triangle, and the normal there.
pub fn hit_mesh(mesh: &MeshData, origin: Vec3, direction: Vec3) -> Option<(f32, Vec3)> {
    let ray = Ray::new(origin, direction);
    let hit = |(number, corners)| Some((ray.triangle(&corners)?, number));
    let hits = mesh.corners().enumerate().filter_map(hit);
    let ((t, weights), number) = hits.min_by(|a, b| a.0.0.total_cmp(&b.0.0))?;
    Some((t, normal_at(mesh, number, weights)))
}
