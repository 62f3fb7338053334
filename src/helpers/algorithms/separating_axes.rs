//! Two convex shapes are apart if their shadows on some line are. It is enough to try the normals of
//! their faces, and the cross product of each two edges.

use rasterlab::glm::Vec3;

use super::bounds::Aabb;

const AXES: [Vec3; 3] =
    [Vec3::new(1.0, 0.0, 0.0), Vec3::new(0.0, 1.0, 0.0), Vec3::new(0.0, 0.0, 1.0)];

/// From where to where `corners` reach along `axis`.
pub fn shadow(corners: &[Vec3], axis: Vec3) -> (f32, f32) {
    corners
        .iter()
        .map(|own| own.dot(&axis))
        .fold((f32::MAX, f32::MIN), |(low, high), at| (low.min(at), high.max(at)))
}

fn shadow_of_box(bounds: &Aabb, axis: Vec3) -> (f32, f32) {
    let (middle, reach) = (bounds.center().dot(&axis), bounds.half().dot(&axis.abs()));
    (middle - reach, middle + reach)
}

/// Two parallel edges give an axis of zero, on which nothing is apart.
fn are_apart(a: (f32, f32), b: (f32, f32)) -> bool {
    a.1 < b.0 || b.1 < a.0
}

fn edges([a, b, c]: &[Vec3; 3]) -> [Vec3; 3] {
    [b - a, c - b, a - c]
}

fn crossed(some: [Vec3; 3], others: [Vec3; 3]) -> impl Iterator<Item = Vec3> {
    some.into_iter().flat_map(move |one| others.map(|other| one.cross(&other)))
}

/// The first of the 13 axes that separates them, with its number.
pub fn triangle_and_box(triangle: &[Vec3; 3], bounds: &Aabb) -> Option<(usize, Vec3)> {
    let edges = edges(triangle);
    let axes = AXES.into_iter().chain([edges[0].cross(&edges[1])]).chain(crossed(edges, AXES));
    axes.enumerate()
        .find(|&(_, axis)| are_apart(shadow(triangle, axis), shadow_of_box(bounds, axis)))
}

pub fn triangles_meet(a: &[Vec3; 3], b: &[Vec3; 3]) -> bool {
    let (own, other) = (edges(a), edges(b));
    let normals = [own[0].cross(&own[1]), other[0].cross(&other[1])];
    // Triangles in one plane are told apart only by lines in that plane.
    let in_plane = normals
        .into_iter()
        .flat_map(|normal| own.into_iter().chain(other).map(move |edge| normal.cross(&edge)));
    let mut axes = normals.into_iter().chain(crossed(own, other)).chain(in_plane).chain(AXES);
    !axes.any(|axis| are_apart(shadow(a, axis), shadow(b, axis)))
}

/// The share of `step` after which the `moving` box first touches the other. On each axis their
/// shadows overlap for a while, and they touch when all three do.
pub fn first_contact(moving: &Aabb, step: Vec3, still: &Aabb) -> Option<f32> {
    let (mut first, mut last) = (0f32, 1f32);
    for axis in AXES {
        let (own, other, speed) =
            (shadow_of_box(moving, axis), shadow_of_box(still, axis), step.dot(&axis));
        if speed != 0.0 {
            let (one, another) = ((other.0 - own.1) / speed, (other.1 - own.0) / speed);
            (first, last) = (first.max(one.min(another)), last.min(one.max(another)));
        } else if are_apart(own, other) {
            return None;
        }
    }
    (first <= last).then_some(first)
}
