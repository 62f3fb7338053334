//! The `exercises` commands for a teacher.

use std::path::Path;

use crate::exercises::{self, Assignment, Catalog};

/// The assignment if one is named, and its exercises or the course's that the selectors name.
pub fn choose(
    assignment: Option<&Path>,
    selectors: &[String],
) -> exercises::Result<(Option<Assignment>, Catalog)> {
    let assignment = assignment.map(Assignment::load).transpose()?;
    let all = assignment.as_ref().map_or_else(Catalog::course, |own| own.exercises.clone());
    Ok((assignment, all.select(selectors)?))
}
