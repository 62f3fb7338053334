//! Calls a lab's [`update`](super::Lab::update) until its state is that of a view.

use std::time::{Duration, Instant};

use super::input::{Asked, Playback, clock, have_same_past};
use super::open::AnyLab;
use super::{Error, Result, View};
use crate::gl::Context;

/// The most of a game's clock that is played through for one picture.
const MAX_GAME_SECONDS: u32 = 3600;
/// The longest that this may take.
const MAX_WORK: Duration = Duration::from_secs(60);
/// How long the steps are timed before the rest of the work is estimated.
const SAMPLE: Duration = Duration::from_secs(2);

/// How far an open lab has been updated.
#[derive(Default)]
pub(super) struct Simulation {
    /// Whether the lab has an `update` of its own. Its first step shows that.
    has_update: Option<bool>,
    state: State,
    pub asked: Asked,
}

#[derive(Default)]
enum State {
    /// As [`Lab::new`](super::Lab::new) left it.
    #[default]
    New,
    /// The steps up to `step` were run, with the input of `view`.
    At { step: u32, view: Box<View> },
    /// A step failed, and may have done half of its work.
    Failed,
}

impl Simulation {
    pub fn is_game(&self) -> bool {
        self.has_update == Some(true)
    }

    /// Whether further steps can lead to `view`. Steps cannot be undone, so otherwise the lab has
    /// to be opened again.
    pub fn can_reach(&self, view: &View) -> bool {
        match &self.state {
            _ if !self.is_game() => true,
            State::New => true,
            State::At { step, view: played } => {
                *step <= clock::steps_until(view.time)
                    && have_same_past(played, view, *step, self.asked)
            }
            State::Failed => false,
        }
    }

    /// The lab has been opened again.
    pub fn restart(&mut self) {
        self.state = State::New;
    }

    /// From 0 to 1, while the steps have not caught up with the view's clock.
    pub fn progress(&self) -> Option<f32> {
        let State::At { step, view } = &self.state else { return None };
        let last_step = clock::steps_until(view.time);
        (*step < last_step).then(|| *step as f32 / last_step as f32)
    }

    /// Runs the steps up to the view's time, and says whether there were any. With a `budget` it
    /// stops after that long. Without one, it refuses what would take too long.
    pub fn run(
        &mut self,
        lab: &mut dyn AnyLab,
        gl: &Context,
        view: &View,
        budget: Option<Duration>,
    ) -> Result<bool> {
        let last_step = clock::steps_until(view.time);
        let first_step = match self.state {
            _ if self.has_update == Some(false) => return Ok(false),
            State::At { step, .. } => step + 1,
            _ => 0,
        };
        let mut playback = Playback::new(view, self.asked);
        let mut start = Instant::now();
        let mut steps_done = 0;
        self.state = State::Failed;
        for step in first_step..=last_step {
            playback.seek(step);
            lab.configure(gl, view.size, &playback.values)?;
            if step == first_step {
                // The first `configure` may load files, which says nothing about the steps.
                start = Instant::now();
            }
            let known = self.has_update.replace(true);
            lab.update(&playback.input, &playback.values)?;
            self.asked = playback.input.asked.get();
            if known.is_none() && playback.input.is_ignored.get() {
                (self.has_update, self.state) = (Some(false), State::New);
                return Ok(false);
            }
            steps_done += 1;
            match budget {
                Some(budget) if start.elapsed() >= budget => break,
                Some(_) => {}
                None => check_work(view, steps_done, last_step - step, start.elapsed())?,
            }
        }
        let step = first_step + steps_done - 1;
        self.state = State::At { step, view: Box::new(view.clone()) };
        Ok(steps_done > 0)
    }
}

fn check_work(view: &View, steps_done: u32, steps_left: u32, elapsed: Duration) -> Result<()> {
    let rule = if steps_left > MAX_GAME_SECONDS * clock::STEPS_A_SECOND {
        format!("a game is played from its start, for at most {MAX_GAME_SECONDS} seconds")
    } else if elapsed > SAMPLE && elapsed / steps_done * steps_left > MAX_WORK {
        format!(
            "playing the game that far would take about {} seconds, and the limit is {}",
            (elapsed / steps_done * (steps_done + steps_left)).as_secs(),
            MAX_WORK.as_secs()
        )
    } else {
        return Ok(());
    };
    Err(Error::bad_value("time", view.time, rule))
}
