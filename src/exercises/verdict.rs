//! What a check found.

use serde::{Deserialize, Serialize};

use super::Exercise;
use crate::wrap;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Verdict {
    pub status: Status,
    /// Empty for a pass.
    pub message: String,
    /// The usual mistake that draws the same pictures.
    pub diagnosis: Option<String>,
    /// The number of the view that differs most.
    pub view: Option<usize>,
    /// Yours, expected and the difference, as a PNG.
    #[serde(skip)]
    pub picture: Vec<u8>,
}

/// Scripts read these names.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Status {
    Passed,
    NotStarted,
    WrongPicture,
    /// The file could not be read, compiled or drawn.
    Error,
}

impl Verdict {
    pub fn new(status: Status, message: impl Into<String>) -> Self {
        Self { status, message: message.into(), diagnosis: None, view: None, picture: Vec::new() }
    }

    /// For a terminal.
    pub fn report(&self, exercise: &Exercise) -> String {
        let status = match self.status {
            Status::Passed => "passed",
            Status::NotStarted => "not started",
            Status::WrongPicture | Status::Error => "failed",
        };
        let diagnosis = self.diagnosis.iter().flat_map(|text| wrap::lines("", text, 98, 0));
        let lines = diagnosis.chain(self.message.lines().map(String::from));
        lines.fold(format!("{}: {status}\n", exercise.id), |text, line| {
            text + "  " + line.trim_end() + "\n"
        })
    }

    pub fn has_passed(&self) -> bool {
        self.status == Status::Passed
    }
}
