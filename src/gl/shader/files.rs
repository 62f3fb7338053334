//! Where shader files come from.

use std::collections::HashMap;

use include_dir::{Dir, include_dir};

use super::source::Source;

/// Embedded, so that the program runs from any folder.
static BUILT_IN: Dir = include_dir!("$CARGO_MANIFEST_DIR/glsl");

/// The GLSL files that programs and `#include`s can name. By default, the course's own, by their
/// paths below its `glsl` folder.
///
/// A file may be in UTF-8 or UTF-16, or have comments in any code page, with any line endings.
/// `#include "name"` looks beside the including file and then from the top, and takes each file
/// once.
#[derive(Clone, Debug, Default)]
pub struct Shaders {
    added: HashMap<String, Vec<u8>>,
}

impl Shaders {
    /// Adds a file, or replaces the course's file of that path.
    #[must_use]
    pub fn with(mut self, path: &str, contents: impl Into<Vec<u8>>) -> Self {
        self.added.insert(path.into(), contents.into());
        self
    }

    /// A file with all that it includes, as written. Empty if it cannot be read.
    pub(crate) fn expanded(&self, path: &str) -> String {
        Source::load(self, path).map(|source| source.written()).unwrap_or_default()
    }

    /// A file's name for messages, and its contents.
    pub(super) fn get(&self, path: &str) -> Option<(String, &[u8])> {
        match self.added.get(path) {
            Some(contents) => Some((path.into(), contents)),
            None => Some((format!("glsl/{path}"), BUILT_IN.get_file(path)?.contents())),
        }
    }
}
