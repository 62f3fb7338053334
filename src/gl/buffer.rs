//! Buffer objects: memory on the GPU, for vertices and for indices.

use std::marker::PhantomData;
use std::rc::Rc;

use bytemuck::Pod;
use glow::HasContext;

use super::error::{check_bounds, require};
use super::{Context, Error, Result};

/// Uploads go through a binding point that no draw looks at, so they disturb no vertex array.
const UPLOAD: u32 = glow::COPY_WRITE_BUFFER;

/// A buffer of vertex data. Its length is fixed, so a range checked once stays valid.
pub struct Buffer<T> {
    pub(super) storage: Rc<Storage>,
    element: PhantomData<T>,
}

impl<T: Pod> Buffer<T> {
    /// Copies `data` to the GPU (`glGenBuffers`, `glBufferData`).
    pub fn new(gl: &Context, data: &[T]) -> Result<Self> {
        require(size_of::<T>() > 0, "a buffer's elements cannot be of size zero")?;
        let storage = Storage::new(gl, bytemuck::cast_slice(data))?;
        Ok(Self { storage, element: PhantomData })
    }

    /// Replaces the elements from `first` on (`glBufferSubData`).
    pub fn write(&self, first: usize, data: &[T]) -> Result<()> {
        let available = self.storage.bytes / size_of::<T>();
        check_bounds("elements", first.saturating_add(data.len()), available)?;
        let raw = self.storage.gl.raw();
        // SAFETY: the range is inside the buffer, and the driver reads only the slice.
        unsafe {
            raw.bind_buffer(UPLOAD, Some(self.storage.name));
            let offset = (first * size_of::<T>()) as i32;
            raw.buffer_sub_data_u8_slice(UPLOAD, offset, bytemuck::cast_slice(data));
        }
        Ok(())
    }

    /// How much memory it takes.
    pub fn bytes(&self) -> usize {
        self.storage.bytes
    }
}

/// A buffer of indices, which OpenGL calls elements. They cannot change, so the largest is known.
#[derive(Clone)]
pub struct IndexBuffer {
    pub(super) storage: Rc<Storage>,
    pub(super) count: usize,
    pub(super) gl_type: u32,
    pub(super) index_bytes: usize,
    /// One more than the largest index.
    pub(super) vertices_needed: usize,
}

impl IndexBuffer {
    /// Copies `indices` to the GPU (`glGenBuffers`, `glBufferData`).
    pub fn new<I: Index>(gl: &Context, indices: &[I]) -> Result<Self> {
        let largest = indices.iter().map(|&index| index.into()).max();
        Ok(Self {
            storage: Storage::new(gl, bytemuck::cast_slice(indices))?,
            count: indices.len(),
            gl_type: I::GL_TYPE,
            index_bytes: size_of::<I>(),
            vertices_needed: largest.map_or(0, |index: u32| (index as usize).saturating_add(1)),
        })
    }

    /// How much memory it takes.
    pub fn bytes(&self) -> usize {
        self.storage.bytes
    }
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

/// The buffer object itself, shared with the vertex arrays that read it.
pub(super) struct Storage {
    gl: Context,
    pub name: glow::Buffer,
    pub bytes: usize,
}

impl Storage {
    fn new(gl: &Context, data: &[u8]) -> Result<Rc<Self>> {
        require(i32::try_from(data.len()).is_ok(), "a buffer must be smaller than 2 GiB")?;
        let raw = gl.raw();
        // SAFETY: the context is current, and the driver reads only the slice.
        let name = unsafe {
            let name = raw.create_buffer().map_err(Error::Create)?;
            raw.bind_buffer(UPLOAD, Some(name));
            raw.buffer_data_u8_slice(UPLOAD, data, glow::STATIC_DRAW);
            name
        };
        let storage = Self { gl: gl.clone(), name, bytes: data.len() };
        gl.check("glBufferData")?;
        Ok(Rc::new(storage))
    }
}

impl Drop for Storage {
    fn drop(&mut self) {
        // SAFETY: the buffer is ours, and no vertex array holds it any more.
        unsafe { self.gl.raw().delete_buffer(self.name) }
    }
}
