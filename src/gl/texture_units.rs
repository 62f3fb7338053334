//! Texture units, and the sampler uniforms that read them: `glActiveTexture`, `glBindTexture` and
//! `glUniform1i`. `bindings.rs` explains how automatic and explicit units mix.

use std::rc::Rc;

use glow::HasContext;

use super::bindings::{Binding, Source};
use super::error::require;
use super::glsl_type::glsl_name;
use super::state_cache::TEXTURE_UNITS;
use super::{Error, Framebuffer, Program, Result, Texture};

const UNIT_RULE: &str = "a texture unit is 0 to 15";

/// Each supported type of sampler, the target of its textures, and whether it compares depths.
const SAMPLER_TYPES: [(u32, u32, bool); 7] = [
    (glow::SAMPLER_2D, glow::TEXTURE_2D, false),
    (glow::SAMPLER_3D, glow::TEXTURE_3D, false),
    (glow::SAMPLER_CUBE, glow::TEXTURE_CUBE_MAP, false),
    (glow::SAMPLER_2D_ARRAY, glow::TEXTURE_2D_ARRAY, false),
    (glow::SAMPLER_2D_SHADOW, glow::TEXTURE_2D, true),
    (glow::SAMPLER_CUBE_SHADOW, glow::TEXTURE_CUBE_MAP, true),
    (glow::SAMPLER_2D_ARRAY_SHADOW, glow::TEXTURE_2D_ARRAY, true),
];

/// A sampler uniform.
pub(super) struct Sampler {
    location: glow::UniformLocation,
    target: u32,
    is_shadow: bool,
}

impl Texture {
    /// Binds it to a texture unit from 0 to 15 (`glActiveTexture`, `glBindTexture`). It stays there
    /// until it is dropped, or until another texture of its kind is bound to that unit.
    ///
    /// A sampler reads it after `program.set("u_name", unit)`, with the unit as an `i32`
    /// (`glUniform1i`). It is simpler to give the texture itself to [`Program::set`], which then
    /// chooses a unit. One program can use both ways.
    pub fn bind_to_unit(&self, unit: u32) -> Result<()> {
        let unit = unit as usize;
        require(unit < TEXTURE_UNITS, UNIT_RULE)?;
        self.bind(unit);
        let mut textures = self.0.gl.explicit_bindings().textures.borrow_mut();
        textures.insert((unit, self.0.target), Rc::downgrade(&self.0));
        Ok(())
    }

    /// The plain type of sampler that reads it.
    pub(super) fn sampler_type(&self) -> u32 {
        let found = SAMPLER_TYPES.iter().find(|&&(_, target, _)| target == self.0.target);
        found.map_or(glow::SAMPLER_2D, |&(gl_type, ..)| gl_type)
    }
}

impl Program {
    /// Gives the next unit to a sampler that linking has found.
    pub(super) fn add_sampler(
        &mut self,
        name: &str,
        location: glow::UniformLocation,
        gl_type: u32,
    ) -> Result<()> {
        let Some(&(_, target, is_shadow)) = SAMPLER_TYPES.iter().find(|known| known.0 == gl_type)
        else {
            let supported = SAMPLER_TYPES.map(|(gl_type, ..)| glsl_name(gl_type, 1)).join(", ");
            let declared = glsl_name(gl_type, 1);
            return Err(self.link_error(&format!(
                "`{name}` has the type {declared}, but the wrappers have textures only for {supported}"
            )));
        };
        if self.samplers.0.len() == TEXTURE_UNITS {
            return Err(self.link_error("a program can have at most 16 samplers"));
        }
        let unit = self.samplers.add(name, Sampler { location, target, is_shadow });
        self.upload_unit(&self.samplers.0[unit].variable, unit);
        Ok(())
    }

