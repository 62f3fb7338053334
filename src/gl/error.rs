//! What can go wrong between a lab and the driver.

use super::{Diagnostic, Rect, Size};

/// The result of a call into the wrappers.
pub type Result<T> = std::result::Result<T, Error>;

/// A call that the wrappers or the driver refused.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A shader could not be read or compiled.
    #[error("{}", lines(.0))]
    Shader(Vec<Diagnostic>),

    /// The shaders compiled, but do not make a program together.
    #[error("cannot link {program}: {log}")]
    Link {
        /// The program's files.
        program: String,
        /// The reason, usually in the driver's words.
        log: String,
    },

    /// A uniform was given a value of another type than the shader declares.
    #[error("uniform `{name}` of {program} is {declared}, but was given {given}")]
    UniformType {
        /// The program's files.
        program: String,
        /// The uniform.
        name: String,
        /// Its type in the shader.
        declared: String,
        /// The type of the value.
        given: String,
    },

    /// A draw would sample no texture, or the one that it draws into.
    #[error("sampler `{name}` of {program} {problem}")]
    Sampler {
        /// The program's files.
        program: String,
        /// The sampler uniform.
        name: String,
        /// What is wrong with its texture.
        problem: &'static str,
    },

    /// A draw or a write reaches past the end of its data.
    #[error("{needed} {what} are needed, but there are only {available}")]
    OutOfBounds {
        /// What was counted: vertices, indices, instances or elements.
        what: &'static str,
        /// How many the call would touch.
        needed: usize,
        /// How many exist.
        available: usize,
    },

    /// A read or a blit reaches outside its framebuffer.
    #[error("the rectangle {rect} is not inside the {size} framebuffer")]
    OutsideFramebuffer {
        /// The pixels asked for.
        rect: Rect,
        /// The pixels that exist.
        size: Size,
    },

    /// Texel data does not have the length that the texture's size and format call for.
    #[error("the texture holds {expected} bytes, but was given {given}")]
    TexelCount {
        /// Width × height × bytes per texel.
        expected: u64,
        /// The length of the data.
        given: usize,
    },

    /// A texture or framebuffer would be empty, or larger than the driver allows.
    #[error("{size} pixels cannot be made: this driver takes 1 to {limit} a side")]
    Size {
        /// The size asked for.
        size: Size,
        /// The driver's longest side.
        limit: u32,
    },

    /// The driver cannot draw into this combination of attachments.
    #[error("the framebuffer is incomplete (status {0:#06x})")]
    Incomplete(u32),

    /// The call breaks one of OpenGL's rules, which the text states.
    #[error("{0}")]
    Misuse(&'static str),

    /// The driver would not create an object.
    #[error("the driver cannot create an object: {0}")]
    Create(String),

    /// A call to the retro layer was wrong, and the program did not ask `get_error`.
    #[error("{call}: {problem}")]
    Retro {
        /// The OpenGL 1.x function.
        call: &'static str,
        /// The error that it set.
        problem: String,
    },

    /// `glGetError` reported an error.
    #[error("{} in `{during}`", error_name(*.code))]
    Driver {
        /// The error's enum.
        code: u32,
        /// The pass or call that it was found after.
        during: String,
    },

    /// A uniform block has no buffer, or one that is too small.
    #[error("uniform block `{name}` of {program} {problem}")]
    UniformBlock {
        /// The program's files.
        program: String,
        /// The block.
        name: String,
        /// What is wrong with its buffer.
        problem: String,
    },
}

/// Returns [`Error::Misuse`] with `rule` unless `holds`.
#[inline]
pub(super) fn require(holds: bool, rule: &'static str) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::Misuse(rule)) }
}

/// Returns [`Error::OutOfBounds`] if more are `needed` than `available`.
#[inline]
pub(super) fn check_bounds(what: &'static str, needed: usize, available: usize) -> Result<()> {
    if needed > available {
        return Err(Error::OutOfBounds { what, needed, available });
    }
    Ok(())
}

fn lines(diagnostics: &[Diagnostic]) -> String {
    let lines: Vec<String> = diagnostics.iter().map(Diagnostic::to_string).collect();
    lines.join("\n")
}

fn error_name(code: u32) -> &'static str {
    match code {
        glow::INVALID_ENUM => "GL_INVALID_ENUM",
        glow::INVALID_VALUE => "GL_INVALID_VALUE",
        glow::INVALID_OPERATION => "GL_INVALID_OPERATION",
        glow::INVALID_FRAMEBUFFER_OPERATION => "GL_INVALID_FRAMEBUFFER_OPERATION",
        glow::OUT_OF_MEMORY => "GL_OUT_OF_MEMORY",
        _ => "an unknown OpenGL error",
    }
}
