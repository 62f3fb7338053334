//! The lab browser: a card for each lab, by chapter, and a search field.

use std::collections::HashMap;

use imgui::{TextureId, WindowFlags};
use include_dir::{Dir, include_dir};

use super::layout::Area;
use super::{Action, Widgets, theme};
use crate::gl::{Context, Format, Sampling, Size, Texture, Wrap};
use crate::lab::{Entry, names};

static GALLERY: Dir = include_dir!("$CARGO_MANIFEST_DIR/assets/gallery");

const NARROWEST_CARD: f32 = 260.0;
const GAP: f32 = 18.0;
const HEADING_HEIGHT: f32 = 28.0;

pub struct Browser {
    query: String,
    pictures: HashMap<u32, Texture>,
    /// Until it has been shown once.
    is_new: bool,
}

impl Browser {
    pub fn new(gl: &Context, labs: &[Entry]) -> Self {
        let pictures =
            labs.iter().filter_map(|lab| Some((lab.number(), picture(gl, lab)?))).collect();
        Self { query: String::new(), pictures, is_new: true }
    }

    /// `behind` is the lab that was open before.
    pub fn show(
        &mut self,
        widgets: &Widgets,
        labs: &[Entry],
        behind: Option<Entry>,
    ) -> Option<Action> {
        let mut area = Area::of(widgets.io().display_size);
        let header = area.cut_top(widgets.px(54.0));
        let chosen =
            widgets.panel("search", header, [GAP, 14.0], WindowFlags::NO_SCROLLBAR, || {
                self.header(widgets, labs, behind)
            });
        let scrolls = WindowFlags::ALWAYS_VERTICAL_SCROLLBAR;
        let clicked = widgets.panel("cards", area, [GAP, 6.0], scrolls, || {
            self.cards(widgets, &search(labs, &self.query))
        });
        chosen.flatten().or(clicked.flatten())
    }

    fn header(
        &mut self,
        widgets: &Widgets,
        labs: &[Entry],
        behind: Option<Entry>,
    ) -> Option<Action> {
        let mut action = None;
        if widgets.content_region_avail()[0] > widgets.px(460.0) {
            let [x, y] = widgets.cursor_screen_pos();
            let _font = widgets.push_font(widgets.fonts.title);
            widgets.get_window_draw_list().add_text(
                [x, y + widgets.px(3.0)],
                theme::TEXT,
                "rasterlab",
            );
            widgets.dummy([widgets.text_width("rasterlab") + widgets.px(10.0), 0.0]);
            widgets.same_line();
        }
        if let Some(lab) = behind {
            action = widgets.button("← Back").then_some(Action::Back);
            widgets.explain(|| widgets.text(format!("Back to {} (Esc)", lab.about.title)));
            widgets.same_line();
        }
        if std::mem::take(&mut self.is_new) {
            widgets.set_keyboard_focus_here();
        }
        widgets
            .set_next_item_width(widgets.content_region_avail()[0].clamp(1.0, widgets.px(440.0)));
        widgets
            .input_text("##search", &mut self.query)
            .hint("Search the labs and their lessons")
            .build();
        if [imgui::Key::Enter, imgui::Key::KeypadEnter]
            .iter()
            .any(|&key| widgets.is_key_pressed(key))
        {
            action = search(labs, &self.query).first().map(|lab| Action::Open(lab.name()));
            // Enter takes the focus from the field, which a fruitless search still needs.
            self.is_new = true;
        }
        action
    }

    fn cards(&self, widgets: &Widgets, labs: &[Entry]) -> Option<Action> {
        if labs.is_empty() {
            widgets.wrapped(theme::MUTED, &format!("No lab is about “{}”.", self.query.trim()));
        }
        let (gap, room) = (widgets.px(GAP), widgets.content_region_avail()[0]);
        let columns = (((room + gap) / (widgets.px(NARROWEST_CARD) + gap)) as usize).max(1);
        let width = ((room + gap) / columns as f32 - gap).floor().max(widgets.px(60.0));
        let text_height = |lab: &Entry| {
            widgets.calc_text_size_with_opts(lab.about.summary, false, width - widgets.px(24.0))[1]
        };
        let height = (width * 9.0 / 16.0).round()
            + labs.iter().map(text_height).fold(0.0, f32::max)
            + widgets.px(46.0);

        let [left, mut top] = widgets.cursor_pos();
        let (mut column, mut clicked) = (0, None);
        for chapter in labs.chunk_by(|a, b| a.about.chapter() == b.about.chapter()) {
            // A chapter shares a row with the one before only if all of it fits there.
            if column > 0 && column + chapter.len() > columns {
                (column, top) = (0, top + widgets.px(HEADING_HEIGHT) + height + gap);
            }
            let x = |column| left + column as f32 * (width + gap);
            widgets.set_cursor_pos([x(column), top]);
            let (number, title) = chapter[0].about.chapter();
            widgets.heading(&format!("{number}  {title}"));
            for (index, lab) in chapter.iter().enumerate() {
                if index > 0 && index % columns == 0 {
                    top += height + gap;
                }
                widgets.set_cursor_pos([
                    x((column + index) % columns),
                    top + widgets.px(HEADING_HEIGHT),
                ]);
                if self.card(widgets, lab, [width, height]) {
                    clicked = Some(Action::Open(lab.name()));
                }
            }
            column += chapter.len();
        }
        widgets.set_cursor_pos([left, top + widgets.px(HEADING_HEIGHT) + height]);
        widgets.dummy([1.0, widgets.px(10.0)]);
        clicked
    }

