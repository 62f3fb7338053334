//! The primitives that are waiting to be drawn together.

use std::rc::Rc;
use std::sync::Arc;

use nalgebra_glm::{Vec3, Vec4};

use super::{Kept, Setup, Vertices};
use crate::retro::enums::Primitive;
use crate::retro::math::{IDENTITY, transform, transform_normal};
use crate::retro::state::{MODELVIEW, NORMAL, NORMAL_MATRIX, Slots, Values, specular_slot};

#[derive(Default)]
pub struct Batch {
    /// `None` while it is empty.
    pub setup: Option<Rc<Setup>>,
    /// The inputs that are the same for all of it.
    pub constants: Values,
    /// The shape that it repeats. Without one, it has vertices of its own.
    pub kept: Option<Arc<Kept>>,
    /// What differs from vertex to vertex, or from one repeat of `kept` to the next.
    pub varying: Vertices,
    /// Empty while the vertices are taken in order.
    pub indices: Vec<u32>,
    /// If it has nothing but long triangle strips, where each ends. They then need no indices.
    pub strip_ends: Vec<u32>,
    /// Whether the CPU has applied each primitive's own modelview matrix.
    pub is_in_eye_space: bool,
    pub merged: usize,
}

impl Batch {
    #[inline]
    pub fn start(&mut self, setup: &Rc<Setup>, values: &Values, varying: Slots) {
        self.setup = Some(setup.clone());
        self.constants = *values;
        self.varying.clear(varying);
        self.indices.clear();
        self.strip_ends.clear();
        (self.is_in_eye_space, self.merged) = (false, 0);
    }

    /// Those of `slots` that are constants of the batch, but have other `values` now.
    #[inline]
    pub fn differing(&self, slots: Slots, values: &Values) -> Slots {
        let bits = bytemuck::cast::<Vec4, [u64; 2]>;
        (slots - self.varying.slots())
            .filter(|slot| bits(values[slot]) != bits(self.constants[slot]))
    }

    #[inline]
    pub fn let_vary(&mut self, slots: Slots) {
        if !(slots - self.varying.slots()).is_empty() {
            self.varying.widen(slots, &self.constants);
        }
    }

    /// The indices, to add to them.
    #[inline]
    pub fn indexed(&mut self) -> &mut Vec<u32> {
        if self.is_in_order() {
            self.indices.extend(0..self.varying.len() as u32);
        }
        let mut start = 0;
        for end in self.strip_ends.drain(..) {
            let count = (end - start) as usize;
            Primitive::TriangleStrip.append_indices(
                count,
                false,
                |n| start + n as u32,
                &mut self.indices,
            );
            start = end;
        }
        &mut self.indices
    }

    #[inline]
    pub fn is_in_order(&self) -> bool {
        self.indices.is_empty() && self.strip_ends.is_empty()
    }

    /// Whether no vertex of it can have a highlight, whatever the lights.
    pub fn is_matte(&self, inputs: Slots, tracked: Slots) -> bool {
        [0, 1].map(specular_slot).into_iter().filter(|&slot| inputs.has(slot)).all(|slot| {
            !(self.varying.slots() | tracked).has(slot)
                && self.constants[slot].xyz() == Vec3::zeros()
        })
    }

    /// Applies the matrices to the vertices so far, so that the next may have other matrices.
    pub fn move_to_eye_space(&mut self) {
        let matrices = self.constants;
        self.transform_from(0, &matrices);
        self.constants[MODELVIEW..NORMAL_MATRIX].copy_from_slice(&IDENTITY);
        self.constants[NORMAL_MATRIX..].copy_from_slice(&IDENTITY[..3]);
        self.is_in_eye_space = true;
    }

    #[inline]
    pub fn transform_from(&mut self, first: usize, matrices: &Values) {
        let modelview = std::array::from_fn(|column| matrices[MODELVIEW + column]);
        let for_normals = std::array::from_fn(|column| matrices[NORMAL_MATRIX + column]);
        let has_normal = self.varying.slots().has(NORMAL);
        // They are the first two slots.
        self.varying.edit_from(first, |vertex| {
            vertex[0] = transform(&modelview, &vertex[0]);
            if has_normal {
                vertex[1] = transform_normal(&for_normals, &vertex[1]);
            }
        });
    }
}
