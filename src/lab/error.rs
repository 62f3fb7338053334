//! Why a lab could not be found, set up or drawn.

use crate::gl;
use crate::import::{ImageError, ModelError};

/// The result of a lab's work.
pub type Result<T> = std::result::Result<T, Error>;

/// What a lab or its runner failed with.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No lab has this name or number.
    #[error("there is no lab `{wanted}`{}", suggest(.nearest))]
    UnknownLab {
        /// What was asked for.
        wanted: String,
        /// The lab that is nearest to it.
        nearest: Option<String>,
    },

    /// The lab has no option of this name.
    #[error("{lab} has no option `{wanted}`{}", suggest(.nearest))]
    UnknownOption {
        /// The lab's name.
        lab: &'static str,
        /// What was asked for.
        wanted: String,
        /// The option that is nearest to it.
        nearest: Option<String>,
    },

    /// An option, or a part of the view, cannot have this value.
    #[error("`{name}` cannot be `{value}`: {rule}")]
    BadValue {
        /// The option, or a flag such as `size`, `time` or `keys`.
        name: String,
        /// The value, as it was given.
        value: String,
        /// What the value may be.
        rule: String,
    },

    /// The user's picture cannot be used.
    #[error(transparent)]
    Image(#[from] ImageError),

    /// The user's model cannot be used.
    #[error(transparent)]
    Model(#[from] ModelError),
    /// A call into OpenGL failed.
    #[error(transparent)]
    Gl(#[from] gl::Error),

    /// The lab's own code panicked, with this message.
    #[error("the lab panicked: {0}")]
    Panicked(String),
}

impl Error {
    pub(crate) fn bad_value(name: &str, value: impl ToString, rule: impl Into<String>) -> Self {
        Self::BadValue { name: name.into(), value: value.to_string(), rule: rule.into() }
    }
}

fn suggest(nearest: &Option<String>) -> String {
    nearest.iter().map(|name| format!("; did you mean `{name}`?")).collect()
}
