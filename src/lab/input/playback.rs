//! Reads a view's logs from the start, and turns them into the input of one step after another.

use std::collections::HashMap;

use nalgebra_glm::Vec2;

use super::key_log::KeyEvent;
use super::{Asked, Input, Key, KeySet, MouseEvent, OptionChange, clock};
use crate::gl::Size;
use crate::lab::View;
use crate::lab::options::Value;

pub struct Playback<'a> {
    /// The input of the present step.
    pub input: Input,
    /// The options' values in the present step.
    pub values: Vec<Value>,
    key_events: Vec<KeyEvent>,
    keys_read: usize,
    /// How many presses hold each key. On a command line, presses of one key may overlap.
    presses: HashMap<Key, u32>,
    unread_mouse: &'a [(f32, MouseEvent)],
    unread_changes: &'a [OptionChange],
}

impl<'a> Playback<'a> {
    /// At step 0.
    pub fn new(view: &'a View, asked: Asked) -> Self {
        let input = Input {
            step: 0,
            down: KeySet::default(),
            pressed: KeySet::default(),
            released: KeySet::default(),
            pointer: None,
            motion: Vec2::zeros(),
            wheel: 0.0,
            size: first_size(view),
            asked: asked.into(),
            is_ignored: false.into(),
        };
        Self {
            input,
            values: view.first_values().to_vec(),
            key_events: view.keys.events(),
            keys_read: 0,
            presses: HashMap::new(),
            unread_mouse: &view.mouse.events,
            unread_changes: view.option_log.changes(),
        }
    }

    /// Goes forward to `step`.
    pub fn seek(&mut self, step: u32) {
        self.read_until(step.saturating_sub(1));
        let input = &mut self.input;
        (input.pressed, input.released) = (KeySet::default(), KeySet::default());
        (input.step, input.motion, input.wheel) = (step, Vec2::zeros(), 0.0);
        self.read_until(step);
    }

    fn read_until(&mut self, step: u32) {
        let input = &mut self.input;
        for event in seen_by(step, &self.key_events[self.keys_read..], |event| event.time) {
            self.keys_read += 1;
            let presses = self.presses.entry(event.key).or_default();
            *presses = if event.is_down { *presses + 1 } else { *presses - 1 };
            if event.is_down && *presses == 1 {
                input.down.insert(event.key);
                input.pressed.insert(event.key);
            } else if *presses == 0 {
                input.down.remove(event.key);
                input.released.insert(event.key);
            }
        }
        for (_, event) in seen_by(step, self.unread_mouse, |(time, _)| *time) {
            self.unread_mouse = &self.unread_mouse[1..];
            match *event {
                MouseEvent::Move(motion) => input.motion += motion,
                MouseEvent::Point(pixel) => input.pointer = pixel,
                MouseEvent::Wheel(notches) => input.wheel += notches,
                MouseEvent::Resize(size) => input.size = size,
            }
        }
        for change in seen_by(step, self.unread_changes, |change| change.time) {
            self.unread_changes = &self.unread_changes[1..];
            self.values[change.option] = change.value.clone();
        }
    }
}

/// Whether the steps up to `step` get the same input from both views.
pub fn have_same_past(a: &View, b: &View, step: u32, asked: Asked) -> bool {
    fn agree<T: PartialEq>(step: u32, a: &[T], b: &[T], time: fn(&T) -> f32) -> bool {
        seen_by(step, a, time) == seen_by(step, b, time)
    }
    a.first_values() == b.first_values()
        && (!asked.size || first_size(a) == first_size(b))
        && agree(step, &a.keys.events(), &b.keys.events(), |event| event.time)
        && agree(step, &a.mouse.events, &b.mouse.events, |(time, _)| *time)
        && agree(step, a.option_log.changes(), b.option_log.changes(), |change| change.time)
}

fn first_size(view: &View) -> Size {
    view.mouse.first_size.unwrap_or(view.size)
}

/// The first of `events`, which are in the order of their times, as far as `step` sees them.
fn seen_by<T>(step: u32, events: &[T], time: fn(&T) -> f32) -> &[T] {
    &events[..events.partition_point(|event| clock::is_seen_by(step, time(event)))]
}
