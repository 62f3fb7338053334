//! Program objects: linked shaders, and their uniforms.

use std::cell::RefCell;
use std::collections::HashSet;

use glow::HasContext;

use super::shader::Shader;
use super::state_cache::TEXTURE_UNITS;
use super::uniform::glsl_type;
use super::{Context, Error, Framebuffer, Result, Shaders, Texture, Uniform};

/// A linked program. As in OpenGL, a uniform keeps its value until it is set again.
pub struct Program {
    gl: Context,
    name: glow::Program,
    /// Its files, for messages.
    label: String,
    uniforms: Vec<ActiveUniform>,
    /// One for each texture unit, from 0 up.
    samplers: Vec<Sampler>,
    /// Names not to warn about: those in the source, and those warned about before.
    known_names: RefCell<HashSet<String>>,
}

struct ActiveUniform {
    name: Box<str>,
    location: glow::UniformLocation,
    gl_type: u32,
    count: usize,
    is_array: bool,
}

struct Sampler {
    name: Box<str>,
    texture: RefCell<Option<Texture>>,
}

impl Program {
    /// Compiles `files` and links them (`glCompileShader`, `glLinkProgram`). A file's ending gives
    /// its stage: `.vert`, `.geom` or `.frag`.
    pub fn new(gl: &Context, shaders: &Shaders, files: &[&str]) -> Result<Self> {
        let stages = files.iter().map(|file| Shader::compile(gl, shaders, file));
        let stages = stages.collect::<Result<Vec<_>>>()?;
        let mut program = Self {
            gl: gl.clone(),
            // SAFETY: the context is current.
            name: unsafe { gl.raw().create_program() }.map_err(Error::Create)?,
            label: files.join(" + "),
            uniforms: Vec::new(),
            samplers: Vec::new(),
            known_names: RefCell::new(stages.iter().flat_map(Shader::words).collect()),
        };
        program.link(&stages)?;
        program.find_uniforms()?;
        #[cfg(feature = "course")]
        gl.tap().note_shaders(program.name, stages.iter().map(Shader::listing).collect());
        Ok(program)
    }

    /// Sets a uniform (`glUniform…`), or gives a sampler its texture.
    ///
    /// A compiler drops the uniforms that a shader does not use, so an unknown name is no error.
    /// If it is not even in the source, the context gets [a warning](Context::take_warnings).
    #[inline]
    pub fn set(&self, name: &str, value: impl Uniform) -> Result<&Self> {
        // A program has so few uniforms that this is quicker than hashing the name.
        let Some(uniform) = self.uniforms.iter().find(|uniform| *uniform.name == *name) else {
            self.warn_if_misspelled(name);
            return Ok(self);
        };
        if uniform.gl_type != value.gl_type() || uniform.count < value.count() {
            return self.set_mismatched(uniform, &value);
        }
        match value.texture() {
            Some(texture) => self.set_texture(name, texture),
            None => self.upload(uniform, &value),
        }
        Ok(self)
    }

    /// Has a sampler of any type read `unit`, for a caller that binds its own textures.
    pub(crate) fn set_unit(&self, name: &str, unit: usize) {
        if let Some(uniform) = self.uniforms.iter().find(|uniform| *uniform.name == *name) {
            self.upload(uniform, &(unit as i32));
        }
    }

    /// The textures that its samplers read.
    pub(super) fn textures(&self) -> Vec<Texture> {
        self.samplers.iter().filter_map(|sampler| sampler.texture.borrow().clone()).collect()
    }

    /// Makes it the program of the next draw into `target` (`glUseProgram`, `glBindTexture`).
    #[inline]
    pub(super) fn prepare(&self, target: &Framebuffer) -> Result<()> {
        self.bind();
        if self.samplers.is_empty() { Ok(()) } else { self.bind_textures(target) }
    }

    #[inline]
    pub(super) fn bind(&self) {
        self.gl.cache().use_program(self.gl.raw(), self.name);
    }

    #[inline]
    fn upload(&self, uniform: &ActiveUniform, value: &impl Uniform) {
        self.bind();
        // SAFETY: the program is in use, and `set` has matched the uniform's type.
        unsafe { value.upload(self.gl.raw(), &uniform.location) }
    }

    fn set_texture(&self, name: &str, texture: &Texture) {
        for sampler in self.samplers.iter().filter(|sampler| *sampler.name == *name) {
            sampler.texture.replace(Some(texture.clone()));
        }
    }

