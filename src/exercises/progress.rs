//! Which exercises have passed, and how many hints each has given.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Catalog, Exercise};

/// What this version does not know, a later one's exercises and keys, is kept as it is.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Progress {
    /// By ID. It is always written, so that a file that was cut to nothing shows as damaged.
    exercises: BTreeMap<String, Record>,
    #[serde(flatten)]
    other: toml::Table,
}

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Record {
    /// Whether its last check passed.
    pub done: bool,
    pub hints: usize,
    /// Whether `solve` was ever used. `reset` does not take it back.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub used_solve: bool,
    #[serde(flatten)]
    other: toml::Table,
}

impl Progress {
    pub fn is_done(&self, exercise: &Exercise) -> bool {
        self.exercises.get(&exercise.id).is_some_and(|record| record.done)
    }

    pub fn used_solve(&self, exercise: &Exercise) -> bool {
        self.exercises.get(&exercise.id).is_some_and(|record| record.used_solve)
    }

    pub fn count_done(&self, all: &Catalog) -> usize {
        all.iter().filter(|exercise| self.is_done(exercise)).count()
    }

    /// The hints that were asked for so far.
    pub fn hints<'a>(&self, exercise: &'a Exercise) -> &'a [String] {
        let given = self.exercises.get(&exercise.id).map_or(0, |record| record.hints);
        &exercise.hints[..given.min(exercise.hints.len())]
    }

    /// The first that is not done, looking on from `after` and then from the start.
    pub fn next_open(&self, all: &Catalog, after: Option<&Exercise>) -> Option<&'static Exercise> {
        let place = all.iter().position(|own| after.is_some_and(|after| after.id == own.id));
        let (before, later) = all.split_at(place.map_or(0, |place| place + 1));
        later.iter().chain(before).copied().find(|exercise| !self.is_done(exercise))
    }

    pub(super) fn change(&mut self, exercise: &Exercise, change: impl FnOnce(&mut Record)) {
        let mut record = self.exercises.remove(&exercise.id).unwrap_or_default();
        change(&mut record);
        if record != Record::default() {
            self.exercises.insert(exercise.id.clone(), record);
        }
    }
}