    /// Returns whether `name` is a sampler for this kind of texture.
    pub(super) fn set_texture(&self, name: &str, texture: &Texture) -> bool {
        let found = self.samplers.find(name);
        let Some(binding) = found.filter(|binding| binding.variable.target == texture.0.target)
        else {
            return false;
        };
        let upload = |sampler: &Sampler, unit| self.upload_unit(sampler, unit);
        self.samplers.set_object(binding, texture.clone(), upload);
        true
    }

    pub(super) fn set_explicit_unit(
        &self,
        binding: &Binding<Sampler, Texture>,
        unit: i32,
    ) -> Result<()> {
        require((0..TEXTURE_UNITS as i32).contains(&unit), UNIT_RULE)?;
        let upload = |sampler: &Sampler, unit| self.upload_unit(sampler, unit);
        self.samplers.set_explicit(binding, unit as usize, upload);
        Ok(())
    }

    /// Has a sampler read `unit`, for the retro layer, which binds and checks its own textures.
    pub(crate) fn set_unit(&self, name: &str, unit: usize) {
        if let Some(binding) = self.samplers.find(name) {
            self.upload_unit(&binding.variable, unit);
        }
    }

    /// The textures that its samplers read.
    pub(super) fn textures(&self) -> Vec<Texture> {
        let texture_of = |binding: &Binding<_, Texture>| match &*binding.source.borrow() {
            Source::Missing => None,
            Source::Automatic(texture) => Some(texture.clone()),
            Source::Explicit => self.explicit_texture(binding).ok(),
        };
        self.samplers.0.iter().filter_map(texture_of).collect()
    }

    /// Binds each sampler's texture to its unit, for a draw into `target`.
    pub(super) fn bind_textures(&self, target: &Framebuffer) -> Result<()> {
        for binding in &self.samplers.0 {
            let outcome = match &*binding.source.borrow() {
                Source::Missing => Err("was given no texture"),
                Source::Automatic(texture) => bind_checked(binding, texture, target),
                Source::Explicit => (self.explicit_texture(binding))
                    .and_then(|texture| bind_checked(binding, &texture, target)),
            };
            outcome.map_err(|problem| Error::Sampler {
                program: self.label.clone(),
                name: binding.name.to_string(),
                problem,
            })?;
        }
        Ok(())
    }

    fn explicit_texture(&self, binding: &Binding<Sampler, Texture>) -> Checked<Texture> {
        let kind = |sampler: &Sampler| (sampler.target, sampler.is_shadow);
        let conflicts = |other: &Binding<Sampler, _>| {
            other.slot == binding.slot && kind(&other.variable) != kind(&binding.variable)
        };
        if self.samplers.0.iter().any(conflicts) {
            return Err("reads the same texture unit as a sampler of another type");
        }
        let textures = self.gl.explicit_bindings().textures.borrow();
        let bound = textures.get(&(binding.slot.get(), binding.variable.target));
        let texture = bound.and_then(|texture| texture.upgrade()).map(Texture);
        texture.ok_or("reads a texture unit to which no texture of its kind is bound")
    }

    /// `glUniform1i`.
    fn upload_unit(&self, sampler: &Sampler, unit: usize) {
        self.bind();
        // SAFETY: the program is in use, and the location is one of its samplers.
        unsafe { self.gl.raw().uniform_1_i32(Some(&sampler.location), unit as i32) }
    }
}

/// The error says what is wrong with a sampler.
type Checked<T> = std::result::Result<T, &'static str>;

/// OpenGL leaves it undefined what a sampler reads in the cases that this refuses.
fn bind_checked(
    binding: &Binding<Sampler, Texture>,
    texture: &Texture,
    target: &Framebuffer,
) -> Checked<()> {
    if target.draws_into(texture) {
        return Err("reads the texture being drawn into");
    }
    match (binding.variable.is_shadow, texture.sampling().compare.is_some()) {
        (true, false) => {
            Err("is a shadow sampler, so it needs a depth texture with `Sampling::compare`")
        }
        (false, true) => Err("is not a shadow sampler, but its texture has `Sampling::compare`"),
        _ => {
            texture.bind(binding.slot.get());
            Ok(())
        }
    }
}