    fn bind_textures(&self, target: &Framebuffer) -> Result<()> {
        for (unit, sampler) in self.samplers.iter().enumerate() {
            let problem = match &*sampler.texture.borrow() {
                None => "was given no texture",
                Some(texture) if target.draws_into(texture) => "reads the texture being drawn into",
                Some(texture) => {
                    texture.bind(unit);
                    continue;
                }
            };
            let (program, name) = (self.label.clone(), sampler.name.to_string());
            return Err(Error::Sampler { program, name, problem });
        }
        Ok(())
    }

    #[cold]
    fn warn_if_misspelled(&self, name: &str) {
        let mut known_names = self.known_names.borrow_mut();
        // Of `lights[2].color`, only `lights` stands in the source as one word.
        let word = name.split(['[', '.']).next().unwrap_or(name);
        if !known_names.contains(word) {
            known_names.insert(word.into());
            self.gl
                .warn(format!("uniform `{name}` is set, but {} does not declare it", self.label));
        }
    }

    #[cold]
    fn set_mismatched(&self, uniform: &ActiveUniform, value: &impl Uniform) -> Result<&Self> {
        // A compiler may drop the unused end of an array, and OpenGL ignores values for it.
        if uniform.gl_type == value.gl_type() && uniform.is_array {
            self.upload(uniform, value);
            return Ok(self);
        }
        Err(Error::UniformType {
            program: self.label.clone(),
            name: uniform.name.to_string(),
            declared: glsl_type(uniform.gl_type, uniform.count),
            given: glsl_type(value.gl_type(), value.count()),
        })
    }

    fn link(&self, stages: &[Shader]) -> Result<()> {
        let has = |wanted| stages.iter().any(|shader| shader.stage == wanted);
        if !has(glow::VERTEX_SHADER) || !has(glow::FRAGMENT_SHADER) {
            return Err(self.link_error("a program needs a .vert and a .frag file"));
        }
        let raw = self.gl.raw();
        // SAFETY: the program and the shaders are alive.
        unsafe {
            stages.iter().for_each(|shader| raw.attach_shader(self.name, shader.name));
            raw.link_program(self.name);
            // An attached shader would outlive its deletion.
            stages.iter().for_each(|shader| raw.detach_shader(self.name, shader.name));
            if !raw.get_program_link_status(self.name) {
                return Err(self.link_error(raw.get_program_info_log(self.name).trim()));
            }
        }
        Ok(())
    }

    /// `glGetActiveUniform`, `glGetUniformLocation`.
    fn find_uniforms(&mut self) -> Result<()> {
        let gl = self.gl.clone();
        let raw = gl.raw();
        // SAFETY: the program is linked, and each index is below the count that it reports.
        let found: Vec<_> = unsafe {
            (0..raw.get_active_uniforms(self.name))
                .filter_map(|index| raw.get_active_uniform(self.name, index))
                .filter(|active| !active.name.starts_with("gl_"))
                .map(|active| (raw.get_uniform_location(self.name, &active.name), active))
                .collect()
        };
        for (location, active) in found {
            // Only a block's members have no location. With no buffer, they would read anything.
            let location =
                location.ok_or_else(|| self.link_error("uniform blocks are not supported"))?;
            let array_name = active.name.strip_suffix("[0]");
            let uniform = ActiveUniform {
                name: array_name.unwrap_or(&active.name).into(),
                location,
                gl_type: active.utype,
                count: active.size as usize,
                is_array: array_name.is_some(),
            };
            if matches!(uniform.gl_type, glow::SAMPLER_2D | glow::SAMPLER_CUBE) {
                self.add_sampler(&uniform)?;
            }
            self.uniforms.push(uniform);
        }
        Ok(())
    }

    fn add_sampler(&mut self, uniform: &ActiveUniform) -> Result<()> {
        let unit = self.samplers.len();
        if uniform.is_array || unit == TEXTURE_UNITS {
            return Err(self.link_error("a program can have 16 samplers, and no arrays of them"));
        }
        self.upload(uniform, &(unit as i32));
        self.samplers.push(Sampler { name: uniform.name.clone(), texture: RefCell::default() });
        Ok(())
    }

    fn link_error(&self, log: &str) -> Error {
        Error::Link { program: self.label.clone(), log: log.into() }
    }
}

impl Drop for Program {
    fn drop(&mut self) {
        self.gl.cache().forget_bindings();
        #[cfg(feature = "course")]
        self.gl.tap().forget_shaders(self.name);
        // SAFETY: the program is ours.
        unsafe {
            // A program in use would outlive its deletion.
            self.gl.raw().use_program(None);
            self.gl.raw().delete_program(self.name);
        }
    }
}
