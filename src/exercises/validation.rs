//! Holds an exercise to its promises. The course's tests and `exercises validate` both use this.

use std::path::Path;

use super::judge::Judge;
use super::{Assignment, Error, Exercise, Purpose, Result, Status};
use crate::gl::Context;
use crate::storage;

/// What `exercise` fails to do: pass right answers, fail its starter, and name each mistake.
pub fn faults_of(gl: &Context, exercise: &Exercise) -> Result<Vec<String>> {
    let mut judge = Judge::new(gl, exercise)?;
    let edited = |edit| exercise.edited(edit).map_err(Error::Unchecked);
    let touched = exercise.starter() + if exercise.is_glsl() { "// touched" } else { "# touched" };
    let mut answers = vec![
        ("the starter".into(), exercise.starter(), Status::NotStarted, None),
        ("the starter".into(), touched, Status::WrongPicture, None),
    ];
    answers.extend(
        exercise.solution().map(|text| ("the solution".into(), text, Status::Passed, None)),
    );
    if let Some(edit) = &exercise.also_right {
        answers.push(("`also_right`".into(), edited(edit)?, Status::Passed, None));
    }
    for (number, mistake) in (1..).zip(&exercise.mistakes) {
        let says = Some(mistake.diagnosis());
        answers.push((
            format!("mistake {number}"),
            edited(&mistake.edit)?,
            Status::WrongPicture,
            says,
        ));
    }

    let mut faults = Vec::new();
    for (name, text, status, says) in answers {
        let verdict = judge.judge(&exercise.folder_with(&text), Purpose::Grade, || ())?;
        let diagnosis = verdict.diagnosis.clone().unwrap_or_default();
        let fault = match (verdict.status, says) {
            (Status::Passed, _) if status != Status::Passed => "passes, but must fail",
            (Status::Error, _) => "does not run",
            (found, _) if found != status => "fails, but must pass",
            (_, Some(says)) if !diagnosis.contains(&says) => "does not get its own diagnosis",
            _ => continue,
        };
        let explanation = verdict.explanation().replace('\n', "\n    ");
        faults
            .push(format!("{}: {name} {fault}.\n    {explanation}", exercise.id).trim_end().into());
    }
    faults.dedup();
    Ok(faults)
}

/// The new exercises whose solution would fail in the student's copy of the `assignment`.
pub fn faults_of_handout(gl: &Context, assignment: &Assignment) -> Result<Vec<String>> {
    let folder = tempfile::tempdir().map_err(Error::at(&std::env::temp_dir()))?;
    for (inside, text) in assignment.handout(|| Ok(gl.clone()))? {
        let path = folder.path().join(inside);
        let parent = path.parent().unwrap_or(Path::new("."));
        let write = || {
            std::fs::create_dir_all(parent).and_then(|()| storage::replace(&path, text.as_bytes()))
        };
        write().map_err(Error::at(&path))?;
    }
    let mut faults = Vec::new();
    for (copy, exercise) in Assignment::load(folder.path())?.own.into_iter().zip(&assignment.own) {
        let solution = exercise.solution().unwrap_or_default();
        if Judge::new(gl, copy)?.passes(&solution)? != Some(true) {
            faults.push(format!(
                "{}: the solution fails in the student's copy, where every new exercise's function is its starter. It must not call one of those.",
                exercise.id
            ));
        }
    }
    Ok(faults)
}
