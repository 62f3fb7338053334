//! Bounding volumes of points. Each is the space between some pairs of parallel planes.

use rasterlab::geometry::polygon_normal;
use rasterlab::glm::{Mat3, Vec3, Vec4, vec3};

use super::clipping::clip;
use super::separating_axes::project;
use super::transforms::across;

/// A convex volume, as the planes that bound it. A point p is inside if plane · (p, 1) ≥ 0 for all.
pub struct Slabs {
    pub planes: Vec<Vec4>,
}

impl Slabs {
    /// For each direction, the two planes perpendicular to it that just hold `points` between them.
    fn along(directions: impl IntoIterator<Item = Vec3>, points: &[Vec3]) -> Self {
        let mut planes = Vec::new();
        for direction in directions {
            let normal = direction.normalize();
            let (low, high) = project(points, normal);
            planes.extend([normal.push(-low), (-normal).push(high)]);
        }
        Self { planes }
    }

    pub fn aligned_box(points: &[Vec3]) -> Self {
        Self::along([Vec3::x(), Vec3::y(), Vec3::z()], points)
    }

    /// Along the directions in which the points are spread most and least: the eigenvectors of
    /// their covariance.
    pub fn oriented_box(points: &[Vec3]) -> Self {
        let mean = points.iter().sum::<Vec3>() / points.len().max(1) as f32;
        let covariance: Mat3 =
            points.iter().map(|point| (point - mean) * (point - mean).transpose()).sum();
        let axes = covariance.symmetric_eigen().eigenvectors;
        Self::along(axes.column_iter().map(Vec3::from), points)
    }

    /// A discrete oriented polytope of 26 planes: a box with its edges and corners cut off.
    pub fn dop(points: &[Vec3]) -> Self {
        // These are the 13 directions from the center of a 3 × 3 × 3 grid to the cells after it.
        let direction = |cell: u8| vec3(cell % 3, cell / 3 % 3, cell / 9).cast().add_scalar(-1.0);
        Self::along((14..27).map(direction), points)
    }

    /// The corners of each face. It starts as a large square, and is clipped by all other planes.
    pub fn faces(&self) -> Vec<Vec<Vec3>> {
        let size = 4.0 * self.planes.iter().map(|plane| plane.w.abs()).fold(0.0, f32::max);
        let mut faces = Vec::new();
        for (index, plane) in self.planes.iter().enumerate() {
            let center = plane.xyz() * -plane.w;
            let [u, v] = across(-plane.xyz());
            let square =
                [-u - v, u - v, u + v, v - u].map(|offset| (center + offset * size).push(1.0));
            let mut corners = square.to_vec();
            for (other_index, &other) in self.planes.iter().enumerate() {
                if other_index != index {
                    corners = clip(&corners, other);
                }
            }
            faces.push(corners.iter().map(|corner| corner.xyz()).collect());
        }
        faces
    }

    /// The sum of the pyramids from the origin to each face.
    pub fn volume(&self) -> f32 {
        let pyramid = |face: &Vec<Vec3>| {
            Some(polygon_normal(face.iter().copied()).cast::<f32>().dot(face.first()?) / 6.0)
        };
        self.faces().iter().filter_map(pyramid).sum()
    }
}
