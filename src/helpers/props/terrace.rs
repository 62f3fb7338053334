//! A panorama in linear light: a tiled terrace with columns, between mountains, under a low sun.

use std::f32::consts::{PI, TAU};
use std::sync::LazyLock;

use rasterlab::glm::{Vec3, smoothstep, vec2, vec3};

use crate::helpers::algorithms::convolution::{direction, panorama_from_fn};
use crate::helpers::algorithms::noise::tiling;
use crate::helpers::prefiltered_sky::PrefilteredSky;

pub static TERRACE: LazyLock<PrefilteredSky> =
    LazyLock::new(|| PrefilteredSky::new(&panorama_from_fn(ROWS, light)));
pub static WHITE: LazyLock<PrefilteredSky> =
    LazyLock::new(|| PrefilteredSky::new(&panorama_from_fn(4, |_, _| Vec3::repeat(1.0))));

const ROWS: usize = 768;
/// The angle of one texel, over which edges are softened.
const TEXEL: f32 = PI / ROWS as f32;
const SUN: Vec3 = Vec3::new(-0.79, 0.42, 0.446_654);
const HAZE: Vec3 = Vec3::new(0.95, 0.84, 0.72);
/// The terrace's radius, in units of the eye's height above it.
const RADIUS: f32 = 7.0;

fn light(longitude: f32, latitude: f32) -> Vec3 {
    let (ray, around) = (direction(longitude, latitude), longitude / TAU + 0.5);
    let below = |edge: f32| ((edge - latitude) / TEXEL + 0.5).clamp(0.0, 1.0);
    let rim = -(1.0 / RADIUS).atan();
    let mut color = if latitude > -0.05 { sky(ray) } else { Vec3::zeros() };

    if (rim - TEXEL..0.2).contains(&latitude) {
        for (layer, paint) in [vec3(0.42, 0.47, 0.62), vec3(0.2, 0.29, 0.38), vec3(0.1, 0.18, 0.11)]
            .into_iter()
            .enumerate()
        {
            let ridge = |cells| tiling(around, 0.3 * layer as f32, cells);
            let top = (0.13 * ridge(9) + 0.04 * ridge(31) + 0.012 * ridge(120))
                * (1.0 - 0.2 * layer as f32)
                - 0.055 * layer as f32;
            color = color
                .lerp(&paint.lerp(&HAZE, (1.4 * (top - latitude)).clamp(0.0, 0.2)), below(top));
        }
    }
    if latitude < rim + TEXEL {
        color = color.lerp(&floor(ray), below(rim));
    }

    // Twelve columns, each from −1 to 1 across, and lit on the side of the sun.
    let across = ((12.0 * around).fract() - 0.5) * TAU / 12.0 / 0.03;
    let (is_end, toward_sun) = (!(rim + 0.01..0.3).contains(&latitude), ray.cross(&SUN).y);
    let width = if is_end { 1.4 } else { 1.0 };
    let cover = ((width - across.abs()) * 0.03 / TEXEL + 0.5).clamp(0.0, 1.0)
        * below(0.325)
        * (1.0 - below(rim - 0.012));
    if cover == 0.0 {
        return color;
    }
    let lit = (-toward_sun * across / width
        - ray.dot(&SUN) * (1.0 - (across / width).powi(2)).max(0.0).sqrt())
    .clamp(0.0, 1.0);
    color.lerp(&(vec3(0.3, 0.28, 0.28) + vec3(1.0, 0.8, 0.55) * lit), cover)
}

fn sky(ray: Vec3) -> Vec3 {
    let (height, near_sun) = (ray.y.max(0.0), ray.dot(&SUN).max(0.0));
    let clear = vec3(0.1, 0.25, 0.68).lerp(&HAZE, (1.0 - height).powi(6))
        + vec3(1.6, 1.1, 0.6) * near_sun.powi(24);
    let at = (ray.xz() * 0.09 / (height + 0.2)).add_scalar(0.5);
    let cloud = 0.6 * tiling(at.x, at.y, 16)
        + 0.28 * tiling(at.x, at.y, 41)
        + 0.12 * tiling(at.x, at.y, 113);
    let cover = smoothstep(0.52, 0.75, cloud) * smoothstep(0.03, 0.2, height);
    clear.lerp(&(vec3(1.5, 1.35, 1.2) * (1.0 + near_sun.powi(6))), cover)
        + vec3(900.0, 740.0, 520.0) * smoothstep(0.9992, 0.9995, near_sun)
}

fn floor(ray: Vec3) -> Vec3 {
    let at = vec2(ray.x + ray.z, ray.x - ray.z) * 0.9 / -ray.y;
    let blur = TEXEL * 4.0 / (ray.y * ray.y);
    let side = at.map(|x| ((PI * x).sin() / blur).clamp(-1.0, 1.0));
    vec3(0.42, 0.2, 0.12).lerp(&vec3(0.72, 0.6, 0.45), 0.5 + 0.5 * side.x * side.y)
}
