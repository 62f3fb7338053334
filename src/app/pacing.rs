//! When to draw the next frame. With no input and nothing moving, never.

use std::time::{Duration, Instant};

use winit::event::WindowEvent;

/// imgui takes this many frames to react to an event and settle its layout.
const FRAMES_TO_SETTLE: u32 = 2;
/// A tooltip waits for the pointer to rest this long.
const TOOLTIP_DELAY: Duration = Duration::from_millis(350);
/// Keeps a driver without vsync from drawing frames that nobody sees.
const SHORTEST_FRAME: Duration = Duration::from_millis(8);

pub struct Pacing {
    frames_owed: u32,
    last_frame: Instant,
    /// When the pointer will have rested, until that is drawn.
    rests_at: Option<Instant>,
    /// A click or a key puts tooltips away until the pointer moves: they would hide its effect.
    has_acted: bool,
    is_hidden: bool,
}

/// What a frame needs to know about time.
#[derive(Clone, Copy)]
pub struct Tick {
    pub elapsed: Duration,
    pub pointer_rests: bool,
}

impl Pacing {
    pub fn new() -> Self {
        Self {
            frames_owed: FRAMES_TO_SETTLE,
            last_frame: Instant::now(),
            rests_at: None,
            has_acted: false,
            is_hidden: false,
        }
    }

    pub fn note(&mut self, event: &WindowEvent) {
        self.is_hidden = matches!(event, WindowEvent::Occluded(true));
        self.owe_frames(FRAMES_TO_SETTLE);
        // imgui lets presses and releases in one frame at a time, so that it misses no quick click.
        if matches!(
            event,
            WindowEvent::KeyboardInput { .. }
                | WindowEvent::MouseInput { .. }
                | WindowEvent::MouseWheel { .. }
        ) {
            self.frames_owed += 2;
            self.has_acted = true;
        }
        if matches!(event, WindowEvent::CursorMoved { .. }) {
            self.has_acted = false;
            self.rests_at = Some(Instant::now() + TOOLTIP_DELAY);
        }
    }

    /// The window is minimized. The next event wakes it.
    pub fn note_no_area(&mut self) {
        self.is_hidden = true;
    }

    pub fn owe_frames(&mut self, count: u32) {
        self.frames_owed = self.frames_owed.max(count);
    }

    /// When to draw, given when the contents next change by themselves.
    pub fn next_frame(&self, next_change: Option<Instant>) -> Option<Instant> {
        let owed = (self.frames_owed > 0).then_some(self.last_frame);
        let due = [owed, self.rests_at, next_change].into_iter().flatten().min()?;
        (!self.is_hidden).then_some(due.max(self.last_frame + SHORTEST_FRAME))
    }

    pub fn start_frame(&mut self) -> Tick {
        let now = Instant::now();
        let elapsed = now - std::mem::replace(&mut self.last_frame, now);
        self.frames_owed = self.frames_owed.saturating_sub(1);
        if self.rests_at.take_if(|at| *at <= now).is_some() {
            self.owe_frames(FRAMES_TO_SETTLE);
        }
        Tick { elapsed, pointer_rests: self.rests_at.is_none() && !self.has_acted }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_hidden_window_sleeps_even_if_its_lab_moves() {
        let mut pacing = Pacing::new();
        let moving = Some(Instant::now());
        pacing.note(&WindowEvent::Occluded(true));
        assert_eq!(pacing.next_frame(moving), None);
        pacing.note(&WindowEvent::Occluded(false));
        assert!(pacing.next_frame(moving).is_some());
        pacing.note_no_area();
        assert_eq!(pacing.next_frame(moving), None);
    }
}
