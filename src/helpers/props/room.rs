//! A floor in the light of a window, and the pictures that go on it and on what stands there.

use std::sync::LazyLock;

use rasterlab::gl::{Context, Format, Result, Size, Texture};
use rasterlab::glm::{Vec3, smoothstep, vec2, vec3};
use rasterlab::scene::Image;

use crate::helpers::algorithms::noise::{halton, random, tiling};
use crate::helpers::{font_atlas, palette};

pub const SIDE: f32 = 7.0;
/// For each texel of the light map.
pub const RAYS: u32 = 24;

/// 8 × 8 squares, lettered along u and numbered along v.
pub static TEST_PATTERN: LazyLock<Image> = LazyLock::new(|| {
    Image::from_fn(512, |u, v| {
        let (column, row) = ((8.0 * u) as u8, (8.0 * v) as u8);
        let is_light = (column + row).is_multiple_of(2);
        let paper = palette::hue(f32::from(column) / 8.0)
            .lerp(&palette::WHITE, if is_light { 0.7 } else { 0.0 });
        let code = if is_light { b'A' + column } else { b'1' + row };
        paper
            .lerp(
                &palette::BLACK,
                font_atlas::ink_at(code, vec2((8.0 * u).fract(), (8.0 * v).fract())),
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

/// Traces rays from each texel toward a broad sun, past a ball and through a window of four panes.
pub fn bake(gl: &Context, side: u32) -> Result<Texture> {
    let texel = |index: u32| {
        let share = (vec2(index % side, index / side).cast::<f32>().add_scalar(0.5) / side as f32)
            .add_scalar(-0.5);
        let point = vec3(share.x, 0.0, -share.y) * SIDE;
        let is_open = |ray: &u32| {
            let to_sun = (vec3(-0.6, 0.7, 0.35)
                + vec3(halton(*ray, 2) - 0.5, 0.0, halton(*ray, 3) - 0.5) * 0.07)
                .normalize();
            let in_window = (point + to_sun * 2.0 / to_sun.y).xz() - vec2(-1.5, 0.9);
            let in_window = nalgebra_glm::rotate_vec2(&in_window, 0.5).abs();
            in_window.min() > 0.07
                && in_window.x < 1.7
                && in_window.y < 1.25
                && (Vec3::y() * 0.38 - point).cross(&to_sun).norm() > 0.5
        };
        let sun = (0..RAYS).filter(is_open).count() as f32 / RAYS as f32;
        let room = (1.0 - smoothstep(1.2, 3.5, point.norm()) * 0.85)
            * (0.4 + 0.6 * smoothstep(0.3, 0.9, point.norm()));
        (vec3(0.2, 0.22, 0.3) * room + vec3(1.25, 1.1, 0.85) * sun).push(1.0)
    };
    Texture::new(
        gl,
        Size::new(side, side),
        Format::Rgba16F,
        &Vec::from_iter((0..side * side).map(texel)),
    )
}
