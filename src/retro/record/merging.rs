//! Adds a primitive to the waiting batch, or ends the batch if it cannot take it.

use std::rc::Rc;
use std::sync::Arc;

use super::{Kept, Kind, Reason, Route, Setup, Shape};
use crate::retro::enums::Capability;
use crate::retro::error::Outcome;
use crate::retro::machine::Machine;
use crate::retro::math::normal_matrix;
use crate::retro::state::{MODELVIEW, NORMAL_MATRIX, Slots, Values};

/// Up to so many vertices, transforming them on the CPU costs less than a draw of their own.
const FEW_VERTICES: usize = 1024;
/// A batch of this size is still in the CPU's cache when it is uploaded.
const MAX_VERTICES: usize = 1 << 13;
/// The least that every driver allows.
const MAX_ATTRIBUTES: usize = 16;

impl Machine {
    /// Copies `shape` into the batch. `indices` are its own, if they are known already.
    #[inline]
    pub(super) fn merge(&mut self, kind: Kind, shape: &Shape, indices: Option<&[u32]>) -> Outcome {
        let setup = self.setup(Route::Shaded(kind))?;
        self.load_matrices(setup.inputs);
        let count = shape.vertices.len();
        self.make_room(&setup, count);
        let batch = &self.recorder.batch;
        let mut moves = batch.setup.is_some()
            && (batch.is_in_eye_space
                || !batch
                    .differing(setup.inputs & Slots::MATRICES, &self.state.current)
                    .is_empty());
        let to_transform = count + if batch.is_in_eye_space { 0 } else { batch.varying.len() };
        if moves && (to_transform > FEW_VERTICES || setup.reads_object_space) {
            self.end_batch(Reason::Matrix);
            moves = false;
        }

        let (batch, current) = (&mut self.recorder.batch, &self.state.current);
        if batch.setup.is_none() {
            batch.start(&setup, current, setup.inputs - Slots::MATERIALS - Slots::MATRICES);
        }
        let materials = setup.inputs & Slots::MATERIALS;
        batch.let_vary(batch.differing(materials, current) | (materials & shape.vertices.slots()));
        if moves && !batch.is_in_eye_space {
            batch.move_to_eye_space();
        }
        let first = batch.varying.len();
        match indices {
            _ if batch.is_in_order() && shape.is_in_order() => {}
            None if shape.is_long_strip() && (first == 0 || !batch.strip_ends.is_empty()) => {
                batch.strip_ends.push((first + count) as u32)
            }
            Some(own) => batch.indexed().extend(own.iter().map(|index| first as u32 + index)),
            None => shape.append_indices(first as u32, setup.key.is_flat, batch.indexed()),
        }
        batch.varying.append(&shape.vertices, current);
        if moves {
            batch.transform_from(first, current);
        }
        batch.merged += shape.runs.len();
        Ok(())
    }

    /// Adds an instance of a shape that lives on the GPU.
    pub(super) fn repeat(&mut self, kind: Kind, kept: &Arc<Kept>) -> Outcome {
        let setup = self.setup(Route::Shaded(kind))?;
        self.load_matrices(setup.inputs);
        let own = setup.inputs & kept.shape.vertices.slots();
        let batch = &self.recorder.batch;
        let mut differing = batch.differing(setup.inputs - own, &self.state.current);
        if !(differing & Slots::MATRICES).is_empty() {
            // All columns at once, or each kind of motion would need a shader of its own.
            differing = differing | (setup.inputs & Slots::MATRICES);
        }
        if batch.setup.as_ref().is_some_and(|waiting| !Rc::ptr_eq(waiting, &setup)) {
            self.end_batch(Reason::NewSetup(&setup));
        } else if batch.kept.as_ref().is_none_or(|waiting| !Arc::ptr_eq(waiting, kept)) {
            self.end_batch(Reason::OtherShape);
        } else if (own | batch.varying.slots() | differing).len() > MAX_ATTRIBUTES
            || batch.varying.len() == MAX_VERTICES
        {
            self.end_batch(Reason::Full);
        }

        let (batch, current) = (&mut self.recorder.batch, &self.state.current);
        if batch.setup.is_none() {
            batch.start(&setup, current, Slots::NONE);
            batch.kept = Some(kept.clone());
        } else {
            batch.let_vary(differing);
        }
        batch.varying.push_values(current);
        batch.merged += kept.shape.runs.len();
        Ok(())
    }

    /// Adds a line or a convex polygon whose `count` corners the CPU has finished.
    #[inline]
    pub fn merge_finished(
        &mut self,
        setup: &Rc<Setup>,
        count: usize,
        corner: impl Fn(usize, &mut Values),
    ) {
        self.make_room(setup, count);
        let batch = &mut self.recorder.batch;
        if batch.setup.is_none() {
            batch.start(setup, &self.state.current, setup.inputs);
        }
        let first = batch.varying.len();
        if setup.kind == Kind::Triangles {
            for triangle in super::fan(count, count - 1) {
                batch.indices.extend(triangle.map(|n| (first + n) as u32));
            }
        }
        for n in 0..count {
            // Every input varies, so the constants are free to be written over.
            corner(n, &mut batch.constants);
            batch.varying.push_values(&batch.constants);
        }
        batch.merged += 1;
    }

    /// Draws what is waiting.
    #[inline]
    pub fn end_batch(&mut self, reason: Reason) {
        self.close_sheet();
        if self.recorder.batch.setup.is_some() {
            self.submit_batch(reason);
        }
    }

    #[inline(never)]
    fn submit_batch(&mut self, reason: Reason) {
        let batch = &mut self.recorder.batch;
        let (Some(setup), Some(target)) = (batch.setup.take(), self.target) else { return };
        let gl = self.submitter.gl.clone();
        let mut submit = || self.submitter.draw(&target, &setup, batch, reason);
        let result = match &mut self.queries.active {
            Some(query) if setup.makes_fragments => {
                query.count(&gl, &mut self.queries.spare, submit)
            }
            _ => submit(),
        };
        batch.kept = None;
        let outcome = self.driven(result);
        self.report("a batch", outcome);
    }

    /// Ends the batch unless it can take `count` more vertices under `setup`.
    #[inline]
    fn make_room(&mut self, setup: &Rc<Setup>, count: usize) {
        let batch = &self.recorder.batch;
        let Some(waiting) = &batch.setup else { return };
        if !Rc::ptr_eq(waiting, setup) {
            self.end_batch(Reason::NewSetup(setup));
        } else if batch.kept.is_some() {
            self.end_batch(Reason::OtherShape);
        } else if batch.varying.len() + count > MAX_VERTICES {
            self.end_batch(Reason::Full);
        }
    }

    /// Puts the matrices among the current values, where they can vary like any other input.
    #[inline]
    pub fn load_matrices(&mut self, inputs: Slots) {
        let modelview = &self.matrices.modelview.top;
        self.state.current[MODELVIEW..NORMAL_MATRIX].copy_from_slice(modelview);
        if inputs.has(NORMAL_MATRIX) {
            let matrix =
                normal_matrix(modelview, self.state.enabled.has(Capability::RescaleNormal));
            self.state.current[NORMAL_MATRIX..].copy_from_slice(&matrix);
        }
    }
}
