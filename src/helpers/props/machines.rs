//! The parts of a robot arm and of a model of the planets, each with its joint at the origin.

use rasterlab::geometry::{MeshData, shapes};
use rasterlab::glm::{Vec3, smoothstep, vec3};

use super::toys::{CHARCOAL, CREAM, block, roller};
use crate::helpers::algorithms::noise::tiling;

/// The distance from each joint of the arm to the next.
pub const BASE: f32 = 0.7;
pub const UPPER_ARM: f32 = 1.7;
pub const FOREARM: f32 = 1.4;
pub const HAND: f32 = 0.4;
pub const FINGER: f32 = 0.5;

/// The meshes, each with the name of its node.
pub fn parts() -> Vec<(&'static str, MeshData)> {
    let (orange, steel) = (vec3(1.05, 0.58, 0.12), vec3(0.72, 0.76, 0.82));
    let limb = |length: f32, width: f32| {
        let beam = block([width, length, width], [0.0, length / 2.0, 0.0], orange);
        MeshData::from_iter([
            beam,
            roller(0.85 * width, 1.35 * width, CHARCOAL),
            roller(0.4 * width, 1.5 * width, steel),
        ])
    };
    let base = [
        shapes::cone(0.85, 0.8, 0.16, 48).colored(CHARCOAL),
        shapes::cone(0.58, 0.5, 0.36, 48).colored(orange),
        block([0.5, 0.5, 0.44], [0.0, 0.5, 0.0], steel),
    ];
    let hand = [limb(HAND, 0.22), block([0.46, 0.1, 0.26], [0.0, HAND, 0.0], CHARCOAL)];
    let finger = block([0.07, FINGER, 0.18], [0.0, FINGER / 2.0, 0.0], steel);

    let mottled = |radius: f32, low: Vec3, high: Vec3| {
        shapes::sphere(radius, 72).edited(|vertex| {
            let height = 0.7 * tiling(vertex.uv.x, vertex.uv.y, 6)
                + 0.3 * tiling(vertex.uv.x, vertex.uv.y, 15);
            vertex.color = low.lerp(&high, smoothstep(0.52, 0.58, height)).push(1.0);
        })
    };
    let pole = shapes::cone(0.015, 0.015, 1.3, 8).moved(0.0, -0.65, 0.0).colored(CREAM);
    vec![
        ("base", base.into_iter().collect()),
        ("upper arm", limb(UPPER_ARM, 0.4)),
        ("forearm", limb(FOREARM, 0.3)),
        ("hand", hand.into_iter().collect()),
        ("finger", finger.clone()),
        ("thumb", finger),
        ("sun", mottled(0.85, vec3(1.9, 1.15, 0.15), vec3(1.9, 1.0, 0.1))),
        (
            "earth",
            [mottled(0.45, vec3(0.15, 0.42, 0.9), vec3(0.35, 0.75, 0.3)), pole]
                .into_iter()
                .collect(),
        ),
        ("moon", mottled(0.18, Vec3::repeat(0.85), Vec3::repeat(0.6))),
    ]
}
