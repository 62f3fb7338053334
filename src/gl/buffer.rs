//! Vertex buffer objects (VBOs): vertex data on the GPU, bound to `GL_ARRAY_BUFFER`.

use std::marker::PhantomData;
use std::rc::Rc;

use bytemuck::Pod;

use super::buffer_object::BufferObject;
use super::error::{check_bounds, require};
use super::{Context, Result, Usage};

/// A buffer of vertex data, whose elements are `T`s. It may be empty.
pub struct Buffer<T> {
    pub(super) object: Rc<BufferObject>,
    element: PhantomData<T>,
}

impl<T: Pod> Buffer<T> {
    /// A buffer for data that will not change: [`with_usage`](Self::with_usage) with
    /// `GL_STATIC_DRAW`.
    pub fn new(gl: &Context, data: &[T]) -> Result<Self> {
        Self::with_usage(gl, data, Usage::StaticDraw)
    }

    /// Copies `data` to the GPU (`glGenBuffers`, `glBindBuffer(GL_ARRAY_BUFFER)`, `glBufferData`).
    pub fn with_usage(gl: &Context, data: &[T], usage: Usage) -> Result<Self> {
        require(size_of::<T>() > 0, "a buffer's elements cannot be of size zero")?;
        let object = Rc::new(BufferObject::new(gl, glow::ARRAY_BUFFER, usage)?);
        let buffer = Self { object, element: PhantomData };
        buffer.set_data(data)?;
        Ok(buffer)
    }

    /// Replaces all its elements by `data`, which may have any length (`glBufferData`). The vertex
    /// arrays that read the buffer follow the new length.
    ///
    /// This is also how to stream vertices. The driver keeps the old memory for the draws that
    /// still need it and gives the buffer new memory, so nothing waits. That is called orphaning.
    pub fn set_data(&self, data: &[T]) -> Result<()> {
        let outcome = self.object.set_data(bytemuck::cast_slice(data));
        self.object.update_readers();
        outcome
    }

    /// Replaces the elements from `first` on, and keeps the length (`glBufferSubData`).
    pub fn write(&self, first: usize, data: &[T]) -> Result<()> {
        check_bounds("elements", first.saturating_add(data.len()), self.len())?;
        self.object.write(first * size_of::<T>(), bytemuck::cast_slice(data))
    }

    /// How many elements it has.
    pub fn len(&self) -> usize {
        self.bytes() / size_of::<T>()
    }

    /// Whether it has no elements.
    pub fn is_empty(&self) -> bool {
        self.bytes() == 0
    }

    /// OpenGL's name for it, to use inside [`Context::with_raw`].
    pub fn raw_name(&self) -> glow::Buffer {
        self.object.name
    }

    /// How much memory it takes.
    pub fn bytes(&self) -> usize {
        self.object.bytes()
    }
}
