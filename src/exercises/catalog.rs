//! The course's exercises, as `assets/exercises/` defines them.

use std::sync::LazyLock;

use include_dir::{Dir, include_dir};
use serde::Deserialize;

use super::{Error, Exercise, Result};
use crate::gl::shader::decode;
use crate::lab::{Entry, names};
use crate::labs;

static DEFINITIONS: Dir = include_dir!("$CARGO_MANIFEST_DIR/assets/exercises");

/// In teaching order.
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

/// The exercise that `wanted` names, by its ID or by its file.
pub fn find(wanted: &str) -> Result<&'static Exercise> {
    let stem = std::path::Path::new(wanted).file_stem().unwrap_or_default();
    let plain = names::normalize(&stem.to_string_lossy());
    all().iter().find(|exercise| exercise.id == plain).ok_or_else(|| {
        let nearest = names::nearest(&plain, all(), |exercise| &exercise.id);
        let nearest = nearest.map(|exercise| exercise.id.clone()).unwrap_or_default();
        Error::Unknown { wanted: wanted.into(), nearest }
    })
}
