//! Clipping in homogeneous coordinates. A plane is four numbers, and keeps the points whose dot
//! product with it is not negative.

use rasterlab::glm::Vec4;

/// −w ≤ x, y, z ≤ w. The near plane comes first, since it removes what is behind the eye.
pub const FRUSTUM: [(&str, Vec4); 6] = [
    ("near", Vec4::new(0.0, 0.0, 1.0, 1.0)),
    ("far", Vec4::new(0.0, 0.0, -1.0, 1.0)),
    ("left", Vec4::new(1.0, 0.0, 0.0, 1.0)),
    ("right", Vec4::new(-1.0, 0.0, 0.0, 1.0)),
    ("bottom", Vec4::new(0.0, 1.0, 0.0, 1.0)),
    ("top", Vec4::new(0.0, -1.0, 0.0, 1.0)),
];

/// Where the edge from `a` to `b` passes through `plane`, if its ends are on opposite sides.
fn crossing(a: Vec4, b: Vec4, plane: Vec4) -> Option<Vec4> {
    let (from, to) = (plane.dot(&a), plane.dot(&b));
    (from * to < 0.0).then(|| a.lerp(&b, from / (from - to)))
}

/// Sutherland and Hodgman: walk around the convex polygon, keep the corners that are inside, and
/// add one wherever an edge crosses. Two corners are a segment, which has only one edge.
pub fn clip(corners: &[Vec4], plane: Vec4) -> Vec<Vec4> {
    let mut kept = Vec::new();
    for (index, &corner) in corners.iter().enumerate() {
        if plane.dot(&corner) >= 0.0 {
            kept.push(corner);
        }
        if corners.len() > 2 || index == 0 {
            kept.extend(crossing(corner, corners[(index + 1) % corners.len()], plane));
        }
    }
    kept
}
