//! A floor in the light of a window: its texture and light map, a test pattern and a decal.

use std::sync::LazyLock;

use rasterlab::glm::{self, Vec3, Vec4, smoothstep, vec2, vec3};
use rasterlab::scene::Image;

use crate::helpers::algorithms::noise::{halton, random, tiling};
use crate::helpers::{font_atlas, palette};

/// The side of the square floor.
pub const SIDE: f32 = 7.0;
/// How many rays are traced for each texel of the light map.
pub const RAYS_PER_TEXEL: u32 = 24;

/// 8 × 8 squares, lettered along u and numbered along v.
pub static TEST_PATTERN: LazyLock<Image> = LazyLock::new(|| {
    Image::from_fn(512, |u, v| {
        let (column, row) = ((8.0 * u) as u8, (8.0 * v) as u8);
        let is_light = (column + row).is_multiple_of(2);
        let background = palette::hue(f32::from(column) / 8.0)
            .lerp(&palette::WHITE, if is_light { 0.7 } else { 0.0 });
        let code = if is_light { b'A' + column } else { b'1' + row };
        background
            .lerp(
                &palette::BLACK,
                font_atlas::coverage_at(code, vec2((8.0 * u).fract(), (8.0 * v).fract())),
            )
            .push(1.0)
    })
});

pub static STAR: LazyLock<Image> = LazyLock::new(|| {
    Image::from_fn(128, |u, v| {
        let at = vec2(u - 0.5, v - 0.5);
        let inside = 0.27 + 0.1 * (5.0 * at.x.atan2(at.y)).cos() - at.norm();
        palette::BLACK
            .lerp(&vec3(1.0, 0.82, 0.15), smoothstep(0.03, 0.045, inside))
            .push(smoothstep(0.0, 0.015, inside))
    })
});

pub static PARQUET: LazyLock<Image> = LazyLock::new(|| {
    Image::from_fn(128, |u, v| {
        let (along, across) = if (u < 0.5) == (v < 0.5) { (u, v) } else { (v, u) };
        let strip = random((8.0 * across) as u32, (2.0 * along) as u32);
        let gap = smoothstep(0.0, 0.1, (8.0 * across).fract());
        (vec3(0.82, 0.62, 0.42)
            * (0.8 + 0.15 * strip + 0.08 * tiling(along, (9.0 * across).fract(), 5))
            * (0.75 + 0.25 * gap))
            .push(1.0)
    })
});

/// The texels of a light map with `side` texels along each side, bottom row first.
pub fn bake_light_map(side: u32) -> Vec<Vec4> {
    let mut texels = Vec::new();
    for row in 0..side {
        for column in 0..side {
            let uv = vec2(column, row).cast::<f32>().add_scalar(0.5) / side as f32;
            texels.push(light_at(vec3(uv.x - 0.5, 0.0, 0.5 - uv.y) * SIDE).push(1.0));
        }
    }
    texels
}

/// The light at a point of the floor: some ambient light, and as much of the sun as it can see.
fn light_at(point: Vec3) -> Vec3 {
    let unblocked = (0..RAYS_PER_TEXEL).filter(|&ray| reaches_sun(point, ray)).count();
    let sun = unblocked as f32 / RAYS_PER_TEXEL as f32;
    let ambient = (1.0 - smoothstep(1.2, 3.5, point.norm()) * 0.85)
        * (0.4 + 0.6 * smoothstep(0.3, 0.9, point.norm()));
    vec3(0.2, 0.22, 0.3) * ambient + vec3(1.25, 1.1, 0.85) * sun
}

/// Whether a ray from `point` passes the model, which is taken to be a ball, and leaves through one
/// of the window's four panes. Each ray aims at another part of the sun, which makes soft shadows.
fn reaches_sun(point: Vec3, ray: u32) -> bool {
    let jitter = vec3(halton(ray, 2) - 0.5, 0.0, halton(ray, 3) - 0.5) * 0.07;
    let to_sun = (vec3(-0.6, 0.7, 0.35) + jitter).normalize();
    let from_window_center = (point + to_sun * 2.0 / to_sun.y).xz() - vec2(-1.5, 0.9);
    let in_window = glm::rotate_vec2(&from_window_center, 0.5).abs();
    let passes_a_pane = in_window.min() > 0.07 && in_window.x < 1.7 && in_window.y < 1.25;
    let misses_ball = (Vec3::y() * 0.38 - point).cross(&to_sun).norm() > 0.5;
    passes_a_pane && misses_ball
}
