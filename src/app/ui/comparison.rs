//! Yours and the expected picture: beside each other, under a wipe, or as their difference.

use imgui::{MouseCursor, WindowFlags};

use super::layout::Area;
use super::picture::{self, PicturePanel};
use super::{Kit, theme};
use crate::app::player::Player;
use crate::app::stage::Showing;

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

    pub fn show(&mut self, kit: &Kit, mut area: Area, player: &mut Player) -> Option<Showing> {
        kit.panel(
            "comparison",
            area.cut_top(kit.px(40.0)),
            [0.0, 8.0],
            WindowFlags::NO_SCROLLBAR,
            || {
                for (mode, label, help) in MODES {
                    if kit.toggle(label, self.mode == mode, 0.0) {
                        self.mode = mode;
                    }
                    kit.explain(|| kit.text(help));
                    kit.same_line();
                }
            },
        );
        let [first, second] = &mut self.pictures;
        if self.mode == Mode::Beside {
            let [yours, expected] = area.halves(kit.px(6.0));
            let rects = second
                .show(kit, "expected", expected, player)
                .zip(first.show(kit, "yours", yours, player));
            picture::show_complaint(kit, yours, player);
            tag(kit, "Yours", yours, 0.0);
            tag(kit, "Expected", expected, 0.0);
            return rects.map(|(expected, yours)| Showing::Beside(yours, expected));
        }
        let rect = first.show(kit, "yours", area, player)?;
        let uncovered = picture::show_complaint(kit, area, player);
        if self.mode == Mode::Difference {
            return Some(Showing::Difference(rect));
        }
        tag(kit, "Yours", area, 0.0);
        tag(kit, "Expected", area, 1.0);
        self.handle(kit, uncovered);
        Some(Showing::Wipe(rect, self.wipe))
    }

    fn handle(&mut self, kit: &Kit, area: Area) {
        let ([width, height], reach) = (area.size(), kit.px(12.0));
        let x = (area.min[0] + self.wipe * width).round();
        let strip = Area { min: [x - reach, area.min[1]], max: [x + reach, area.max[1]] };
        kit.panel("wipe", strip, [0.0; 2], WindowFlags::NO_SCROLLBAR, || {
            kit.invisible_button("wipe", strip.size());
            if kit.is_item_hovered() || kit.is_item_active() {
                kit.set_mouse_cursor(Some(MouseCursor::ResizeEW));
            }
            // Also in the frame of the release, which on a slow machine may hold the whole drag.
            if (kit.is_item_active() || kit.is_item_deactivated())
                && kit.is_current_mouse_pos_valid()
            {
                self.wipe = ((kit.io().mouse_pos[0] - area.min[0]) / width).clamp(0.02, 0.98);
            }
            let (canvas, middle) = (kit.get_window_draw_list(), [x, area.min[1] + height / 2.0]);
            canvas
                .add_line([x, area.min[1]], [x, area.max[1]], theme::ACCENT)
                .thickness(kit.px(2.0))
                .build();
            canvas.add_circle(middle, kit.px(10.0), theme::ACCENT).filled(true).build();
            canvas.add_circle(middle, kit.px(4.0), theme::TEXT).filled(true).build();
        });
    }
}

/// A name at the top of a picture: on its left with a `side` of 0, and on its right with 1.
fn tag(kit: &Kit, name: &str, area: Area, side: f32) {
    let (margin, padding) = (kit.px(8.0), [kit.px(8.0), kit.px(4.0)]);
    let size = [kit.text_width(name) + 2.0 * padding[0], kit.text_line_height() + 2.0 * padding[1]];
    let room = area.size()[0] - 2.0 * margin - size[0];
    if room > 0.0 && area.size()[1] > 3.0 * size[1] {
        let [x, y] = [(area.min[0] + margin + side * room).round(), area.min[1] + margin];
        let canvas = kit.get_background_draw_list();
        canvas
            .add_rect([x, y], [x + size[0], y + size[1]], theme::VEIL)
            .filled(true)
            .rounding(kit.px(4.0))
            .build();
        canvas.add_text([x + padding[0], y + padding[1]], theme::TEXT, name);
    }
}
