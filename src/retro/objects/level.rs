//! One image of a texture.

use crate::retro::enums::InternalFormat;

/// What an internal format keeps. In the order of texturing.glsl.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BaseFormat {
    Alpha,
    Luminance,
    LuminanceAlpha,
    Intensity,
    Rgb,
    Rgba,
    Depth,
}

impl BaseFormat {
    pub fn of(format: InternalFormat) -> Self {
        let firsts = [
            (InternalFormat::Luminance, Self::Luminance),
            (InternalFormat::LuminanceAlpha, Self::LuminanceAlpha),
            (InternalFormat::Intensity, Self::Intensity),
            (InternalFormat::Rgb, Self::Rgb),
            (InternalFormat::Rgba, Self::Rgba),
            (InternalFormat::DepthComponent, Self::Depth),
        ];
        let family = firsts.into_iter().rfind(|(first, _)| *first as u32 <= format as u32);
        family.map_or(Self::Alpha, |(_, base)| base)
    }

    pub fn internal(self) -> InternalFormat {
        use InternalFormat::*;
        [Alpha, Luminance, LuminanceAlpha, Intensity, Rgb, Rgba, DepthComponent][self as usize]
    }

    /// A color as a texture of this format gives it to the shader.
    #[inline]
    pub fn sampled<T: Copy>(self, color: [T; 4], zero: T, one: T) -> [T; 4] {
        let [red, green, blue, alpha] = color;
        match self {
            Self::Alpha => [zero, zero, zero, alpha],
            Self::Luminance => [red, red, red, one],
            Self::LuminanceAlpha => [red, red, red, alpha],
            Self::Intensity => [red; 4],
            Self::Rgb => [red, green, blue, one],
            Self::Rgba | Self::Depth => color,
        }
    }

    /// A texel as `glGetTexImage` gives it.
    pub fn read_back(self, texel: [u8; 4]) -> [u8; 4] {
        match self {
            Self::Luminance | Self::LuminanceAlpha => [texel[0], 0, 0, texel[3]],
            Self::Intensity => [texel[0], 0, 0, 255],
            _ => texel,
        }
    }
}

#[derive(Clone)]
pub struct Level {
    pub format: InternalFormat,
    /// With the border.
    pub size: [u32; 3],
    /// For each axis; an axis that the texture lacks has none.
    pub border: [u32; 3],
    /// Colors as they are [sampled](BaseFormat::sampled), or a `u32` with 24 bits of depth above 8 of stencil.
    pub texels: Vec<[u8; 4]>,
}

impl Level {
    pub fn base(&self) -> BaseFormat {
        BaseFormat::of(self.format)
    }

    pub fn has_stencil(&self) -> bool {
        self.format as u8 >= InternalFormat::DepthStencil as u8
    }

    pub fn inner_size(&self) -> [u32; 3] {
        std::array::from_fn(|axis| self.size[axis] - 2 * self.border[axis])
    }

    /// Where each row of a box starts in `texels`.
    fn rows(&self, at: [u32; 3], size: [u32; 3]) -> impl Iterator<Item = usize> + use<> {
        let [[x, y, z], [_, rows, layers], [width, height, _]] =
            [at, size, self.size].map(|each| each.map(|n| n as usize));
        (z..z + layers).flat_map(move |z| (y..y + rows).map(move |y| (z * height + y) * width + x))
    }

    pub fn read(&self, at: [u32; 3], size: [u32; 3]) -> Vec<[u8; 4]> {
        let row = |start| &self.texels[start..start + size[0] as usize];
        self.rows(at, size).map(row).collect::<Vec<_>>().concat()
    }

    pub fn write(&mut self, at: [u32; 3], size: [u32; 3], texels: &[[u8; 4]]) {
        for (start, row) in self.rows(at, size).zip(texels.chunks(size[0].max(1) as usize)) {
            self.texels[start..start + row.len()].copy_from_slice(row);
        }
    }

    /// The next mipmap level, by a box filter. A border is averaged along itself.
    pub fn halved(&self) -> Option<Self> {
        let inner = self.inner_size();
        if inner == [1; 3] || inner.contains(&0) {
            return None;
        }
        let size: [u32; 3] = std::array::from_fn(|i| (inner[i] / 2).max(1) + 2 * self.border[i]);
        // The two texels along `axis` that the new one at `n` covers.
        let pair = |axis: usize, n: u32| match self.border[axis] {
            1 if n == 0 => [0; 2],
            1 if n == size[axis] - 1 => [self.size[axis] - 1; 2],
            border => [0, 1].map(|k| border + (2 * (n - border) + k).min(inner[axis] - 1)),
        };
        let is_depth = self.base() == BaseFormat::Depth;
        let mut texels = Vec::with_capacity(size.iter().product::<u32>() as usize);
        for (z, y) in (0..size[2]).flat_map(|z| (0..size[1]).map(move |y| (z, y))) {
            let (zs, ys) = (pair(2, z), pair(1, y));
            let rows = [0, 1, 2, 3].map(|i| (zs[i / 2] * self.size[1] + ys[i % 2]) * self.size[0]);
            texels.extend((0..size[0]).map(|x| {
                let xs = pair(0, x);
                let corners =
                    std::array::from_fn(|i| self.texels[(rows[i / 2] + xs[i % 2]) as usize]);
                mean(corners, is_depth)
            }));
        }
        Some(Self { format: self.format, size, border: self.border, texels })
    }
}

#[inline]
fn mean(texels: [[u8; 4]; 8], is_depth: bool) -> [u8; 4] {
    if is_depth {
        let sum: u32 = texels.iter().map(|&texel| u32::from_ne_bytes(texel) >> 8).sum();
        return ((sum / 8) << 8).to_ne_bytes();
    }
    std::array::from_fn(|i| ((texels.iter().map(|t| u32::from(t[i])).sum::<u32>() + 4) / 8) as u8)
}
