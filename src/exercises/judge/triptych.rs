//! Yours, expected and the difference, side by side in one picture.

use ab_glyph::{Font, FontRef, ScaleFont};

use super::pictures::difference;
use crate::gl::Size;
use crate::lab::Picture;

const MARGIN: u32 = 10;
const HEADER: u32 = 34;
const BACKGROUND: [u8; 3] = [32, 35, 43];

pub(super) fn of(yours: &Picture, expected: &Picture) -> Picture {
    let Size { width, height } = yours.size;
    let size = Size::new(3 * width + 4 * MARGIN, HEADER + height + MARGIN);
    let mut joined =
        Picture { size, pixels: vec![BACKGROUND; size.area() as usize], readouts: Vec::new() };
    let marked = Vec::from_iter(yours.pixels.iter().zip(&expected.pixels).map(mark));
    let panels =
        [("Yours", &yours.pixels), ("Expected", &expected.pixels), ("Difference", &marked)];
    for (place, (label, pixels)) in (0..).zip(panels) {
        let left = MARGIN + place * (width + MARGIN);
        for (y, row) in (HEADER..).zip(pixels.chunks(width as usize)) {
            joined.pixels[(y * size.width + left) as usize..][..row.len()].copy_from_slice(row);
        }
        write(&mut joined, left, label);
    }
    joined
}

/// Gray where the two agree, and from red to yellow the more they differ, as in compare.frag.
fn mark((&yours, &expected): (&[u8; 3], &[u8; 3])) -> [u8; 3] {
    match difference(yours, expected) {
        0 => [40 + expected.iter().map(|channel| channel / 9).sum::<u8>(); 3],
        by => [255, 50u8.saturating_add(by.saturating_mul(2)), 50],
    }
}

fn write(joined: &mut Picture, left: u32, label: &str) {
    let Ok(font) = FontRef::try_from_slice(dejavu::sans::bold()) else { return };
    let font = font.as_scaled(18.0);
    let mut pen = ab_glyph::point(left as f32, (HEADER - MARGIN) as f32);
    for letter in label.chars() {
        let glyph = ab_glyph::Glyph { position: pen, ..font.scaled_glyph(letter) };
        pen.x += font.h_advance(glyph.id);
        let Some(outline) = font.outline_glyph(glyph) else { continue };
        let corner = outline.px_bounds().min;
        outline.draw(|x, y, coverage| {
            let index = (corner.y as u32 + y) * joined.size.width + corner.x as u32 + x;
            let pixel = &mut joined.pixels[index as usize];
            *pixel = pixel.map(|channel| channel.max((coverage * 235.0) as u8));
        });
    }
}
