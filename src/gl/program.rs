//! Program objects: linked shaders, and their uniforms.

use std::cell::RefCell;
use std::collections::HashSet;
use std::rc::Rc;

use glow::HasContext;

use super::bindings::Bindings;
use super::buffer_object::BufferObject;
use super::error::require;
use super::feedback_varyings::FeedbackLayout;
use super::glsl_type::{components, glsl_name};
use super::shader::Shader;
use super::texture_units::Sampler;
use super::uniform_block::Block;
use super::{Context, DrawState, Error, Framebuffer, Result, Shaders, Texture, Uniform, Varyings};

/// A linked program. As in OpenGL, a uniform keeps its value until it is set again.
pub struct Program {
    pub(super) gl: Context,
    pub(super) name: glow::Program,
    /// Its files, for messages.
    pub(super) label: String,
    uniforms: Vec<ActiveUniform>,
    pub(super) samplers: Bindings<Sampler, Texture>,
    pub(super) blocks: Bindings<Block, Rc<BufferObject>>,
    block_members: Vec<String>,
    pub(super) feedback: Option<FeedbackLayout>,
    has_fragment_shader: bool,
    /// Whether a draw has to do more than `glUseProgram`.
    needs_preparation: bool,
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

impl Program {
    /// Compiles `files` and links them (`glCompileShader`, `glLinkProgram`). A file's ending gives
    /// its stage: `.vert`, `.geom` or `.frag`.
    pub fn new(gl: &Context, shaders: &Shaders, files: &[&str]) -> Result<Self> {
        Self::build(gl, shaders, files, None)
    }

    pub(super) fn build(
        gl: &Context,
        shaders: &Shaders,
        files: &[&str],
        varyings: Option<Varyings>,
    ) -> Result<Self> {
        let stages = files.iter().map(|file| Shader::compile(gl, shaders, file));
        let stages = stages.collect::<Result<Vec<_>>>()?;
        let has = |wanted| stages.iter().any(|shader| shader.stage == wanted);
        let mut program = Self {
            gl: gl.clone(),
            // SAFETY: the context is current.
            name: unsafe { gl.raw().create_program() }.map_err(Error::Create)?,
            label: files.join(" + "),
            uniforms: Vec::new(),
            samplers: Bindings(Vec::new()),
            blocks: Bindings(Vec::new()),
            block_members: Vec::new(),
            feedback: None,
            has_fragment_shader: has(glow::FRAGMENT_SHADER),
            needs_preparation: false,
            known_names: RefCell::new(stages.iter().flat_map(Shader::words).collect()),
        };
        if !has(glow::VERTEX_SHADER) || !(program.has_fragment_shader || varyings.is_some()) {
            return Err(program.link_error(match varyings {
                None => "a program needs a .vert and a .frag file",
                Some(_) => "a program needs a .vert file",
            }));
        }
        program.link(&stages, varyings)?;
        if let Some(varyings) = varyings {
            program.feedback = Some(program.feedback_layout(varyings, has(glow::GEOMETRY_SHADER))?);
        }
        program.find_uniforms()?;
        program.find_blocks()?;
        program.needs_preparation = !program.samplers.0.is_empty()
            || !program.blocks.0.is_empty()
            || !program.has_fragment_shader;
        #[cfg(feature = "course")]
        gl.tap().note_shaders(program.name, stages.iter().map(Shader::listing).collect());
        Ok(program)
    }

    /// Sets a uniform (`glUniform…`), or gives a sampler its texture. A sampler also takes the
    /// number of a texture unit; see [`Texture::bind_to_unit`].
    ///
    /// A compiler drops the uniforms that a shader does not use, so an unknown name is no error.
    /// If it is not even in the source, the context gets [a warning](Context::take_warnings).
    #[inline]
    pub fn set(&self, name: &str, value: impl Uniform) -> Result<&Self> {
        // A program has so few uniforms that this is quicker than hashing the name.
        let Some(uniform) = self.uniforms.iter().find(|uniform| *uniform.name == *name) else {
            return self.set_unknown(name);
        };
        match value.texture() {
            Some(texture) if self.set_texture(name, texture) => {}
            None if uniform.gl_type == value.gl_type() && value.count() <= uniform.count => {
                self.upload(uniform, &value);
            }
            _ => self.set_mismatched(uniform, &value)?,
        }
        Ok(self)
    }

