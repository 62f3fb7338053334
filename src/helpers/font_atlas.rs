//! A font as a picture: the 256 characters of Latin-1 in a grid of 16 × 16 cells.

use std::sync::LazyLock;

use ab_glyph::{Font, FontRef, ScaleFont};
use rasterlab::glm::Vec2;

/// The side of a cell, in texels.
pub const CELL: usize = 64;
pub const SIDE: usize = 16 * CELL;
/// From one letter to the next, as a share of a cell.
pub const ADVANCE: f32 = 0.5;

/// How much ink each texel has. The top row comes first, and has the characters 0 to 15.
pub static ATLAS: LazyLock<Vec<u8>> = LazyLock::new(|| {
    let font = FontRef::try_from_slice(dejavu::sans_mono::bold()).expect("the font is built in");
    let font = font.as_scaled(0.92 * CELL as f32);
    let mut texels = vec![0; SIDE * SIDE];
    for code in (0..=255u8).filter(|&code| !char::from(code).is_control()) {
        let id = font.glyph_id(code.into());
        let pen = ((CELL as f32 - font.h_advance(id)) / 2.0, font.ascent() + 3.0);
        let Some(glyph) = font.outline_glyph(id.with_scale_and_position(font.scale(), pen)) else {
            continue;
        };
        let corner = glyph.px_bounds().min;
        glyph.draw(|x, y, ink| {
            let (x, y) = ((corner.x + x as f32) as usize, (corner.y + y as f32) as usize);
            texels[place(code, x.min(CELL - 1), y.min(CELL - 1))] = (255.0 * ink) as u8;
        });
    }
    texels
});

/// Of a texel of the cell of `code`, counted from that cell's top left.
fn place(code: u8, x: usize, y: usize) -> usize {
    (usize::from(code / 16) * CELL + y) * SIDE + usize::from(code % 16) * CELL + x
}

/// From 0 to 1, `at` these shares of the cell of `code` from its bottom left.
pub fn ink_at(code: u8, at: Vec2) -> f32 {
    let texel = |share: f32| ((share * CELL as f32) as usize).min(CELL - 1);
    f32::from(ATLAS[place(code, texel(at.x), texel(1.0 - at.y))]) / 255.0
}

/// A character that the atlas lacks is a question mark.
pub fn code_of(character: char) -> u8 {
    u8::try_from(character).unwrap_or(b'?')
}

/// The cell of `code` as 32 × 32 bits for `glBitmap`: bottom row first, and the leftmost bit highest.
pub fn bitmap(code: u8) -> Vec<u8> {
    let is_inked = |x: usize, y: usize| ATLAS[place(code, x * CELL / 32, y * CELL / 32)] > 127;
    (0..32)
        .rev()
        .flat_map(|y| {
            (0..32).fold(0u32, |bits, x| bits << 1 | u32::from(is_inked(x, y))).to_be_bytes()
        })
        .collect()
}
