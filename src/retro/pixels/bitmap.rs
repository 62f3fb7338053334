//! Pictures of one bit a pixel: letters and the polygon stipple.

use super::Layout;
use super::layout::Rows;
use crate::retro::enums::{PixelFormat, PixelStore::*, PixelType};
use crate::retro::error::{Error, Outcome, within_limit};
use crate::retro::memory::Memory;
use crate::retro::state::Store;

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Bitmap {
    pub size: [u32; 2],
    /// Each row starts a new byte, with the leftmost pixel in its highest bit.
    pub bits: Vec<u8>,
}

impl Bitmap {
    pub const LAYOUT: Layout = Layout { format: PixelFormat::ColorIndex, kind: PixelType::Bitmap };

    #[inline]
    pub fn unpack(store: &Store, size: [u32; 2], memory: &impl Memory) -> Outcome<Self> {
        within_limit(&size, 1)?;
        let rows = Rows::new(Self::LAYOUT, store, ([size[0], size[1], 1], false))?;
        let source = memory.bytes(rows.end).ok_or(Error::OutOfBounds)?;
        let starts = rows.starts().map(|start| &source[start..start + rows.length]);
        if store.get(UnpackLsbFirst) == 0 && store.get(UnpackSkipPixels).is_multiple_of(8) {
            let mut bits = Vec::with_capacity(rows.length * size[1] as usize);
            starts.for_each(|row| row.iter().for_each(|&byte| bits.push(byte)));
            return Ok(Self { size, bits });
        }
        let rows: Vec<&[u8]> = starts.collect();
        Ok(Self::from_fn(size, |x, y| Self::bit_of(rows[y as usize], x, store)))
    }

    pub fn from_fn(size: [u32; 2], is_set: impl Fn(u32, u32) -> bool) -> Self {
        let is_set = |x, y| x < size[0] && is_set(x, y);
        let byte = |x: u32, y| (x..x + 8).fold(0, |byte, x| byte << 1 | u8::from(is_set(x, y)));
        let row = |y| (0..size[0]).step_by(8).map(move |x| byte(x, y));
        Self { size, bits: (0..size[1]).flat_map(row).collect() }
    }

    pub fn at(&self, x: u32, y: u32) -> bool {
        self.bits[(y * self.size[0].div_ceil(8) + x / 8) as usize] << (x % 8) & 0x80 != 0
    }

    pub(super) fn bit_of(row: &[u8], x: u32, store: &Store) -> bool {
        let (byte, mask) = place_of(x, store);
        row[byte] & mask != 0
    }

    pub(super) fn set_bit_of(row: &mut [u8], x: u32, store: &Store, on: bool) {
        let (byte, mask) = place_of(x, store);
        row[byte] = if on { row[byte] | mask } else { row[byte] & !mask };
    }
}

/// The byte and the bit of a pixel in a row of a program's memory.
fn place_of(x: u32, store: &Store) -> (usize, u8) {
    let bit = x as usize + store.get(UnpackSkipPixels) % 8;
    (bit / 8, if store.get(UnpackLsbFirst) != 0 { 1 << (bit % 8) } else { 0x80 >> (bit % 8) })
}
