//! The inspector's picture: one of a step's buffers or textures, and a magnifier over it.

use imgui::WindowFlags;

use super::layout::Area;
use super::picture::{self, PicturePanel};
use super::{Widgets, theme};
use crate::app::compositor::Showing;
use crate::app::inspector::{Inspector, NAN_COLOR, Painted};
use crate::app::player::Player;
use crate::gl::inspect::{Content, Snapshot};

/// Pixels on each side of the one under the pointer.
const REACH: i64 = 6;
const CELL: f32 = 14.0;

pub fn show(
    widgets: &Widgets,
    mut area: Area,
    inspector: &mut Inspector,
    picture: &mut PicturePanel,
    player: &mut Player,
) -> Option<Showing> {
    let bar = area.cut_top(widgets.px(64.0));
    if let Some(name) = widgets
        .panel("snapshots", bar, [0.0, 8.0], WindowFlags::NO_SCROLLBAR, || {
            choose(widgets, inspector)
        })
        .flatten()
    {
        inspector.wanted_snapshot = name;
    }
    let whole = picture.show(widgets, "picture", area, player)?;
    picture::show_complaint(widgets, area, player);
    let Some((snapshot, painted)) = inspector.shown() else { return Some(Showing::Picture(whole)) };

    let size = [snapshot.size.width, snapshot.size.height].map(|side| side as f32);
    let place = area.fitting(size);
    let under = [0, 1].map(|axis| {
        ((widgets.io().mouse_pos[axis] - place.min[axis]) / place.size()[axis] * size[axis]).floor()
    });
    let is_inside = [0, 1].iter().all(|&axis| (0.0..size[axis]).contains(&under[axis]));
    if is_inside && player.view.hover.is_some() && !widgets.is_any_item_active() {
        magnify(
            widgets,
            inspector.snapshots(),
            snapshot,
            painted,
            [under[0], size[1] - 1.0 - under[1]].map(|n| n as i64),
        );
    }
    Some(Showing::Snapshot(picture::rect_of(widgets, place)))
}

fn choose(widgets: &Widgets, inspector: &Inspector) -> Option<String> {
    let ((shown, painted), mut clicked) = (inspector.shown()?, None);
    for snapshot in inspector.snapshots() {
        if widgets.toggle(&snapshot.name, snapshot.name == shown.name, 0.0) {
            clicked = Some(snapshot.name.clone());
        }
        widgets.same_line();
    }
    widgets.new_line();
    if painted.nans > 0 {
        widgets.text_colored(
            NAN_COLOR.map(|byte| f32::from(byte.max(110)) / 255.0),
            format!("{} pixels are NaN, in magenta.", painted.nans),
        );
        widgets.same_line();
    }
    let range =
        painted.range.map(|[low, high]| format!(", from {low:.4} in black to {high:.4} in white"));
    widgets.text_disabled(format!("{}, {}{}", shown.size, shown.note, range.unwrap_or_default()));
    clicked
}

/// `x` and `y` count from the bottom left, as `gl_FragCoord` does.
fn magnify(
    widgets: &Widgets,
    all: &[Snapshot],
    shown: &Snapshot,
    painted: &Painted,
    [x, y]: [i64; 2],
) {
    let [width, height] = [shown.size.width, shown.size.height].map(i64::from);
    let index = |x, y| {
        ((0..width).contains(&x) && (0..height).contains(&y)).then(|| (y * width + x) as usize)
    };
    let Some(middle) = index(x, y) else { return };
    widgets.tooltip(|| {
        let ([left, top], cell) = (widgets.cursor_screen_pos(), widgets.px(CELL));
        widgets.dummy([cell * (2 * REACH + 1) as f32; 2]);
        let canvas = widgets.get_window_draw_list();
        let corner = |right: i64, up: i64| {
            [left + (REACH + right) as f32 * cell, top + (REACH - up) as f32 * cell]
        };
        for (right, up) in
            (-REACH..=REACH).flat_map(|right| (-REACH..=REACH).map(move |up| (right, up)))
        {
            let Some([red, green, blue, _]) = index(x + right, y + up).map(|at| painted.colors[at])
            else {
                continue;
            };
            let color = imgui::ImColor32::from_rgb(red, green, blue);
            canvas
                .add_rect(corner(right, up), corner(right + 1, up - 1), color)
                .filled(true)
                .build();
        }
        for (color, thickness) in [([0.0, 0.0, 0.0, 1.0], 3.0), (theme::TEXT, 1.0)] {
            canvas
                .add_rect(corner(0, 0), corner(1, -1), color)
                .thickness(widgets.px(thickness))
                .build();
        }

        let _mono = widgets.push_font(widgets.fonts.mono);
        widgets.text_disabled(format!("x {x}, y {y}"));
        let is_alike = |snapshot: &&Snapshot| {
            snapshot.name == shown.name || (snapshot.is_attachment && shown.is_attachment)
        };
        for snapshot in all.iter().filter(is_alike).filter(|snapshot| snapshot.size == shown.size) {
            let value = snapshot.values[middle];
            let text = match snapshot.content {
                Content::Color => value.map(|channel| format!("{channel:.3}")).join(" "),
                Content::Gray | Content::Depth => format!("{:.6}", value[0]),
                Content::Stencil => value[0].to_string(),
            };
            widgets.text(format!("{:7} {text}", snapshot.name));
        }
    });
}
