//! The mouse over a game's picture, while it is not captured.

use imgui::MouseButton;
use nalgebra_glm::Vec2;

use super::Widgets;
use crate::app::player::Player;
use crate::lab::{Key, Pixel};

const BUTTONS: [(MouseButton, Key); 5] = [
    (MouseButton::Left, Key::MouseLeft),
    (MouseButton::Right, Key::MouseRight),
    (MouseButton::Middle, Key::MouseMiddle),
    (MouseButton::Extra1, Key::MouseBack),
    (MouseButton::Extra2, Key::MouseForward),
];

/// Call it right after the picture's button. `hover` is the pixel under the pointer.
pub fn follow(widgets: &Widgets, hover: Option<Pixel>, player: &mut Player) {
    player.point_at(hover);
    if player.has_mouse {
        return widgets.set_mouse_cursor(None);
    }
    let (io, captures) = (widgets.io(), player.view.lab.about.captures_mouse);
    if captures && widgets.is_item_clicked() {
        return player.capture_mouse();
    }
    if !captures && (hover.is_some() || widgets.is_item_active()) && io.mouse_delta != [0.0; 2] {
        player.move_mouse(Vec2::from(io.mouse_delta));
    }
    if hover.is_some() && io.mouse_wheel != 0.0 {
        player.turn_wheel(io.mouse_wheel);
    }
    for (button, key) in BUTTONS {
        if hover.is_some() && widgets.is_mouse_clicked(button) {
            player.press(key);
        } else if widgets.is_mouse_released(button) {
            player.release(key);
        }
    }
}
