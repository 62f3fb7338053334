//! How a program's samplers find their textures, and its uniform blocks their buffers.
//!
//! In OpenGL, both go through a numbered slot: a texture unit, or a uniform buffer binding point.
//! The program holds the slot's number, and the object is bound to that slot. The wrappers offer
//! two ways to use slots:
//!
//! - *Automatic:* the program is given the object itself, and chooses a free slot for it.
//! - *Explicit:* the program is given a slot's number, and the user binds an object to that slot.
//!
//! The two ways mix. An automatic slot moves away when an explicit one takes its number. And since
//! other programs and uploads use the same slots, each draw binds again whatever was replaced.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::rc::Weak;

use super::buffer_object::BufferObject;
use super::texture::TextureObject;
use super::{Context, Texture};

/// What the user has bound to slots explicitly. As in OpenGL, a deleted object is no longer bound.
#[derive(Default)]
pub(super) struct ExplicitBindings {
    /// By unit and target, because a unit holds one texture of each kind.
    pub textures: RefCell<BTreeMap<(usize, u32), Weak<TextureObject>>>,
    /// By binding point.
    pub uniform_buffers: RefCell<BTreeMap<usize, Weak<BufferObject>>>,
}

impl ExplicitBindings {
    /// Binds them all again, for code that expects to find them in their slots.
    pub fn bind_all(&self, gl: &Context) {
        for (&(unit, _), texture) in self.textures.borrow().iter() {
            if let Some(texture) = texture.upgrade() {
                Texture(texture).bind(unit);
            }
        }
        for (&point, buffer) in self.uniform_buffers.borrow().iter() {
            if let Some(buffer) = buffer.upgrade() {
                gl.cache().bind_uniform_buffer(gl.raw(), point, buffer.name);
            }
        }
    }
}

/// A sampler or a uniform block `V`, and where it finds its object `T`.
pub(super) struct Binding<V, T> {
    pub name: Box<str>,
    pub variable: V,
    pub slot: Cell<usize>,
    pub source: RefCell<Source<T>>,
}

pub(super) enum Source<T> {
    Missing,
    Automatic(T),
    Explicit,
}

/// All samplers, or all uniform blocks, of one program.
pub(super) struct Bindings<V, T>(pub Vec<Binding<V, T>>);

impl<V, T> Bindings<V, T> {
    /// Adds a variable in the next slot, which it returns.
    pub fn add(&mut self, name: &str, variable: V) -> usize {
        let (slot, source) = (self.0.len(), RefCell::new(Source::Missing));
        self.0.push(Binding { name: name.into(), variable, slot: slot.into(), source });
        slot
    }

    pub fn find(&self, name: &str) -> Option<&Binding<V, T>> {
        self.0.iter().find(|binding| *binding.name == *name)
    }

    /// `set_slot` tells the driver of a variable's new slot.
    pub fn set_object(&self, binding: &Binding<V, T>, object: T, set_slot: impl Fn(&V, usize)) {
        if matches!(binding.source.replace(Source::Automatic(object)), Source::Explicit) {
            self.separate_automatic_slots(set_slot);
        }
    }

    /// `set_slot` tells the driver of a variable's new slot.
    pub fn set_explicit(&self, binding: &Binding<V, T>, slot: usize, set_slot: impl Fn(&V, usize)) {
        binding.source.replace(Source::Explicit);
        binding.slot.set(slot);
        set_slot(&binding.variable, slot);
        self.separate_automatic_slots(set_slot);
    }

    fn separate_automatic_slots(&self, set_slot: impl Fn(&V, usize)) {
        let users = |slot| self.0.iter().filter(|binding| binding.slot.get() == slot).count();
        for binding in &self.0 {
            let is_explicit = matches!(*binding.source.borrow(), Source::Explicit);
            if !is_explicit && users(binding.slot.get()) > 1 {
                // Two variables share a slot, so one of the first `len` slots is free.
                let free = (0..self.0.len()).find(|&slot| users(slot) == 0).unwrap_or_default();
                binding.slot.set(free);
                set_slot(&binding.variable, free);
            }
        }
    }
}
