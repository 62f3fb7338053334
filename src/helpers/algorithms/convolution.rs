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
        for KernelEntry { row, column, weight } in kernel(sky, normal, shininess) {
            let (wrapped, ahead) = sky.texels()[row * width..][..width].split_at(column);
            let (left, right) = sums.split_at_mut(ahead.len());
            add(left.as_flattened_mut(), ahead.as_flattened(), weight);
            add(right.as_flattened_mut(), wrapped.as_flattened(), weight);
        }
        for (texel, sum) in texels.iter_mut().zip(sums.iter().step_by(step)) {
            *texel = *sum;
        }
    })
}

/// One texel of the sky, and its weight in the sum.
struct KernelEntry {
    row: usize,
    column: usize,
    weight: f32,
}

/// The texels that matter for `normal`. Their weights add up to 1.
fn kernel(sky: &Panorama, normal: Vec3, shininess: f32) -> Vec<KernelEntry> {
    let height = sky.height();
    // Past this angle, (n·h)ˢ is below a thousandth.
    let reach = (2.0 * 1e-3f32.powf(1.0 / shininess).acos()).clamp(PI / height as f32, PI / 2.0);
    let least_cos = reach.cos();
    let longitudes: Vec<_> =
        (0..2 * height).map(|column| longitude(column, height).sin_cos()).collect();

    let mut kernel = Vec::new();
    for row in 0..height {
        if (latitude(row, height) - normal.y.asin()).abs() > reach {
            continue;
        }
        // A texel's solid angle is proportional to this radius: near a pole it covers less of the sky.
        let (y, radius) = latitude(row, height).sin_cos();
        for (column, (sin, cos)) in longitudes.iter().enumerate() {
            let n_dot_l = normal.dot(&vec3(sin * radius, y, -cos * radius));
            if n_dot_l > least_cos {
                let weight = ((1.0 + n_dot_l) / 2.0).powf(shininess / 2.0) * n_dot_l * radius;
                kernel.push(KernelEntry { row, column, weight });
            }
        }
    }
    let total: f32 = kernel.iter().map(|entry| entry.weight).sum();
    for entry in &mut kernel {
        entry.weight /= total;
    }
    kernel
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
