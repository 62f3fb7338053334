//! Lists of exercises: the course's own from `assets/exercises/`, and selections from a list.

use std::ops::Deref;
use std::path::Path;
use std::sync::LazyLock;

use include_dir::{Dir, include_dir};
use serde::Deserialize;

use super::{Error, Exercise, Result};
use crate::gl::shader::decode;
use crate::lab::{self, Entry, names};
use crate::labs;

static DEFINITIONS: Dir = include_dir!("$CARGO_MANIFEST_DIR/assets/exercises");

/// Exercises in teaching order.
#[derive(Clone)]
pub struct Catalog(Vec<&'static Exercise>);

/// The course's own, in teaching order.
pub fn all() -> &'static [Exercise] {
    #[derive(Deserialize)]
    #[serde(deny_unknown_fields)]
    struct File {
        exercise: Vec<Exercise>,
    }
    static ALL: LazyLock<Vec<Exercise>> = LazyLock::new(|| {
        let of_lab = |(lab, entry): (usize, &Entry)| {
            let name = format!("{}.toml", entry.about.slug());
            let text = decode(DEFINITIONS.get_file(&name)?.contents());
            let file: File =
                toml::from_str(&text).unwrap_or_else(|error| panic!("{name}: {error}"));
            Some(file.exercise.into_iter().map(move |exercise| Exercise { lab, ..exercise }))
        };
        labs::ALL.iter().enumerate().filter_map(of_lab).flatten().collect()
    });
    &ALL
}

impl Catalog {
    pub fn course() -> Self {
        all().iter().collect()
    }

    /// The exercise that `wanted` names, by its ID or by its file.
    pub fn find(&self, wanted: &str) -> Result<&'static Exercise> {
        let plain = plain_name(wanted);
        if let Some(exercise) = self.iter().find(|exercise| exercise.id == plain) {
            return Ok(exercise);
        } else if all().iter().any(|exercise| exercise.id == plain) {
            return Err(Error::NotSelected(wanted.into()));
        }
        let nearest = names::nearest(&plain, self, |exercise| &exercise.id);
        let nearest = nearest.map(|exercise| exercise.id.clone()).unwrap_or_default();
        Err(Error::Unknown { wanted: wanted.into(), nearest })
    }

    /// Those that any of the `selectors` names, or all if there is no selector.
    pub fn select(&self, selectors: &[String]) -> Result<Self> {
        let mut ids = Vec::new();
        for selector in selectors {
            ids.extend(self.named_by(selector)?.into_iter().map(|exercise| &exercise.id));
        }
        Ok(self
            .iter()
            .copied()
            .filter(|own| selectors.is_empty() || ids.contains(&&own.id))
            .collect())
    }

    /// An exercise goes before a lab of the same name, and a lab before a chapter.
    fn named_by(&self, selector: &str) -> Result<Vec<&'static Exercise>> {
        let plain = plain_name(selector);
        let lab = lab::find(labs::ALL, &plain).ok().map(|lab| lab.number());
        let is_named = |own: &Exercise| match (self.iter().any(|own| own.id == plain), lab) {
            (true, _) => own.id == plain,
            (false, Some(number)) => own.lab().number() == number,
            (false, None) => own.id == plain || chapter_names(own).contains(&plain),
        };
        let named = Vec::from_iter(self.iter().copied().filter(|own| is_named(own)));
        if !named.is_empty() {
            return Ok(named);
        } else if all().iter().any(is_named) {
            return Err(Error::NotSelected(selector.into()));
        }
        let names_of = |own: &&Exercise| {
            [own.id.clone(), own.lab().name().into()].into_iter().chain(chapter_names(own))
        };
        let known = Vec::from_iter(self.iter().flat_map(names_of));
        let nearest = names::nearest(&plain, &known, |name| name).cloned().unwrap_or_default();
        Err(Error::UnknownSelector { wanted: selector.into(), nearest })
    }

    /// In runs that belong to one lab.
    pub fn by_lab(&self) -> impl Iterator<Item = &[&'static Exercise]> {
        self.chunk_by(|a, b| a.lab == b.lab)
    }

    pub fn points(&self) -> f64 {
        self.iter().map(|exercise| exercise.points).sum()
    }
}

/// A shell completes a name to a path, such as `21-fog/` or `21-fog/fog-mix.glsl`.
fn plain_name(typed: &str) -> String {
    names::normalize(&Path::new(typed).file_stem().unwrap_or_default().to_string_lossy())
}

/// Such as `large-scenes` and `chapter-7`.
fn chapter_names(exercise: &Exercise) -> [String; 2] {
    let (number, title) = exercise.lab().about.chapter();
    [names::normalize(title), format!("chapter-{number}")]
}

impl Deref for Catalog {
    type Target = [&'static Exercise];

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl FromIterator<&'static Exercise> for Catalog {
    /// Of two with one ID, the first is kept.
    fn from_iter<T: IntoIterator<Item = &'static Exercise>>(exercises: T) -> Self {
        let mut ids = std::collections::HashSet::new();
        let mut list = Vec::from_iter(exercises.into_iter().filter(|own| ids.insert(&own.id)));
        list.sort_by_key(|exercise| exercise.lab);
        Self(list)
    }
}
