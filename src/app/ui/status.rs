//! The bar below the picture: the clock, and a line for hints, progress and notices.

use imgui::{ProgressBar, SliderFlags, WindowFlags};

use super::layout::Area;
use super::{Notice, Widgets, theme};
use crate::app::player::Player;

const PADDING: [f32; 2] = [10.0, 8.0];

/// Takes its room from the bottom of `picture_area`.
pub fn show(
    widgets: &Widgets,
    picture_area: &mut Area,
    player: &mut Player,
    notice: &mut Option<Notice>,
) {
    // A problem is shown whole. All else keeps to one line, so that the picture keeps its size.
    let problem = notice.as_ref().filter(|notice| notice.expires.is_none());
    let text_height = problem.map_or(widgets.text_line_height(), |problem| {
        let room = picture_area.size()[0]
            - 2.0 * widgets.px(PADDING[0])
            - widgets.text_width("OK")
            - widgets.px(24.0);
        widgets.calc_text_size_with_opts(&problem.text, false, room.max(1.0))[1]
    });
    let area = picture_area.cut_bottom(
        widgets.frame_height_with_spacing() + text_height + 2.0 * widgets.px(PADDING[1]),
    );

    widgets.panel(
        "status",
        area,
        PADDING,
        WindowFlags::NO_SCROLLBAR | WindowFlags::NO_SCROLL_WITH_MOUSE,
        || {
            clock(widgets, player);
            if !player.loading.is_empty() {
                return loading(widgets, player);
            }
            match (&*notice, player.progress()) {
                (Some(Notice { text, expires: Some(_) }), _) => {
                    widgets.text_colored(theme::GOOD, text);
                    widgets.explain(|| widgets.text(text));
                }
                (Some(Notice { text, .. }), _) => {
                    let is_dismissed = widgets.small_button("OK");
                    widgets.same_line();
                    widgets.wrapped(theme::BAD, text);
                    notice.take_if(|_| is_dismissed);
                }
                (None, Some(progress)) if !player.is_playing() => {
                    ProgressBar::new(progress)
                        .size([-1.0, widgets.text_line_height()])
                        .build(widgets);
                }
                (None, _) => {
                    let mut controls = player.view.lab.about.controls();
                    if player.has_mouse {
                        // The first hint tells how to capture it.
                        controls[0] = ("Esc", "free the mouse");
                    }
                    let hints: Vec<String> = controls
                        .iter()
                        .map(|(gesture, effect)| format!("{gesture} to {effect}"))
                        .collect();
                    let fitting = (0..=hints.len()).rev().map(|count| hints[..count].join("  ·  "));
                    let room = widgets.content_region_avail()[0];
                    widgets.text_disabled(
                        fitting
                            .into_iter()
                            .find(|line| widgets.text_width(line) <= room)
                            .unwrap_or_default(),
                    );
                }
            }
        },
    );
}

fn loading(widgets: &Widgets, player: &mut Player) {
    let is_stopped = widgets.small_button("Stop");
    widgets.same_line();
    let (share, path) = (player.loading[0].share(), &player.loading[0].path);
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let text = format!("reading {name}: {:.0} %", 100.0 * share);
    ProgressBar::new(share)
        .overlay_text(text)
        .size([-1.0, widgets.text_line_height()])
        .build(widgets);
    if is_stopped {
        player.loading.remove(0);
    }
}

fn clock(widgets: &Widgets, player: &mut Player) {
    let is_animated = player.is_animated();
    let _dimmed = widgets.begin_disabled(!is_animated);
    if widgets.button_with_size(
        if player.is_playing() { "Pause###play" } else { "Play###play" },
        [widgets.px(62.0), 0.0],
    ) {
        player.paused ^= true;
    }
    let key = player.pause_key();
    widgets.explain(|| widgets.text(format!("Stop or start the clock ({key})")));
    widgets.same_line();
    widgets.set_next_item_width(-1.0);
    let format = if is_animated { "%.2f s" } else { "nothing moves" };
    let slider = widgets.slider_config("##time", 0.0, player.timeline).display_format(format);
    if slider.flags(SliderFlags::ALWAYS_CLAMP).build(&mut player.view.time) {
        player.view.time = player.view.time.max(0.0);
        player.paused = true;
    }
    widgets.explain(|| widgets.text("Drag to go back and forth in time"));
}
