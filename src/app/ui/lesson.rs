//! Draws a lesson. imgui cannot wrap text that changes font, so the words are placed one by one.

use super::markdown::{Block, Face, Kind};
use super::{Kit, theme};
use crate::wrap;

const LINE_HEIGHT: f32 = 22.0;
const ITEM_INDENT: f32 = 24.0;

/// A run of characters in one face. Pieces with no space between them make a word.
type Piece<'a> = (Face, &'a str);

pub fn show(kit: &Kit, lesson: &[Block]) {
    for (index, Block { kind, spans }) in lesson.iter().enumerate() {
        let plain = || spans.iter().map(|(_, text)| &**text).collect::<String>();
        match kind {
            Kind::Heading => {
                if index > 0 {
                    kit.dummy([0.0, kit.px(2.0)]);
                }
                let _font = kit.push_font(kit.fonts.bold);
                kit.wrapped(theme::ACCENT_TEXT, &plain());
            }
            Kind::Paragraph => flow(kit, spans, 0.0),
            Kind::Item(bullet) => {
                kit.get_window_draw_list().add_text(
                    kit.cursor_screen_pos(),
                    theme::ACCENT_TEXT,
                    bullet,
                );
                flow(kit, spans, kit.px(ITEM_INDENT));
            }
            Kind::Verbatim => verbatim(kit, plain().trim_end()),
        }
    }
}

fn flow(kit: &Kit, spans: &[(Face, String)], indent: f32) {
    let pieces = spans.iter().flat_map(|(face, text)| {
        // A formula stays whole, and a path breaks between its folders.
        let is_break =
            |c| if *face == Face::Code { c == '/' && !text.contains(' ') } else { c == ' ' };
        text.split_inclusive(is_break).map(|piece| (*face, piece))
    });
    let pieces: Vec<Piece> = pieces.collect();
    let [left, top] = kit.cursor_screen_pos();
    let width = kit.content_region_avail()[0];
    let canvas = kit.get_window_draw_list();

    let (mut x, mut y) = (indent, 0.0);
    for word in pieces.split_inclusive(|(_, text)| text.ends_with([' ', '/'])) {
        let length: f32 =
            word.iter().map(|&(face, text)| measure(kit, (face, text.trim_end()))).sum();
        if x > indent && x + length > width {
            (x, y) = (indent, y + kit.px(LINE_HEIGHT));
        }
        for &(face, text) in word {
            let _font = kit.push_font(font(kit, face));
            canvas.add_text(
                [left + x, top + y],
                if face == Face::Code { theme::CODE } else { theme::TEXT },
                text,
            );
            x += kit.text_width(text);
        }
    }
    kit.dummy([1.0, y + kit.px(LINE_HEIGHT)]);
}

fn verbatim(kit: &Kit, text: &str) {
    let _font = kit.push_font(kit.fonts.mono);
    let [left, top] = kit.cursor_screen_pos();
    let (width, padding, leading) = (kit.content_region_avail()[0], kit.px(8.0), kit.px(20.0));
    let columns = (((width - 2.0 * padding) / kit.text_width("0123456789") * 10.0) as usize).max(8);
    let lines: Vec<String> =
        text.lines().flat_map(|line| wrap::lines("", line, columns, 4)).collect();
    let height = (lines.len() as f32 - 1.0) * leading + kit.text_line_height() + 2.0 * padding;

    let canvas = kit.get_window_draw_list();
    canvas
        .add_rect([left, top], [left + width, top + height], theme::RAISED)
        .filled(true)
        .rounding(kit.px(4.0))
        .build();
    for (row, line) in lines.iter().enumerate() {
        canvas.add_text([left + padding, top + padding + row as f32 * leading], theme::CODE, line);
    }
    kit.dummy([1.0, height + kit.px(4.0)]);
}

fn measure(kit: &Kit, (face, text): Piece) -> f32 {
    let _font = kit.push_font(font(kit, face));
    kit.text_width(text)
}

fn font(kit: &Kit, face: Face) -> imgui::FontId {
    match face {
        Face::Regular => kit.fonts.regular,
        Face::Bold => kit.fonts.bold,
        Face::Italic => kit.fonts.italic,
        Face::Code => kit.fonts.mono,
    }
}
