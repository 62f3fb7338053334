//! The buffer object behind every kind of buffer: a block of memory on the GPU.

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

use glow::HasContext;

use super::error::{check_bounds, require};
use super::vertex_inputs::VertexInputs;
use super::{Context, Error, Result};

/// How a buffer will be used: the last argument of `glBufferData`. It is only a hint, by which the
/// driver chooses where to keep the data.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u32)]
#[non_exhaustive]
pub enum Usage {
    /// Your program writes it once, and many draws read it.
    StaticDraw = glow::STATIC_DRAW,
    /// Your program changes it now and then, and many draws read it.
    DynamicDraw = glow::DYNAMIC_DRAW,
    /// Your program writes it again for nearly every draw or frame.
    StreamDraw = glow::STREAM_DRAW,
    /// The GPU writes it once, and many draws read it.
    StaticCopy = glow::STATIC_COPY,
    /// The GPU changes it now and then, and many draws read it.
    DynamicCopy = glow::DYNAMIC_COPY,
    /// The GPU writes it again for nearly every draw or frame.
    StreamCopy = glow::STREAM_COPY,
    /// The GPU writes it once, and your program reads it many times.
    StaticRead = glow::STATIC_READ,
    /// The GPU changes it now and then, and your program reads it many times.
    DynamicRead = glow::DYNAMIC_READ,
    /// The GPU writes it again for nearly every time that your program reads it.
    StreamRead = glow::STREAM_READ,
}

/// A buffer object. The vertex arrays that read it share it, and so keep it alive.
pub(super) struct BufferObject {
    pub gl: Context,
    pub name: glow::Buffer,
    /// What it is bound to while it is filled, such as `GL_ARRAY_BUFFER`.
    target: u32,
    usage: Usage,
    bytes: Cell<usize>,
    is_mapped: Cell<bool>,
    readers: RefCell<Vec<Weak<VertexInputs>>>,
}

impl BufferObject {
    /// An empty buffer (`glGenBuffers`).
    pub fn new(gl: &Context, target: u32, usage: Usage) -> Result<Self> {
        // SAFETY: the context is current.
        let name = unsafe { gl.raw().create_buffer() }.map_err(Error::Create)?;
        let (bytes, is_mapped, readers) = Default::default();
        Ok(Self { gl: gl.clone(), name, target, usage, bytes, is_mapped, readers })
    }

    pub fn bytes(&self) -> usize {
        self.bytes.get()
    }

    /// `glBindBuffer`, `glBufferData`. The caller then calls [`Self::update_readers`].
    pub fn set_data(&self, data: &[u8]) -> Result<()> {
        self.require_unmapped()?;
        require(i32::try_from(data.len()).is_ok(), "a buffer must be smaller than 2 GiB")?;
        let raw = self.gl.raw();
        // SAFETY: the context is current, and the driver reads only the slice.
        unsafe {
            raw.bind_buffer(self.target, Some(self.name));
            raw.buffer_data_u8_slice(self.target, data, self.usage as u32);
        }
        let outcome = self.gl.check("glBufferData");
        // If the driver ran out of memory, no draw may read the buffer.
        self.bytes.set(if outcome.is_ok() { data.len() } else { 0 });
        outcome
    }

    /// `glBindBuffer`, `glBufferSubData`.
    pub fn write(&self, offset: usize, data: &[u8]) -> Result<()> {
        self.require_unmapped()?;
        check_bounds("bytes", offset.saturating_add(data.len()), self.bytes())?;
        let raw = self.gl.raw();
        // SAFETY: the range is inside the buffer, and the driver reads only the slice.
        unsafe {
            raw.bind_buffer(self.target, Some(self.name));
            raw.buffer_sub_data_u8_slice(self.target, offset as i32, data);
        }
        Ok(())
    }

    pub fn is_mapped(&self) -> bool {
        self.is_mapped.get()
    }

    pub fn set_mapped(&self, is_mapped: bool) {
        self.is_mapped.set(is_mapped);
        self.update_readers();
    }

    pub fn require_unmapped(&self) -> Result<()> {
        require(!self.is_mapped(), "a buffer cannot be used while it is mapped")
    }

    /// Notes that a vertex array reads this buffer.
    pub fn add_reader(&self, reader: &Rc<VertexInputs>) {
        let (mut readers, reader) = (self.readers.borrow_mut(), Rc::downgrade(reader));
        readers.retain(|other| other.strong_count() > 0 && !other.ptr_eq(&reader));
        readers.push(reader);
    }

    /// Makes the vertex arrays count their vertices again, so that no draw has to.
    pub fn update_readers(&self) {
        for reader in self.readers.borrow().iter().filter_map(Weak::upgrade) {
            reader.recount();
        }
    }
}

impl Drop for BufferObject {
    fn drop(&mut self) {
        self.gl.cache().forget_uniform_buffers();
        // SAFETY: the buffer is ours, and no vertex array holds it any more.
        unsafe { self.gl.raw().delete_buffer(self.name) }
    }
}
