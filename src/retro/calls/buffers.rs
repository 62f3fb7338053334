//! Buffer objects.

use std::ops::Range;

use super::prelude::*;
use crate::retro::error::MAX_BYTES;
use crate::retro::memory::{Memory, MemoryMut};
use crate::retro::objects::{BufferObject, BufferRef, Locked};
use crate::retro::state::Source;

/// # Buffer objects
///
/// Sizes and offsets are in bytes.
impl Gl {
    /// `glGenBuffers`.
    pub fn gen_buffers(&mut self, count: u32) -> Vec<u32> {
        self.immediate(call!(glGenBuffers, count, Omitted), |machine| {
            Ok(machine.shared.lock().buffers.reserve(count)?.collect())
        })
    }

    /// `glDeleteBuffers`.
    pub fn delete_buffers(&mut self, names: &[u32]) {
        self.immediate(call!(glDeleteBuffers, names.len(), *names), |machine| {
            let (mut objects, arrays) = (machine.shared.lock(), &mut machine.client.arrays);
            for gone in names.iter().filter_map(|name| objects.buffers.0.remove(name)?) {
                arrays.buffers.iter_mut().for_each(|bound| _ = bound.take_if(|own| own.is(&gone)));
                for array in &mut arrays.all {
                    if matches!(&array.source, Source::Buffer(own) if own.is(&gone)) {
                        array.source = Source::Program(std::sync::Arc::new(()));
                    }
                }
            }
            Ok(())
        });
    }

    /// `glIsBuffer`.
    pub fn is_buffer(&mut self, name: u32) -> bool {
        self.immediate(call!(glIsBuffer, name), |machine| {
            Ok(machine.shared.lock().buffers.get(name).is_some())
        })
    }

    /// `glBindBuffer`. The name 0 binds none.
    pub fn bind_buffer(&mut self, target: BufferTarget, name: u32) {
        self.immediate(call!(glBindBuffer, target, name), |machine| {
            let empty = || Locked::new(BufferObject::new(name, Vec::new(), Usage::StaticDraw));
            let buffer =
                (name != 0).then(|| machine.shared.lock().buffers.get_or_make(name, empty));
            machine.client.arrays.buffers[target as usize] = buffer;
            Ok(())
        });
    }

    /// `glBufferData`. With `()` as `data`, the bytes are zero.
    pub fn buffer_data(
        &mut self,
        target: BufferTarget,
        size: usize,
        data: impl Memory,
        usage: Usage,
    ) {
        self.immediate(call!(glBufferData, target, size, Omitted, usage), |machine| {
            let mut buffer = machine.bound_buffer(target)?.lock();
            require(size <= MAX_BYTES, Error::OutOfMemory)?;
            let bytes = match data.is_null() {
                true => vec![0; size],
                false => data.bytes(size).ok_or(Error::OutOfBounds)?.to_vec(),
            };
            *buffer = BufferObject::new(buffer.name, bytes, usage);
            Ok(())
        });
    }

    /// `glBufferSubData`.
    pub fn buffer_sub_data(
        &mut self,
        target: BufferTarget,
        offset: usize,
        size: usize,
        data: impl Memory,
    ) {
        self.immediate(call!(glBufferSubData, target, offset, size, Omitted), |machine| {
            let mut buffer = machine.bound_buffer(target)?.lock();
            let range = part_of(&buffer, offset, size)?;
            buffer.bytes_to_change()[range]
                .copy_from_slice(data.bytes(size).ok_or(Error::OutOfBounds)?);
            Ok(())
        });
    }

    /// `glGetBufferSubData`.
    pub fn get_buffer_sub_data(
        &mut self,
        target: BufferTarget,
        offset: usize,
        size: usize,
        mut data: impl MemoryMut,
    ) {
        self.immediate(call!(glGetBufferSubData, target, offset, size, Omitted), |machine| {
            let buffer = machine.bound_buffer(target)?.lock();
            let part = &buffer.bytes[part_of(&buffer, offset, size)?];
            data.bytes_mut(size).ok_or(Error::OutOfBounds)?.copy_from_slice(part);
            Ok(())
        });
    }

    /// `glMapBuffer`, then `work` on the buffer's bytes, then `glUnmapBuffer`.
    pub fn map_buffer(
        &mut self,
        target: BufferTarget,
        access: Access,
        work: impl FnOnce(&mut [u8]),
    ) {
        if self.start_mapping(target, access) {
            if let Ok(buffer) = self.machine.bound_buffer(target) {
                work(&mut buffer.lock().bytes);
            }
            self.unmap_buffer(target);
        }
    }
}

/// For the C interface.
#[doc(hidden)]
impl Gl {
    pub fn start_mapping(&mut self, target: BufferTarget, access: Access) -> bool {
        self.immediate(call!(glMapBuffer, target, access), |machine| {
            let mut buffer = machine.bound_buffer(target)?.lock();
            require(!buffer.is_mapped, Error::InvalidOperation)?;
            (buffer.is_mapped, buffer.access) = (true, access);
            Ok(true)
        })
    }

    /// Valid until the buffer is unmapped, deleted or given new data. `None` after an error.
    pub fn mapped_address(&mut self, target: BufferTarget) -> Option<*mut u8> {
        self.immediate(
            call!(glGetBufferPointerv, target, Name("BUFFER_MAP_POINTER"), Omitted),
            |machine| {
                let mut buffer = machine.bound_buffer(target)?.lock();
                Ok(Some(if buffer.is_mapped {
                    buffer.bytes.as_mut_ptr()
                } else {
                    std::ptr::null_mut()
                }))
            },
        )
    }

    pub fn unmap_buffer(&mut self, target: BufferTarget) -> bool {
        self.immediate(call!(glUnmapBuffer, target), |machine| {
            let mut buffer = machine.bound_buffer(target)?.lock();
            require(std::mem::take(&mut buffer.is_mapped), Error::InvalidOperation)?;
            if buffer.access != Access::ReadOnly {
                buffer.bytes_to_change();
            }
            Ok(true)
        })
    }

    pub fn has_buffer(&self, target: BufferTarget) -> bool {
        self.machine.bound_buffer(target).is_ok()
    }
}

impl Machine {
    pub(super) fn bound_buffer(&self, target: BufferTarget) -> Outcome<&BufferRef> {
        self.client.arrays.buffers[target as usize].as_ref().ok_or(Error::InvalidOperation)
    }
}

fn part_of(buffer: &BufferObject, offset: usize, size: usize) -> Outcome<Range<usize>> {
    let end = offset.checked_add(size).filter(|&end| end <= buffer.bytes.len());
    let range = offset..end.ok_or(Error::InvalidValue)?;
    require(!buffer.is_mapped, Error::InvalidOperation).map(|()| range)
}
