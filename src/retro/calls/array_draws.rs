//! Draws from vertex arrays. The arrays are read at once, so a program is free to change them
//! while the batch waits.

use std::sync::Arc;

use nalgebra_glm::Vec4;

use super::prelude::*;
use super::scalar::Scalar;
use crate::retro::error::within_limit;
use crate::retro::memory::Memory;
use crate::retro::objects::Op;
use crate::retro::record::{Kept, Origin, Shape};
use crate::retro::state::{Arrays, POSITION, SLOTS, Slot, Slots, Source, VertexArray};
use crate::retro::trace::{Arguments, Call};

/// Which of the arrays' vertices a draw takes.
#[derive(Clone, Copy)]
pub(super) enum Picks<'a> {
    Range { first: u32, count: u32 },
    Indices { count: u32, data_type: DataType, memory: &'a dyn Memory },
    IndicesInBuffer { count: u32, data_type: DataType, offset: usize },
}

/// # Drawing from arrays
///
/// A vertex or an index past the end of its array is [`Error::OutOfBounds`], and nothing is drawn.
impl Gl {
    /// `glDrawArrays`.
    pub fn draw_arrays(&mut self, primitive: Primitive, first: u32, count: u32) {
        self.draw_picks(
            call!(glDrawArrays, primitive, first, count),
            primitive,
            Picks::Range { first, count },
        );
    }

    /// `glDrawElements`, of `u8`s, `u16`s or `u32`s in the program's memory.
    pub fn draw_elements<T: Scalar>(&mut self, primitive: Primitive, indices: &[T]) {
        let count = u32::try_from(indices.len()).unwrap_or(u32::MAX);
        self.draw_elements_in_memory(primitive, count, T::TYPE, &indices);
    }

    /// `glDrawElements`, of indices that start `offset` bytes into the bound element array buffer.
    pub fn draw_elements_in_buffer(
        &mut self,
        primitive: Primitive,
        count: u32,
        data_type: DataType,
        offset: usize,
    ) {
        let call = call!(glDrawElements, primitive, count, data_type, offset);
        self.draw_picks(call, primitive, Picks::IndicesInBuffer { count, data_type, offset });
    }

    #[doc(hidden)]
    pub fn draw_elements_in_memory(
        &mut self,
        primitive: Primitive,
        count: u32,
        data_type: DataType,
        memory: &dyn Memory,
    ) {
        let call = call!(glDrawElements, primitive, count, data_type, Omitted);
        self.draw_picks(call, primitive, Picks::Indices { count, data_type, memory });
    }

    /// `glMultiDrawArrays`: a first vertex and a count for each draw.
    pub fn multi_draw_arrays(&mut self, primitive: Primitive, ranges: &[(u32, u32)]) {
        ranges.iter().for_each(|&(first, count)| self.draw_arrays(primitive, first, count));
    }

    /// `glMultiDrawElements`.
    pub fn multi_draw_elements<T: Scalar>(&mut self, primitive: Primitive, draws: &[&[T]]) {
        draws.iter().for_each(|indices| self.draw_elements(primitive, indices));
    }

    /// `glArrayElement`: one vertex from the enabled arrays, between begin and end.
    pub fn array_element(&mut self, index: u32) {
        self.trace(&call!(glArrayElement, index));
        let (index, mut values) = (index as usize, [Vec4::zeros(); SLOTS]);
        let arrays = &self.machine.client.arrays;
        let slots = arrays.enabled_slots();
        let fetch = |(slot, array): (Slot, &VertexArray)| {
            array.fetch([index].into_iter(), index, [&mut values[slot]].into_iter())
        };
        let fetched = arrays.enabled().try_for_each(fetch);
        if let Err(error) = fetched {
            return self.compile(failing("glArrayElement", error));
        }
        (slots - Slots::of(POSITION))
            .iter()
            .for_each(|slot| self.compile(Op::Attribute(slot, values[slot])));
        if slots.has(POSITION) {
            self.compile(Op::Vertex(values[POSITION]));
        }
    }

    fn draw_picks(&mut self, call: Call<impl Arguments>, primitive: Primitive, picks: Picks) {
        if self.compiling.is_none() {
            return self.immediate(call, |machine| machine.draw_picks(primitive, picks));
        }
        self.trace(&call);
        let (arrays, mut shape) = (&self.machine.client.arrays, Shape::default());
        let op = match arrays.gather(primitive, picks, arrays.enabled_slots(), &mut shape) {
            Ok(()) => Op::Shape(Kept::new(shape, Origin::Arrays)),
            Err(error) => failing(call.name, error),
        };
        self.compile(op);
    }
}

