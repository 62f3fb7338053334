//! The light from every direction, on a grid of latitude and longitude; and its blurring.

use std::f32::consts::{PI, TAU};
use std::sync::Mutex;
use std::thread;

use nalgebra_glm::{Vec3, vec3};

/// Its bottom row comes first, and its middle lies toward −z, as in `common/panorama.glsl`.
#[derive(Clone)]
pub struct LightMap {
    /// It is twice as wide.
    pub height: usize,
    /// In linear light, with an alpha of 1, so that a texture can take them as they are.
    pub texels: Vec<[f32; 4]>,
}

impl LightMap {
    /// `light` is given each texel's longitude and latitude.
    pub fn new(height: usize, light: impl Fn(f32, f32) -> Vec3 + Sync) -> Self {
        Self::by_rows(height, |row, texels| {
            for (column, texel) in texels.iter_mut().enumerate() {
                *texel = light(longitude(column, height), latitude(row, height)).push(0.0).into();
            }
        })
    }

    /// Of a picture of any size, each texel the mean of the pixels that it covers.
    pub fn resampled<const CHANNELS: usize>(
        pixels: &[[f32; CHANNELS]],
        [across, up]: [usize; 2],
        height: usize,
    ) -> Self {
        let span = |index: usize, count: usize, side: usize| {
            index * side / count..((index + 1) * side / count).max(index * side / count + 1)
        };
        Self::by_rows(height, |row, texels| {
            let rows = span(row, height, up);
            for (column, mean) in texels.iter_mut().enumerate() {
                let columns = span(column, 2 * height, across);
                let share = 1.0 / (rows.len() * columns.len()) as f32;
                for row in rows.clone() {
                    let covered = &pixels[row * across..][columns.clone()];
                    covered.iter().for_each(|pixel| add(mean, pixel, share));
                }
            }
        })
    }

    pub fn resized(&self, height: usize) -> Self {
        Self::resampled(&self.texels, [2 * self.height, self.height], height)
    }

    /// What a surface of this `shininess` s reflects when seen head on: the mean of the light,
    /// weighted by (n·h)ˢ (n·l). With s = 0 that is the irradiance over π.
    pub fn convolved(&self, shininess: f32, height: usize) -> Self {
        let (width, step) = (2 * self.height, self.height / height);
        Self::by_rows(height, |row, texels| {
            // All texels of a row have the same weights, only shifted around. So each weight
            // adds a whole row at once.
            let normal = direction(longitude(0, height), latitude(row, height));
            let mut sums = vec![[0.0; 4]; width];
            for (start, first, weight) in self.taps(normal, shininess) {
                let (wrapped, ahead) = self.texels[start..][..width].split_at(first);
                let (left, right) = sums.split_at_mut(ahead.len());
                add(left.as_flattened_mut(), ahead.as_flattened(), weight);
                add(right.as_flattened_mut(), wrapped.as_flattened(), weight);
            }
            texels.iter_mut().zip(sums.iter().step_by(step)).for_each(|(own, sum)| *own = *sum);
        })
    }

    /// Has `fill` write each row, which starts out black, on all cores.
    fn by_rows(height: usize, fill: impl Fn(usize, &mut [[f32; 4]]) + Sync) -> Self {
        let mut texels = vec![[0.0; 4]; 2 * height * height];
        let rows = Mutex::new(texels.chunks_mut(2 * height).enumerate());
        let next = || rows.lock().ok()?.next();
        let work = || {
            while let Some((row, texels)) = next() {
                fill(row, texels);
                texels.iter_mut().for_each(|[.., alpha]| *alpha = 1.0);
            }
        };
        thread::scope(|scope| {
            for _ in 1..thread::available_parallelism().map_or(1, usize::from) {
                scope.spawn(work);
            }
            work();
        });
        Self { height, texels }
    }

    /// The texels that matter for `normal`: where each one's row starts, its column, and its weight.
    fn taps(&self, normal: Vec3, shininess: f32) -> Vec<(usize, usize, f32)> {
        // Past this angle, (n·h)ˢ is below a thousandth.
        let reach =
            (2.0 * 1e-3f32.powf(1.0 / shininess).acos()).clamp(PI / self.height as f32, PI / 2.0);
        let (mut taps, least) = (Vec::new(), reach.cos());
        let around = (0..2 * self.height).map(|column| longitude(column, self.height).sin_cos());
        let around = Vec::from_iter(around);
        for row in (0..self.height)
            .filter(|&row| (latitude(row, self.height) - normal.y.asin()).abs() <= reach)
        {
            // Texels near a pole cover less of the sky.
            let (sin, solid_angle) = latitude(row, self.height).sin_cos();
            for (column, (across, along)) in around.iter().enumerate() {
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
fn add(sums: &mut [f32], light: &[f32], weight: f32) {
    sums.iter_mut().zip(light).for_each(|(sum, light)| *sum += light * weight);
}
