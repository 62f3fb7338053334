//! The `exercises` commands.

mod teacher;

use std::path::{Path, PathBuf};

use clap::{Args, Subcommand};
use serde_json::{Value as Json, json};

use super::{print, tell, text};
use crate::app::{self, Failure, Launch, Source};
use crate::exercises::{self, Catalog, Checker, Exercise, Purpose, Status, Verdict, Workspace};
use crate::{labs, platform};

#[derive(Subcommand)]
pub enum Command {
    /// Write the tasks and their starter files; in an existing folder, only those that are missing
    Init {
        /// The folder to make
        #[arg(value_name = "DIR")]
        folder: PathBuf,
        #[command(flatten)]
        selectors: Selectors,
        /// Write the exercises of a teacher's assignment, without the solutions of its new ones
        #[arg(long, value_name = "DIR")]
        assignment: Option<PathBuf>,
    },
    /// List the exercises in their order, and which are done
    List {
        #[command(flatten)]
        selectors: Selectors,
        /// Print them as JSON
        #[arg(long)]
        json: bool,
    },
    /// Check exercises; the exit status is 0 if they pass, and 1 if not
    Check {
        #[command(flatten)]
        selectors: Selectors,
        /// Print the results as JSON
        #[arg(long)]
        json: bool,
    },
    /// Print one more hint
    Hint {
        /// The exercise
        id: String,
    },
    /// Write the solution into the exercise's file, keeping a copy of yours
    Solve {
        /// The exercise
        id: String,
    },
    /// Write the starter into the exercise's file, keeping a copy of yours
    Reset {
        /// The exercise
        id: String,
    },
    /// Open a window that draws and checks the exercise whenever you save its file
    Watch {
        /// The exercise [default: the first that is not done]
        id: Option<String>,
    },
    /// Check what a class has handed in, and print a table of the points
    Grade(teacher::Grade),
    /// Test an assignment: its solutions pass, and its starters, mistakes and mutants fail
    Validate {
        /// The folder with assignment.toml
        #[arg(value_name = "DIR")]
        assignment: PathBuf,
    },
    /// Change each solution in many small ways, and report the changes that still pass
    Mutate(teacher::Mutate),
}

#[derive(Args)]
pub struct Selectors {
    /// An exercise, a lab or a chapter, such as fog-mix, 21 or light [default: all]
    #[arg(value_name = "SELECTOR")]
    id: Vec<String>,
    /// The same as a SELECTOR
    #[arg(long, value_name = "SELECTOR")]
    only: Vec<String>,
}

impl Selectors {
    fn all(&self) -> Vec<String> {
        [&self.id[..], &self.only].concat()
    }
}

pub fn run(command: &Command, dir: Option<&Path>, program: &str) -> Result<(), Failure> {
    let open = || Workspace::open(dir);
    let with = |work: &dyn Fn(&Workspace) -> Result<(), Failure>| {
        let workspace = open()?;
        let outcome = work(&workspace);
        workspace.take_warnings().iter().for_each(|warning| tell(&format!("warning: {warning}")));
        outcome
    };
    match command {
        Command::Init { folder, selectors, assignment } => {
            init(folder, &selectors.all(), assignment.as_deref(), program)
        }
        Command::List { selectors, json } => with(&|workspace| {
            print(&list(workspace, &workspace.exercises.select(&selectors.all())?, *json))
        }),
        Command::Check { selectors, json } => {
            with(&|workspace| check(workspace, &selectors.all(), *json))
        }
        Command::Hint { id } => with(&|workspace| hint(workspace, workspace.exercises.find(id)?)),
        Command::Solve { id } => {
            with(&|workspace| replace(workspace, id, "solution", Workspace::solve))
        }
        Command::Reset { id } => {
            with(&|workspace| replace(workspace, id, "starter", Workspace::reset))
        }
        Command::Watch { id } => watch(open()?, id.as_deref(), program),
        Command::Grade(args) => teacher::grade(args),
        Command::Validate { assignment } => teacher::validate(assignment),
        Command::Mutate(args) => teacher::mutate(args),
    }
}

fn init(
    folder: &Path,
    selectors: &[String],
    assignment: Option<&Path>,
    program: &str,
) -> Result<(), Failure> {
    let (assignment, wanted) = teacher::choose(assignment, selectors)?;
    let (added, name) = (Workspace::init(folder, &wanted, assignment.as_ref())?, folder.display());
    let exercises = if added == 1 { "exercise" } else { "exercises" };
    let done = match wanted.len() - added {
        0 => format!("Wrote {added} {exercises} to {name}."),
        kept => {
            format!("Added {added} {exercises} to {name}, and left the other {kept} as they were.")
        }
    };
    print(&format!("{done} To begin, go there and run:\n\n    {program} exercises watch\n"))
}

fn about(exercise: &Exercise, is_done: bool) -> Json {
    let Exercise { id, title, .. } = exercise;
    json!({ "id": id, "lab": exercise.lab().about.slug(), "title": title, "done": is_done, "file": exercise.path() })
}

