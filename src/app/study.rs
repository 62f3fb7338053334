//! The exercise that is being watched: checks each save, and hands it to the player.

use std::io::Write;
use std::time::{Duration, Instant};

use super::Start;
use super::player::Player;
use super::reloader::Reloader;
use crate::exercises::{Checker, Exercise, Progress, Stage, Status, Verdict, Workspace};
use crate::gl::Context;
use crate::lab::Variation;

const A_FRAME: Duration = Duration::from_millis(20);
const WHILE_CHECKING: Duration = Duration::from_millis(2);

pub struct Study {
    pub workspace: Workspace,
    pub exercise: &'static Exercise,
    pub progress: Progress,
    /// Of the last save that was checked.
    pub verdict: Option<Verdict>,
    reloader: Reloader,
    /// The student's version, until its check has shown that it is safe to draw here.
    waiting: Option<Variation>,
    running: Option<Checker>,
    /// When the check may go on, having stood back while the window drew the new picture.
    resume_at: Option<Instant>,
    /// Started ahead, so that a save need not wait for a process and a context.
    spare: Option<Checker>,
}

impl Study {
    /// [`open`](Self::open) must follow.
    pub fn new(workspace: Workspace, exercise: &'static Exercise) -> Self {
        Self {
            progress: workspace.progress(),
            reloader: Reloader::new(workspace.files()),
            spare: Checker::start(workspace.root()).ok(),
            workspace,
            exercise,
            verdict: None,
            waiting: None,
            running: None,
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
        Player::new(gl, start, exercise.with_text(&exercise.starter()).unwrap_or_default())
            .beside_the_expected()
    }

    pub fn is_checking(&self) -> bool {
        self.running.is_some()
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
            self.running.iter_mut().for_each(Checker::let_draw);
        }
        let Some(stage) = self.running.as_mut().and_then(|checker| checker.next(Duration::ZERO))
        else {
            return self.running.is_none()
                && self.verdict.as_ref().is_some_and(|verdict| complain(player, verdict));
        };
        match stage {
            Stage::Compiled => {
                let quick = self.waiting.take_if(|variation| !variation.may_loop);
                self.show(player, quick);
                self.resume_at = Some(Instant::now() + A_FRAME);
            }
            Stage::Done(verdict) => {
                let waiting = self.waiting.take().filter(|_| verdict.status != Status::Error);
                self.show(player, waiting);
                self.workspace.record(self.exercise, &verdict);
                self.conclude(verdict);
            }
            Stage::Unable(cause) => {
                self.conclude(Verdict::new(Status::Error, format!("cannot check: {cause}")))
            }
        }
        true
    }

    fn start_check(&mut self) {
        // Also tells the reloader which files to look at. An error is the check's to report.
        self.waiting = self.exercise.read(&self.reloader.files).ok();
        (self.running, self.resume_at) = (None, None);
        match self.spare.take().map_or_else(|| Checker::start(self.workspace.root()), Ok) {
            Ok(checker) => self.running.insert(checker).ask(self.exercise),
            Err(error) => self.conclude(Verdict::new(Status::Error, error.to_string())),
        }
    }

    fn show(&self, player: &mut Player, variation: Option<Variation>) {
        if let Some(Err(error)) = variation.map(|variation| player.vary(variation)) {
            player.complaint = Some(self.exercise.explain(error, &self.reloader.files));
        }
    }

    fn conclude(&mut self, verdict: Verdict) {
        say(&verdict.report(self.exercise));
        (self.running, self.verdict) = (None, Some(verdict));
        self.progress = self.workspace.progress();
        self.spare = Checker::start(self.workspace.root()).ok();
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
