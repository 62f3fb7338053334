//! A model of several materials, with textures and a normal map, as a file would bring them.

use std::f32::consts::TAU;
use std::sync::Arc;

use rasterlab::geometry::{MeshData, shapes};
use rasterlab::glm::{Vec3, smoothstep, vec2, vec3};
use rasterlab::scene::{Image, Material, Model};

use crate::helpers::algorithms::bezier;

pub fn tea_set() -> Model {
    let white = Vec3::repeat(1.0);
    let mut china = Material::new("china", white, 0.6);
    china.color_map = Some(Arc::new(painted(china_pattern)));
    let mut wicker = Material::new("wicker", white, 0.15);
    let straw = |u, v| vec3(0.86, 0.64, 0.38) * (0.6 + 0.4 * weave(u, v));
    wicker.color_map = Some(Arc::new(painted(straw)));
    wicker.normal_map = Some(Arc::new(painted(|u, v| white * weave(u, v)).into_normal_map()));

    // Only the two rings of patches around the belly are painted.
    let (mut pot, per_patch) = (bezier::teapot(8), 9 * 9);
    for (index, vertex) in pot.vertices.iter_mut().enumerate() {
        vertex.uv.y = if (4..12).contains(&(index / per_patch)) {
            vertex.position.y / 2.6
        } else {
            0.08 * vertex.uv.y
        };
    }

    let places = [(2.7, 2.7, 20.0), (-2.6, 2.9, 150.0)];
    let on_the_mat = |mesh: MeshData| {
        places.map(|(x, z, turn)| mesh.clone().turned(turn, Vec3::y()).moved(x, 0.0, z)).into_iter()
    };
    let mat = shapes::cone(5.6, 5.6, 0.15, 64).moved(0.0, -0.15, 0.6).edited(|vertex| {
        vertex.uv = vec2(vertex.position.x, 0.6 - vertex.position.z).add_scalar(5.6) / 11.2
    });
    let pot = pot.scaled(1.0, 1.15, 1.0).turned(-15.0, Vec3::y()).moved(-0.2, 0.0, -0.9);
    let tea = shapes::disk(0.93, 32).moved(0.0, 1.05, 0.0);
    Model::from_parts([
        (on_the_mat(cup()).chain([pot]).collect(), china),
        (on_the_mat(tea).collect(), Material::new("tea", vec3(0.55, 0.24, 0.08), 0.9)),
        (mat.with_tangents(), wicker),
    ])
}

fn cup() -> MeshData {
    let wall = |v: f32| {
        bezier::curve(
            [(0.35, 0.1), (0.85, 0.15), (1.0, 0.6), (1.05, 1.3)].map(|(x, y)| vec3(x, y, 0.0)),
            v,
        )
        .0
        .xy()
    };
    let outside = shapes::lathe(32, 8, wall)
        .edited(|vertex| vertex.uv = vec2(3.0 * vertex.uv.x, vertex.position.y / 1.3));
    let plain = [
        shapes::lathe(32, 8, |v| wall(1.0 - v) - vec2(0.05, 0.0)),
        shapes::torus(1.025, 0.035, 32, 8).moved(0.0, 1.3, 0.0),
        shapes::lathe(32, 4, |v| vec2(1.6 * (1.0 - v), 0.05 + 0.25 * (1.0 - v).powi(3))),
        shapes::surface(12, 8, |u, v| {
            let ((sin, cos), reach) =
                ((TAU * (0.3 - 0.68 * u)).sin_cos(), 0.34 + 0.07 * (TAU * v).cos());
            vec3(1.1 + reach * cos, 0.8 + reach * sin, -0.07 * (TAU * v).sin())
        }),
    ];
    MeshData::from_iter([outside, MeshData::from_iter(plain).edited(|vertex| vertex.uv.y *= 0.08)])
}

fn painted(color: impl Fn(f32, f32) -> Vec3) -> Image {
    Image::from_fn(256, |u, v| color(u, v).push(1.0))
}

/// Blue flowers between two bands.
fn china_pattern(u: f32, v: f32) -> Vec3 {
    let from_flower = vec2(((2.0 * u).fract() - 0.5) * 0.6, v - 0.52);
    let petals = 0.13 + 0.07 * (3.0 * from_flower.y.atan2(from_flower.x)).cos().abs();
    let inside = (petals - from_flower.norm())
        .min(from_flower.norm() - 0.04)
        .max(0.02 - ((v - 0.52).abs() - 0.3).abs());
    vec3(0.97, 0.97, 0.95).lerp(&vec3(0.14, 0.28, 0.68), smoothstep(-0.004, 0.004, inside))
}

/// The height of strands that pass over and under each other.
fn weave(u: f32, v: f32) -> f32 {
    let (x, y) = (22.0 * u, 22.0 * v);
    let (along, across) = if (x as u32 + y as u32).is_multiple_of(2) { (x, y) } else { (y, x) };
    let arch = |at: f32| (TAU / 2.0 * at.fract()).sin();
    arch(across).sqrt() * (0.5 + 0.5 * arch(along))
}
