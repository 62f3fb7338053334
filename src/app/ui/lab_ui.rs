//! The widgets that a lab lays out itself.

use imgui::{MouseButton, WindowFlags};

use super::Widgets;
use super::layout::Area;
use crate::app::player::Player;

/// Puts them into the present panel.
pub fn show(widgets: &Widgets, player: &mut Player) {
    // The lab's labels must not clash with the options', and imgui needs an ID for an empty one.
    let _id = widgets.push_id("the lab's own");
    let _width = widgets.push_item_width(0.55 * widgets.content_region_avail()[0]);
    let was_active = widgets.is_any_item_active();
    player.show_lab_ui(widgets, may_change_a_widget(widgets));
    player.has_used_widgets |= widgets.is_any_item_active() && !was_active;
}

/// For when the options are hidden: only the lab's own windows are seen.
pub fn show_windows(widgets: &Widgets, player: &mut Player) {
    let off_screen = Area { min: [-2000.0; 2], max: [-1700.0; 2] };
    widgets.panel("hidden options", off_screen, [0.0; 2], WindowFlags::NO_INPUTS, || {
        show(widgets, player)
    });
}

/// imgui does not tell whether any widget has changed its value, so all input that could counts.
fn may_change_a_widget(widgets: &Widgets) -> bool {
    let uses_button = |button| widgets.is_mouse_down(button) || widgets.is_mouse_released(button);
    MouseButton::VARIANTS.into_iter().any(uses_button)
        || widgets.io().mouse_wheel != 0.0
        || widgets.io().want_text_input
        || imgui::Key::VARIANTS.into_iter().any(|key| widgets.is_key_pressed(key))
}
