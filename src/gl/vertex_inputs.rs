//! Which buffers a vertex array reads, and how many vertices they hold.
//!
//! OpenGL does not check that a draw stays inside its buffers. The wrappers do, and keep the counts
//! ready here so that the check costs a draw almost nothing.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::buffer_object::BufferObject;
use super::index_buffer::IndexSummary;
use super::{Attribute, IndexBuffer};

/// Counts are `GLsizei`s.
const MAX_COUNT: usize = i32::MAX as usize;

/// Belongs to one vertex array. Its buffers call [`Self::recount`] when their lengths change.
#[derive(Default)]
pub(super) struct VertexInputs {
    pub counts: Cell<Counts>,
    /// One for each location that is enabled.
    pub sources: RefCell<Vec<Source>>,
    pub indices: RefCell<Option<IndexBuffer>>,
}

/// An attribute that has been checked, with the buffer that it reads.
#[derive(Clone)]
pub(super) struct Source {
    pub attribute: Attribute,
    pub stride: usize,
    pub buffer: Rc<BufferObject>,
}

#[derive(Clone, Copy)]
pub(super) struct Counts {
    /// How many vertices or indices a draw of the whole array takes.
    pub all: usize,
    /// The most vertices and instances that a draw may read.
    pub vertices: usize,
    pub instances: usize,
    pub indices: Option<IndexSummary>,
    pub has_mapped_buffer: bool,
}

impl Default for Counts {
    fn default() -> Self {
        Self {
            all: 0,
            vertices: MAX_COUNT,
            instances: MAX_COUNT,
            indices: None,
            has_mapped_buffer: false,
        }
    }
}

impl VertexInputs {
    pub fn recount(&self) {
        let sources = self.sources.borrow();
        let fewest = |per_instance: bool| {
            let of_kind =
                sources.iter().filter(|source| source.attribute.per_instance == per_instance);
            of_kind.map(Source::count).min()
        };
        let (vertices, instances) = (fewest(false), fewest(true));
        let indices = self.indices.borrow().as_ref().map(IndexBuffer::summary);
        self.counts.set(Counts {
            all: indices.map(|indices| indices.count).or(vertices).unwrap_or(0),
            vertices: vertices.unwrap_or(MAX_COUNT),
            instances: instances.unwrap_or(MAX_COUNT),
            indices,
            has_mapped_buffer: sources.iter().any(|source| source.buffer.is_mapped()),
        });
    }
}

impl Source {
    /// How many vertices or instances the buffer holds for this attribute.
    fn count(&self) -> usize {
        let end_of_first = self.attribute.offset + self.attribute.bytes();
        self.buffer.bytes().checked_sub(end_of_first).map_or(0, |rest| rest / self.stride + 1)
    }
}
