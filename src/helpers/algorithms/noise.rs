//! Randomness that is the same on every run, for scattering things and for textures.

/// A number from 0 up to 1 that looks unrelated to that of any other `index` or `stream`.
pub fn random(index: u32, stream: u32) -> f32 {
    let mut bits =
        index.wrapping_mul(0x9E37_79B9) ^ stream.wrapping_add(1).wrapping_mul(0x85EB_CA6B);
    for _ in 0..2 {
        bits = (bits ^ (bits >> 16)).wrapping_mul(0x045D_9F3B);
    }
    (bits >> 8) as f32 / (1 << 24) as f32
}

/// Smooth noise from 0 to 1, with `cells` bumps across the unit square, which it tiles.
pub fn tiling(u: f32, v: f32, cells: u32) -> f32 {
    let (x, y) = (u * cells as f32, v * cells as f32);
    let (column, row) = (x as u32, y as u32);
    let corner = |right, up| random((column + right) % cells, (row + up) % cells + cells);
    let mix = |a: f32, b: f32, t: f32| a + (b - a) * t * t * (3.0 - 2.0 * t);
    let along = |up| mix(corner(0, up), corner(1, up), x - column as f32);
    mix(along(0), along(1), y - row as f32)
}

/// The radical inverse of `index`: 0 to 1, each next value falling in the largest gap so far.
/// Two prime bases make the Halton sequence, which fills a square evenly however early it stops.
pub fn halton(mut index: u32, base: u32) -> f32 {
    let (mut value, mut digit_worth) = (0.0, 1.0);
    while index > 0 {
        digit_worth /= base as f32;
        value += digit_worth * (index % base) as f32;
        index /= base;
    }
    value
}
