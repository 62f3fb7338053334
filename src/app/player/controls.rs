//! What keys and the mouse do to the open lab: they fly its camera, or go into its logs.

use std::time::Instant;

use nalgebra_glm::Vec2;

use super::{LONGEST_TICK, Player};
use crate::lab::input::{Asked, MouseEvent};
use crate::lab::{FLY_KEYS, Key, Pixel, Runner};

impl Player {
    /// Whether `key` is the lab's, so that the window must not take it as a shortcut.
    pub fn uses(&self, key: Key) -> bool {
        let asked = self.asked().keys;
        self.is_fly_key(key)
            || asked.contains(self.logged_as(key))
            // A game may ask for Space only at times, as when its hero stands on the ground.
            || (key == Key::Space && self.is_game() && !asked.is_empty())
    }

    /// A key that the lab uses also starts the clock.
    pub fn press(&mut self, key: Key) {
        if self.is_fly_key(key) {
            self.fly();
            self.fly_keys.insert(key);
        }
        let key = self.logged_as(key);
        let is_asked = self.asked().keys.contains(key);
        if !is_asked && !self.is_game() {
            return;
        }
        self.recorder.held.insert(key);
        // A modifier may be the start of a shortcut, which must leave a paused game as it is.
        if is_asked && !key.is_modifier() {
            self.resume();
        } else if self.is_recording() {
            self.take_over(self.now());
        }
    }

    pub fn release(&mut self, key: Key) {
        self.fly();
        self.fly_keys.remove(key);
        let (key, now) = (self.logged_as(key), self.now());
        self.recorder.release(&mut self.view, key, now);
    }

    /// For when the keyboard and the mouse go elsewhere.
    pub fn release_all(&mut self) {
        for key in self.recorder.held.iter().chain(self.fly_keys.iter()) {
            self.release(key);
        }
        self.has_mouse = false;
    }

    pub fn capture_mouse(&mut self) {
        self.has_mouse = true;
        if self.is_game() {
            self.resume();
        }
    }

    /// `motion` is to the right and down.
    pub fn move_mouse(&mut self, motion: Vec2) {
        // Few digits keep the copied command line short.
        let motion = motion.map(|pixels| (pixels * 64.0).round() / 64.0);
        if let Some(camera) = &mut self.view.fly_camera {
            camera.turn(motion);
        }
        self.log(MouseEvent::Move(motion));
    }

    pub fn turn_wheel(&mut self, notches: f32) {
        self.log(MouseEvent::Wheel(notches));
    }

    pub fn point_at(&mut self, pixel: Option<Pixel>) {
        self.recorder.pointer = pixel;
        if self.is_recording() {
            let now = self.now();
            self.recorder.log_pointer(&mut self.view, now);
        }
    }

    pub fn pause_key(&self) -> &'static str {
        if self.uses(Key::Space) { "Ctrl+P" } else { "Space" }
    }

    pub fn is_flying(&self) -> bool {
        !self.fly_keys.is_empty()
    }

    pub(super) fn is_game(&self) -> bool {
        self.working().is_some_and(Runner::is_game)
    }

    pub(super) fn asked(&self) -> Asked {
        let mut asked = self.runner.as_ref().map(Runner::asked).unwrap_or_default();
        if self.view.lab.about.arrow_keys.is_some() {
            for arrow in [Key::Up, Key::Down, Key::Left, Key::Right] {
                asked.keys.insert(arrow);
            }
        }
        asked
    }

    /// Moves the fly camera by the time since the last call.
    pub(super) fn fly(&mut self) {
        let seconds = std::mem::replace(&mut self.last_flown, Instant::now()).elapsed();
        if let Some(camera) = &mut self.view.fly_camera {
            camera.fly(|key| self.fly_keys.contains(key), seconds.as_secs_f32().min(LONGEST_TICK));
        }
    }

    /// Starts the clock, and lets the user play on from here.
    fn resume(&mut self) {
        if std::mem::take(&mut self.paused) {
            self.last_tick = Instant::now();
            return self.take_over(self.view.time);
        }
        self.take_over(self.now());
    }

    fn take_over(&mut self, now: f32) {
        self.recorder.take_over(&mut self.view, now);
        self.recorder.log_keys(&mut self.view, now);
        if self.is_game() {
            self.recorder.log_pointer(&mut self.view, now);
        }
    }

    fn log(&mut self, event: MouseEvent) {
        if self.is_recording() {
            self.view.mouse.push(self.now(), event);
        }
    }

    fn is_recording(&self) -> bool {
        self.is_game() && !self.paused && !self.recorder.is_replaying()
    }

    fn is_fly_key(&self, key: Key) -> bool {
        self.view.fly_camera.is_some() && FLY_KEYS.as_flattened().contains(&key)
    }

    fn logged_as(&self, key: Key) -> Key {
        self.view.lab.about.arrow_keys.and(key.as_arrow()).unwrap_or(key)
    }

    /// The lab's clock between two frames.
    fn now(&self) -> f32 {
        let is_running = self.is_playing() && self.progress().is_none();
        let elapsed = if is_running { self.last_tick.elapsed().as_secs_f32() } else { 0.0 };
        // Rounding must not reach back into a step that has been run.
        (((self.view.time + elapsed.min(LONGEST_TICK)) * 1e3).round() / 1e3).max(self.view.time)
    }
}
