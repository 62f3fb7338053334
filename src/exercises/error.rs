//! Why an exercise command could not do its work. A wrong answer is no error, but a verdict.

use std::io;
use std::path::{Path, PathBuf};

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("there is no exercise `{wanted}`; did you mean `{nearest}`?")]
    Unknown { wanted: String, nearest: String },

    #[error("{} is not in an exercise folder; make one with `rasterlab exercises init DIR`, and go there or name it with --dir", .0.display())]
    NoFolder(PathBuf),

    #[error("{}: {cause}", path.display())]
    File { path: PathBuf, cause: io::Error },

    #[error("cannot check: {0}")]
    Unchecked(String),
}

impl Error {
    pub(super) fn at(path: &Path) -> impl FnOnce(io::Error) -> Self {
        |cause| Self::File { path: path.into(), cause }
    }

    pub(super) fn in_file(path: &Path, cause: impl Into<String>) -> Self {
        Self::at(path)(io::Error::other(cause.into()))
    }
}
