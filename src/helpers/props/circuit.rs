//! A race track around a lawn: two straights along x, and two half circles.

use std::f32::consts::{PI, TAU};

use rasterlab::geometry::{MeshData, shapes};
use rasterlab::glm::{Vec3, vec2, vec3};

use super::forest::pine;
use super::toys::{CHARCOAL, CREAM, block};
use crate::helpers::algorithms::noise::random;

/// The length of each straight.
pub const STRAIGHT: f32 = 9.0;
/// The radius of a bend, measured to the middle of the road.
pub const BEND_RADIUS: f32 = 5.0;

/// Each part lies over the one before, so all of it is drawn with no depth test.
pub fn ground() -> MeshData {
    const STEPS: u32 = 160;
    let band = |from: f32, to: f32| {
        shapes::surface(STEPS, 1, |u, v| beside_the_road(u, to + (from - to) * v))
    };
    let striped = |mesh: MeshData, length: usize, colors: [Vec3; 2]| {
        let mut mesh = mesh.faceted();
        for (number, quad) in mesh.vertices.chunks_mut(6 * length).enumerate() {
            quad.iter_mut().for_each(|vertex| vertex.color = colors[number % 2].push(1.0));
        }
        mesh
    };
    let (asphalt, curb) = (vec3(0.42, 0.44, 0.49), [CREAM, vec3(0.9, 0.25, 0.2)]);
    let square = |n: u8| {
        let color = if (n / 8 + n).is_multiple_of(2) { CREAM } else { CHARCOAL };
        let (x, z) = (f32::from(n / 8) * 0.35, f32::from(n % 8) * 0.35 - 1.225);
        shapes::plane(0.35, 0.35, 1).moved(x - STRAIGHT / 2.0, 0.0, z + BEND_RADIUS).colored(color)
    };
    let parts = [
        shapes::disk(150.0, 32).colored(vec3(0.52, 0.7, 0.36)),
        striped(band(-1.7, 1.7), 2, curb),
        band(-1.4, 1.4).colored(asphalt),
        shapes::lathe(48, 1, |v| vec2(3.0 - 1.6 * v, 0.0)).colored(vec3(0.84, 0.76, 0.58)),
    ];
    let all: MeshData = parts.into_iter().chain((0..16).map(square)).collect();
    all.edited(|vertex| vertex.normal = Vec3::y())
}

/// What stands on the ground: trees, and a hut between them.
pub fn scenery() -> MeshData {
    let tree = |number: u32| {
        let (angle, away) = (TAU * number as f32 / 46.0, 1.0 + 1.2 * random(number, 0));
        // The near side is left open, for the first view.
        let away = away + 1.5 * angle.sin().max(0.0);
        let size = 0.6 + 0.35 * random(number, 1);
        pine().scaled(size, size, size).moved(
            14.0 * away * angle.cos(),
            0.0,
            10.0 * away * angle.sin(),
        )
    };
    let hut = [
        block([1.6, 1.1, 1.6], [5.2, 0.55, 0.0], CREAM),
        shapes::cone(1.45, 0.0, 0.8, 4)
            .turned(45.0, Vec3::y())
            .moved(5.2, 1.1, 0.0)
            .colored(vec3(0.85, 0.3, 0.22))
            .faceted(),
    ];
    (0..46).map(tree).chain(hut).chain([pine().scaled(0.45, 0.45, 0.45)]).collect()
}

/// The point after `share` of a lap, `outward` units from the middle of the road.
fn beside_the_road(share: f32, outward: f32) -> Vec3 {
    let half_lap = STRAIGHT + PI * BEND_RADIUS;
    let (driven, side) = (
        (2.0 * share).rem_euclid(1.0) * half_lap,
        if share.rem_euclid(1.0) < 0.5 { 1.0 } else { -1.0 },
    );
    let (sin, cos) = ((driven - STRAIGHT).max(0.0) / BEND_RADIUS).sin_cos();
    (vec3(driven.min(STRAIGHT) - STRAIGHT / 2.0, 0.0, 0.0)
        + vec3(sin, 0.0, cos) * (BEND_RADIUS + outward))
        * side
}
