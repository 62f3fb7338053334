//! Gathers bitmaps of one color into one picture of bits, so that a line of text is a quad or two
//! from the atlas, and not a quad for each letter.

use std::ops::Range;
use std::rc::Rc;

use nalgebra_glm::{Vec2, vec2};

use super::{Part, Reason, Route, Setup};
use crate::gl::Size;
use crate::retro::cpu::Corner;
use crate::retro::error::Outcome;
use crate::retro::machine::Machine;
use crate::retro::pixels::Bitmap;
use crate::retro::submit::TILE;

/// The sheet is drawn in bands of so many rows, each only as wide as what is on it.
const BAND: usize = 16;

#[derive(Default)]
pub struct Sheet {
    /// What all its bitmaps share. `None` while it is empty.
    ink: Option<(Rc<Setup>, Corner)>,
    /// A bit for each pixel of the target.
    bits: Vec<u8>,
    row_bytes: usize,
    /// For each band, the bytes and the rows that may have bits set.
    bands: Vec<Option<[Range<usize>; 2]>>,
}

impl Machine {
    /// Draws `bitmap` with the raster position's values, and its lower left corner `at` a pixel.
    #[inline]
    pub fn draw_bitmap(&mut self, bitmap: &Bitmap, at: [i32; 2]) -> Outcome {
        let setup = self.setup(Route::Finished(Part::Bitmap))?;
        let target = self.target()?.size;
        let span = |axis: usize, limit: u32| {
            [at[axis], at[axis].saturating_add_unsigned(bitmap.size[axis])]
                .map(|n| n.clamp(0, limit as i32))
        };
        let ([left, right], [bottom, top]) = (span(0, target.width), span(1, target.height));
        let visible = [right - left, top - bottom].map(|side| side as u32);
        if visible.contains(&0) {
            return Ok(());
        } else if visible != bitmap.size {
            let [x, y] = [left.abs_diff(at[0]), bottom.abs_diff(at[1])];
            return self.draw_bitmap(
                &Bitmap::from_fn(visible, |right, up| bitmap.at(x + right, y + up)),
                [left, bottom],
            );
        }

        let (sheet, at, raster) = (&self.recorder.sheet, at.map(|n| n as usize), &setup.raster);
        let has_ink = |(own, corner): &(Rc<Setup>, Corner)| {
            Rc::ptr_eq(own, &setup)
                && corner.has_values_of(&self.state.raster, setup.key.fog.is_some())
        };
        let counts_twice = raster.blend.is_some()
            || raster.logic_op.is_some()
            || raster.stencil.is_some()
            || self.queries.active.is_some();
        if !sheet.ink.as_ref().is_some_and(has_ink) || counts_twice && sheet.overlaps(bitmap, at) {
            self.close_sheet();
            self.recorder.sheet.start(target, (setup, Corner::from(&self.state.raster)));
        }
        self.recorder.sheet.add(bitmap, at);
        Ok(())
    }

    /// Puts what is on the sheet into the batch. This comes before anything else is drawn.
    #[inline]
    pub(super) fn close_sheet(&mut self) {
        if self.recorder.sheet.ink.is_some() {
            self.merge_bands();
        }
    }

    #[inline(never)]
    fn merge_bands(&mut self) {
        const TILE_BYTES: usize = TILE as usize / 8;
        let Some((setup, corner)) = &self.recorder.sheet.ink.take() else { return };
        for band in 0..self.recorder.sheet.bands.len() {
            let Some([bytes, rows]) = self.recorder.sheet.bands[band].take() else { continue };
            for first in bytes.clone().step_by(TILE_BYTES) {
                let piece = self
                    .recorder
                    .sheet
                    .cut_out(first..bytes.end.min(first + TILE_BYTES), rows.clone());
                let [x, y] = self.place_in_atlas(&piece).map(|n| n as f32);
                let low = vec2(8.0 * first as f32, rows.start as f32);
                let high = low + Vec2::from(piece.size.map(|side| side as f32));
                self.draw_box(setup, corner, [low, high], |at| {
                    (at - low + vec2(x, y)).push(0.0).push(0.0)
                });
            }
        }
    }

    fn place_in_atlas(&mut self, piece: &Bitmap) -> [u32; 2] {
        loop {
            if let Some(place) = self.submitter.atlas.place(piece) {
                return place;
            }
            self.end_batch(Reason::Call("a full atlas of bitmaps"));
            self.submitter.atlas.clear();
        }
    }
}

impl Sheet {
    fn start(&mut self, size: Size, ink: (Rc<Setup>, Corner)) {
        // One byte more, for a bitmap's last bits to be shifted into.
        self.row_bytes = size.width.div_ceil(8) as usize + 1;
        self.bits.resize(self.row_bytes * size.height as usize, 0);
        self.bands.resize((size.height as usize).div_ceil(BAND), None);
        self.ink = Some(ink);
    }

    fn overlaps(&self, bitmap: &Bitmap, at: [usize; 2]) -> bool {
        let mut overlaps = false;
        each_byte(bitmap, at, self.row_bytes, |place, [left, right]| {
            overlaps |= self.bits[place] & left | self.bits[place + 1] & right != 0;
        });
        overlaps
    }

    #[inline]
    fn add(&mut self, bitmap: &Bitmap, at @ [x, y]: [usize; 2]) {
        each_byte(bitmap, at, self.row_bytes, |place, [left, right]| {
            self.bits[place] |= left;
            self.bits[place + 1] |= right;
        });
        let (right, top) = ((x + bitmap.size[0] as usize).div_ceil(8), y + bitmap.size[1] as usize);
        for band in y / BAND..top.div_ceil(BAND) {
            let new = [x / 8..right, y.max(band * BAND)..top.min((band + 1) * BAND)];
            for (old, new) in self.bands[band].get_or_insert(new.clone()).iter_mut().zip(new) {
                *old = old.start.min(new.start)..old.end.max(new.end);
            }
        }
    }

    /// Leaves zeros behind.
    fn cut_out(&mut self, bytes: Range<usize>, rows: Range<usize>) -> Bitmap {
        let (size, mut bits) = ([8 * bytes.len() as u32, rows.len() as u32], Vec::new());
        for row in rows {
            let part = &mut self.bits[row * self.row_bytes..][bytes.clone()];
            bits.extend_from_slice(part);
            part.fill(0);
        }
        Bitmap { size, bits }
    }
}

/// Gives the place on the sheet of each byte of `bitmap`, and its bits for that byte and the next.
#[inline]
fn each_byte(
    bitmap: &Bitmap,
    [x, y]: [usize; 2],
    row_bytes: usize,
    mut visit: impl FnMut(usize, [u8; 2]),
) {
    let [width, height] = bitmap.size.map(|side| side as usize);
    let own_bytes = width.div_ceil(8);
    for column in 0..own_bytes {
        // A row's last byte may have anything in the bits past its end.
        let mask = (0xFF00_u16 >> (width - 8 * column).min(8)) as u8;
        for row in 0..height {
            let shifted = u16::from(bitmap.bits[row * own_bytes + column] & mask) << (8 - x % 8);
            visit((y + row) * row_bytes + x / 8 + column, shifted.to_be_bytes());
        }
    }
}
