//! Flat polygons: which way they face, and how they are cut into triangles.

use nalgebra_glm::{DVec3, Vec3};

/// The normal of a polygon, by Newell's method. Its length is twice the polygon's area. It is right
/// for concave polygons too, and for those that are not quite flat.
pub fn normal(corners: impl Iterator<Item = Vec3> + Clone) -> DVec3 {
    let corners = corners.map(|corner| corner.cast::<f64>());
    let first = corners.clone().next().unwrap_or_default();
    corners.clone().zip(corners.skip(1)).map(|(a, b)| (a - first).cross(&(b - first))).sum()
}

/// Adds triangles that cover the polygon with these `corners`, and face as it does.
pub fn triangulate(corners: &[u32], position: impl Fn(u32) -> Vec3, triangles: &mut Vec<[u32; 3]>) {
    let [first, rest @ ..] = corners else { return };
    let fan = rest.windows(2).map(|pair| [*first, pair[0], pair[1]]);
    let facing = normal(corners.iter().map(|&corner| position(corner)));
    let agrees =
        |triangle: [u32; 3]| normal(triangle.map(&position).into_iter()).dot(&facing) >= 0.0;
    // A fan covers the polygon exactly, unless one of its triangles folds back.
    if !facing.iter().all(|part| part.is_finite()) || fan.clone().all(agrees) {
        return triangles.extend(fan);
    }

    // Cut ears off its shadow along the axis that it faces most.
    let axis = facing.iamax();
    let shadow = |&corner: &u32| [1, 2].map(|next| f64::from(position(corner)[(axis + next) % 3]));
    let mut places: Vec<u32> = Vec::new();
    earcut::Earcut::new().earcut(corners.iter().map(shadow), &[], &mut places);
    triangles.extend(places.as_chunks::<3>().0.iter().map(|places| {
        let [a, b, c] = places.map(|place| corners[place as usize]);
        if agrees([a, b, c]) { [a, b, c] } else { [a, c, b] }
    }));
}
