//! Runs checks in another process, so that a hang or a crash in the driver ends only that.
//!
//! The process is this program again. It reads a [`Request`] as a line of JSON, and answers with a
//! line for each [`CheckEvent`], with the picture's bytes after the last. At
//! [`CheckEvent::Compiled`] it waits for an empty line.

mod process;
mod server;

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::Duration;

use serde::{Deserialize, Serialize};

pub use self::process::CheckerProcess;
pub use self::server::serve;
use super::{Error, Exercise, Purpose, Result, Verdict};

/// With a [`Setup`] in JSON, the arguments that make this program [`serve`].
pub const CHECKER_FLAG: &str = "--be-a-checker";
pub const USUAL_MEMORY_MIB: u64 = 4096;
const TIME_LIMIT: Duration = Duration::from_secs(10);

/// What is the same for all checks of a process.
#[derive(Clone, Serialize, Deserialize)]
pub struct Setup {
    /// An `OsString`, since JSON has no place for a path that is not UTF-8.
    assignment: Option<OsString>,
    memory_mib: u64,
}

impl Setup {
    pub fn new(assignment: Option<PathBuf>, memory_mib: u64) -> Self {
        Self { assignment: assignment.map(Into::into), memory_mib }
    }
}

#[derive(Serialize, Deserialize)]
struct Request {
    folder: OsString,
    id: String,
    purpose: Purpose,
}

/// How far a check has come.
#[derive(Serialize, Deserialize)]
pub enum CheckEvent {
    /// The solution's work is done, and the student's file is read next.
    Ready,
    /// The student's file has compiled. Only a window is told.
    Compiled,
    /// Only the picture is missing. If drawing it takes too long, this verdict stands.
    Judged(Box<Verdict>),
    Done(Box<Verdict>),
    /// The machine or the exercise is at fault, not the file.
    Unable(String),
}

/// Does one check after another. It keeps its process for as long as that is sound.
pub struct Checker {
    setup: Setup,
    process: Option<CheckerProcess>,
}

impl Checker {
    pub fn new(setup: Setup) -> Self {
        Self { setup, process: None }
    }

    pub fn check(
        &mut self,
        exercise: &Exercise,
        folder: &Path,
        purpose: Purpose,
    ) -> Result<Verdict> {
        let kept = self.process.take().and_then(|mut own| own.is_free().then_some(own));
        let is_fresh = kept.is_none();
        let mut process = kept.map_or_else(|| CheckerProcess::start(&self.setup), Ok)?;
        process.ask(exercise, folder, purpose);
        let mut is_ready = false;
        let outcome = loop {
            match process.next(TIME_LIMIT) {
                Some(CheckEvent::Done(verdict)) => break Ok(*verdict),
                Some(CheckEvent::Unable(cause)) => break Err(Error::Unchecked(cause)),
                Some(CheckEvent::Ready) => is_ready = true,
                Some(CheckEvent::Compiled | CheckEvent::Judged(_)) | None => {}
            }
        };
        if process.is_free() {
            self.process = Some(process);
            return outcome;
        }
        drop(process);
        match outcome {
            // An earlier answer may have damaged the process, and this one must not fail for that.
            _ if !is_fresh => self.check(exercise, folder, purpose),
            Ok(verdict) if !is_ready && purpose == Purpose::Grade => {
                Err(Error::Unchecked(format!(
                    "the solution itself did not run, so no answer can be graded; --memory may be too low ({})",
                    verdict.message
                )))
            }
            outcome => outcome,
        }
    }
}
