//! Draws a lesson. imgui cannot wrap text that changes font, so the words are placed one by one.

use super::markdown::{Block, Face, Kind};
use super::{Widgets, theme};
use crate::wrap;

const LINE_HEIGHT: f32 = 22.0;
const ITEM_INDENT: f32 = 24.0;

/// A run of characters in one face. Pieces with no space between them make a word.
type Piece<'a> = (Face, &'a str);

pub fn show(widgets: &Widgets, lesson: &[Block]) {
    for (index, Block { kind, spans }) in lesson.iter().enumerate() {
        let plain = || spans.iter().map(|(_, text)| &**text).collect::<String>();
        match kind {
            Kind::Heading => {
                if index > 0 {
                    widgets.dummy([0.0, widgets.px(2.0)]);
                }
                let _font = widgets.push_font(widgets.fonts.bold);
                widgets.wrapped(theme::ACCENT_TEXT, &plain());
            }
            Kind::Paragraph => flow(widgets, spans, 0.0),
            Kind::Item(bullet) => {
                widgets.get_window_draw_list().add_text(
                    widgets.cursor_screen_pos(),
                    theme::ACCENT_TEXT,
                    bullet,
                );
                flow(widgets, spans, widgets.px(ITEM_INDENT));
            }
            Kind::Verbatim => verbatim(widgets, plain().trim_end()),
        }
    }
}

fn flow(widgets: &Widgets, spans: &[(Face, String)], indent: f32) {
    let pieces = spans.iter().flat_map(|(face, text)| {
        // A formula stays whole, and a path breaks between its folders.
        let is_break =
            |c| if *face == Face::Code { c == '/' && !text.contains(' ') } else { c == ' ' };
        text.split_inclusive(is_break).map(|piece| (*face, piece))
    });
    let pieces: Vec<Piece> = pieces.collect();
    let [left, top] = widgets.cursor_screen_pos();
    let width = widgets.content_region_avail()[0];
    let canvas = widgets.get_window_draw_list();

    let (mut x, mut y) = (indent, 0.0);
    for word in pieces.split_inclusive(|(_, text)| text.ends_with([' ', '/'])) {
        let length: f32 =
            word.iter().map(|&(face, text)| measure(widgets, (face, text.trim_end()))).sum();
        if x > indent && x + length > width {
            (x, y) = (indent, y + widgets.px(LINE_HEIGHT));
        }
        for &(face, text) in word {
            let _font = widgets.push_font(font(widgets, face));
            canvas.add_text(
                [left + x, top + y],
                if face == Face::Code { theme::CODE } else { theme::TEXT },
                text,
            );
            x += widgets.text_width(text);
        }
    }
    widgets.dummy([1.0, y + widgets.px(LINE_HEIGHT)]);
}

fn verbatim(widgets: &Widgets, text: &str) {
    let _font = widgets.push_font(widgets.fonts.mono);
    let [left, top] = widgets.cursor_screen_pos();
    let (width, padding, leading) =
        (widgets.content_region_avail()[0], widgets.px(8.0), widgets.px(20.0));
    let columns =
        (((width - 2.0 * padding) / widgets.text_width("0123456789") * 10.0) as usize).max(8);
    let lines: Vec<String> =
        text.lines().flat_map(|line| wrap::lines("", line, columns, 4)).collect();
    let height = (lines.len() as f32 - 1.0) * leading + widgets.text_line_height() + 2.0 * padding;

    let canvas = widgets.get_window_draw_list();
    canvas
        .add_rect([left, top], [left + width, top + height], theme::RAISED)
        .filled(true)
        .rounding(widgets.px(4.0))
        .build();
    for (row, line) in lines.iter().enumerate() {
        canvas.add_text([left + padding, top + padding + row as f32 * leading], theme::CODE, line);
    }
    widgets.dummy([1.0, height + widgets.px(4.0)]);
}

fn measure(widgets: &Widgets, (face, text): Piece) -> f32 {
    let _font = widgets.push_font(font(widgets, face));
    widgets.text_width(text)
}

fn font(widgets: &Widgets, face: Face) -> imgui::FontId {
    match face {
        Face::Regular => widgets.fonts.regular,
        Face::Bold => widgets.fonts.bold,
        Face::Italic => widgets.fonts.italic,
        Face::Code => widgets.fonts.mono,
    }
}
