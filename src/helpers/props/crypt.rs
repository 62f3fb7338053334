//! A square hall of columns and balls, and the lights that wander in it.

use bytemuck::{Pod, Zeroable};
use rasterlab::geometry::{MeshData, shapes};
use rasterlab::glm::{Vec3, vec2, vec3};

use super::toys::block;
use crate::helpers::algorithms::noise::{halton, random};
use crate::helpers::palette;

pub const SIDE: f32 = 12.0;
pub const SKY: Vec3 = Vec3::new(0.1, 0.11, 0.17);

pub fn hall() -> MeshData {
    let stone = Vec3::repeat(0.9);
    let piece = |number: u8| {
        let (column, row) = (number % 5, number / 5);
        let top = match (column + row) % 2 {
            0 => {
                shapes::lathe(16, 6, |v| vec2(0.2 + 0.14 * (2.0 * v - 1.0).powi(4), 0.2 + 1.2 * v))
            }
            _ => shapes::sphere(0.45, 20).moved(0.0, 0.62, 0.0),
        };
        let cap =
            ((column + row) % 2 == 0).then(|| block([0.75, 0.1, 0.75], [0.0, 1.45, 0.0], stone));
        let parts = [top.colored(stone), block([0.85, 0.2, 0.85], [0.0, 0.1, 0.0], stone)];
        MeshData::from_iter(parts.into_iter().chain(cap)).moved(
            2.3 * (f32::from(column) - 2.0),
            0.0,
            2.3 * (f32::from(row) - 2.0),
        )
    };
    let tile = |number: u8| {
        let shade = if (number / 12 + number).is_multiple_of(2) { 0.9 } else { 0.72 };
        shapes::plane(1.0, 1.0, 1)
            .moved(f32::from(number % 12) - 5.5, 0.0, f32::from(number / 12) - 5.5)
            .colored(Vec3::repeat(shade))
    };
    (0..25).map(piece).chain((0..144).map(tile)).collect()
}

/// A point light as the shaders read it: two `vec4`s.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Light {
    pub position: Vec3,
    /// How far it reaches.
    pub radius: f32,
    pub color: Vec3,
    padding: f32,
}

pub fn light(number: u32, radius: f32, time: f32) -> Light {
    let home = vec2(halton(number + 1, 2), halton(number + 1, 3)).add_scalar(-0.5) * (SIDE - 0.8);
    let phase = 6.3 * random(number, 0) + time * (0.4 + random(number, 1));
    let position = vec3(
        home.x + 0.35 * phase.cos(),
        0.25 + 0.7 * random(number, 2).powi(3),
        home.y + 0.35 * phase.sin(),
    );
    let color = palette::hue(random(number, 3)).map(|channel| 2.6 * channel.powi(4));
    Light { position, radius, color, padding: 0.0 }
}
