//! Shader objects: from a GLSL file to a compiled stage, or to errors that point into the file.

mod advice;
mod diagnostic;
mod files;
mod folder;
pub(super) mod guard;
#[cfg(feature = "course")]
mod guarding;
mod lint;
#[cfg(feature = "course")]
mod loops;
mod source;
#[cfg(feature = "course")]
pub(crate) mod syntax;
mod text;

use glow::HasContext;

pub use diagnostic::Diagnostic;
pub use files::{ShaderFolder, Shaders};
pub(crate) use {
    files::BUILT_IN,
    folder::SourceFolder,
    guard::{MAX_TURNS, Overrun},
    source::{Source, words},
    text::{decode, without_comments},
};

use super::{Context, Error, Result};

pub(super) struct Shader {
    gl: Context,
    pub name: glow::Shader,
    pub stage: u32,
    source: Source,
}

impl Shader {
    /// `glCreateShader`, `glShaderSource`, `glCompileShader`.
    pub fn compile(gl: &Context, shaders: &Shaders, file: &str) -> Result<Self> {
        let stage = stage_of(file)?;
        let source = Source::expand(shaders, file).map_err(Diagnostic::into_error)?;
        let problems = lint::check(&source);
        if !problems.is_empty() {
            return Err(Error::Shader(problems));
        }
        #[cfg(feature = "course")]
        if let Some(overrun) = shaders.overrun().filter(|_| source.may_loop) {
            let mut guarded = source.clone();
            return match guarded.guard(file, overrun) {
                Ok(()) => Self::from_source(gl, stage, guarded),
                // The driver words errors better, but what has no guard must never be drawn.
                Err(fault) => Self::from_source(gl, stage, source).and(Err(fault.into_error())),
            };
        }
        Self::from_source(gl, stage, source)
    }

    fn from_source(gl: &Context, stage: u32, source: Source) -> Result<Self> {
        let raw = gl.raw();
        // SAFETY: the context is current, and the driver copies the source.
        unsafe {
            let name = raw.create_shader(stage).map_err(Error::Create)?;
            let shader = Self { gl: gl.clone(), name, stage, source };
            raw.shader_source(name, &shader.source.code());
            raw.compile_shader(name);
            if !raw.get_shader_compile_status(name) {
                let log = raw.get_shader_info_log(name);
                return Err(Error::Shader(diagnostic::from_log(&log, &shader.source)));
            }
            Ok(shader)
        }
    }

    /// Every word of its code.
    pub fn words(&self) -> impl Iterator<Item = String> {
        self.source.lines.iter().flat_map(|line| words(&line.code)).map(String::from)
    }

    /// Its file's name, and its text with all that it includes.
    #[cfg(feature = "course")]
    pub fn listing(&self) -> (String, String) {
        (self.source.file.clone(), self.source.written())
    }
}

impl Shaders {
    /// Compiles one stage only for its errors.
    pub(crate) fn check(&self, gl: &Context, file: &str) -> Result<()> {
        Shader::compile(gl, self, file).map(drop)
    }
}

impl Drop for Shader {
    fn drop(&mut self) {
        // SAFETY: the shader is ours.
        unsafe { self.gl.raw().delete_shader(self.name) }
    }
}

fn stage_of(file: &str) -> Result<u32> {
    match file.rsplit('.').next() {
        Some("vert") => Ok(glow::VERTEX_SHADER),
        Some("geom") => Ok(glow::GEOMETRY_SHADER),
        Some("frag") => Ok(glow::FRAGMENT_SHADER),
        _ => {
            let message = "a shader's name ends in .vert, .geom or .frag";
            Err(Diagnostic::in_file(file, message).into_error())
        }
    }
}
