//! Which exercises a folder has, and how `init` adds more.

use std::fs;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::workspace::{FORMAT, MARKER};
use super::{Assignment, Catalog, Error, Result, Workspace, assignment};
use crate::platform;

/// A folder without it has all of the course's exercises.
const SELECTION: &str = "selection.toml";
/// The student's copy of the assignment.
const ASSIGNMENT: &str = "assignment";
const README: &str = include_str!("../../assets/exercises/README.md");

#[derive(Default, Serialize, Deserialize)]
struct Selection {
    /// Their IDs.
    exercises: Vec<String>,
}

impl Workspace {
    /// Makes the folder, or adds to it what it lacks of `wanted`. Returns how many were new.
    pub fn init(root: &Path, wanted: &Catalog, assignment: Option<&Assignment>) -> Result<usize> {
        let workspace = Self::at(root.into());
        let handout = assignment.map(|own| workspace.handout_of(own)).transpose()?;
        fs::create_dir_all(root).map_err(Error::at(root))?;
        let marker = format!("# Marks a folder of rasterlab's exercises.\nformat = {FORMAT}\n");
        let is_new = workspace.add(MARKER, &marker)?;
        workspace.check_format()?;
        workspace.add("README.md", README)?;

        let is_part = assignment.is_some() || wanted.len() < super::all().len();
        if let Some(mut selection) =
            workspace.selection()?.or((is_new && is_part).then(Selection::default))
        {
            let ids = wanted.iter().map(|exercise| exercise.id.clone());
            selection
                .exercises
                .extend(Vec::from_iter(ids.filter(|id| !selection.exercises.contains(id))));
            let text = toml::to_string_pretty(&selection).unwrap_or_default();
            workspace.write(
                SELECTION,
                format!("# The exercises that this folder has.\n{text}").as_bytes(),
            )?;
        }
        for (inside, text) in handout.into_iter().flatten() {
            workspace.write(&format!("{ASSIGNMENT}/{inside}"), text.as_bytes())?;
        }
        let mut added = 0;
        for exercise in wanted.iter() {
            added += usize::from(workspace.add(&exercise.path(), &exercise.starter())?);
        }
        Ok(added)
    }

    /// It replaces an earlier version, but never an assignment whose exercises would be lost.
    fn handout_of(
        &self,
        assignment: &Assignment,
    ) -> Result<impl IntoIterator<Item = (String, String)> + use<>> {
        if let Some(folder) = self.assignment_folder() {
            if folder.canonicalize().ok() == assignment.folder.canonicalize().ok() {
                let cause =
                    "the student's copy would replace the assignment itself; choose another DIR";
                return Err(Error::in_file(&folder, cause));
            }
            let earlier = Assignment::load(&folder).map(|earlier| earlier.own).unwrap_or_default();
            let is_lost = |own: &&&super::Exercise| {
                own.recorded.is_none() || assignment.own.iter().all(|new| new.id != own.id)
            };
            if let Some(lost) = earlier.iter().find(is_lost) {
                let cause = format!(
                    "it is another assignment, whose `{}` would be lost; choose another DIR",
                    lost.id
                );
                return Err(Error::in_file(&folder, cause));
            }
        }
        platform::prefer_quick_compiling();
        assignment
            .handout(|| platform::headless().map_err(|error| Error::Unchecked(error.to_string())))
    }

    pub(super) fn assignment_folder(&self) -> Option<PathBuf> {
        Some(self.path_of(ASSIGNMENT)).filter(|folder| folder.join(assignment::FILE).exists())
    }

    pub(super) fn read_exercises(&self) -> Result<Catalog> {
        let known = match self.assignment_folder() {
            Some(folder) => Assignment::load(&folder)?.with_course(),
            None => Catalog::course(),
        };
        let Some(Selection { exercises }) = self.selection()? else { return Ok(known) };
        let selected =
            Catalog::from_iter(known.iter().copied().filter(|own| exercises.contains(&own.id)));
        match selected.is_empty() {
            true => Err(Error::in_file(
                &self.path_of(SELECTION),
                "it names no exercise that this rasterlab has",
            )),
            false => Ok(selected),
        }
    }

    fn selection(&self) -> Result<Option<Selection>> {
        self.read_toml(SELECTION).map_err(|cause| {
            let cause = format!("{cause}; without this file, the folder has all exercises");
            Error::in_file(&self.path_of(SELECTION), cause)
        })
    }
}
