//! The textures that a probe's samplers read.
//!
//! They are smooth waves, so GPUs that filter with few bits agree on them. Each sampler, channel,
//! mipmap level and cube face has a wave of its own, so reading the wrong one shows.

use std::f32::consts::TAU;

use crate::gl::{Context, Filter, Format, Result, Sampling, Size, Texture, Wrap};

/// It is not square, so that a width and a height cannot be swapped unnoticed.
const SIZE: Size = Size::new(128, 64);
const CUBE_SIDE: u32 = 16;

/// For the sampler of this type and name.
pub(super) fn make(gl: &Context, type_name: &str, name: &str) -> Result<Texture> {
    let seed = name.bytes().fold(0, |seed, byte| (seed * 31 + u32::from(byte)) % 1000);
    if type_name == "samplerCube" {
        let (size, mut faces) = (Size::new(CUBE_SIDE, CUBE_SIDE), seed..);
        let face = |_| waves(size, faces.next().unwrap_or_default());
        let cube = Texture::cube(gl, CUBE_SIDE, Format::Rgba8, face)?;
        return cube.set_sampling(Sampling::new(Filter::Linear, Wrap::ClampToEdge)).map(|()| cube);
    }
    let texture = Texture::new(gl, SIZE, Format::Rgba8, &waves(SIZE, seed))?;
    texture.set_sampling(Sampling::trilinear(Wrap::Repeat))?;
    for level in 1..texture.levels() {
        texture.write_level(level, &waves(SIZE.of_level(level), seed + level))?;
    }
    Ok(texture)
}

fn waves(size: Size, seed: u32) -> Vec<[u8; 4]> {
    let texel = |index: u32| {
        let (x, y) = (index % size.width, index / size.width);
        let [u, v] = [(x, size.width), (y, size.height)].map(|(own, all)| own as f32 / all as f32);
        // Whole numbers of waves, of about 16 texels each, so that the texture repeats smoothly.
        let [across, up] = [size.width, size.height].map(|side| (side / 16) as f32);
        [0.0, 1.0, 2.0, 3.0].map(|channel: f32| {
            let phase = 2.4 * seed as f32 + 1.3 * channel;
            let wave = (TAU * (across - 1.0).max(1.0) * u + phase).sin()
                + (TAU * (up - 1.0).max(1.0) * v + 1.7 * phase).sin();
            (127.5 + 55.0 * wave) as u8
        })
    };
    (0..size.width * size.height).map(texel).collect()
}
