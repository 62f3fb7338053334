//! OpenGL's errors.

use super::names;

/// What `glGetError` reports. The call that caused it has changed nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An enum is not one of those that the parameter takes.
    #[error("GL_INVALID_ENUM")]
    InvalidEnum,
    /// A number is outside its range.
    #[error("GL_INVALID_VALUE")]
    InvalidValue,
    /// The call is not allowed in the present state.
    #[error("GL_INVALID_OPERATION")]
    InvalidOperation,
    /// A push would make a stack too deep.
    #[error("GL_STACK_OVERFLOW")]
    StackOverflow,
    /// A pop has no push.
    #[error("GL_STACK_UNDERFLOW")]
    StackUnderflow,
    /// The call needs more memory than there is, or than the layer's limits allow.
    #[error("GL_OUT_OF_MEMORY")]
    OutOfMemory,
    /// An index, a range or an image reaches past the end of its data. In C, which cannot always
    /// tell, this is `GL_INVALID_OPERATION`.
    #[error("it reaches past the end of its data")]
    OutOfBounds,
}

impl Error {
    /// Its number in C.
    pub fn code(self) -> u32 {
        match self {
            Self::InvalidEnum => names::INVALID_ENUM,
            Self::InvalidValue => names::INVALID_VALUE,
            Self::InvalidOperation | Self::OutOfBounds => names::INVALID_OPERATION,
            Self::StackOverflow => names::STACK_OVERFLOW,
            Self::StackUnderflow => names::STACK_UNDERFLOW,
            Self::OutOfMemory => names::OUT_OF_MEMORY,
        }
    }
}

/// How a command ends.
pub(super) type Outcome<T = ()> = Result<T, Error>;

#[inline]
pub(super) fn require(holds: bool, otherwise: Error) -> Outcome {
    if holds { Ok(()) } else { Err(otherwise) }
}

/// The most bytes that one image, buffer or draw may take.
pub(super) const MAX_BYTES: usize = 1 << 30;

/// How many things there are in a box with these sides, if at `bytes` each they are within the
/// limit. Asked before allocating, since a failed allocation would end the program.
pub(super) fn within_limit(sides: &[u32], bytes: usize) -> Outcome<usize> {
    let count = sides.iter().fold(1usize, |count, &side| count.saturating_mul(side as usize));
    require(count.saturating_mul(bytes) <= MAX_BYTES, Error::OutOfMemory)?;
    Ok(count)
}