    /// OpenGL's name for it, to use inside [`Context::with_raw`].
    pub fn raw_name(&self) -> glow::Program {
        self.name
    }

    /// Makes it the program of the next draw into `target` (`glUseProgram`, `glBindTexture`).
    #[inline]
    pub(super) fn prepare(&self, target: &Framebuffer, state: &DrawState) -> Result<()> {
        self.bind();
        if self.needs_preparation { self.prepare_inputs(target, state) } else { Ok(()) }
    }

    fn prepare_inputs(&self, target: &Framebuffer, state: &DrawState) -> Result<()> {
        require(
            self.has_fragment_shader || state.enabled.rasterizer_discard,
            "a program without a fragment shader needs `DrawState::rasterizer_discard`",
        )?;
        self.bind_textures(target)?;
        self.bind_uniform_buffers()
    }

    /// `glGetProgramiv`, of a parameter that has one value.
    pub(super) fn parameter(&self, parameter: u32) -> u32 {
        // Some parameters of later versions of OpenGL have three.
        let mut values = [0; 3];
        if let Some(get_program_iv) = self.gl.more_functions().get_program_iv {
            // SAFETY: the program is alive, and there is room for the values.
            unsafe { get_program_iv(self.name.0.get(), parameter, values.as_mut_ptr()) }
        }
        values[0] as u32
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

    #[cold]
    fn set_unknown(&self, name: &str) -> Result<&Self> {
        if self.block_members.iter().any(|member| member == name) {
            return Err(Error::UniformType {
                program: self.label.clone(),
                name: name.into(),
                declared: "a member of a uniform block, whose values come from a `UniformBuffer`"
                    .into(),
                given: "a value of its own".into(),
            });
        }
        self.warn_if_misspelled(name);
        Ok(self)
    }

    #[cold]
    pub(super) fn warn_if_misspelled(&self, name: &str) {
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
    fn set_mismatched(&self, uniform: &ActiveUniform, value: &impl Uniform) -> Result<()> {
        if let Some((sampler, unit)) = self.samplers.find(&uniform.name).zip(value.unit()) {
            return self.set_explicit_unit(sampler, unit);
        }
        // A compiler may drop the unused end of an array, and OpenGL ignores values for it.
        if uniform.gl_type == value.gl_type() && uniform.is_array {
            self.upload(uniform, value);
            return Ok(());
        }
        Err(Error::UniformType {
            program: self.label.clone(),
            name: uniform.name.to_string(),
            declared: glsl_name(uniform.gl_type, uniform.count),
            given: glsl_name(value.gl_type(), value.count()),
        })
    }

    fn link(&self, stages: &[Shader], varyings: Option<Varyings>) -> Result<()> {
        if let Some(varyings) = varyings {
            self.set_varyings(varyings);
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
            let array_name = active.name.strip_suffix("[0]");
            let name = array_name.unwrap_or(&active.name);
            // Only a block's members have no location.
            let Some(location) = location else {
                self.block_members.push(name.into());
                continue;
            };
            let uniform = ActiveUniform {
                name: name.into(),
                location,
                gl_type: active.utype,
                count: active.size as usize,
                is_array: array_name.is_some(),
            };
            let is_sampler = components(uniform.gl_type).is_none();
            if is_sampler && uniform.is_array {
                let name = &uniform.name;
                return Err(self.link_error(&format!(
                    "`{name}` is an array of samplers; use separate samplers or a sampler2DArray"
                )));
            } else if is_sampler {
                self.add_sampler(&uniform.name, uniform.location, uniform.gl_type)?;
            }
            self.uniforms.push(uniform);
        }
        Ok(())
    }

    pub(super) fn link_error(&self, log: &str) -> Error {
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
