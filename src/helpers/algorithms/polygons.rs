//! Whether a point is inside a flat polygon.

use rasterlab::glm::Vec3;

use super::transforms::across;

/// The points at which a half-line from `point` crosses the polygon's outline. The point must lie
/// in the polygon's plane, which has this unit `normal`. It is inside if their number is odd.
pub fn crossings(corners: &[Vec3], normal: Vec3, point: Vec3) -> Vec<Vec3> {
    let [along, up] = across(normal);
    let mut crossings = Vec::new();
    for (index, start) in corners.iter().enumerate() {
        let end = &corners[(index + 1) % corners.len()];
        let (start_height, end_height) = ((start - point).dot(&up), (end - point).dot(&up));
        // A corner on the line counts as below it, so that its two edges are counted correctly.
        if (start_height > 0.0) != (end_height > 0.0) {
            let crossing = start.lerp(end, start_height / (start_height - end_height));
            if (crossing - point).dot(&along) > 0.0 {
                crossings.push(crossing);
            }
        }
    }
    crossings
}
