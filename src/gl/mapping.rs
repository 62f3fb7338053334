//! Reaching a buffer's memory from the CPU: `glMapBufferRange` and `glGetBufferSubData`.

use bytemuck::Pod;
use glow::HasContext;

use super::buffer_object::BufferObject;
use super::error::require;
use super::{Buffer, Error, Result};

impl<T: Pod> Buffer<T> {
    /// A copy of its elements (`glGetBufferSubData`). This waits for the draws that write them.
    pub fn read(&self) -> Result<Vec<T>> {
        let BufferObject { gl, name, .. } = &*self.object;
        self.object.require_unmapped()?;
        let mut elements = vec![T::zeroed(); self.len()];
        // SAFETY: the slice is exactly as long as the buffer.
        unsafe {
            gl.raw().bind_buffer(glow::ARRAY_BUFFER, Some(*name));
            gl.raw().get_buffer_sub_data(
                glow::ARRAY_BUFFER,
                0,
                bytemuck::cast_slice_mut(&mut elements),
            );
        }
        gl.check("glGetBufferSubData")?;
        Ok(elements)
    }

    /// Lets `read` look at its elements without a copy (`glMapBufferRange` with `GL_MAP_READ_BIT`,
    /// `glUnmapBuffer`). Meanwhile, a draw or another call that uses the buffer is an error.
    pub fn map<R>(&self, read: impl FnOnce(&[T]) -> R) -> Result<R> {
        let mapping = Mapping::<T>::new(&self.object, glow::MAP_READ_BIT)?;
        // SAFETY: the driver has mapped these elements for reading until `mapping` is dropped.
        Ok(read(unsafe { &*mapping.elements }))
    }

    /// Like [`map`](Self::map), but `change` can also write them (`GL_MAP_WRITE_BIT`).
    ///
    /// Mapping waits for the draws that still use the buffer. To replace all elements in each
    /// frame, [`set_data`](Self::set_data) is faster.
    pub fn map_mut<R>(&self, change: impl FnOnce(&mut [T]) -> R) -> Result<R> {
        let mapping = Mapping::<T>::new(&self.object, glow::MAP_READ_BIT | glow::MAP_WRITE_BIT)?;
        // SAFETY: the driver has mapped these elements for reading and writing until `mapping` is
        // dropped, and a buffer has only one mapping at a time.
        Ok(change(unsafe { &mut *mapping.elements }))
    }
}

/// Unmaps the buffer when it is dropped, so also after a panic.
struct Mapping<'a, T> {
    buffer: &'a BufferObject,
    /// Not null, and aligned.
    elements: *mut [T],
}

impl<'a, T> Mapping<'a, T> {
    fn new(buffer: &'a BufferObject, access: u32) -> Result<Self> {
        buffer.require_unmapped()?;
        let (raw, bytes) = (buffer.gl.raw(), buffer.bytes());
        let start: *mut T = match bytes {
            // OpenGL refuses to map nothing.
            0 => std::ptr::dangling_mut(),
            // SAFETY: the buffer is alive and not mapped, and the range is all of it.
            _ => unsafe {
                raw.bind_buffer(glow::ARRAY_BUFFER, Some(buffer.name));
                raw.map_buffer_range(glow::ARRAY_BUFFER, 0, bytes as i32, access).cast()
            },
        };
        if start.is_null() {
            buffer.gl.check("glMapBufferRange")?;
            return Err(Error::Create("there is no memory to map the buffer into".into()));
        }
        buffer.set_mapped(true);
        let elements = std::ptr::slice_from_raw_parts_mut(start, bytes / size_of::<T>());
        let mapping = Self { buffer, elements };
        require(start.is_aligned(), "the driver's memory is not aligned for this type of element")?;
        Ok(mapping)
    }
}

impl<T> Drop for Mapping<'_, T> {
    fn drop(&mut self) {
        if !self.elements.is_empty() {
            let raw = self.buffer.gl.raw();
            // SAFETY: the buffer is mapped, and nothing refers to its elements any more.
            unsafe {
                raw.bind_buffer(glow::ARRAY_BUFFER, Some(self.buffer.name));
                raw.unmap_buffer(glow::ARRAY_BUFFER);
            }
        }
        self.buffer.set_mapped(false);
    }
}
