//! The typefaces: DejaVu, since imgui's own has no Greek and no mathematics.

use imgui::{FontAtlas, FontConfig, FontGlyphRanges, FontId, FontSource};

/// Pairs of first and last code points, ended by 0. Each glyph costs start-up time.
#[rustfmt::skip]
const PROSE: &[u32] = &[
    0x0020, 0x017F, // Latin
    0x02E1, 0x02E3, // raised letters
    0x0391, 0x03C9, // Greek
    0x0410, 0x044F, // Cyrillic, for file names
    0x1D62, 0x1D65, // lowered letters
    0x2013, 0x203A, // punctuation
    0x2070, 0x209C, // raised and lowered digits
    0x2190, 0x2195, // arrows
    0x2202, 0x222B, // mathematics
    0x2248, 0x2265, // relations
    0,
];
const HEADINGS: &[u32] = &[0x0020, 0x00FF, 0x0391, 0x03C9, 0x2013, 0x203A, 0x2212, 0x2212, 0];

#[derive(Clone, Copy)]
pub struct Fonts {
    pub regular: FontId,
    pub bold: FontId,
    pub italic: FontId,
    pub mono: FontId,
    pub title: FontId,
}

impl Fonts {
    /// Replaces the atlas's fonts. The first is the default.
    pub fn load(atlas: &mut FontAtlas, scale: f32) -> Self {
        atlas.clear();
        let mut add = |data, size: f32, glyphs| {
            let config = FontConfig {
                glyph_ranges: FontGlyphRanges::from_slice(glyphs),
                // Dense screens are smooth without it, and their atlas is large enough.
                oversample_h: if scale < 2.0 { 2 } else { 1 },
                rasterizer_multiply: 1.1,
                ..FontConfig::default()
            };
            atlas.add_font(&[FontSource::TtfData {
                data,
                size_pixels: (size * scale).round(),
                config: Some(config),
            }])
        };
        Self {
            regular: add(dejavu::sans::regular(), 16.0, PROSE),
            bold: add(dejavu::sans::bold(), 16.0, HEADINGS),
            italic: add(dejavu::sans::oblique(), 16.0, HEADINGS),
            mono: add(dejavu::sans_mono::regular(), 16.0, PROSE),
            title: add(dejavu::sans::bold(), 20.0, HEADINGS),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::PROSE;
    use crate::lab::options::Kind;

    #[test]
    fn every_character_of_the_course_has_a_glyph() {
        for lab in crate::labs::ALL {
            let mut text = [lab.about.title, lab.about.summary, lab.about.lesson].concat();
            for option in (lab.options)() {
                text += &option.help;
                if let Kind::Choice(choices) = option.kind {
                    text.extend(choices.into_iter().map(|choice| choice.help));
                }
            }
            for character in text.chars().filter(|&character| character != '\n') {
                let is_loaded = PROSE
                    .chunks_exact(2)
                    .any(|range| (range[0]..=range[1]).contains(&character.into()));
                assert!(is_loaded, "{} uses {character:?}", lab.name());
            }
        }
    }
}
