//! The `exercises` commands for a teacher: `grade`, `validate` and `mutate`.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use clap::Args;

use crate::app::Failure;
use crate::cli::print;
use crate::exercises::mutation::{MutationReport, Sample};
use crate::exercises::{self, Assignment, Catalog, validation};
use crate::platform;

#[derive(Args)]
pub struct Mutate {
    /// An exercise, a lab or a chapter [default: all]
    #[arg(value_name = "SELECTOR")]
    selectors: Vec<String>,
    /// Take the exercises from this assignment
    #[arg(long, value_name = "DIR")]
    assignment: Option<PathBuf>,
    /// Try only so many mutants of each exercise
    #[arg(long, value_name = "N")]
    sample: Option<usize>,
    /// Chooses the sample
    #[arg(long, value_name = "N", default_value_t = 1, requires = "sample")]
    seed: u64,
}

/// The assignment if one is named, and its exercises or the course's that the selectors name.
pub fn choose(
    assignment: Option<&Path>,
    selectors: &[String],
) -> exercises::Result<(Option<Assignment>, Catalog)> {
    let assignment = assignment.map(Assignment::load).transpose()?;
    let all = assignment.as_ref().map_or_else(Catalog::course, |own| own.exercises.clone());
    Ok((assignment, all.select(selectors)?))
}

/// A bar that is drawn over itself, and wiped at the end. A log file gets none.
fn show_progress(done: usize, all: usize) {
    const WIDTH: usize = 40;
    let is_new = done == 1 || done == all || 1000 * done / all != 1000 * (done - 1) / all;
    if is_new && io::stderr().is_terminal() {
        let bar = format!("[{:WIDTH$}] {done} of {all}", "#".repeat(WIDTH * done / all));
        let line = if done == all { " ".repeat(bar.len()) } else { bar };
        let _ = write!(io::stderr(), "{line}\r");
    }
}

pub fn validate(folder: &Path) -> Result<(), Failure> {
    let assignment = Assignment::load(folder)?;
    refuse_handout(&assignment)?;
    let (mut faults, mut mutants) = (Vec::new(), MutationReport::default());
    if !assignment.own.is_empty() {
        platform::prefer_quick_compiling();
        let gl = platform::headless()?;
        for exercise in &assignment.own {
            faults.extend(validation::faults_of(&gl, exercise)?);
        }
        // The later steps rely on the earlier ones, and would only repeat their faults.
        if faults.is_empty() {
            faults = validation::faults_of_handout(&gl, &assignment)?;
            assignment.own.iter().try_for_each(|own| mutants.add(&gl, own, Sample::All))?;
        }
    }
    let Assignment { title, exercises, own, .. } = &assignment;
    let (all, new, points) = (exercises.len(), own.len(), exercises.points() as f32);
    print(&format!("{}\nExercises: {all}, of them new: {new}. Points: {points}.\n", title))?;
    faults.iter().try_for_each(|fault| print(&format!("{fault}\n")))?;
    if faults.is_empty() && new > 0 {
        conclude(&mutants)?;
    }
    if faults.is_empty() { print("The assignment is valid.\n") } else { Err(Failure::NotPassed) }
}

pub fn mutate(args: &Mutate) -> Result<(), Failure> {
    let (assignment, exercises) = choose(args.assignment.as_deref(), &args.selectors)?;
    assignment.as_ref().map_or(Ok(()), refuse_handout)?;
    platform::prefer_quick_compiling();
    let (gl, mut report) = (platform::headless()?, MutationReport::default());
    let sample = args.sample.map_or(Sample::All, |count| Sample::Some { count, seed: args.seed });
    for (done, exercise) in (1..).zip(exercises.iter()) {
        report.add(&gl, exercise, sample)?;
        show_progress(done, exercises.len());
    }
    conclude(&report)
}

fn refuse_handout(assignment: &Assignment) -> Result<(), Failure> {
    match assignment.own.iter().all(|exercise| exercise.solution().is_some()) {
        true => Ok(()),
        false => Err(Failure::Folder {
            path: assignment.folder.clone(),
            cause: "it is a student's copy, which has no solutions; name your own folder",
        }),
    }
}

fn conclude(report: &MutationReport) -> Result<(), Failure> {
    let MutationReport { caught, uncompiled, equivalent, faults } = report;
    faults.iter().try_for_each(|fault| print(&format!("{fault}\n")))?;
    print(&format!(
        "Mutants: {caught} caught, {equivalent} listed as equivalent, {} unexplained. {uncompiled} more did not compile.\n",
        faults.len()
    ))?;
    if faults.is_empty() {
        return Ok(());
    }
    print(
        "Widen the exercise's `inputs` or `views`, or list a right answer under [[exercise.equivalent]].\n",
    )?;
    Err(Failure::NotPassed)
}
