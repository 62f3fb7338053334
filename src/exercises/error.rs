//! Why an exercise command could not do its work. A wrong answer is no error, but a verdict.

use std::io;
use std::path::{Path, PathBuf};

use crate::gl::Diagnostic;
use crate::lab;

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("there is no exercise `{wanted}`; did you mean `{nearest}`?")]
    Unknown { wanted: String, nearest: String },

    #[error(
        "there is no exercise `{wanted}`, and no such lab or chapter; did you mean `{nearest}`?"
    )]
    UnknownSelector { wanted: String, nearest: String },

    #[error(
        "`{0}` is not among the exercises of this folder or assignment; `exercises init DIR {0}` adds it to a folder"
    )]
    NotSelected(String),

    #[error("the assignment was handed out without the solution of `{0}`")]
    NoSolution(String),

    #[error("{0}")]
    Usage(&'static str),

    /// In an assignment's file.
    #[error("{0}")]
    Invalid(Diagnostic),

    #[error("{} is not in an exercise folder; make one with `rasterlab exercises init DIR`, and go there or name it with --dir", .0.display())]
    NoFolder(PathBuf),

    #[error("{}: {cause}", path.display())]
    File { path: PathBuf, cause: io::Error },

    #[error("cannot check: {0}")]
    Unchecked(String),
}

impl From<lab::Error> for Error {
    fn from(error: lab::Error) -> Self {
        Self::Unchecked(error.to_string())
    }
}

impl Error {
    pub(super) fn at(path: &Path) -> impl FnOnce(io::Error) -> Self {
        |cause| Self::File { path: path.into(), cause }
    }

    pub(super) fn in_file(path: &Path, cause: impl Into<String>) -> Self {
        Self::at(path)(io::Error::other(cause.into()))
    }
}
