//! The `exercises` commands for a teacher: `grade`, `validate` and `mutate`.

use std::fs::File;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::Args;

use crate::app::Failure;
use crate::cli::{print, tell};
use crate::exercises::grading::{self, Report, Submissions, printable};
use crate::exercises::mutation::{MutationReport, Sample};
use crate::exercises::{self, Assignment, Catalog, Setup, USUAL_MEMORY_MIB, validation};
use crate::platform;

const MIN_MEMORY_MIB: u64 = 64;

#[derive(Args)]
pub struct Grade {
    /// What each student handed in: a folder or a ZIP archive
    #[arg(value_name = "FOLDER", required = true)]
    folders: Vec<PathBuf>,
    /// Grade only this exercise, lab or chapter; can be repeated
    #[arg(long, value_name = "SELECTOR")]
    only: Vec<String>,
    /// Grade the exercises of this assignment, with its points
    #[arg(long, value_name = "DIR")]
    assignment: Option<PathBuf>,
    /// Write the points as CSV, a row for each folder
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,
    /// Write the results as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// Write Gradescope's results.json, for one folder
    #[arg(long, value_name = "FILE")]
    gradescope: Option<PathBuf>,
    /// Write a web page that shows what the class struggled with
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
    /// How many checks run at once [default: one for each core]
    #[arg(long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// The memory that each check may use on Linux, such as 600M or 2G
    #[arg(long, value_name = "SIZE", value_parser = mebibytes, default_value_t = USUAL_MEMORY_MIB)]
    memory: u64,
}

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

fn mebibytes(typed: &str) -> Result<u64, String> {
    let typed = typed.to_lowercase();
    let digits = typed.trim_end_matches(char::is_alphabetic);
    let unit = match &typed[digits.len()..] {
        "" | "m" | "mb" | "mib" => Some(1),
        "g" | "gb" | "gib" => Some(1024),
        _ => None,
    };
    let size = unit.and_then(|unit| digits.trim().parse::<u64>().ok()?.checked_mul(unit));
    size.filter(|&size| size >= MIN_MEMORY_MIB)
        .ok_or_else(|| format!("write a size of at least {MIN_MEMORY_MIB}M, such as 600M or 2G"))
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

pub fn grade(args: &Grade) -> Result<(), Failure> {
    if args.gradescope.is_some() && args.folders.len() > 1 {
        return Err(exercises::Error::Usage(
            "--gradescope has the results of one folder, so name only one",
        )
        .into());
    }
    let (assignment, exercises) = choose(args.assignment.as_deref(), &args.only)?;
    let submissions = Submissions::open(&args.folders, &exercises)?;
    let wanted = [
        (Report::Csv, &args.csv),
        (Report::Junit, &args.junit),
        (Report::Gradescope, &args.gradescope),
        (Report::Html, &args.html),
    ];
    let reports = Vec::from_iter(
        wanted.into_iter().filter_map(|(report, path)| Some((report, path.as_ref()?))),
    );
    let unwritten = |path: &Path, cause| Failure::Write { path: path.into(), cause };
    // Better to learn this now than after the whole class. An older report stays until then.
    for (_, path) in &reports {
        File::options()
            .create(true)
            .append(true)
            .open(path)
            .map_err(|cause| unwritten(path, cause))?;
    }

    let setup = Setup::new(assignment.as_ref().map(|own| own.folder.clone()), args.memory);
    let jobs = args.jobs.or(std::thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);
    let book = grading::grade(&submissions, &exercises, &setup, jobs, show_progress)?;
    let title = assignment.as_ref().map_or("rasterlab exercises", |own| &own.title);
    print(&book.table())?;
    for (name, cause) in submissions.problems() {
        tell(&printable(&format!("warning: {name} was not graded: {cause}")));
    }
    if assignment.is_none() && submissions.have_an_assignment() {
        tell(
            "warning: these folders come from an assignment; name yours with --assignment to grade it",
        );
    }
    for (report, path) in reports {
        let write = || {
            let mut file = BufWriter::new(File::create(path)?);
            book.write(report, title, &mut file).and_then(|()| file.flush())
        };
        write().map_err(|cause| unwritten(path, cause))?;
    }
    Ok(())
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
    print(&format!(
        "{}\nExercises: {all}, of them new: {new}. Points: {points}.\n",
        printable(title)
    ))?;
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
