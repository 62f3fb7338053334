//! A program's uniforms: finding them after linking, and setting them by name.

use glow::HasContext;

use super::glsl_type::{components, glsl_name};
use super::{Error, Program, Result, Uniform};

const START_BYTES: usize = 16;

pub(super) struct ActiveUniform {
    name: Box<str>,
    /// Comparing this is quicker than following the pointer to the name.
    name_start: [u8; START_BYTES],
    location: glow::UniformLocation,
    gl_type: u32,
    count: usize,
    is_array: bool,
}

/// The first bytes of a name, padded with a byte that no text contains.
#[inline]
fn start_of(name: &str) -> [u8; START_BYTES] {
    let (mut start, length) = ([0xFF; START_BYTES], name.len().min(START_BYTES));
    start[..length].copy_from_slice(&name.as_bytes()[..length]);
    start
}

impl Program {
    /// Whether its shaders use a uniform of this name.
    pub(crate) fn has_uniform(&self, name: &str) -> bool {
        self.find_uniform(name).is_some()
    }

    /// A program has so few uniforms that a search is quicker than hashing the name.
    #[inline]
    fn find_uniform(&self, name: &str) -> Option<&ActiveUniform> {
        let start = start_of(name);
        self.uniforms.iter().find(|uniform| {
            uniform.name_start == start && (name.len() < START_BYTES || *uniform.name == *name)
        })
    }

    /// Sets a uniform (`glUniform…`), or gives a sampler its texture. A sampler also takes the
    /// number of a texture unit; see [`Texture::bind_to_unit`](super::Texture::bind_to_unit).
    ///
    /// A compiler drops the uniforms that a shader does not use, so an unknown name is no error.
    /// If it is not even in the source, the context gets [a warning](super::Context::take_warnings).
    #[inline]
    pub fn set(&self, name: &str, value: impl Uniform) -> Result<&Self> {
        let Some(uniform) = self.find_uniform(name) else {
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

    /// `glGetActiveUniform`, `glGetUniformLocation`.
    pub(super) fn find_uniforms(&mut self) -> Result<()> {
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
                name_start: start_of(name),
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
}
