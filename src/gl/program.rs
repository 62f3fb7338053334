//! Program objects: linked shaders.
//!
//! What a program reads is set in `program_uniforms.rs`, `texture_units.rs` and `uniform_block.rs`.

use std::cell::RefCell;
use std::collections::HashSet;
use std::rc::Rc;

use glow::HasContext;

use super::bindings::Bindings;
use super::buffer_object::BufferObject;
use super::error::require;
use super::feedback_varyings::FeedbackLayout;
use super::program_uniforms::ActiveUniform;
use super::shader::{Shader, guard};
use super::texture_units::Sampler;
use super::uniform_block::Block;
use super::{Context, DrawState, Error, Pass, Result, Shaders, Texture, Varyings, Vertices};

/// A linked program. As in OpenGL, a uniform keeps its value until it is set again.
pub struct Program {
    pub(super) gl: Context,
    pub(super) name: glow::Program,
    /// Its files, for messages.
    pub(super) label: String,
    pub(super) uniforms: Vec<ActiveUniform>,
    pub(super) samplers: Bindings<Sampler, Texture>,
    pub(super) blocks: Bindings<Block, Rc<BufferObject>>,
    pub(super) block_members: Vec<String>,
    pub(super) feedback: Option<FeedbackLayout>,
    has_fragment_shader: bool,
    has_loop_guard: bool,
    /// Whether a draw has to do more than `glUseProgram`.
    needs_preparation: bool,
    /// Names not to warn about: those in the source, and those warned about before.
    pub(super) known_names: RefCell<HashSet<String>>,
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
        #[cfg(feature = "course")]
        let _paragraph =
            super::inspect::paragraph(format_args!("the program of {}", files.join(" and ")));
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
            has_loop_guard: false,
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
        program.has_loop_guard = program.has_uniform(guard::DRAW_LIMIT);
        program.needs_preparation = !program.samplers.0.is_empty()
            || !program.blocks.0.is_empty()
            || !program.has_fragment_shader
            || program.has_loop_guard;
        #[cfg(feature = "course")]
        gl.interceptor().note_shaders(program.name, stages.iter().map(Shader::listing).collect());
        Ok(program)
    }

    /// OpenGL's name for it, to use inside [`Context::with_raw`].
    pub fn raw_name(&self) -> glow::Program {
        self.name
    }

    /// Makes it the program of the next draw into `target` (`glUseProgram`), and binds the textures
    /// and uniform buffers that it reads.
    #[inline]
    pub(super) fn prepare(
        &self,
        pass: &Pass,
        vertices: &Vertices,
        state: &DrawState,
    ) -> Result<()> {
        self.bind();
        if !self.needs_preparation {
            return Ok(());
        }
        self.prepare_inputs(pass, vertices.range.len().saturating_mul(vertices.instances), state)
    }

    fn prepare_inputs(&self, pass: &Pass, vertices: usize, state: &DrawState) -> Result<()> {
        require(
            self.has_fragment_shader || state.enabled.rasterizer_discard,
            "a program without a fragment shader needs `DrawState::rasterizer_discard`",
        )?;
        if self.has_loop_guard {
            let pixels = pass.size().area() as usize;
            self.set(guard::DRAW_LIMIT, guard::turns_for(pixels.max(vertices)))?;
        }
        self.bind_textures(pass.target().0)?;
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

    /// `glAttachShader`, `glLinkProgram`.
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

    pub(super) fn link_error(&self, log: &str) -> Error {
        Error::Link { program: self.label.clone(), log: log.into() }
    }
}

impl Drop for Program {
    fn drop(&mut self) {
        self.gl.cache().forget_bindings();
        #[cfg(feature = "course")]
        self.gl.interceptor().forget_shaders(self.name);
        // SAFETY: the program is ours.
        unsafe {
            // A program in use would outlive its deletion.
            self.gl.raw().use_program(None);
            self.gl.raw().delete_program(self.name);
        }
    }
}
