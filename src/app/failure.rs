//! Why a command ends without having done its work.

use std::io;
use std::path::PathBuf;

use crate::{gl, lab, platform};

#[derive(Debug, thiserror::Error)]
pub(crate) enum Failure {
    #[error(transparent)]
    Lab(#[from] lab::Error),

    #[error(transparent)]
    Gl(#[from] gl::Error),

    #[error(transparent)]
    Platform(#[from] platform::Error),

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
    /// Whether the command line itself is at fault.
    pub fn is_wrong_call(&self) -> bool {
        use lab::Error::{BadValue, UnknownLab, UnknownOption};
        matches!(self, Self::Lab(UnknownLab { .. } | UnknownOption { .. } | BadValue { .. }))
    }
}
