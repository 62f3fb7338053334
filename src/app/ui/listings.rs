//! The pane below the picture, for readouts of many lines.

use imgui::{ListClipper, WindowFlags};

use super::layout::Area;
use super::{Notice, Widgets, theme};
use crate::app::saving;
use crate::lab::{Listing, Readout};

/// Of the height that the picture would have.
const SHARE: f32 = 0.4;

#[derive(Default)]
pub struct ListingsPane {
    chosen: String,
    search: String,
}

impl ListingsPane {
    /// Takes its place from `picture_area`, if there is a listing. `lab` starts the name of a saved file.
    pub fn show(
        &mut self,
        widgets: &Widgets,
        picture_area: &mut Area,
        lab: &str,
        readouts: &[(String, Readout)],
    ) -> Option<Notice> {
        let listings: Vec<(&String, &Listing)> =
            readouts.iter().filter_map(|(name, value)| Some((name, value.as_listing()?))).collect();
        let &(name, listing) =
            listings.iter().find(|(name, _)| **name == self.chosen).or(listings.first())?;
        let area = picture_area.cut_bottom(SHARE * picture_area.size()[1]);
        let mut notice = None;
        widgets.panel("listings", area, [10.0, 8.0], WindowFlags::NO_SCROLLBAR, || {
            let right = widgets.cursor_screen_pos()[0] + widgets.content_region_avail()[0];
            // Goes on in the same row if the next thing fits there.
            let make_room = |width: f32| {
                if widgets.item_rect_max()[0] + width + widgets.px(24.0) < right {
                    widgets.same_line();
                }
            };
            for (place, &(own, _)) in listings.iter().enumerate() {
                if place > 0 {
                    make_room(widgets.text_width(own));
                }
                if widgets.toggle(own, own == name, 0.0) {
                    self.chosen = own.clone();
                }
            }
            make_room(widgets.px(190.0));
            widgets.set_next_item_width(widgets.px(130.0));
            widgets.input_text("##search", &mut self.search).hint("Search").build();
            widgets.same_line();
            if widgets.button("Save") {
                let saved = saving::save_new(
                    listing.text.as_bytes(),
                    &format!("{lab}-{name}"),
                    listing.extension,
                );
                notice = Some(
                    saved
                        .map_or_else(|failure| Notice::problem(failure.to_string()), Notice::saved),
                );
            }
            widgets.explain(|| {
                widgets
                    .text(format!("Write it to a new file, as `render --save {name}=FILE` does."))
            });
            self.lines(widgets, name, listing);
        });
        notice
    }

    fn lines(&self, widgets: &Widgets, name: &str, listing: &Listing) {
        let wanted = self.search.trim().to_lowercase();
        let lines: Vec<&str> = listing
            .text
            .lines()
            .filter(|line| wanted.is_empty() || line.to_lowercase().contains(&wanted))
            .collect();
        widgets.child_window(name).horizontal_scrollbar(true).build(|| {
            if lines.is_empty() {
                return widgets.text_disabled(if wanted.is_empty() {
                    "Nothing."
                } else {
                    "No line has that."
                });
            }
            let _mono = widgets.push_font(widgets.fonts.mono);
            let _close =
                widgets.push_style_var(imgui::StyleVar::ItemSpacing([0.0, widgets.px(2.0)]));
            for row in ListClipper::new(lines.len() as i32).begin(widgets).iter() {
                let line = lines[row as usize];
                let color = match line.trim_start().get(..2) {
                    Some("=>") => theme::CODE,
                    Some("//") => theme::MUTED,
                    _ => theme::TEXT,
                };
                widgets.text_colored(color, line);
            }
        });
    }
}
