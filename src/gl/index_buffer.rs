//! Index buffers, which OpenGL calls element buffers (EBOs) and binds to
//! `GL_ELEMENT_ARRAY_BUFFER`.

use std::cell::Cell;
use std::rc::Rc;

use glow::HasContext;

use super::buffer_object::BufferObject;
use super::{Context, Result, Usage, VertexArray};

/// A buffer of indices. It may be empty. Clones are the same buffer.
///
/// Its indices are only ever replaced all at once. So the largest is always known, and a draw can
/// check quickly that there are enough vertices.
#[derive(Clone)]
pub struct IndexBuffer(Rc<Shared>);

struct Shared {
    object: BufferObject,
    summary: Cell<IndexSummary>,
    /// `GL_ELEMENT_ARRAY_BUFFER` is a part of the vertex array that is bound. This array is bound
    /// during an upload, so that the upload changes no array that is drawn.
    upload_array: Rc<VertexArray>,
}

/// What a draw has to know about the indices in a buffer.
#[derive(Clone, Copy, Default)]
pub(super) struct IndexSummary {
    pub count: usize,
    pub gl_type: u32,
    pub index_bytes: u32,
    /// One more than the largest index.
    pub vertices_needed: usize,
}

impl IndexBuffer {
    /// A buffer for indices that will not change: [`with_usage`](Self::with_usage) with
    /// `GL_STATIC_DRAW`.
    pub fn new<I: Index>(gl: &Context, indices: &[I]) -> Result<Self> {
        Self::with_usage(gl, indices, Usage::StaticDraw)
    }

    /// Copies `indices` to the GPU (`glGenBuffers`, `glBindBuffer(GL_ELEMENT_ARRAY_BUFFER)`,
    /// `glBufferData`).
    pub fn with_usage<I: Index>(gl: &Context, indices: &[I], usage: Usage) -> Result<Self> {
        let buffer = Self(Rc::new(Shared {
            upload_array: upload_array(gl)?,
            object: BufferObject::new(gl, glow::ELEMENT_ARRAY_BUFFER, usage)?,
            summary: Cell::default(),
        }));
        buffer.set_data(indices)?;
        Ok(buffer)
    }

    /// Replaces all its indices by any number of new ones (`glBufferData`). The vertex arrays that
    /// use the buffer follow the new length.
    pub fn set_data<I: Index>(&self, indices: &[I]) -> Result<()> {
        let Shared { object, summary, upload_array } = &*self.0;
        upload_array.bind();
        let outcome = object.set_data(bytemuck::cast_slice(indices));
        // SAFETY: this changes only the upload array, which would else keep the memory alive.
        unsafe { object.gl.raw().bind_buffer(glow::ELEMENT_ARRAY_BUFFER, None) }

        let stored = if outcome.is_ok() { indices } else { &[] };
        let largest = stored.iter().map(|&index| index.into()).max();
        summary.set(IndexSummary {
            count: stored.len(),
            gl_type: I::GL_TYPE,
            index_bytes: size_of::<I>() as u32,
            vertices_needed: largest.map_or(0, |index: u32| (index as usize).saturating_add(1)),
        });
        object.update_readers();
        outcome
    }

    /// How many indices it has.
    pub fn len(&self) -> usize {
        self.summary().count
    }

    /// Whether it has no indices.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// OpenGL's name for it, to use inside [`Context::with_raw`].
    pub fn raw_name(&self) -> glow::Buffer {
        self.object().name
    }

    /// How much memory it takes.
    pub fn bytes(&self) -> usize {
        self.object().bytes()
    }

    pub(super) fn object(&self) -> &BufferObject {
        &self.0.object
    }

    pub(super) fn summary(&self) -> IndexSummary {
        self.0.summary.get()
    }
}

/// All index buffers of a context share one, which is freed with the last of them.
fn upload_array(gl: &Context) -> Result<Rc<VertexArray>> {
    let shared = &gl.cache().index_upload_array;
    if let Some(array) = shared.borrow().upgrade() {
        return Ok(array);
    }
    let array = Rc::new(VertexArray::new(gl)?);
    shared.replace(Rc::downgrade(&array));
    Ok(array)
}

/// The types that an index can have: `u8`, `u16` and `u32`.
pub trait Index: sealed::Index {}

impl<T: sealed::Index> Index for T {}

/// Out of reach of other crates, where a wrong `GL_TYPE` could make the driver read too much.
mod sealed {
    pub trait Index: bytemuck::Pod + Into<u32> {
        const GL_TYPE: u32;
    }
    impl Index for u8 {
        const GL_TYPE: u32 = glow::UNSIGNED_BYTE;
    }
    impl Index for u16 {
        const GL_TYPE: u32 = glow::UNSIGNED_SHORT;
    }
    impl Index for u32 {
        const GL_TYPE: u32 = glow::UNSIGNED_INT;
    }
}
