//! Grades a class: checks every folder that was handed in, and writes the reports.

mod archive;
mod gradebook;
mod html;
mod reports;
mod submission;

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;

pub use self::gradebook::Gradebook;
use self::gradebook::Outcome;
pub use self::reports::{Report, printable};
pub use self::submission::Submissions;
use super::{Catalog, Checker, Exercise, Purpose, Result, Setup, Status, Verdict};
use crate::gl::shader::{SourceFolder, without_comments};

/// Checks with so many processes at once, and tells `progress` how many checks of all are done.
///
/// Each process takes one exercise at a time through all the folders. So the work on a solution is
/// done once, and only one exercise for each process is in memory.
pub fn grade<'a>(
    submissions: &'a Submissions,
    exercises: &'a Catalog,
    setup: &Setup,
    jobs: usize,
    mut progress: impl FnMut(usize, usize),
) -> Result<Gradebook<'a>> {
    let mut book = Gradebook::new(&submissions.all, exercises)?;
    let next = AtomicUsize::new(0);
    std::thread::scope(|scope| {
        let (sender, outcomes) = mpsc::sync_channel(jobs);
        for _ in 0..jobs.min(exercises.len()) {
            let (sender, next) = (sender.clone(), &next);
            scope.spawn(move || {
                let mut checker = Checker::new(setup.clone());
                loop {
                    let column = next.fetch_add(1, Ordering::Relaxed);
                    let Some(exercise) = exercises.get(column) else { return };
                    for (row, submission) in submissions.all.iter().enumerate() {
                        let outcome = check(&mut checker, exercise, submission);
                        // After an error, nobody listens any more.
                        if sender.send((row, column, outcome)).is_err() {
                            return;
                        }
                    }
                }
            });
        }
        drop(sender);
        for (done, (row, column, outcome)) in (1..).zip(outcomes) {
            book.enter(row, column, outcome?)?;
            progress(done, submissions.all.len() * exercises.len());
        }
        Ok(book)
    })
}

fn check(
    checker: &mut Checker,
    exercise: &Exercise,
    submission: &submission::Submission,
) -> Result<Outcome> {
    let unchecked = |verdict| Ok(Outcome { verdict, is_solution_text: false });
    let root = match &submission.root {
        Ok(root) => root,
        Err(cause) => return unchecked(Verdict::new(Status::Error, cause)),
    };
    let folder = SourceFolder::at(root);
    if folder.read(&exercise.path()).is_none() {
        return unchecked(Verdict::new(
            Status::NotStarted,
            format!("{} is missing.", exercise.path()),
        ));
    } else if exercise.is_untouched(&folder) {
        return unchecked(Verdict::not_started(exercise));
    }
    let verdict = checker.check(exercise, root, Purpose::Grade)?;
    // Right answers in TOML are all the same text, so for them it would mean nothing.
    let packed = |text: Option<String>| {
        Some(String::from_iter(without_comments(&text?)?.split_whitespace()))
    };
    let own =
        packed(exercise.text_in(&folder)).filter(|_| exercise.is_glsl() && verdict.has_passed());
    Ok(Outcome { is_solution_text: own.is_some() && own == packed(exercise.solution()), verdict })
}
