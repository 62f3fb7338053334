//! Which exercises a folder has, and how `init` adds more.

use std::fs;
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::workspace::{FORMAT, MARKER};
use super::{Catalog, Error, Result, Workspace};

/// A folder without it has all of the course's exercises.
const SELECTION: &str = "selection.toml";
const README: &str = include_str!("../../assets/exercises/README.md");

#[derive(Default, Serialize, Deserialize)]
struct Selection {
    /// Their IDs.
    exercises: Vec<String>,
}

impl Workspace {
    /// Makes the folder, or adds to it what it lacks of `wanted`. Returns how many were new.
    pub fn init(root: &Path, wanted: &Catalog) -> Result<usize> {
        let workspace = Self::at(root.into());
        fs::create_dir_all(root).map_err(Error::at(root))?;
        let marker = format!("# Marks a folder of rasterlab's exercises.\nformat = {FORMAT}\n");
        let is_new = workspace.add(MARKER, &marker)?;
        workspace.check_format()?;
        workspace.add("README.md", README)?;

        let is_part = wanted.len() < super::all().len();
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
        let mut added = 0;
        for exercise in wanted.iter() {
            added += usize::from(workspace.add(&exercise.path(), &exercise.starter())?);
        }
        Ok(added)
    }

    pub(super) fn read_exercises(&self) -> Result<Catalog> {
        let known = Catalog::course();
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
