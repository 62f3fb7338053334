//! Where the pixels of a rectangle lie in a program's memory, after `glPixelStore`.

use super::Bitmap;
use crate::retro::enums::{PixelFormat, PixelStore::*, PixelType};
use crate::retro::error::{Error, Outcome, require, within_limit};
use crate::retro::memory::{Memory, MemoryMut};
use crate::retro::state::Store;

/// A format and a type that go together.
#[derive(Clone, Copy, PartialEq)]
pub struct Layout {
    pub format: PixelFormat,
    pub kind: PixelType,
}

/// A copy of a program's pixels, without gaps and in this machine's byte order. A pixel of one bit
/// takes a byte.
pub struct Pixels {
    pub layout: Layout,
    pub bytes: Vec<u8>,
}

/// A box of pixels, and whether it is a 3D image, which more of the store's values apply to.
pub type Extent = ([u32; 3], bool);

impl Layout {
    pub fn new(format: PixelFormat, kind: PixelType) -> Outcome<Self> {
        use PixelFormat::*;
        let is_index = matches!(format, ColorIndex | StencilIndex);
        require(kind != PixelType::Bitmap || is_index, Error::InvalidEnum)?;
        require(format != DepthStencil || kind == PixelType::UnsignedInt248, Error::InvalidEnum)?;
        let fits = match kind.fields().map(|(bits, _)| bits.len()) {
            Some(3) => format == Rgb,
            Some(_) => matches!(format, Rgba | Bgra),
            None => kind != PixelType::UnsignedInt248 || format == DepthStencil,
        };
        require(fits, Error::InvalidOperation).map(|()| Self { format, kind })
    }

    pub fn pixel_bytes(self) -> usize {
        let numbers = if self.kind.fields().is_some() { 1 } else { self.format.channels().len() };
        numbers * self.kind.bytes()
    }

    /// Copies pixels out of `memory`.
    pub fn unpack(self, store: &Store, extent: Extent, memory: &impl Memory) -> Outcome<Pixels> {
        let ([width, ..], count) = (extent.0, within_limit(&extent.0, self.pixel_bytes().max(4))?);
        let mut bytes = Vec::with_capacity(count * self.pixel_bytes());
        let rows = Rows::new(self, store, extent)?;
        let source = memory.bytes(rows.end).ok_or(Error::OutOfBounds)?;
        for start in rows.starts() {
            let row = &source[start..start + rows.length];
            match self.kind {
                PixelType::Bitmap => {
                    bytes.extend((0..width).map(|x| u8::from(Bitmap::bit_of(row, x, store))))
                }
                _ => bytes.extend_from_slice(row),
            }
        }
        self.swap_if_asked(store, &mut bytes);
        Ok(Pixels { layout: self, bytes })
    }

    /// Writes the rectangle `part` (x, y, width, height) of each image of `extent` into `memory`.
    pub fn pack(
        self,
        store: &Store,
        extent: Extent,
        part: [u32; 4],
        mut bytes: Vec<u8>,
        memory: &mut impl MemoryMut,
    ) -> Outcome {
        let rows = Rows::new(self, store, extent)?;
        let target = memory.bytes_mut(rows.end).ok_or(Error::OutOfBounds)?;
        self.swap_if_asked(store, &mut bytes);
        let [x, y, width, height] = part.map(|n| n as usize);
        let wanted = (0..extent.0[2] as usize).flat_map(|z| (y..y + height).map(move |y| (y, z)));
        for ((y, z), pixels) in wanted.zip(bytes.chunks((width * self.pixel_bytes()).max(1))) {
            let row = &mut target[rows.start_of(y, z)..];
            match self.kind {
                PixelType::Bitmap => (x as u32..)
                    .zip(pixels)
                    .for_each(|(x, pixel)| Bitmap::set_bit_of(row, x, store, pixel & 1 == 1)),
                _ => row[x * self.pixel_bytes()..][..pixels.len()].copy_from_slice(pixels),
            }
        }
        Ok(())
    }

    fn swap_if_asked(self, store: &Store, bytes: &mut [u8]) {
        if store.get(UnpackSwapBytes) != 0 {
            bytes.chunks_mut(self.kind.bytes()).for_each(<[u8]>::reverse);
        }
    }
}

/// Offsets and lengths in bytes.
pub(super) struct Rows {
    first: usize,
    /// From one row, and from one image, to the next.
    steps: [usize; 2],
    counts: [usize; 2],
    pub length: usize,
    /// Just past the last byte that is used.
    pub end: usize,
}

impl Rows {
    #[inline]
    pub fn new(layout: Layout, store: &Store, (size, is_3d): Extent) -> Outcome<Self> {
        if size.contains(&0) {
            return Ok(Self { first: 0, steps: [0; 2], counts: [0; 2], length: 0, end: 0 });
        }
        // Wide enough for any product of three sizes.
        let get = |parameter| store.get(parameter) as u128;
        let or =
            |parameter, otherwise| if get(parameter) == 0 { otherwise } else { get(parameter) };
        let [width, height, depth] = size.map(u128::from);
        let bits =
            if layout.kind == PixelType::Bitmap { 1 } else { 8 * layout.pixel_bytes() as u128 };
        let padding = get(UnpackAlignment) - 1;
        let row = ((or(UnpackRowLength, width) * bits).div_ceil(8) + padding) & !padding;
        let image = if is_3d { row * or(UnpackImageHeight, height) } else { 0 };
        let skipped = get(UnpackSkipPixels) * bits;
        let first = get(UnpackSkipImages) * image + get(UnpackSkipRows) * row + skipped / 8;
        let length = (skipped % 8 + width * bits).div_ceil(8);
        let end = first + (depth - 1) * image + (height - 1) * row + length;
        require(end <= isize::MAX as u128, Error::OutOfBounds)?;
        let [first, row, image, length, end] = [first, row, image, length, end].map(|n| n as usize);
        Ok(Self {
            first,
            steps: [row, image],
            counts: [height as usize, depth as usize],
            length,
            end,
        })
    }

    #[inline]
    fn start_of(&self, y: usize, z: usize) -> usize {
        self.first + y * self.steps[0] + z * self.steps[1]
    }

    #[inline]
    pub fn starts(&self) -> impl Iterator<Item = usize> {
        (0..self.counts[1]).flat_map(move |z| (0..self.counts[0]).map(move |y| self.start_of(y, z)))
    }
}
