//! The affine transforms that glm has no short name for.

use rasterlab::glm::{self, Mat3, Mat4, Vec3};

/// `vector`, normalized. A vector too short to have a direction counts as up.
pub fn unit(vector: Vec3) -> Vec3 {
    vector.try_normalize(1e-6).unwrap_or(Vec3::y())
}

/// Two unit vectors that are perpendicular to the unit vector `normal`, with u × v = `normal`.
pub fn across(normal: Vec3) -> [Vec3; 2] {
    let u = normal.cross(&if normal.y.abs() < 0.9 { Vec3::y() } else { Vec3::x() }).normalize();
    [u, normal.cross(&u)]
}

/// Moves each point along x by `slant` times its y.
pub fn shear(slant: f32) -> Mat4 {
    let mut matrix = Mat4::identity();
    matrix.m12 = slant;
    matrix
}

/// Mirrors in the plane through the origin with this unit `normal`.
pub fn reflection(normal: Vec3) -> Mat4 {
    glm::mat3_to_mat4(&(Mat3::identity() - 2.0 * normal * normal.transpose()))
}

/// Does `transform` with `pivot` in the place of the origin.
pub fn about(pivot: Vec3, transform: &Mat4) -> Mat4 {
    glm::translation(&pivot) * transform * glm::translation(&-pivot)
}

/// Where `transform` takes `point`, after the divide by w.
pub fn apply(transform: &Mat4, point: Vec3) -> Vec3 {
    let moved = transform * point.push(1.0);
    moved.xyz() / moved.w
}
