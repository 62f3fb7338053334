//! What the user does to a game. It is written into logs, which are part of the [`View`], and each
//! step of the game is handed its share of them as an [`Input`].

pub(crate) mod clock;
mod key;
mod key_log;
mod mouse_log;
mod option_log;
mod playback;

use std::cell::Cell;

use nalgebra_glm::Vec2;

pub use key::Key;
pub(crate) use key::KeySet;
pub use key_log::KeyLog;
pub(crate) use mouse_log::{MouseEvent, MouseLog};
pub(crate) use option_log::{OptionChange, OptionLog};
pub(super) use playback::{Playback, have_same_past};

use super::Pixel;
#[cfg(doc)]
use super::View;
use crate::gl::Size;

/// What the user did during one step of [`Lab::update`](super::Lab::update).
pub struct Input {
    step: u32,
    down: KeySet,
    pressed: KeySet,
    released: KeySet,
    pointer: Option<Pixel>,
    motion: Vec2,
    wheel: f32,
    size: Size,
    pub(super) asked: Cell<Asked>,
    /// Set by the default `update`, which tells the runner that the lab has none of its own.
    pub(super) is_ignored: Cell<bool>,
}

/// The parts of its input that a lab has asked about. The rest cannot have changed its state.
#[derive(Clone, Copy, Default)]
pub(crate) struct Asked {
    pub keys: KeySet,
    pub pointer: bool,
    pub motion: bool,
    pub wheel: bool,
    pub size: bool,
}

impl Input {
    /// Δt, the length of this step in seconds. It is 1/120, and 0 in the very first step.
    pub fn dt(&self) -> f32 {
        if self.step == 0 { 0.0 } else { 1.0 / clock::STEPS_A_SECOND as f32 }
    }

    /// The lab's clock at the end of this step, in seconds.
    pub fn time(&self) -> f32 {
        self.step as f32 / clock::STEPS_A_SECOND as f32
    }

    /// Whether `key` is held. Even the shortest press holds it for one step.
    pub fn is_down(&self, key: Key) -> bool {
        self.note(|asked| asked.keys.insert(key));
        self.down.contains(key) || self.pressed.contains(key)
    }

    /// Whether `key` went down in this step.
    pub fn was_pressed(&self, key: Key) -> bool {
        self.note(|asked| asked.keys.insert(key));
        self.pressed.contains(key)
    }

    /// Whether `key` came up in this step.
    pub fn was_released(&self, key: Key) -> bool {
        self.note(|asked| asked.keys.insert(key));
        self.released.contains(key)
    }

    /// −1 while `negative` is held, 1 while `positive` is held, and 0 for both or neither.
    pub fn axis(&self, negative: Key, positive: Key) -> f32 {
        f32::from(self.is_down(positive)) - f32::from(self.is_down(negative))
    }

    /// The pixel under the pointer. It is `None` outside the picture, and while the mouse is
    /// captured.
    pub fn pointer(&self) -> Option<Pixel> {
        self.note(|asked| asked.pointer = true);
        self.pointer
    }

    /// How far the mouse moved in this step, to the right and down, in about pixels. In a lab that
    /// [captures the mouse](super::About::captures_mouse), it counts only while that is captured.
    pub fn mouse_motion(&self) -> Vec2 {
        self.note(|asked| asked.motion = true);
        self.motion
    }

    /// The notches that the wheel turned in this step. Away from the user is positive.
    pub fn wheel(&self) -> f32 {
        self.note(|asked| asked.wheel = true);
        self.wheel
    }

    /// The picture's size in pixels.
    pub fn size(&self) -> Size {
        self.note(|asked| asked.size = true);
        self.size
    }

    fn note(&self, question: impl FnOnce(&mut Asked)) {
        let mut asked = self.asked.get();
        question(&mut asked);
        self.asked.set(asked);
    }
}
