//! Why a command ends without having done its work.

use std::io;
use std::path::PathBuf;

use crate::{exercises, gl, lab, platform};

#[derive(Debug, thiserror::Error)]
pub(crate) enum Failure {
    #[error(transparent)]
    Lab(#[from] lab::Error),

    #[error(transparent)]
    Gl(#[from] gl::Error),

    #[error(transparent)]
    Platform(#[from] platform::Error),

    #[error(transparent)]
    Exercise(#[from] exercises::Error),

    /// The verdicts have said why.
    #[error("not every exercise passed")]
    NotPassed,

    #[error("{}: {cause}", path.display())]
    Folder { path: PathBuf, cause: &'static str },

    #[error("cannot write {}: {cause}", path.display())]
    Write { path: PathBuf, cause: io::Error },

    #[error("cannot draw the panels: {0}")]
    Gui(String),

    #[error(transparent)]
    Retro(Box<dyn std::error::Error>),

    #[error("{0}")]
    Diagnosis(&'static str),
}

impl Failure {
    pub fn writing(path: impl Into<PathBuf>) -> impl FnOnce(io::Error) -> Self {
        |cause| Self::Write { path: path.into(), cause }
    }

    /// Whether the command line itself is at fault.
    pub fn is_wrong_call(&self) -> bool {
        use exercises::Error::{NotSelected, Unknown, UnknownSelector, Usage};
        use lab::Error::{BadValue, UnknownLab, UnknownOption};
        matches!(
            self,
            Self::Lab(UnknownLab { .. } | UnknownOption { .. } | BadValue { .. })
                | Self::Exercise(
                    Unknown { .. } | UnknownSelector { .. } | NotSelected(_) | Usage(_)
                )
        )
    }
}
