//! The specialized shaders that have been compiled so far.

use std::collections::HashMap;

use nalgebra_glm::{Mat4, Vec4};

use super::{defines, listing};
use crate::gl::{self, Context, Program, Shaders};
use crate::retro::record::{Key, Uniforms};
use crate::retro::state::{SLOT_NAMES, SLOTS, Slots, UNITS, Values};
use crate::retro::trace::{Shader, Trace};

/// Real programs use some dozens. Past this many, all are forgotten, so that memory stays flat.
const MAX_PROGRAMS: usize = 512;
const FRAGMENT: &str = "retro/fragment.frag";

#[derive(Default)]
pub struct Programs(HashMap<Variant, Specialized>);

/// What a program is specialized for: the state, and what is known only of a finished batch.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Variant {
    pub key: Key,
    /// The inputs that come from buffers, at locations from 0 up.
    pub attributes: Slots,
    pub is_matte: bool,
}

pub struct Specialized {
    pub linked: Program,
    vertex: &'static str,
    defines: Vec<(String, String)>,
    /// What the driver was last given. NaN differs from everything, so it stands for "nothing".
    uniforms: Vec<Vec4>,
    constants: Values,
    listing: Option<Shader>,
}

impl Programs {
    pub fn get(
        &mut self,
        gl: &Context,
        shaders: &Shaders,
        variant: Variant,
    ) -> gl::Result<&mut Specialized> {
        use std::collections::hash_map::Entry;
        if self.0.len() > MAX_PROGRAMS {
            self.0.clear();
        }
        Ok(match self.0.entry(variant) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => new.insert(Specialized::new(gl, shaders, variant)?),
        })
    }
}

impl Specialized {
    fn new(gl: &Context, shaders: &Shaders, variant: Variant) -> gl::Result<Self> {
        let Variant { key, attributes, is_matte } = variant;
        let mut defines = defines(&key);
        defines.extend(is_matte.then(|| ("MATTE".into(), String::new())));
        defines.extend(SLOT_NAMES.iter().enumerate().map(|(slot, name)| {
            let location =
                attributes.place_of(slot).map(|at| format!("layout(location = {at}) in"));
            (name.to_uppercase(), location.unwrap_or("uniform".into()))
        }));
        let shaders = shaders.clone().with("retro/state.glsl", listing::as_glsl(&defines));
        let vertex = if key.is_finished { "retro/finished.vert" } else { "retro/vertex.vert" };
        let linked = Program::new(gl, &shaders, &[vertex, FRAGMENT])?;
        (0..UNITS).for_each(|unit| linked.set_unit(&format!("u_texture{unit}"), unit));
        linked.set_unit("u_picture", UNITS);
        let constants = [Vec4::repeat(f32::NAN); SLOTS];
        Ok(Self { linked, vertex, defines, uniforms: Vec::new(), constants, listing: None })
    }

    /// Sets the uniforms that differ from its last draw's.
    pub fn load(
        &mut self,
        uniforms: &Uniforms,
        constants: Slots,
        values: &Values,
    ) -> gl::Result<()> {
        self.uniforms.resize(uniforms.values.len(), Vec4::repeat(f32::NAN));
        for entry in &uniforms.entries {
            let (old, new) =
                (&mut self.uniforms[entry.range.clone()], &uniforms.values[entry.range.clone()]);
            if old != new {
                old.copy_from_slice(new);
                match entry.is_matrix {
                    true => self.linked.set(entry.name, bytemuck::cast_slice::<_, Mat4>(new))?,
                    false => self.linked.set(entry.name, new)?,
                };
            }
        }
        for slot in constants.iter() {
            if self.constants[slot] != values[slot] {
                self.constants[slot] = values[slot];
                self.linked.set(SLOT_NAMES[slot], values[slot])?;
            }
        }
        Ok(())
    }

    /// Its number among the shaders of `trace`, which it joins if it is new there.
    pub fn place_in(&mut self, trace: &mut Trace, shaders: &Shaders) -> usize {
        let files = [self.vertex, FRAGMENT];
        let own = self.listing.get_or_insert_with(|| listing::of(shaders, files, &self.defines));
        trace.shaders.iter().position(|shader| shader == own).unwrap_or_else(|| {
            trace.shaders.push(own.clone());
            trace.shaders.len() - 1
        })
    }
}
