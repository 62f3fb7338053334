//! What a check found.

use serde::{Deserialize, Serialize};

use super::{Exercise, Plot};
use crate::gl::shader::{MAX_TURNS, SourceFolder};
use crate::{gl, lab, wrap};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Verdict {
    pub status: Status,
    /// Empty for a pass.
    pub message: String,
    /// What is wrong, in Markdown.
    pub diagnosis: Option<String>,
    /// The simplest input for which the answer is wrong, with both results.
    pub counterexample: Option<String>,
    pub plot: Option<Plot>,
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
    /// It runs, but its values or its pictures are wrong.
    WrongPicture,
    /// The file could not be read, compiled or drawn.
    Error,
}

impl Verdict {
    pub fn new(status: Status, message: impl Into<String>) -> Self {
        Self {
            status,
            message: message.into(),
            diagnosis: None,
            counterexample: None,
            plot: None,
            view: None,
            picture: Vec::new(),
        }
    }

    pub fn not_started(exercise: &Exercise) -> Self {
        Self::new(Status::NotStarted, format!("{} is still the starter.", exercise.path()))
    }

    pub(super) fn endless_loop(exercise: &Exercise) -> Self {
        let cause = format!(
            "an endless loop: it was stopped after {MAX_TURNS} turns for one pixel or vertex"
        );
        let diagnosis = "A loop does not end. Check that its body changes what its condition tests, for every input.";
        Self {
            diagnosis: Some(diagnosis.into()),
            ..Self::new(Status::Error, format!("{}: {cause}", exercise.path()))
        }
    }

    /// What went wrong with the student's file in `folder`, without the errors that it set off in
    /// the lab's own files.
    pub fn of_error(exercise: &Exercise, error: lab::Error, folder: &SourceFolder) -> Self {
        const MOST_ERRORS: usize = 5;
        let rule = exercise.kind().rule();
        let (mut cause, mut diagnosis) =
            (error.to_string(), (!exercise.is_glsl()).then(|| rule.clone()));
        if let lab::Error::Gl(gl::Error::Shader(errors)) = error {
            cause = errors.first().map(|first| first.message.clone()).unwrap_or_default();
            // The lab's code below may clash with a name of the student's, or miss the function.
            let clash = errors
                .first()
                .filter(|_| cause.contains("redeclared") || cause.contains("redefined"));
            diagnosis = clash.map_or(Some(rule.clone()), |first| first.advice.clone());
            let is_own = |error: &gl::Diagnostic| {
                folder.has_read(&error.file) || error.file == exercise.path()
            };
            let mut own = Vec::from_iter(errors.into_iter().filter(is_own).take(MOST_ERRORS));
            // Later errors often follow from the first, so only that one is explained.
            // The errors of a TOML file are in our own plain words already.
            let advice = Vec::from_iter(own.iter_mut().map(|error| {
                error.advice.take().or_else(|| (!exercise.is_glsl()).then(|| error.message.clone()))
            }));
            if let Some(diagnosis) = advice.into_iter().next() {
                let message = Vec::from_iter(own.iter().map(ToString::to_string)).join("\n");
                return Self { diagnosis, ..Self::new(Status::Error, message) };
            }
        }
        let message = format!("{}: {cause}\n{rule}", exercise.path());
        Self { diagnosis, ..Self::new(Status::Error, message) }
    }

    /// For a terminal.
    pub fn report(&self, exercise: &Exercise) -> String {
        let status = match self.status {
            Status::Passed => "passed",
            Status::NotStarted => "not started",
            Status::WrongPicture | Status::Error => "failed",
        };
        self.explanation().lines().fold(format!("{}: {status}\n", exercise.id), |text, line| {
            text + format!("  {line}").trim_end() + "\n"
        })
    }

    /// All that it has to say, as plain text.
    pub fn explanation(&self) -> String {
        let diagnosis =
            self.further_diagnosis().map(|text| wrap::lines("", text, 98, 0).join("\n"));
        let message = Some(self.message.clone()).filter(|message| !message.is_empty());
        let example = self.further_example().map(String::from);
        let parts = match self.status {
            Status::Error => vec![message, diagnosis, example],
            _ => vec![diagnosis, example, self.plot.as_ref().map(Plot::to_text), message],
        };
        Vec::from_iter(parts.into_iter().flatten()).join("\n\n")
    }

    /// The diagnosis, unless the message has it already.
    pub fn further_diagnosis(&self) -> Option<&str> {
        self.diagnosis.as_deref().filter(|text| !self.message.contains(text))
    }

    /// The counterexample, unless the message has it already.
    pub fn further_example(&self) -> Option<&str> {
        self.counterexample.as_deref().filter(|text| !self.message.contains(text))
    }

    pub fn has_passed(&self) -> bool {
        self.status == Status::Passed
    }
}