fn failing(call: &'static str, error: Error) -> Op {
    Op::Other(Box::new((call, move |_: &mut Machine| Err(error))))
}

impl Machine {
    fn draw_picks(&mut self, primitive: Primitive, picks: Picks) -> Outcome {
        let wanted = self.vertex_inputs() & self.client.arrays.enabled_slots();
        let (arrays, recorder) = (&self.client.arrays, &mut self.recorder);
        let gather = |shape: &mut Shape| arrays.gather(primitive, picks, wanted, shape);
        let kept: Option<Arc<Kept>> =
            recorder.array_cache.get(arrays, primitive, picks, wanted, gather)?;
        match kept {
            Some(kept) => self.draw_kept(&kept),
            None => gather(&mut recorder.shape).and_then(|()| self.draw_recorded()),
        }
    }
}

impl Arrays {
    pub(super) fn enabled(&self) -> impl Iterator<Item = (Slot, &VertexArray)> {
        self.all.iter().filter(|array| array.enabled).filter_map(|array| Some((array.slot?, array)))
    }

    fn enabled_slots(&self) -> Slots {
        self.enabled().fold(Slots::NONE, |slots, (slot, _)| slots | Slots::of(slot))
    }

    /// Makes `shape` of the `wanted` arrays.
    fn gather(
        &self,
        primitive: Primitive,
        picks: Picks,
        wanted: Slots,
        shape: &mut Shape,
    ) -> Outcome {
        shape.clear(wanted);
        let (count, [first, last]) = match picks {
            Picks::Range { first, count } => {
                (count, [first, first.saturating_add(count.saturating_sub(1))])
            }
            Picks::Indices { count, .. } | Picks::IndicesInBuffer { count, .. } => {
                self.read_indices(picks, &mut shape.indices)?;
                let (low, high) = shape
                    .indices
                    .iter()
                    .fold((u32::MAX, 0), |(low, high), &n| (low.min(n), high.max(n)));
                (count, [low, high])
            }
        };
        if count == 0 || !wanted.has(POSITION) {
            return Ok(());
        }
        let [first, last, count] = [first, last, count].map(|n| n as usize);
        let arrays = || self.enabled().filter(|(slot, _)| wanted.has(*slot));
        arrays().try_for_each(|(_, array)| array.read_through(last, |_, _| ()))?;

        // A few indices into a large array are better served by reading each vertex by itself.
        let is_sparse = last - first >= 2 * count;
        let vertices = if is_sparse { count } else { last - first + 1 };
        shape.vertices.grow(within_limit(&[vertices as u32], wanted.len() * size_of::<Vec4>())?);
        for (slot, array) in arrays() {
            let column = shape.vertices.column_mut(slot);
            match is_sparse {
                true => array.fetch(shape.indices.iter().map(|&n| n as usize), last, column)?,
                false => array.fetch(first..last + 1, last, column)?,
            }
        }
        if is_sparse {
            shape.indices.clear();
        } else if first > 0 {
            shape.indices.iter_mut().for_each(|index| *index -= first as u32);
        }
        shape.runs.push((primitive, 0..count));
        Ok(())
    }

    fn read_indices(&self, picks: Picks, into: &mut Vec<u32>) -> Outcome {
        let (Picks::Indices { count, data_type, .. }
        | Picks::IndicesInBuffer { count, data_type, .. }) = picks
        else {
            return Ok(());
        };
        use DataType::*;
        require(
            matches!(data_type, UnsignedByte | UnsignedShort | UnsignedInt),
            Error::InvalidEnum,
        )?;
        let length = within_limit(&[count], size_of::<u32>())? * data_type.bytes();
        let mut widen = |bytes: &[u8]| match data_type {
            UnsignedByte => into.extend(bytes.iter().map(|&n| u32::from(n))),
            UnsignedShort => {
                into.extend(bytes.as_chunks().0.iter().map(|&n| u32::from(u16::from_ne_bytes(n))))
            }
            _ => into.extend(bytes.as_chunks().0.iter().map(|&n| u32::from_ne_bytes(n))),
        };
        match picks {
            Picks::IndicesInBuffer { offset, .. } => {
                let buffer = self.buffers[BufferTarget::ElementArrayBuffer as usize].clone();
                let source = Source::Buffer(buffer.ok_or(Error::InvalidOperation)?);
                source.read(offset.saturating_add(length), |bytes| widen(&bytes[offset..]))
            }
            Picks::Indices { memory, .. } => {
                memory.bytes(length).map(widen).ok_or(Error::OutOfBounds)
            }
            Picks::Range { .. } => Ok(()),
        }
    }
}