fn list(workspace: &Workspace, all: &Catalog, as_json: bool) -> String {
    let progress = workspace.progress();
    if as_json {
        return format!(
            "{:#}\n",
            all.iter().map(|own| about(own, progress.is_done(own))).collect::<Json>()
        );
    }
    let width = all.iter().map(|exercise| exercise.id.len()).max().unwrap_or(0);
    let mut text = String::new();
    for of_lab in all.by_lab() {
        text += &format!("{}\n", of_lab[0].lab().about.slug());
        for exercise in of_lab {
            let mark = if progress.is_done(exercise) { "done" } else { "" };
            text += &format!("  {mark:4}  {:width$}  {}\n", exercise.id, exercise.title);
        }
    }
    let next = progress.next_open(all, None).map(|next| format!(" Next: {}", next.path()));
    format!(
        "{text}\n{} of {} done.{}\n",
        progress.count_done(all),
        all.len(),
        next.unwrap_or_default()
    )
}

fn check(workspace: &Workspace, selectors: &[String], as_json: bool) -> Result<(), Failure> {
    let wanted = workspace.exercises.select(selectors)?;
    // An exercise that is named alone is drawn even if nobody has changed its file.
    let only = match selectors {
        [selector] => wanted.find(selector).ok(),
        _ => None,
    };
    let mut checker = Checker::new(workspace.checker_setup());
    let (mut results, mut passed, mut not_started) = (Vec::new(), 0, 0);
    for exercise in wanted.iter() {
        let verdict = match only.is_none() && exercise.is_untouched(&workspace.files()) {
            true => Verdict::not_started(exercise),
            false => checker.check(exercise, workspace.root(), Purpose::Terminal)?,
        };
        let picture = workspace.record(exercise, &verdict);
        passed += usize::from(verdict.has_passed());
        let picture = picture.map(|path| path.display().to_string());
        if as_json {
            results.push(result(exercise, &verdict, picture));
        } else if verdict.status == Status::NotStarted && only.is_none() {
            not_started += 1;
        } else {
            let picture =
                picture.map(|path| format!("  Yours, expected and the difference: {path}\n"));
            print(&(verdict.report(exercise) + &picture.unwrap_or_default()))?;
        }
    }
    if as_json {
        print(&format!("{:#}\n", Json::from(results)))?;
    } else if only.is_none() {
        print(&format!("{passed} of {} passed, {not_started} not started.\n", wanted.len()))?;
    } else if let Some(next) =
        workspace.progress().next_open(&workspace.exercises, only).filter(|_| passed == 1)
    {
        print(&format!("Next: {}, in {}\n", next.id, workspace.path_of(&next.path()).display()))?;
    }
    if passed == wanted.len() { Ok(()) } else { Err(Failure::NotPassed) }
}

fn result(exercise: &Exercise, verdict: &Verdict, picture: Option<String>) -> Json {
    let Verdict { status, message, diagnosis, counterexample, .. } = verdict;
    let mut fields = about(exercise, verdict.has_passed());
    for (name, value) in [
        ("passed", json!(verdict.has_passed())),
        ("status", json!(status)),
        ("message", json!(message)),
        ("diagnosis", json!(diagnosis)),
        ("picture", json!(picture)),
        ("counterexample", json!(counterexample)),
    ] {
        fields[name] = value;
    }
    fields
}

fn hint(workspace: &Workspace, exercise: &Exercise) -> Result<(), Failure> {
    let (had, all) = (workspace.progress().hints(exercise).len(), exercise.hints.len());
    let hints = (1..).zip(workspace.give_hint(exercise).hints(exercise));
    let mut text: String = hints
        .map(|(number, hint)| text::wrap(&format!("Hint {number} of {all}: "), hint))
        .collect();
    if had == all {
        let solve = format!(" `exercises solve {}` writes the solution.", exercise.id);
        text += &format!("There are no more.{}\n", exercise.solution().map_or("", |_| &solve));
    }
    print(&text)
}

fn replace(
    workspace: &Workspace,
    id: &str,
    what: &str,
    write: fn(&Workspace, &Exercise) -> exercises::Result<Option<PathBuf>>,
) -> Result<(), Failure> {
    let exercise = workspace.exercises.find(id)?;
    let backup = write(workspace, exercise)?;
    let kept = backup.map(|path| format!(" Your text is now in {}.", path.display()));
    let path = workspace.path_of(&exercise.path());
    print(&format!("Wrote the {what} to {}.{}\n", path.display(), kept.unwrap_or_default()))
}

fn watch(workspace: Workspace, wanted: Option<&str>, program: &str) -> Result<(), Failure> {
    let all = &workspace.exercises;
    let wanted = wanted.map(|id| all.find(id)).transpose()?;
    let first = wanted.or(workspace.progress().next_open(all, None)).unwrap_or(all[0]);
    workspace.take_warnings().iter().for_each(|warning| tell(&format!("warning: {warning}")));
    platform::prefer_quick_compiling();
    let source = Source::Exercises(workspace, first);
    match app::run(Launch { labs: labs::ALL, program, size: None, start: None, source }) {
        Err(Failure::Platform(platform::Error::NoDisplay)) => Err(Failure::Diagnosis(
            "there is no display for the window; `exercises check ID` needs none",
        )),
        result => result,
    }
}
