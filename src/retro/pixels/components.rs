//! The numbers of one pixel, from and to each format and type.

use bytemuck::pod_read_unaligned as read;

use super::Layout;
use crate::retro::calls::Scalar;
use crate::retro::enums::{PixelFormat, PixelType, PixelType::*};

/// Not a channel of RGBA, but the three colors at once.
const LUMINANCE: usize = 4;

impl PixelFormat {
    /// Where in RGBA each of its components goes.
    pub(super) fn channels(self) -> &'static [usize] {
        match self {
            Self::Rgba => &[0, 1, 2, 3],
            Self::Rgb => &[0, 1, 2],
            Self::Bgra => &[2, 1, 0, 3],
            Self::Bgr => &[2, 1, 0],
            Self::Rg => &[0, 1],
            Self::Green => &[1],
            Self::Blue => &[2],
            Self::Alpha => &[3],
            Self::Luminance => &[LUMINANCE],
            Self::LuminanceAlpha => &[LUMINANCE, 3],
            Self::Red
            | Self::ColorIndex
            | Self::StencilIndex
            | Self::DepthComponent
            | Self::DepthStencil => &[0],
        }
    }
}

impl PixelType {
    /// Of a packed type, the bits of each component, and whether the first has the lowest.
    pub(super) fn fields(self) -> Option<(&'static [u32], bool)> {
        let bits: &[u32] = match self {
            UnsignedByte332 | UnsignedByte233Rev => &[3, 3, 2],
            UnsignedShort565 | UnsignedShort565Rev => &[5, 6, 5],
            UnsignedShort4444 | UnsignedShort4444Rev => &[4; 4],
            UnsignedShort5551 | UnsignedShort1555Rev => &[5, 5, 5, 1],
            UnsignedInt8888 | UnsignedInt8888Rev => &[8; 4],
            UnsignedInt1010102 | UnsignedInt2101010Rev => &[10, 10, 10, 2],
            _ => return None,
        };
        // Each reversed type follows its plain one.
        Some((bits, (self as u32 - UnsignedByte332 as u32) % 2 == 1))
    }

    /// Of one number, or of one packed pixel.
    pub(super) fn bytes(self) -> usize {
        match (self, self.fields()) {
            (_, Some((bits, _))) => bits.iter().sum::<u32>() as usize / 8,
            (Short | UnsignedShort, _) => 2,
            (Int | UnsignedInt | UnsignedInt248 | Float, _) => 4,
            _ => 1,
        }
    }

    /// The shift and the largest value of each field of a packed type.
    fn shifts(self) -> impl Iterator<Item = (u32, u32)> {
        let (bits, is_reversed) = self.fields().unwrap_or_default();
        (0..bits.len()).map(move |n| {
            let lower = if is_reversed { &bits[..n] } else { &bits[n + 1..] };
            (lower.iter().sum(), (1 << bits[n]) - 1)
        })
    }

    /// A number as it is, and as a share of its type's range.
    #[inline]
    pub(super) fn decode(self, bytes: &[u8]) -> [f64; 2] {
        fn both<T: Scalar>(bytes: &[u8]) -> [f64; 2] {
            let number: T = read(bytes);
            [number.as_f64(), number.normalized()]
        }
        match (self, bytes.len()) {
            (Byte, _) => both::<i8>(bytes),
            (Short, _) => both::<i16>(bytes),
            (Int, _) => both::<i32>(bytes),
            (Float, _) => both::<f32>(bytes),
            (_, 1) => both::<u8>(bytes),
            (_, 2) => both::<u16>(bytes),
            _ => both::<u32>(bytes),
        }
    }

    /// Appends an index, cut to the bits that fit.
    pub(super) fn encode_index(self, index: i64, to: &mut Vec<u8>) {
        let is_signed = matches!(self, Byte | Short | Int);
        let index = index & ((1 << (8 * self.bytes() - usize::from(is_signed))) - 1);
        match (self, self.bytes()) {
            (Float, _) => to.extend((index as f32).to_ne_bytes()),
            (_, 1) => to.push(index as u8),
            (_, 2) => to.extend((index as u16).to_ne_bytes()),
            _ => to.extend((index as u32).to_ne_bytes()),
        }
    }

    /// Appends a number from 0 to 1.
    #[inline]
    pub(super) fn encode(self, share: f64, to: &mut Vec<u8>) {
        let bits = 8 * self.bytes() - usize::from(matches!(self, Byte | Short | Int));
        match self {
            Float => to.extend((share as f32).to_ne_bytes()),
            _ => self.encode_index((share * ((1u64 << bits) - 1) as f64 + 0.5) as i64, to),
        }
    }
}

impl Layout {
    pub(super) fn decode_color(self, pixel: &[u8]) -> [f32; 4] {
        let mut numbers = [0.0; 4];
        if self.kind.fields().is_some() {
            let packed = self.kind.decode(pixel)[0] as u32;
            for (number, (shift, most)) in numbers.iter_mut().zip(self.kind.shifts()) {
                *number = (packed >> shift & most) as f32 / most as f32;
            }
        } else {
            for (number, bytes) in numbers.iter_mut().zip(pixel.chunks(self.kind.bytes())) {
                *number = self.kind.decode(bytes)[1] as f32;
            }
        }
        self.spread(&numbers, 0.0, 1.0)
    }

    /// A pixel's components as RGBA.
    #[inline]
    pub(super) fn spread<T: Copy>(self, components: &[T], zero: T, one: T) -> [T; 4] {
        let mut color = [zero, zero, zero, one];
        for (&channel, &value) in self.format.channels().iter().zip(components) {
            match channel {
                LUMINANCE => color[..3].fill(value),
                _ => color[channel] = value,
            }
        }
        color
    }

    /// Appends `color`, whose components are not clamped yet.
    pub(super) fn encode_color(self, color: [f32; 4], to: &mut Vec<u8>) {
        let components = self.format.channels().iter().map(|&channel| match channel {
            LUMINANCE => color[0] + color[1] + color[2],
            _ => color[channel],
        });
        let shares = components.map(crate::retro::math::saturate);
        if self.kind.fields().is_none() {
            return shares.for_each(|share| self.kind.encode(share.into(), to));
        }
        let field = |(share, (shift, most)): (f32, (u32, u32))| {
            ((share * most as f32 + 0.5) as i64) << shift
        };
        self.kind.encode_index(shares.zip(self.kind.shifts()).map(field).sum(), to);
    }

    /// If each of its bytes is one channel as it is, which they are.
    pub(super) fn plain_channels(self) -> Option<&'static [usize]> {
        let channels = self.format.channels();
        (self.kind == UnsignedByte && !channels.contains(&LUMINANCE)).then_some(channels)
    }
}
