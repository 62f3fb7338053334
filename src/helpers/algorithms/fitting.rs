//! Bounding volumes of points. Each is the space between some pairs of parallel planes.

use rasterlab::geometry::polygon_normal;
use rasterlab::glm::{Mat3, Vec3, vec3};

use super::clipping::clip;
use super::separating_axes::shadow;
use super::transforms::across;

/// Each unit direction, with how far the points reach along it both ways.
pub struct Slabs(pub Vec<(Vec3, (f32, f32))>);

impl Slabs {
    fn along(directions: impl IntoIterator<Item = Vec3>, points: &[Vec3]) -> Self {
        Self(
            directions
                .into_iter()
                .map(|own| own.normalize())
                .map(|own| (own, shadow(points, own)))
                .collect(),
        )
    }

    pub fn aligned_box(points: &[Vec3]) -> Self {
        Self::along([Vec3::x(), Vec3::y(), Vec3::z()], points)
    }

    /// Along the directions in which the points are spread most and least: the eigenvectors of
    /// their covariance.
    pub fn oriented_box(points: &[Vec3]) -> Self {
        let mean = points.iter().sum::<Vec3>() / points.len().max(1) as f32;
        let covariance: Mat3 =
            points.iter().map(|own| (own - mean) * (own - mean).transpose()).sum();
        let axes = covariance.symmetric_eigen().eigenvectors;
        Self::along(axes.column_iter().map(Vec3::from), points)
    }

    /// A discrete oriented polytope of 26 planes: a box with its edges and corners cut off.
    pub fn dop(points: &[Vec3]) -> Self {
        Self::along(
            (14..27u8).map(|n| vec3(n % 3, n / 3 % 3, n / 9).cast().add_scalar(-1.0)),
            points,
        )
    }

    /// Each starts as a large square, which all other planes cut.
    pub fn faces(&self) -> Vec<Vec<Vec3>> {
        let planes = Vec::from_iter(
            self.0.iter().flat_map(|&(own, (low, high))| [own.push(-low), (-own).push(high)]),
        );
        let size = 4.0 * planes.iter().fold(0.0, |most: f32, own| most.max(own.w.abs()));
        let face = |(number, plane): (usize, &nalgebra_glm::Vec4)| {
            let (middle, [u, v]) = (plane.xyz() * -plane.w, across(-plane.xyz()));
            let square = [-u - v, u - v, u + v, v - u].map(|own| (middle + own * size).push(1.0));
            let others = planes.iter().enumerate().filter(|&(other, _)| other != number);
            others
                .fold(square.to_vec(), |corners, (_, other)| clip(&corners, *other))
                .iter()
                .map(|own| own.xyz())
                .collect()
        };
        planes.iter().enumerate().map(face).collect()
    }

    /// The sum of the pyramids from the origin to each face.
    pub fn volume(&self) -> f32 {
        let pyramid = |face: &Vec<Vec3>| {
            Some(polygon_normal(face.iter().copied()).cast::<f32>().dot(face.first()?) / 6.0)
        };
        self.faces().iter().filter_map(pyramid).sum()
    }
}
