//! Seeded properties of the algorithms, each against a second way to the same answer.

mod intersections;
mod light;
mod motion;
mod surfaces;
mod trees;
mod visibility;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use rasterlab::glm::Vec3;

/// The same cases on every run.
fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(0x5EED),
        failure_persistence: None,
        ..Config::default()
    }
}

fn point(reach: f32) -> impl Strategy<Value = Vec3> {
    prop::array::uniform3(-reach..reach).prop_map(Vec3::from)
}

fn direction() -> impl Strategy<Value = Vec3> {
    point(1.0).prop_filter_map("too short", |own| own.try_normalize(0.1))
}
