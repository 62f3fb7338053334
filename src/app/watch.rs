//! The exercise that is being watched: checks each save, and hands it to the player.

use std::io::Write;
use std::time::{Duration, Instant};

use super::Start;
use super::player::Player;
use super::reloader::Reloader;
use crate::exercises::{
    CheckEvent, CheckerProcess, Exercise, Progress, Purpose, Status, Verdict, Workspace,
};
use crate::gl::Context;
use crate::lab::Variation;

const A_FRAME: Duration = Duration::from_millis(20);
const WHILE_CHECKING: Duration = Duration::from_millis(2);

pub struct ExerciseWatch {
    pub workspace: Workspace,
    pub exercise: &'static Exercise,
    pub progress: Progress,
    /// Of the last save that was checked.
    pub verdict: Option<Verdict>,
    reloader: Reloader,
    /// The student's version, until its check has shown that it is safe to draw here.
    waiting: Option<Variation>,
    /// The last version that was shown whole.
    good: Variation,
    /// Whether the player has a later one, with its loops cut short.
    is_previewing: bool,
    /// Kept from save to save, so that none waits for a process, a context and the lab's textures.
    checker: Option<CheckerProcess>,
    is_checking: bool,
    /// When the check may go on, having stood back while the window drew the new picture.
    resume_at: Option<Instant>,
}

impl ExerciseWatch {
    /// [`open`](Self::open) must follow.
    pub fn new(workspace: Workspace, exercise: &'static Exercise) -> Self {
        Self {
            progress: workspace.progress(),
            reloader: Reloader::new(workspace.files()),
            workspace,
            exercise,
            verdict: None,
            waiting: None,
            good: Variation::default(),
            is_previewing: false,
            checker: None,
            is_checking: false,
            resume_at: None,
        }
    }

    /// The player shows the starter until the student's file has compiled.
    pub fn open(&mut self, gl: &Context, exercise: &'static Exercise) -> Player {
        say(&format!(
            "{}: edit {}",
            exercise.id,
            self.workspace.path_of(&exercise.path()).display()
        ));
        (self.exercise, self.verdict) = (exercise, None);
        self.reloader = Reloader::new(self.workspace.files());
        self.start_check();
        let start = Start { view: exercise.view(0), paused: true, ..Start::of(exercise.lab()) };
        self.good = exercise.read(&exercise.folder_with(&exercise.starter())).unwrap_or_default();
        self.is_previewing = false;
        Player::new(gl, start, self.good.clone()).beside_the_expected()
    }

    pub fn is_checking(&self) -> bool {
        self.is_checking
    }

    pub fn next_open(&self) -> Option<&'static Exercise> {
        self.progress.next_open(&self.workspace.exercises, Some(self.exercise))
    }

    pub fn give_hint(&mut self) {
        self.progress = self.workspace.give_hint(self.exercise);
    }

    pub fn next_look(&self) -> Instant {
        if self.is_checking() { Instant::now() + WHILE_CHECKING } else { self.reloader.next_look }
    }

    /// Says whether there is anything new to show.
    pub fn look(&mut self, player: &mut Player) -> bool {
        if self.reloader.has_changed() {
            self.start_check();
        }
        if self.resume_at.take_if(|at| *at <= Instant::now()).is_some() {
            self.checker.iter_mut().for_each(CheckerProcess::resume);
        }
        let running = self.checker.as_mut().filter(|_| self.is_checking);
        let Some(event) = running.and_then(|checker| checker.next(Duration::ZERO)) else {
            return !self.is_checking
                && self.verdict.as_ref().is_some_and(|verdict| complain(player, verdict));
        };
        match event {
            CheckEvent::Ready | CheckEvent::Judged(_) => return false,
            CheckEvent::Compiled => {
                self.show_early(player);
                self.resume_at = Some(Instant::now() + A_FRAME);
            }
            CheckEvent::Done(verdict) => {
                // What hung or crashed the checker's picture would do the same here.
                let has_survived = self.checker.as_mut().is_some_and(CheckerProcess::is_free);
                self.show_at_last(player, has_survived && verdict.status != Status::Error);
                self.workspace.record(self.exercise, &verdict);
                self.conclude(*verdict);
            }
            CheckEvent::Unable(cause) => {
                self.show_at_last(player, false);
                self.conclude(Verdict::new(Status::Error, format!("cannot check: {cause}")))
            }
        }
        true
    }

    fn start_check(&mut self) {
        // Also tells the reloader which files to look at. An error is the check's to report.
        self.waiting = self.exercise.read(&self.reloader.files).ok();
        (self.is_checking, self.resume_at) = (true, None);
        self.checker.take_if(|checker| !checker.is_free());
        let start = || CheckerProcess::start(&self.workspace.checker_setup());
        match self.checker.take().map_or_else(start, Ok) {
            Ok(checker) => self.checker.insert(checker).ask(
                self.exercise,
                self.workspace.root(),
                Purpose::Window,
            ),
            Err(error) => self.conclude(Verdict::new(Status::Error, error.to_string())),
        }
    }

    /// Shows what cannot freeze the window, of a file that has only compiled.
    fn show_early(&mut self, player: &mut Player) {
        match self.waiting.as_ref().map(|variation| variation.may_loop) {
            Some(false) => self.show_at_last(player, true),
            Some(true) => {
                let preview = self.exercise.read_cut_short(&self.reloader.files);
                self.is_previewing |= preview.and_then(|preview| player.vary(preview)).is_ok();
            }
            None => {}
        }
    }

    /// Shows the waiting version, or goes back from a preview to the last good one.
    fn show_at_last(&mut self, player: &mut Player, is_safe: bool) {
        let waiting = self.waiting.take().filter(|_| is_safe);
        let Some(whole) = waiting.or_else(|| self.is_previewing.then(|| self.good.clone())) else {
            return;
        };
        match player.vary(whole.clone()) {
            Ok(()) => (self.good, self.is_previewing) = (whole, false),
            Err(error) => {
                player.complaint =
                    Some(Verdict::of_error(self.exercise, error, &self.reloader.files).message);
            }
        }
    }

    fn conclude(&mut self, verdict: Verdict) {
        say(&verdict.report(self.exercise));
        (self.is_checking, self.verdict) = (false, Some(verdict));
        // One that has hung would go on using the processor.
        self.checker.take_if(|checker| !checker.is_free());
        self.progress = self.workspace.progress();
    }
}

/// Puts an error over the picture, and says whether it is new there.
fn complain(player: &mut Player, verdict: &Verdict) -> bool {
    let is_new =
        verdict.status == Status::Error && player.complaint.as_ref() != Some(&verdict.message);
    if is_new {
        player.complaint = Some(verdict.message.clone());
    }
    is_new
}

/// Also in the terminal, where an editor can follow a file's name.
fn say(line: &str) {
    let _ = writeln!(std::io::stdout(), "{}", line.trim_end());
}
