//! The light from every direction, on a grid of latitude and longitude; and its blurring.

use std::f32::consts::{PI, TAU};

use nalgebra_glm::{Vec3, vec3};

/// Its bottom row comes first, and its middle lies toward −z, as in `common/panorama.glsl`.
#[derive(Clone)]
pub struct LightMap {
    /// It is twice as wide.
    pub height: usize,
    /// In linear light.
    pub texels: Vec<[f32; 3]>,
}

impl LightMap {
    /// `light` is given each texel's longitude and latitude.
    pub fn new(height: usize, light: impl Fn(f32, f32) -> Vec3) -> Self {
        let row = |row| {
            (0..2 * height).map(move |column| (longitude(column, height), latitude(row, height)))
        };
        let texels = (0..height)
            .flat_map(row)
            .map(|(longitude, latitude)| light(longitude, latitude).into());
        Self { height, texels: texels.collect() }
    }

    /// Of a picture of any size, each texel the mean of the pixels that it covers.
    pub fn resampled(pixels: &[[f32; 3]], [across, up]: [usize; 2], height: usize) -> Self {
        let span = |index: usize, count: usize, side: usize| {
            index * side / count..((index + 1) * side / count).max(index * side / count + 1)
        };
        let mut texels = Vec::with_capacity(2 * height * height);
        for (row, column) in
            (0..height).flat_map(|row| (0..2 * height).map(move |column| (row, column)))
        {
            let (rows, columns) = (span(row, height, up), span(column, 2 * height, across));
            let (share, mut mean) = (1.0 / (rows.len() * columns.len()) as f32, [0.0; 3]);
            for row in rows {
                pixels[row * across..][columns.clone()]
                    .iter()
                    .for_each(|pixel| add(&mut mean, pixel, share));
            }
            texels.push(mean);
        }
        Self { height, texels }
    }

    pub fn resized(&self, height: usize) -> Self {
        Self::resampled(&self.texels, [2 * self.height, self.height], height)
    }

    /// What a surface of this `shininess` s reflects when seen head on: the mean of the light,
    /// weighted by (n·h)ˢ (n·l). With s = 0 that is the irradiance over π.
    pub fn convolved(&self, shininess: f32, height: usize) -> Self {
        let mut texels = Vec::with_capacity(2 * height * height);
        let (width, step) = (2 * self.height, self.height / height);
        for row in 0..height {
            // All texels of a row have the same weights, only shifted around.
            let taps = self.taps(direction(longitude(0, height), latitude(row, height)), shininess);
            texels.extend((0..2 * height).map(|column| {
                let mut sum = [0.0; 3];
                for &(start, first, weight) in &taps {
                    let shifted = first + column * step;
                    add(
                        &mut sum,
                        &self.texels
                            [start + if shifted < width { shifted } else { shifted - width }],
                        weight,
                    );
                }
                sum
            }));
        }
        Self { height, texels }
    }

    /// The texels that matter for `normal`: where each one's row starts, its column, and its weight.
    fn taps(&self, normal: Vec3, shininess: f32) -> Vec<(usize, usize, f32)> {
        // Past this angle, (n·h)ˢ is below a thousandth.
        let reach =
            (2.0 * 1e-3f32.powf(1.0 / shininess).acos()).clamp(PI / self.height as f32, PI / 2.0);
        let (mut taps, least) = (Vec::new(), reach.cos());
        for row in (0..self.height)
            .filter(|&row| (latitude(row, self.height) - normal.y.asin()).abs() <= reach)
        {
            // Texels near a pole cover less of the sky.
            let (sin, solid_angle) = latitude(row, self.height).sin_cos();
            for column in 0..2 * self.height {
                let (across, along) = longitude(column, self.height).sin_cos();
                let cos = normal.dot(&vec3(across * solid_angle, sin, -along * solid_angle));
                if cos > least {
                    taps.push((
                        2 * self.height * row,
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
fn add(sum: &mut [f32; 3], light: &[f32; 3], weight: f32) {
    *sum = [sum[0] + light[0] * weight, sum[1] + light[1] * weight, sum[2] + light[2] * weight];
}
