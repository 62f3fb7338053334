//! The separating axis test: two convex shapes are apart if their projections onto some axis are.
//! It is enough to try the normals of their faces, and the cross products of an edge of each.

use rasterlab::glm::Vec3;

use super::bounds::Aabb;

const AXES: [Vec3; 3] =
    [Vec3::new(1.0, 0.0, 0.0), Vec3::new(0.0, 1.0, 0.0), Vec3::new(0.0, 0.0, 1.0)];

/// The lowest and the highest value of `corners` projected onto `axis`.
pub fn project(corners: &[Vec3], axis: Vec3) -> (f32, f32) {
    let (mut low, mut high) = (f32::MAX, f32::MIN);
    for corner in corners {
        let distance = corner.dot(&axis);
        (low, high) = (low.min(distance), high.max(distance));
    }
    (low, high)
}

fn project_box(bounds: &Aabb, axis: Vec3) -> (f32, f32) {
    let (center, radius) = (bounds.center().dot(&axis), bounds.half().dot(&axis.abs()));
    (center - radius, center + radius)
}

/// Two parallel edges give the zero vector as an axis. Nothing is apart on that, as it should be.
fn are_apart((a_low, a_high): (f32, f32), (b_low, b_high): (f32, f32)) -> bool {
    a_high < b_low || b_high < a_low
}

fn edges([a, b, c]: &[Vec3; 3]) -> [Vec3; 3] {
    [b - a, c - b, a - c]
}

fn cross_products(some: [Vec3; 3], others: [Vec3; 3]) -> impl Iterator<Item = Vec3> {
    some.into_iter().flat_map(move |one| others.map(|other| one.cross(&other)))
}

/// The first of the 13 axes that separates them, with its index. `None` if they touch.
pub fn triangle_and_box(triangle: &[Vec3; 3], bounds: &Aabb) -> Option<(usize, Vec3)> {
    let edges = edges(triangle);
    let axes =
        AXES.into_iter().chain([edges[0].cross(&edges[1])]).chain(cross_products(edges, AXES));
    axes.enumerate()
        .find(|&(_, axis)| are_apart(project(triangle, axis), project_box(bounds, axis)))
}

pub fn triangles_meet(a: &[Vec3; 3], b: &[Vec3; 3]) -> bool {
    let (a_edges, b_edges) = (edges(a), edges(b));
    let normals = [a_edges[0].cross(&a_edges[1]), b_edges[0].cross(&b_edges[1])];
    // Two triangles in one plane can be separated only by an axis in that plane.
    let in_plane = normals
        .into_iter()
        .flat_map(|normal| a_edges.into_iter().chain(b_edges).map(move |edge| normal.cross(&edge)));
    let mut axes =
        normals.into_iter().chain(cross_products(a_edges, b_edges)).chain(in_plane).chain(AXES);
    !axes.any(|axis| are_apart(project(a, axis), project(b, axis)))
}

/// The fraction of `step` after which the `moving` box first touches the `still` one. On each axis
/// their projections overlap for some time, and the boxes touch while all three do.
pub fn first_contact(moving: &Aabb, step: Vec3, still: &Aabb) -> Option<f32> {
    let (mut first, mut last) = (0f32, 1f32);
    for axis in AXES {
        let (moving_low, moving_high) = project_box(moving, axis);
        let (still_low, still_high) = project_box(still, axis);
        let speed = step.dot(&axis);
        if speed != 0.0 {
            let at_low_side = (still_low - moving_high) / speed;
            let at_high_side = (still_high - moving_low) / speed;
            first = first.max(at_low_side.min(at_high_side));
            last = last.min(at_low_side.max(at_high_side));
        } else if are_apart((moving_low, moving_high), (still_low, still_high)) {
            return None;
        }
    }
    (first <= last).then_some(first)
}
