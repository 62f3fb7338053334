//! The results of a class. Their texts wait in a temporary file, so memory does not grow with it.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};

use super::submission::Submission;
use crate::exercises::{Catalog, Error, Exercise, Result, Status, Verdict};

pub(super) struct Outcome {
    pub verdict: Verdict,
    /// Whether it is the solution, apart from comments and spaces.
    pub is_solution_text: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Mark {
    pub status: Status,
    pub is_solution_text: bool,
    /// Where its verdict is in the file.
    start: u64,
    length: u32,
}

pub struct Gradebook<'a> {
    pub(super) submissions: &'a [Submission],
    pub(super) exercises: &'a Catalog,
    /// A row for each submission, with a column for each exercise.
    marks: Vec<Mark>,
    verdicts: File,
}

/// One submission with its marks.
#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    pub submission: &'a Submission,
    exercises: &'a Catalog,
    pub marks: &'a [Mark],
}

impl<'a> Gradebook<'a> {
    pub(super) fn new(submissions: &'a [Submission], exercises: &'a Catalog) -> Result<Self> {
        let blank =
            Mark { status: Status::NotStarted, is_solution_text: false, start: 0, length: 0 };
        let verdicts = tempfile::tempfile().map_err(Error::at(&std::env::temp_dir()))?;
        Ok(Self {
            submissions,
            exercises,
            marks: vec![blank; submissions.len() * exercises.len()],
            verdicts,
        })
    }

    pub(super) fn enter(&mut self, row: usize, column: usize, outcome: Outcome) -> Result<()> {
        let Outcome { verdict, is_solution_text } = outcome;
        let text = serde_json::json!(verdict).to_string();
        let mut append = || {
            let start = self.verdicts.seek(SeekFrom::End(0))?;
            self.verdicts.write_all(text.as_bytes()).map(|()| start)
        };
        let start = append().map_err(Error::at(&std::env::temp_dir()))?;
        self.marks[row * self.exercises.len() + column] =
            Mark { status: verdict.status, is_solution_text, start, length: text.len() as u32 };
        Ok(())
    }

    pub(super) fn verdict(&self, mark: &Mark) -> io::Result<Verdict> {
        let (mut file, mut text) = (&self.verdicts, vec![0; mark.length as usize]);
        file.seek(SeekFrom::Start(mark.start))?;
        file.read_exact(&mut text)?;
        Ok(serde_json::from_slice(&text)?)
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = Row<'_>> {
        let rows = self.submissions.iter().zip(self.marks.chunks(self.exercises.len()));
        rows.map(|(submission, marks)| Row { submission, exercises: self.exercises, marks })
    }
}

impl<'a> Row<'a> {
    pub fn entries(self) -> impl Iterator<Item = (&'static Exercise, &'a Mark)> {
        self.exercises.iter().copied().zip(self.marks)
    }

    pub fn count(self, status: Status) -> usize {
        self.marks.iter().filter(|mark| mark.status == status).count()
    }

    /// Those that were tried and did not pass.
    pub fn failed(self) -> usize {
        self.count(Status::WrongPicture) + self.count(Status::Error)
    }

    pub fn total(self) -> f64 {
        rounded(self.entries().map(|(exercise, mark)| mark.points(exercise)).sum())
    }

    /// What a teacher should know about this answer besides its points.
    pub fn remarks_on(self, exercise: &Exercise, mark: &Mark) -> Vec<&'static str> {
        let remarks = [
            (self.submission.used_solve(exercise), "used solve"),
            (mark.is_solution_text, "the solution's own text"),
        ];
        remarks.into_iter().filter_map(|(holds, remark)| holds.then_some(remark)).collect()
    }

    /// The same for the whole submission.
    pub fn remarks(self) -> String {
        if let Err(cause) = &self.submission.root {
            return format!("not graded: {cause}");
        }
        let mut counts = std::collections::BTreeMap::<_, usize>::new();
        for remark in self.entries().flat_map(|(exercise, mark)| self.remarks_on(exercise, mark)) {
            *counts.entry(remark).or_default() += 1;
        }
        Vec::from_iter(counts.iter().rev().map(|(remark, count)| format!("{remark}: {count}")))
            .join(", ")
    }
}

impl Mark {
    pub fn points(&self, exercise: &Exercise) -> f64 {
        if self.status == Status::Passed { exercise.points } else { 0.0 }
    }
}

/// So that three times 0.1 is written as 0.3.
pub(super) fn rounded(points: f64) -> f64 {
    (points * 1e6).round() / 1e6
}
