//! Whether a point is inside a flat polygon.

use rasterlab::glm::Vec3;

use super::transforms::across;

/// Where a line from `point` crosses the outline of the polygon with this unit `normal`, in whose
/// plane it lies. From inside, that is an odd number of places.
pub fn crossings(corners: &[Vec3], normal: Vec3, point: Vec3) -> Vec<Vec3> {
    let [along, side] = across(normal);
    let crossing = |(a, b): (&Vec3, &Vec3)| {
        let (from, to) = ((a - point).dot(&side), (b - point).dot(&side));
        // A corner on the line counts as below it, so that its two edges are counted right.
        ((from > 0.0) != (to > 0.0))
            .then(|| a.lerp(b, from / (from - to)))
            .filter(|at| (at - point).dot(&along) > 0.0)
    };
    corners.iter().zip(corners.iter().cycle().skip(1)).filter_map(crossing).collect()
}
