//! Yours and the expected picture: beside each other, under a wipe, or as their difference.

use imgui::{MouseCursor, WindowFlags};

use super::layout::Area;
use super::picture::{self, PicturePanel};
use super::{Widgets, theme};
use crate::app::compositor::Showing;
use crate::app::player::Player;

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Beside,
    Wipe,
    Difference,
}

const MODES: [(Mode, &str, &str); 3] = [
    (Mode::Beside, "Both", "Yours and the expected, each whole"),
    (Mode::Wipe, "Wipe", "One over the other; drag the line between them"),
    (Mode::Difference, "Difference", "Gray where they agree, and red to yellow where they do not"),
];

pub struct ComparisonPanel {
    mode: Mode,
    wipe: f32,
    pictures: [PicturePanel; 2],
}

impl ComparisonPanel {
    pub fn new() -> Self {
        Self { mode: Mode::Beside, wipe: 0.5, pictures: Default::default() }
    }

    pub fn show(
        &mut self,
        widgets: &Widgets,
        mut area: Area,
        player: &mut Player,
    ) -> Option<Showing> {
        widgets.panel(
            "comparison",
            area.cut_top(widgets.px(40.0)),
            [0.0, 8.0],
            WindowFlags::NO_SCROLLBAR,
            || {
                for (mode, label, help) in MODES {
                    if widgets.toggle(label, self.mode == mode, 0.0) {
                        self.mode = mode;
                    }
                    widgets.explain(|| widgets.text(help));
                    widgets.same_line();
                }
            },
        );
        let [first, second] = &mut self.pictures;
        if self.mode == Mode::Beside {
            let [yours, expected] = area.halves(widgets.px(6.0));
            let rects = second
                .show(widgets, "expected", expected, player)
                .zip(first.show(widgets, "yours", yours, player));
            picture::show_complaint(widgets, yours, player);
            tag(widgets, "Yours", yours, 0.0);
            tag(widgets, "Expected", expected, 0.0);
            return rects.map(|(expected, yours)| Showing::Beside(yours, expected));
        }
        let rect = first.show(widgets, "yours", area, player)?;
        let uncovered = picture::show_complaint(widgets, area, player);
        if self.mode == Mode::Difference {
            return Some(Showing::Difference(rect));
        }
        tag(widgets, "Yours", area, 0.0);
        tag(widgets, "Expected", area, 1.0);
        self.handle(widgets, uncovered);
        Some(Showing::Wipe(rect, self.wipe))
    }

    fn handle(&mut self, widgets: &Widgets, area: Area) {
        let ([width, height], reach) = (area.size(), widgets.px(12.0));
        let x = (area.min[0] + self.wipe * width).round();
        let strip = Area { min: [x - reach, area.min[1]], max: [x + reach, area.max[1]] };
        widgets.panel("wipe", strip, [0.0; 2], WindowFlags::NO_SCROLLBAR, || {
            widgets.invisible_button("wipe", strip.size());
            if widgets.is_item_hovered() || widgets.is_item_active() {
                widgets.set_mouse_cursor(Some(MouseCursor::ResizeEW));
            }
            // Also in the frame of the release, which on a slow machine may hold the whole drag.
            if (widgets.is_item_active() || widgets.is_item_deactivated())
                && widgets.is_current_mouse_pos_valid()
            {
                self.wipe = ((widgets.io().mouse_pos[0] - area.min[0]) / width).clamp(0.02, 0.98);
            }
            let (canvas, middle) =
                (widgets.get_window_draw_list(), [x, area.min[1] + height / 2.0]);
            canvas
                .add_line([x, area.min[1]], [x, area.max[1]], theme::ACCENT)
                .thickness(widgets.px(2.0))
                .build();
            canvas.add_circle(middle, widgets.px(10.0), theme::ACCENT).filled(true).build();
            canvas.add_circle(middle, widgets.px(4.0), theme::TEXT).filled(true).build();
        });
    }
}

/// A name at the top of a picture: on its left with a `side` of 0, and on its right with 1.
fn tag(widgets: &Widgets, name: &str, area: Area, side: f32) {
    let (margin, padding) = (widgets.px(8.0), [widgets.px(8.0), widgets.px(4.0)]);
    let size = [
        widgets.text_width(name) + 2.0 * padding[0],
        widgets.text_line_height() + 2.0 * padding[1],
    ];
    let room = area.size()[0] - 2.0 * margin - size[0];
    if room > 0.0 && area.size()[1] > 3.0 * size[1] {
        let [x, y] = [(area.min[0] + margin + side * room).round(), area.min[1] + margin];
        let canvas = widgets.get_background_draw_list();
        canvas
            .add_rect([x, y], [x + size[0], y + size[1]], theme::VEIL)
            .filled(true)
            .rounding(widgets.px(4.0))
            .build();
        canvas.add_text([x + padding[0], y + padding[1]], theme::TEXT, name);
    }
}
