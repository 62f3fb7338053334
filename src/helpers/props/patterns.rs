//! Textures with relief. Each repeats without a seam.

use std::sync::LazyLock;

use rasterlab::gl::Size;
use rasterlab::glm::{self, Vec3, smoothstep, vec2, vec3};

use crate::helpers::algorithms::noise::{random, tiling};

pub struct Relief {
    pub size: Size,
    /// In sRGB.
    pub colors: Vec<[u8; 4]>,
    /// From 0 to 1.
    pub heights: Vec<f32>,
}

impl Relief {
    /// `texel(u, v)` gives the color and the height.
    fn paint(side: u32, texel: impl Fn(f32, f32) -> (Vec3, f32)) -> Self {
        let center = |step: u32| (step as f32 + 0.5) / side as f32;
        let (colors, heights) = (0..side * side)
            .map(|index| texel(center(index % side), center(index / side)))
            .map(|(color, height)| (to_bytes(color), height))
            .unzip();
        Self { size: Size::new(side, side), colors, heights }
    }
}

pub fn to_bytes(color: Vec3) -> [u8; 4] {
    [color.x, color.y, color.z, 1.0].map(|channel| (channel * 255.0 + 0.5) as u8)
}

// Painted once, since a lab is opened anew each time that one of its shaders is saved.
pub static CLAY: LazyLock<Relief> = LazyLock::new(clay);
pub static BRICKS: LazyLock<Relief> = LazyLock::new(bricks);
pub static TILES: LazyLock<Relief> = LazyLock::new(tiles);

fn clay() -> Relief {
    Relief::paint(1, |_, _| (vec3(0.8, 0.68, 0.56), 0.5))
}

fn bricks() -> Relief {
    const ROWS: f32 = 10.0;
    const COLUMNS: f32 = 5.0;
    Relief::paint(512, |u, v| {
        let row = (v * ROWS) as u32;
        let across = u * COLUMNS + 0.5 * (row % 2) as f32;
        let brick = row * 16 + across as u32 % COLUMNS as u32;
        let (lumps, grain) = (tiling(u, v, 37), tiling(u, v, 131));

        let inside = vec2(across - (across as u32) as f32, v * ROWS - row as f32);
        let to_edge =
            (inside.x.min(1.0 - inside.x) * ROWS / COLUMNS).min(inside.y.min(1.0 - inside.y));
        let to_edge = to_edge + 0.045 * (lumps - 0.5);
        let face = 0.62 + 0.16 * random(brick, 0) + 0.14 * lumps;
        let height = face * smoothstep(0.04, 0.2, to_edge) + 0.06 * grain;

        let fired = glm::lerp(&vec3(0.68, 0.33, 0.24), &vec3(0.85, 0.52, 0.36), random(brick, 1));
        let color = glm::lerp(&vec3(0.72, 0.69, 0.63), &fired, smoothstep(0.05, 0.08, to_edge));
        (color * (0.94 + 0.08 * grain), height)
    })
}

fn tiles() -> Relief {
    const ACROSS: f32 = 6.0;
    Relief::paint(512, |u, v| {
        let (column, row) = ((u * ACROSS) as u32, (v * ACROSS) as u32);
        let from_center = vec2(u * ACROSS - column as f32 - 0.5, v * ACROSS - row as f32 - 0.5);
        let to_edge = 0.5 - from_center.amax();
        let boss = (1.0 - from_center.norm_squared() / 0.08).max(0.0);
        let height = 0.3 * smoothstep(0.01, 0.08, to_edge) + 0.7 * boss;

        let glaze = if (column + row).is_multiple_of(2) {
            vec3(0.2, 0.6, 0.66)
        } else {
            vec3(0.9, 0.86, 0.74)
        };
        (glm::lerp(&vec3(0.45, 0.44, 0.42), &glaze, smoothstep(0.01, 0.025, to_edge)), height)
    })
}
