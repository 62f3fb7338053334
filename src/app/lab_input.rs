//! Decides which of the window's events are the lab's, and holds the mouse while the lab has it.
//!
//! While the mouse is free, it reaches the lab through imgui instead: see `ui/picture.rs`.

use nalgebra_glm::vec2;
use winit::dpi::PhysicalPosition;
use winit::event::{KeyEvent, MouseButton, WindowEvent};
use winit::keyboard::{ModifiersState, PhysicalKey};

use super::gui::{self, Gui};
use super::player::Player;
use super::shell::Shell;
use crate::lab::Key;
use crate::platform::Window;

/// imgui needs this many frames to tell that a click has started the editing of a text.
const FRAMES_TO_FOCUS: u32 = 3;

#[derive(Default)]
pub struct LabInput {
    pub modifiers: ModifiersState,
    /// Whether the window holds the pointer.
    is_captured: bool,
    /// Where the pointer is, which imgui is not told while it is captured.
    pointer: PhysicalPosition<f64>,
    /// The last motion, while the system has yet to repeat it.
    awaited_repeat: Option<(f64, f64)>,
    /// Whether imgui has yet to see where the pointer is.
    has_pointer_moved: bool,
    /// After a click, presses and releases wait until it is known whether they are typing.
    waiting: Vec<(Key, bool)>,
    frames_to_wait: u32,
}

impl LabInput {
    pub fn is_captured(&self) -> bool {
        self.is_captured
    }

    /// Says whether the event was the lab's alone, and so is no shortcut and no click on a panel.
    pub fn take(&mut self, event: &WindowEvent, shell: &mut Shell, window: &Window) -> bool {
        match event {
            WindowEvent::ModifiersChanged(modifiers) => self.modifiers = modifiers.state(),
            WindowEvent::KeyboardInput { event, is_synthetic: false, .. } => {
                return self.take_key(event, shell);
            }
            WindowEvent::Focused(false) => {
                self.waiting.clear();
                shell.player().into_iter().for_each(Player::release_all);
            }
            WindowEvent::CursorMoved { position, .. } => {
                (self.pointer, self.has_pointer_moved) = (*position, true);
                return self.is_captured;
            }
            WindowEvent::MouseInput { state, button, .. } if self.is_captured => {
                if let Some(key) = key_of(*button) {
                    send(shell, key, state.is_pressed());
                }
                // imgui has seen the click that captured the mouse, and must see its end.
                return state.is_pressed();
            }
            WindowEvent::MouseInput { state, .. } if state.is_pressed() => {
                let is_on_picture =
                    shell.player().is_some_and(|player| player.view.hover.is_some());
                if !is_on_picture || self.has_pointer_moved {
                    self.frames_to_wait = FRAMES_TO_FOCUS;
                }
            }
            WindowEvent::MouseWheel { delta, .. } if self.is_captured => {
                if let Some(player) = shell.focused_player() {
                    player.turn_wheel(gui::notches(window, *delta)[1]);
                }
                return true;
            }
            _ => {}
        }
        false
    }

    /// Takes the mouse's own motion, which goes on where the pointer stops at the window's edge.
    /// Says whether the lab got it.
    pub fn take_motion(&mut self, motion: (f64, f64), shell: &mut Shell, window: &Window) -> bool {
        if !self.is_captured || self.awaited_repeat.take() == Some(motion) {
            return false;
        }
        self.awaited_repeat = window.repeats_captured_motion().then_some(motion);
        let (right, down) = motion;
        shell.focused_player().map(|player| player.move_mouse(vec2(right, down).cast())).is_some()
    }

    pub fn finish_frame(&mut self, shell: &mut Shell, gui: &mut Gui, window: &Window) {
        self.has_pointer_moved = false;
        self.frames_to_wait = self.frames_to_wait.saturating_sub(1);
        if shell.focused_player().is_none() {
            shell.player().into_iter().for_each(Player::release_all);
        }
        self.send_waiting(shell);
        self.follow_player(shell, gui, window);
    }

    /// Captures or frees the pointer, as the player wants it.
    pub fn follow_player(&mut self, shell: &mut Shell, gui: &mut Gui, window: &Window) {
        let is_wanted = shell.player().is_some_and(|player| player.has_mouse);
        if is_wanted == self.is_captured {
            return;
        }
        if !is_wanted {
            window.release_pointer();
        } else if let Err(cause) = window.capture_pointer() {
            shell.player().into_iter().for_each(Player::release_all);
            return shell.tell_problem(format!("The mouse cannot be captured: {cause}"));
        }
        self.is_captured = is_wanted;
        gui.move_pointer((!is_wanted).then_some(self.pointer));
    }

    fn take_key(&mut self, event: &KeyEvent, shell: &mut Shell) -> bool {
        let PhysicalKey::Code(code) = event.physical_key else { return false };
        let Some(key) = Key::at(code) else { return false };
        let is_down = event.state.is_pressed();
        let mut is_taken = false;
        if is_down {
            let Some(player) = shell.focused_player() else { return false };
            if key == Key::Escape && player.has_mouse {
                player.has_mouse = false;
                return true;
            }
            if !key.is_modifier() && self.is_shortcut(key, player) {
                return false;
            }
            is_taken = player.uses(key);
        }
        if !event.repeat {
            self.waiting.push((key, is_down));
            self.send_waiting(shell);
        }
        is_taken
    }

    /// A key with Ctrl, Alt or Super is a shortcut, unless a running game uses both keys.
    fn is_shortcut(&self, key: Key, player: &Player) -> bool {
        let modifiers = [
            (self.modifiers.control_key(), [Key::LeftCtrl, Key::RightCtrl]),
            (self.modifiers.alt_key(), [Key::LeftAlt, Key::RightAlt]),
            (self.modifiers.super_key(), [Key::LeftSuper, Key::RightSuper]),
        ];
        let is_for_game = |[left, right]: [Key; 2]| {
            player.is_playing() && player.uses(key) && (player.uses(left) || player.uses(right))
        };
        modifiers.into_iter().any(|(is_held, keys)| is_held && !is_for_game(keys))
    }

    fn send_waiting(&mut self, shell: &mut Shell) {
        if self.frames_to_wait == 0 || self.is_captured {
            for (key, is_down) in self.waiting.drain(..) {
                send(shell, key, is_down);
            }
        }
    }
}

fn send(shell: &mut Shell, key: Key, is_down: bool) {
    if is_down {
        shell.focused_player().into_iter().for_each(|player| player.press(key));
    } else {
        shell.player().into_iter().for_each(|player| player.release(key));
    }
}

fn key_of(button: MouseButton) -> Option<Key> {
    match button {
        MouseButton::Left => Some(Key::MouseLeft),
        MouseButton::Right => Some(Key::MouseRight),
        MouseButton::Middle => Some(Key::MouseMiddle),
        MouseButton::Back => Some(Key::MouseBack),
        MouseButton::Forward => Some(Key::MouseForward),
        MouseButton::Other(_) => None,
    }
}
