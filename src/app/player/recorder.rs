//! Writes what the user does into the logs of a view, from which the game is then played.

use crate::gl::Size;
use crate::lab::input::{KeySet, MouseEvent, OptionChange};
use crate::lab::options::Value;
use crate::lab::{Key, Pixel, View};

pub struct Recorder {
    /// The keys that are down, also those that the log does not have yet.
    pub held: KeySet,
    /// Where the pointer is.
    pub pointer: Option<Pixel>,
    /// Whether the logs reach past the clock, which was turned back or set by a command line. They
    /// then play on until the user takes over.
    is_replaying: bool,
    /// What the log ends with, if that is known.
    logged_pointer: Option<Option<Pixel>>,
    logged_size: Option<Size>,
    /// The view's time and options as the last frame left them.
    last_time: f32,
    last_values: Vec<Value>,
}

impl Recorder {
    pub fn new(view: &View) -> Self {
        Self {
            held: KeySet::default(),
            pointer: None,
            is_replaying: has_input_from(view, view.time),
            logged_pointer: (!view.mouse.has_events()).then_some(None),
            logged_size: None,
            last_time: view.time,
            last_values: view.values.clone(),
        }
    }

    pub fn is_replaying(&self) -> bool {
        self.is_replaying
    }

    /// From `now` on, the user's input replaces what the logs had.
    pub fn take_over(&mut self, view: &mut View, now: f32) {
        if std::mem::take(&mut self.is_replaying) {
            view.keys.truncate(now);
            view.mouse.retain(|time, _| time < now);
            view.option_log.truncate(view.time);
            (self.logged_pointer, self.logged_size) = (None, None);
        }
    }

    /// Logs the held keys, as far as the log does not have them.
    pub fn log_keys(&mut self, view: &mut View, now: f32) {
        for key in self.held.iter() {
            view.keys.press(key, now);
        }
    }

    pub fn log_pointer(&mut self, view: &mut View, now: f32) {
        if self.logged_pointer.replace(self.pointer) != Some(self.pointer) {
            view.mouse.push(now, MouseEvent::Point(self.pointer));
        }
    }

    pub fn release(&mut self, view: &mut View, key: Key, now: f32) {
        if self.held.contains(key) {
            self.held.remove(key);
            view.keys.release(key, now);
        }
    }

    /// Notices what the panels have done to the view since the last frame.
    pub fn start_frame(&mut self, view: &mut View, is_game: bool) {
        if view.time != self.last_time {
            self.is_replaying = has_input_from(view, view.time);
            self.logged_pointer = self.logged_pointer.filter(|_| !view.mouse.has_events());
        }
        if !is_game {
            return;
        }
        for option in 0..view.values.len() {
            if view.values[option] != self.last_values[option] {
                self.take_over(view, view.time);
                let value = view.values[option].clone();
                let change = OptionChange { time: view.time, option, value };
                view.option_log.push(&self.last_values, change);
            }
        }
        if !self.is_replaying && self.logged_size.replace(view.size) != Some(view.size) {
            view.mouse.push(view.time, MouseEvent::Resize(view.size));
        }
    }

    /// Call it when the frame's time is set.
    pub fn finish_frame(&mut self, view: &mut View) {
        if view.mouse.first_size.is_none() {
            view.mouse.first_size = Some(view.size);
            self.logged_size = self.logged_size.or(Some(view.size));
        }
        view.follow_option_log();
        // The clock starts over at the end of its range.
        if self.is_replaying || view.time < self.last_time {
            self.is_replaying = has_input_from(view, view.time);
        }
        self.last_time = view.time;
        self.last_values.clone_from(&view.values);
    }
}

/// Whether the logs have anything after `time`.
fn has_input_from(view: &View, time: f32) -> bool {
    let last_change = view.option_log.changes().last().map_or(0.0, |change| change.time);
    view.keys.reaches_past(time) || view.mouse.end().max(last_change) > time
}
