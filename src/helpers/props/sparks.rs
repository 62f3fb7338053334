//! A fountain of sparks, whose every position follows from the time alone.

use std::f32::consts::TAU;

use rasterlab::glm::{self, vec3};
use rasterlab::scene::Mark;

use crate::helpers::algorithms::noise::random;

/// Passes this far apart in time join up into unbroken trails.
pub const SECONDS_A_PASS: f32 = 0.016;

const SPARKS: u32 = 420;
const LIFETIME: f32 = 2.2;
const GRAVITY: f32 = 4.2;

pub fn fountain(time: f32) -> Vec<Mark> {
    let spark = |index: u32| {
        let chance = |stream| random(index, stream);
        let age = (time + chance(0) * LIFETIME).rem_euclid(LIFETIME);
        let (heading, spread) = (TAU * chance(1), 1.9 * chance(2).sqrt());
        let velocity = vec3(spread * heading.cos(), 4.3 + 1.3 * chance(3), spread * heading.sin());
        let at = |age: f32| velocity * age - vec3(0.0, 1.3 + GRAVITY * age * age / 2.0, 0.0);

        let cooled =
            if index.is_multiple_of(4) { vec3(0.2, 0.55, 1.0) } else { vec3(1.0, 0.3, 0.08) };
        let color = glm::lerp(&vec3(1.0, 0.85, 0.45), &cooled, (age / 1.2).min(1.0));
        let fade = ((LIFETIME - age) * 3.0).min(0.8);
        Mark::line(at(age), at(age + SECONDS_A_PASS), color * fade, 3.5)
    };
    (0..SPARKS).map(spark).collect()
}
