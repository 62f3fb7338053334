//! Small meshes that several scenes share.

use rasterlab::geometry::{MeshData, Vertex, shapes};
use rasterlab::glm::{Vec3, vec2, vec3};

/// A knot of few, flat triangles, floating above y = 0.
pub fn faceted_knot() -> MeshData {
    shapes::knot(0.34, 45, 7)
        .scaled(0.9, 0.9, 0.9)
        .turned(60.0, Vec3::z())
        .moved(0.0, 1.95, 0.0)
        .faceted()
}

/// A compass rose in the plane y = 0. No two of its triangles overlap.
pub fn compass(radius: f32) -> MeshData {
    let (blue, red) = (vec3(0.13, 0.42, 0.66), vec3(0.87, 0.28, 0.24));
    let ray = |point: u8| {
        let (length, color) = if point.is_multiple_of(2) { (0.9, red) } else { (0.68, blue) };
        let notch = vec2(22.5f32.to_radians().sin(), 22.5f32.to_radians().cos()) * 0.3;
        let corner =
            |x: f32, z: f32| Vertex::new(vec3(x, 0.0, z) * radius, Vec3::y(), vec2(0.0, 0.0));
        let vertices = vec![corner(0.0, 0.0), corner(0.0, length), corner(notch.x, notch.y)];
        let half = MeshData { vertices, triangles: vec![[0, 1, 2]] };
        let halves =
            [half.clone().colored(color), half.scaled(-1.0, 1.0, 1.0).colored(color * 0.7)];
        MeshData::from_iter(halves).turned(45.0 * f32::from(point), Vec3::y())
    };
    let ring = shapes::lathe(64, 1, |v| vec2(radius * (1.0 - 0.08 * v), 0.0)).colored(blue);
    (0..8).map(ray).chain([ring]).collect()
}

/// A soft dark spot just above y = 0, to be blended under an object.
pub fn blob_shadow(radius: f32, color: Vec3, opacity: f32) -> MeshData {
    shapes::lathe(20, 4, |v| vec2(radius * (1.0 - v), 0.01)).colored(color).edited(|vertex| {
        let inward = (vertex.uv.y * 1.4).min(1.0);
        vertex.color.w = opacity * inward * inward * (3.0 - 2.0 * inward);
    })
}
