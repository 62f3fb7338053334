//! Shader objects: from a GLSL file to a compiled stage, or to errors that point into the file.

mod advice;
mod diagnostic;
mod files;
mod folder;
mod lint;
mod loops;
mod source;
mod text;

use glow::HasContext;

pub use diagnostic::Diagnostic;
pub use files::{ShaderFolder, Shaders};
pub(crate) use {
    files::BUILT_IN,
    folder::SourceFolder,
    loops::{Loops, MAX_TURNS, Overrun},
    source::words,
    text::decode,
};

use super::{Context, Error, Result};
use source::Source;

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
        let source = Source::load(shaders, file).map_err(Diagnostic::into_error)?;
        let problems = lint::check(&source);
        if !problems.is_empty() {
            return Err(Error::Shader(problems));
        }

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
