//! A font as a picture: the 256 characters of Latin-1 in a grid of 16 × 16 cells.

use std::sync::LazyLock;

use ab_glyph::{Font, FontRef, ScaleFont};
use rasterlab::glm::Vec2;

/// The side of a cell, in texels.
pub const CELL: usize = 64;
/// The side of the whole atlas, in texels.
pub const SIDE: usize = 16 * CELL;
/// The distance from one letter to the next, as a fraction of a cell.
pub const ADVANCE: f32 = 0.5;

/// How much of each texel its glyph covers. The top row comes first, and has the characters 0 to 15.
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
        glyph.draw(|x, y, coverage| {
            let (x, y) = ((corner.x + x as f32) as usize, (corner.y + y as f32) as usize);
            texels[texel_index(code, x.min(CELL - 1), y.min(CELL - 1))] = (255.0 * coverage) as u8;
        });
    }
    texels
});

/// Where a texel of the cell of `code` is in the atlas. x and y count from the cell's top left.
fn texel_index(code: u8, x: usize, y: usize) -> usize {
    (usize::from(code / 16) * CELL + y) * SIDE + usize::from(code % 16) * CELL + x
}

/// The coverage from 0 to 1 in the cell of `code`, whose bottom left is at `uv` = (0, 0).
pub fn coverage_at(code: u8, uv: Vec2) -> f32 {
    let texel = |fraction: f32| ((fraction * CELL as f32) as usize).min(CELL - 1);
    f32::from(ATLAS[texel_index(code, texel(uv.x), texel(1.0 - uv.y))]) / 255.0
}

/// A character that the atlas lacks is a question mark.
pub fn code_of(character: char) -> u8 {
    u8::try_from(character).unwrap_or(b'?')
}

/// The cell of `code` as 32 × 32 bits for `glBitmap`: bottom row first, and the leftmost bit highest.
pub fn bitmap(code: u8) -> Vec<u8> {
    let mut bytes = Vec::new();
    for y in (0..32).rev() {
        let mut row = 0u32;
        for x in 0..32 {
            let is_covered = ATLAS[texel_index(code, x * CELL / 32, y * CELL / 32)] > 127;
            row = row << 1 | u32::from(is_covered);
        }
        bytes.extend(row.to_be_bytes());
    }
    bytes
}
