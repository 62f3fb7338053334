//! One texture for all bitmaps, so that a page of text is one draw.

use std::collections::HashMap;
use std::ops::Range;

use crate::gl::device::{Image, Region, Texels};
use crate::gl::{self, Context, Format};
use crate::retro::pixels::Bitmap;

const SIDE: u32 = 1024;
/// A larger bitmap is cut into pieces of this size.
pub const TILE: u32 = 512;

/// Bitmaps side by side on shelves. A program's letters are found again by their bits.
#[derive(Default)]
pub struct Atlas {
    places: HashMap<Bitmap, [u32; 2]>,
    /// A byte for each pixel.
    pixels: Vec<u8>,
    /// Where the next one goes, and the top of its shelf.
    next: [u32; 2],
    top: u32,
    unsent_rows: Range<u32>,
    image: Option<Image>,
}

impl Atlas {
    /// Where `bitmap` is, after adding it if need be. `None` if there is no room.
    #[inline]
    pub fn place(&mut self, bitmap: &Bitmap) -> Option<[u32; 2]> {
        self.places.get(bitmap).copied().or_else(|| self.add(bitmap))
    }

    pub fn clear(&mut self) {
        self.places.clear();
        (self.next, self.top) = ([0, 0], 0);
    }

    fn add(&mut self, bitmap: &Bitmap) -> Option<[u32; 2]> {
        let [width, height] = bitmap.size;
        let [left, bottom] = if self.next[0] + width <= SIDE { self.next } else { [0, self.top] };
        if bottom + height > SIDE {
            return None;
        }
        self.pixels.resize((SIDE * SIDE) as usize, 0);
        for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
            self.pixels[((bottom + y) * SIDE + left + x) as usize] =
                255 * u8::from(bitmap.at(x, y));
        }
        (self.next, self.top) = ([left + width, bottom], self.top.max(bottom + height));
        self.unsent_rows = match self.unsent_rows.clone() {
            none if none.is_empty() => bottom..bottom + height,
            rows => rows.start.min(bottom)..rows.end.max(bottom + height),
        };
        self.places.insert(bitmap.clone(), [left, bottom]);
        Some([left, bottom])
    }

    pub(super) fn uploaded(
        &mut self,
        gl: &Context,
        sent: &mut usize,
    ) -> gl::Result<Option<&Image>> {
        let unsent = std::mem::take(&mut self.unsent_rows);
        let rows = if self.image.is_some() { unsent } else { 0..SIDE };
        let bytes = &self.pixels[(rows.start * SIDE) as usize..(rows.end * SIDE) as usize];
        let texels = Texels { format: Format::R8, size: [SIDE, rows.len() as u32, 1], bytes };
        *sent += bytes.len();
        match &self.image {
            None => self.image = Some(Image::of_texels(gl, &texels)?),
            Some(_) if rows.is_empty() => {}
            Some(image) => image
                .write(Region { offset: Some([0, rows.start, 0]), ..Region::default() }, &texels)?,
        }
        Ok(self.image.as_ref())
    }
}
