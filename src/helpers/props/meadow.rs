//! A leafy tree, a cloud, and where many of each stand.

use std::f32::consts::TAU;
use std::sync::LazyLock;

use rasterlab::geometry::{MeshData, shapes};
use rasterlab::glm::{Vec3, Vec4, smoothstep, vec2, vec3, vec4};
use rasterlab::scene::{Image, Material, Model};

use crate::helpers::algorithms::noise::{halton, random, tiling};

/// Its colors are premultiplied by its alpha.
pub static CLOUD: LazyLock<Image> = LazyLock::new(|| {
    Image::from_fn(128, |u, v| {
        let lumps = 0.65 * tiling(u, v, 7) + 0.35 * tiling(u, v, 17);
        let squash = if v < 0.45 { 5.5 } else { 2.0 };
        let opacity = smoothstep(
            0.0,
            0.22,
            0.8 - 2.1 * vec2(u - 0.5, squash * (v - 0.45)).norm() + 0.5 * (lumps - 0.5),
        );
        (vec3(0.8, 0.85, 0.94)
            .lerp(&Vec3::repeat(1.0), smoothstep(0.4, 0.56, v + 0.15 * (lumps - 0.5)))
            * opacity)
            .push(opacity)
    })
});

pub fn ground() -> MeshData {
    let shade = |at: Vec3| tiling(at.x / 200.0 + 0.5, at.z / 200.0 + 0.5, 40);
    shapes::lathe(48, 24, |v| vec2(95.0 * (1.0 - v).powi(2), 0.0)).edited(|vertex| {
        vertex.normal = Vec3::y();
        vertex.color =
            vec3(0.42, 0.62, 0.26).lerp(&vec3(0.58, 0.72, 0.3), shade(vertex.position)).push(1.0);
    })
}

pub fn tree() -> Model {
    let clump = |number: u32| {
        let (angle, height) = (TAU * halton(number, 2), halton(number, 3));
        let from_trunk = 1.15
            * (1.0 - (1.7 * height - 0.7).powi(2)).max(0.0).sqrt()
            * (0.7 + 0.3 * random(number, 0));
        let color = vec3(0.22, 0.5, 0.2)
            .lerp(&vec3(0.55, 0.8, 0.25), 0.6 * height + 0.4 * random(number, 1));
        let leaves = shapes::sphere(0.3 + 0.2 * random(number, 2), 8)
            .turned(99.0 * number as f32, vec3(1.0, 2.0, 3.0));
        leaves.faceted().colored(color).moved(
            from_trunk * angle.cos(),
            1.6 + 1.9 * height,
            from_trunk * angle.sin(),
        )
    };
    let trunk = shapes::lathe(9, 5, |v| vec2(0.14 + 0.16 * (1.0 - v).powi(4), 2.0 * v))
        .colored(vec3(0.5, 0.35, 0.24));
    Model::from_parts([(
        (0..70).map(clump).chain([trunk]).collect(),
        Material::new("tree", Vec3::repeat(1.0), 0.0),
    )])
}

/// The sphere around a tree, with its center in xyz and its radius in w. The tree's foot is
/// `half_height` radii below its center. No tree stands in the way of the lab's first view.
pub fn tree_sphere(number: u32, half_height: f32) -> Vec4 {
    let angle = TAU * (0.07 + 0.86 * halton(number, 2));
    let distance = 9.0 + 60.0 * halton(number, 3).powf(1.4);
    let radius = 1.3 + 0.8 * random(number, 3);
    vec4(distance * angle.sin(), half_height * radius, distance * angle.cos(), radius)
}

/// The spheres around the clouds, which form a ring.
pub fn cloud_spheres() -> [Vec4; 36] {
    std::array::from_fn(|number| {
        let number = number as u32;
        let angle = TAU * number as f32 / 36.0;
        let distance = 55.0 + 35.0 * random(number, 4);
        let height = 9.0 + 15.0 * halton(number, 2);
        let radius = 6.0 + 6.0 * random(number, 5);
        vec4(distance * angle.sin(), height, distance * angle.cos(), radius)
    })
}
