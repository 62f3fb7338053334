//! The bar below the picture: the clock, and a line for hints, progress and notices.

use imgui::{ProgressBar, SliderFlags, WindowFlags};

use super::layout::Area;
use super::{Kit, Notice, theme};
use crate::app::player::Player;

const PADDING: [f32; 2] = [10.0, 8.0];

/// Takes its room from the bottom of `stage`.
pub fn show(kit: &Kit, stage: &mut Area, player: &mut Player, notice: &mut Option<Notice>) {
    // A problem is shown whole. All else keeps to one line, so that the picture keeps its size.
    let problem = notice.as_ref().filter(|notice| notice.expires.is_none());
    let text_height = problem.map_or(kit.text_line_height(), |problem| {
        let room = stage.size()[0] - 2.0 * kit.px(PADDING[0]) - kit.text_width("OK") - kit.px(24.0);
        kit.calc_text_size_with_opts(&problem.text, false, room.max(1.0))[1]
    });
    let area =
        stage.cut_bottom(kit.frame_height_with_spacing() + text_height + 2.0 * kit.px(PADDING[1]));

    kit.panel(
        "status",
        area,
        PADDING,
        WindowFlags::NO_SCROLLBAR | WindowFlags::NO_SCROLL_WITH_MOUSE,
        || {
            clock(kit, player);
            if !player.loading.is_empty() {
                return loading(kit, player);
            }
            match (&*notice, player.progress()) {
                (Some(Notice { text, expires: Some(_) }), _) => {
                    kit.text_colored(theme::GOOD, text);
                    kit.explain(|| kit.text(text));
                }
                (Some(Notice { text, .. }), _) => {
                    let is_dismissed = kit.small_button("OK");
                    kit.same_line();
                    kit.wrapped(theme::BAD, text);
                    notice.take_if(|_| is_dismissed);
                }
                (None, Some(progress)) if !player.is_playing() => {
                    ProgressBar::new(progress).size([-1.0, kit.text_line_height()]).build(kit);
                }
                (None, _) => {
                    let controls = player.view.lab.about.controls();
                    let hints: Vec<String> = controls
                        .iter()
                        .map(|(gesture, effect)| format!("{gesture} to {effect}"))
                        .collect();
                    let fitting = (0..=hints.len()).rev().map(|count| hints[..count].join("  ·  "));
                    let room = kit.content_region_avail()[0];
                    kit.text_disabled(
                        fitting
                            .into_iter()
                            .find(|line| kit.text_width(line) <= room)
                            .unwrap_or_default(),
                    );
                }
            }
        },
    );
}

fn loading(kit: &Kit, player: &mut Player) {
    let is_stopped = kit.small_button("Stop");
    kit.same_line();
    let (share, path) = (player.loading[0].share(), &player.loading[0].path);
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let text = format!("reading {name}: {:.0} %", 100.0 * share);
    ProgressBar::new(share).overlay_text(text).size([-1.0, kit.text_line_height()]).build(kit);
    if is_stopped {
        player.loading.remove(0);
    }
}

fn clock(kit: &Kit, player: &mut Player) {
    let is_animated = player.is_animated();
    let _dimmed = kit.begin_disabled(!is_animated);
    if kit.button_with_size(
        if player.is_playing() { "Pause###play" } else { "Play###play" },
        [kit.px(62.0), 0.0],
    ) {
        player.paused ^= true;
    }
    kit.explain(|| kit.text("Stop or start the clock (Space)"));
    kit.same_line();
    kit.set_next_item_width(-1.0);
    let format = if is_animated { "%.2f s" } else { "nothing moves" };
    let slider = kit.slider_config("##time", 0.0, player.timeline).display_format(format);
    if slider.flags(SliderFlags::ALWAYS_CLAMP).build(&mut player.view.time) {
        player.view.time = player.view.time.max(0.0);
        player.paused = true;
    }
    kit.explain(|| kit.text("Drag to go back and forth in time"));
}
