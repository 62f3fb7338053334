//! `glPixelTransfer` and `glPixelMap`: what happens to pixels on their way in or out.

use super::{Layout, Pixels};
use crate::retro::enums::{PixelFormat, PixelMap, PixelTransfer, PixelTransfer::*, PixelType};
use crate::retro::machine::Machine;
use crate::retro::math::saturate;
use crate::retro::state::{PixelMaps, PixelMode};

pub struct Transfer<'a> {
    values: [f32; 14],
    maps: &'a PixelMaps,
}

impl Machine {
    pub fn transfer(&self) -> Transfer<'_> {
        Transfer { values: self.state.pixel.transfer, maps: &self.pixel_maps }
    }
}

impl Pixels {
    fn each(&self) -> impl Iterator<Item = &[u8]> {
        self.bytes.chunks_exact(self.layout.pixel_bytes())
    }
}

const MAX_DEPTH: f64 = 0xFF_FFFF as f64;

fn depth_of(layout: Layout, pixel: &[u8]) -> f64 {
    match layout.kind.decode(pixel) {
        [both, _] if layout.format == PixelFormat::DepthStencil => {
            (both / 256.0).floor() / MAX_DEPTH
        }
        [_, depth] => depth,
    }
}

impl Transfer<'_> {
    /// One that changes nothing.
    pub fn plain(self) -> Self {
        Self { values: PixelMode::default().transfer, ..self }
    }

    pub fn colors_in(&self, pixels: &Pixels) -> Vec<[u8; 4]> {
        let layout = pixels.layout;
        let as_bytes = |color: [f32; 4]| color.map(|share| (saturate(share) * 255.0 + 0.5) as u8);
        if layout.format == PixelFormat::ColorIndex {
            let color =
                |index| std::array::from_fn(|n| self.entry(PixelMap::IToR as usize + n, index));
            pixels
                .each()
                .map(|pixel| as_bytes(color(self.shifted(layout.kind.decode(pixel)[0]))))
                .collect()
        } else if layout.kind != PixelType::UnsignedByte || self.changes_colors() {
            pixels.each().map(|pixel| as_bytes(self.color(layout.decode_color(pixel)))).collect()
        } else if layout.format == PixelFormat::Rgba {
            pixels.bytes.as_chunks().0.to_vec()
        } else {
            pixels.each().map(|pixel| layout.spread(pixel, 0, 255)).collect()
        }
    }

    pub fn depths_in(&self, pixels: &Pixels) -> Vec<f32> {
        pixels.each().map(|pixel| self.depth(depth_of(pixels.layout, pixel)) as f32).collect()
    }

    /// 24 bits of depth above 8 of stencil, which are 0 unless the pixels have both.
    pub fn depths_and_stencil(&self, pixels: &Pixels) -> Vec<u8> {
        let has_stencil = pixels.layout.format == PixelFormat::DepthStencil;
        let stencil = if has_stencil { self.stencil_in(pixels) } else { Vec::new() };
        let both = pixels.each().enumerate().map(|(n, pixel)| {
            let depth = (self.depth(depth_of(pixels.layout, pixel)) * MAX_DEPTH).round() as u32;
            depth << 8 | u32::from(stencil.get(n).copied().unwrap_or(0))
        });
        both.flat_map(u32::to_ne_bytes).collect()
    }

    pub fn stencil_in(&self, pixels: &Pixels) -> Vec<u8> {
        let value = |pixel| match pixels.layout.kind.decode(pixel) {
            [both, _] if pixels.layout.format == PixelFormat::DepthStencil => both % 256.0,
            [value, _] => value,
        };
        pixels.each().map(|pixel| self.stencil(value(pixel)) as u8).collect()
    }

    pub fn colors_out(&self, colors: Vec<[u8; 4]>, layout: Layout) -> Vec<u8> {
        let mut bytes = Vec::with_capacity(colors.len() * layout.pixel_bytes());
        match layout.plain_channels().filter(|_| !self.changes_colors()) {
            Some([0, 1, 2, 3]) => return colors.into_flattened(),
            Some(channels) => {
                colors.iter().for_each(|color| bytes.extend(channels.iter().map(|&n| color[n])))
            }
            None => {
                for color in colors {
                    layout.encode_color(
                        self.color(color.map(|byte| f32::from(byte) / 255.0)),
                        &mut bytes,
                    );
                }
            }
        }
        bytes
    }

    pub fn depths_out(&self, pixels: &Pixels, layout: Layout) -> Vec<u8> {
        if layout.format == PixelFormat::DepthStencil {
            return self.depths_and_stencil(pixels);
        }
        let mut bytes = Vec::new();
        for pixel in pixels.each() {
            layout.kind.encode(self.depth(depth_of(pixels.layout, pixel)), &mut bytes);
        }
        bytes
    }

    pub fn stencil_out(&self, values: &[u8], layout: Layout) -> Vec<u8> {
        let mut bytes = Vec::new();
        values
            .iter()
            .for_each(|&value| layout.kind.encode_index(self.stencil(value.into()), &mut bytes));
        bytes
    }

    fn get(&self, parameter: PixelTransfer) -> f32 {
        self.values[parameter as usize]
    }

    fn changes_colors(&self) -> bool {
        self.values[..4] != [1.0; 4]
            || self.values[RedBias as usize..][..4] != [0.0; 4]
            || self.get(MapColor) != 0.0
    }

    fn color(&self, color: [f32; 4]) -> [f32; 4] {
        std::array::from_fn(|n| {
            let value = color[n] * self.values[n] + self.values[RedBias as usize + n];
            if self.get(MapColor) == 0.0 {
                return value;
            }
            let map = &self.maps.0[PixelMap::RToR as usize + n];
            map[(saturate(value) * (map.len() - 1) as f32).round() as usize]
        })
    }

    fn depth(&self, depth: f64) -> f64 {
        (depth * f64::from(self.get(DepthScale)) + f64::from(self.get(DepthBias))).clamp(0.0, 1.0)
    }

    fn shifted(&self, index: f64) -> i64 {
        let shifted = index * f64::from(self.get(IndexShift)).exp2();
        (shifted + f64::from(self.get(IndexOffset))).floor() as i64
    }

    fn stencil(&self, value: f64) -> i64 {
        match self.shifted(value) {
            index if self.get(MapStencil) != 0.0 => {
                self.entry(PixelMap::SToS as usize, index) as i64
            }
            index => index,
        }
    }

    /// The maps of indices have a power of two of entries, and wrap.
    fn entry(&self, map: usize, index: i64) -> f32 {
        let map = &self.maps.0[map];
        map[index as usize & (map.len() - 1)]
    }
}
