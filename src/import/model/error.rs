//! Why a model cannot be used.

use std::path::{Path, PathBuf};

use crate::import::progress::Cancelled;

/// A model that cannot be used: which file, the line if there is one, and why.
#[derive(Debug, thiserror::Error)]
#[error("{}{}: {cause}", path.display(), line.map(|line| format!(":{line}")).unwrap_or_default())]
pub struct ModelError {
    path: PathBuf,
    line: Option<usize>,
    cause: String,
}

impl ModelError {
    /// For a file that was read, but that the driver would not take.
    pub(crate) fn refusal(path: &Path, cause: &dyn ToString) -> Self {
        Fault::from(cause.to_string()).in_file(path)
    }
}

/// The same, inside a reader, which need not know the file's name.
pub(super) struct Fault {
    pub line: Option<usize>,
    pub cause: String,
}

pub(super) type Result<T> = std::result::Result<T, Fault>;

impl Fault {
    pub fn at(line: usize, cause: impl Into<String>) -> Self {
        Self { line: Some(line), cause: cause.into() }
    }

    pub fn in_file(self, path: &Path) -> ModelError {
        ModelError { path: path.into(), line: self.line, cause: self.cause }
    }
}

impl From<String> for Fault {
    fn from(cause: String) -> Self {
        Self { line: None, cause }
    }
}

impl From<&str> for Fault {
    fn from(cause: &str) -> Self {
        String::from(cause).into()
    }
}

impl From<Cancelled> for Fault {
    fn from(Cancelled: Cancelled) -> Self {
        "the reading was stopped".into()
    }
}

/// A word of the file, short and printable enough for a message.
pub(super) fn quoted(word: &str) -> String {
    const LONGEST: usize = 120;
    let printable = |letter: char| if letter.is_control() { '?' } else { letter };
    let shown: String = word.chars().take(LONGEST).map(printable).collect();
    format!("`{shown}{}`", if word.chars().nth(LONGEST).is_some() { "…" } else { "" })
}