    fn card(&self, widgets: &Widgets, lab: &Entry, size: [f32; 2]) -> bool {
        let ([left, top], inner_left) = (widgets.cursor_screen_pos(), widgets.cursor_pos()[0]);
        let is_clicked = widgets.invisible_button(lab.about.slug(), size);
        let (right, picture_bottom) = (left + size[0], top + (size[0] * 9.0 / 16.0).round());
        let color = if widgets.is_item_hovered() { theme::HOVERED } else { theme::RAISED };

        let canvas = widgets.get_window_draw_list();
        canvas.add_rect([left, picture_bottom], [right, top + size[1]], color).filled(true).build();
        match self.pictures.get(&lab.number()) {
            Some(texture) => {
                let id = TextureId::new(texture.raw_name().0.get() as usize);
                canvas.add_image(id, [left, top], [right, picture_bottom]).build();
            }
            None => canvas
                .add_rect([left, top], [right, picture_bottom], theme::CONTROL)
                .filled(true)
                .build(),
        }

        let padding = widgets.px(12.0);
        widgets.set_cursor_screen_pos([left + padding, picture_bottom + widgets.px(10.0)]);
        widgets.group(|| {
            let bold = widgets.push_font(widgets.fonts.bold);
            widgets.text(format!("{:02}  {}", lab.number(), lab.about.title));
            bold.pop();
            let _wrap = widgets.push_text_wrap_pos_with_pos(inner_left + size[0] - padding);
            widgets.text_disabled(lab.about.summary);
        });
        is_clicked
    }
}

/// The labs that hold every word of `query` in their names or summaries or, failing that, lessons.
fn search(labs: &[Entry], query: &str) -> Vec<Entry> {
    let query = names::normalize(query);
    let found = |text_of: fn(&Entry) -> String| {
        let has_all = |text: String| query.split('-').all(|word| text.contains(word));
        let found: Vec<Entry> =
            labs.iter().filter(|lab| has_all(text_of(lab).to_lowercase())).copied().collect();
        Some(found).filter(|found| !found.is_empty())
    };
    let cover = |lab: &Entry| {
        [&lab.about.slug(), lab.about.title, lab.about.summary, lab.about.chapter().1].join(" ")
    };
    found(cover).or_else(|| found(|lab| lab.about.lesson.into())).unwrap_or_default()
}

/// A lab from outside the course has none.
fn picture(gl: &Context, lab: &Entry) -> Option<Texture> {
    let file = GALLERY.get_file(format!("{}.png", lab.about.slug()))?;
    let pixels = image::load_from_memory(file.contents()).ok()?.into_rgba8();
    // imgui's renderer encodes what it samples, so the texture must decode.
    let texture =
        Texture::new(gl, Size::new(pixels.width(), pixels.height()), Format::Srgb8Alpha8, &pixels)
            .ok()?;
    texture.set_sampling(Sampling::trilinear(Wrap::ClampToEdge)).ok()?;
    Some(texture)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn search_prefers_names_and_falls_back_on_lessons() {
        let found =
            |query| search(crate::labs::ALL, query).iter().map(Entry::number).collect::<Vec<_>>();
        assert_eq!(found("").len(), crate::labs::ALL.len());
        assert_eq!(found(" FOG "), [21]);
        assert_eq!(found("17"), [17]);
        assert_eq!(found("mapping normal"), [28]);
        assert_eq!(found("glDrawElements"), [3]);
        assert!(found("quaternion kittens").is_empty());
    }
}
