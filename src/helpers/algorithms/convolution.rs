//! Blurs a panorama into the light that a rough surface reflects.

use std::f32::consts::{PI, TAU};

use rasterlab::glm::{Vec3, vec3};
use rasterlab::scene::Panorama;

/// A panorama of `height` rows. `light` is given each texel's longitude and latitude.
pub fn panorama_from_fn(height: usize, light: impl Fn(f32, f32) -> Vec3 + Sync) -> Panorama {
    Panorama::from_rows(height, |row, texels| {
        for (column, texel) in texels.iter_mut().enumerate() {
            *texel = light(longitude(column, height), latitude(row, height)).push(1.0).into();
        }
    })
}

/// What a surface of this `shininess` s reflects when seen head on: the mean of the light,
/// weighted by (n·h)ˢ (n·l). With s = 0 that is the irradiance over π.
pub fn convolved(sky: &Panorama, shininess: f32, height: usize) -> Panorama {
    let (width, step) = (2 * sky.height(), sky.height() / height);
    Panorama::from_rows(height, |row, texels| {
        // All texels of a row have the same weights, only shifted around. So each weight
        // adds a whole row at once.
        let normal = direction(longitude(0, height), latitude(row, height));
        let mut sums = vec![[0.0; 4]; width];
        for (start, first, weight) in taps(sky, normal, shininess) {
            let (wrapped, ahead) = sky.texels()[start..][..width].split_at(first);
            let (left, right) = sums.split_at_mut(ahead.len());
            add(left.as_flattened_mut(), ahead.as_flattened(), weight);
            add(right.as_flattened_mut(), wrapped.as_flattened(), weight);
        }
        texels.iter_mut().zip(sums.iter().step_by(step)).for_each(|(own, sum)| *own = *sum);
    })
}

/// The texels that matter for `normal`: where each one's row starts, its column, and its weight.
fn taps(sky: &Panorama, normal: Vec3, shininess: f32) -> Vec<(usize, usize, f32)> {
    // Past this angle, (n·h)ˢ is below a thousandth.
    let reach =
        (2.0 * 1e-3f32.powf(1.0 / shininess).acos()).clamp(PI / sky.height() as f32, PI / 2.0);
    let (mut taps, least) = (Vec::new(), reach.cos());
    let around = (0..2 * sky.height()).map(|column| longitude(column, sky.height()).sin_cos());
    let around = Vec::from_iter(around);
    for row in (0..sky.height())
        .filter(|&row| (latitude(row, sky.height()) - normal.y.asin()).abs() <= reach)
    {
        // Texels near a pole cover less of the sky.
        let (sin, solid_angle) = latitude(row, sky.height()).sin_cos();
        for (column, (across, along)) in around.iter().enumerate() {
            let cos = normal.dot(&vec3(across * solid_angle, sin, -along * solid_angle));
            if cos > least {
                taps.push((
                    2 * sky.height() * row,
                    column,
                    ((1.0 + cos) / 2.0).powf(shininess / 2.0) * cos * solid_angle,
                ));
            }
        }
    }
    let total: f32 = taps.iter().map(|(.., weight)| weight).sum();
    taps.iter_mut().for_each(|(.., weight)| *weight /= total);
    taps
}

pub fn direction(longitude: f32, latitude: f32) -> Vec3 {
    vec3(longitude.sin() * latitude.cos(), latitude.sin(), -longitude.cos() * latitude.cos())
}

fn longitude(column: usize, height: usize) -> f32 {
    TAU * ((column as f32 + 0.5) / (2 * height) as f32 - 0.5)
}

fn latitude(row: usize, height: usize) -> f32 {
    PI * ((row as f32 + 0.5) / height as f32 - 0.5)
}

#[inline(always)]
fn add(sums: &mut [f32], light: &[f32], weight: f32) {
    sums.iter_mut().zip(light).for_each(|(sum, light)| *sum += light * weight);
}
