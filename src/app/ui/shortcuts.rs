//! The keyboard. Ctrl+Q is not here: the event loop sees to it, whatever imgui is doing.

use imgui::Key;

use super::{Action, Kit};

pub fn pressed(kit: &Kit, is_browsing: bool) -> Option<Action> {
    let io = kit.io();
    let command = io.key_ctrl || (cfg!(target_os = "macos") && io.key_super);
    let anywhere = [
        (true, Key::Equal, Action::Zoom(1)),
        (true, Key::KeypadAdd, Action::Zoom(1)),
        (true, Key::Minus, Action::Zoom(-1)),
        (true, Key::KeypadSubtract, Action::Zoom(-1)),
        (true, Key::Alpha0, Action::Zoom(0)),
    ];
    let in_the_browser = [(false, Key::Escape, Action::Back), (true, Key::L, Action::Back)];
    let in_a_lab = [
        (true, Key::L, Action::Browse),
        (true, Key::R, Action::Reset),
        (true, Key::S, Action::Screenshot),
        (true, Key::C, if io.key_shift { Action::CopyRender } else { Action::CopyRun }),
        (false, Key::Space, Action::TogglePause),
        (false, Key::F1, Action::ToggleLesson),
        (false, Key::PageUp, Action::Step(-1)),
        (false, Key::PageDown, Action::Step(1)),
    ];
    let here: &[_] = match (is_browsing, io.want_text_input) {
        (true, _) => &in_the_browser,
        (false, false) => &in_a_lab,
        (false, true) => &[],
    };
    let is_pressed = |&&(with_command, key, _): &&(bool, Key, Action)| {
        with_command == command && kit.is_key_pressed_no_repeat(key)
    };
    anywhere.iter().chain(here).find(is_pressed).map(|&(.., action)| action)
}
