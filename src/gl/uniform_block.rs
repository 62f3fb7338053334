//! A program's uniform blocks: `glUniformBlockBinding`. `bindings.rs` explains how automatic and
//! explicit binding points mix.

use std::rc::Rc;

use glow::HasContext;

use super::bindings::{Binding, Source};
use super::buffer_object::BufferObject;
use super::state_cache::BINDING_POINTS;
use super::uniform_buffer::checked_point;
use super::{Error, Program, Result, UniformBuffer};

pub(super) struct Block {
    index: u32,
    bytes: usize,
    /// A std140 block is reported even if no shader reads it. It then needs no buffer.
    is_read: bool,
}

type BlockBinding = Binding<Block, Rc<BufferObject>>;

impl Program {
    /// Gives a uniform block its buffer, through a binding point that the program chooses
    /// (`glUniformBlockBinding`, and `glBindBufferBase` before a draw).
    ///
    /// `name` is the word after `uniform` in the shader. An unknown name is treated as
    /// [`set`](Self::set) treats it.
    pub fn set_block<T>(&self, name: &str, buffer: &UniformBuffer<T>) -> Result<&Self> {
        if let Some(binding) = self.find_block(name) {
            self.check_buffer_size(binding, &buffer.object)?;
            let set_point = |block: &Block, point| self.set_point(block, point);
            self.blocks.set_object(binding, buffer.object.clone(), set_point);
        }
        Ok(self)
    }

    /// Has a uniform block read whichever buffer [`UniformBuffer::bind_to_point`] has bound to
    /// `point` (`glUniformBlockBinding`).
    pub fn set_block_binding(&self, name: &str, point: u32) -> Result<&Self> {
        let point = checked_point(point)?;
        if let Some(binding) = self.find_block(name) {
            self.blocks.set_explicit(binding, point, |block, point| self.set_point(block, point));
        }
        Ok(self)
    }

    /// `glGetActiveUniformBlockName`, `glGetActiveUniformBlockiv`.
    pub(super) fn find_blocks(&mut self) -> Result<()> {
        let count = self.parameter(glow::ACTIVE_UNIFORM_BLOCKS);
        if count as usize > BINDING_POINTS {
            return Err(self.link_error("a program can have at most 36 uniform blocks"));
        }
        for index in 0..count {
            let raw = self.gl.raw();
            // SAFETY: the program is linked, it has this block, and each parameter has one value.
            let (name, [bytes, readers @ ..]) = unsafe {
                let parameters = [
                    glow::UNIFORM_BLOCK_DATA_SIZE,
                    glow::UNIFORM_BLOCK_REFERENCED_BY_VERTEX_SHADER,
                    glow::UNIFORM_BLOCK_REFERENCED_BY_GEOMETRY_SHADER,
                    glow::UNIFORM_BLOCK_REFERENCED_BY_FRAGMENT_SHADER,
                ];
                let get = |what| raw.get_active_uniform_block_parameter_i32(self.name, index, what);
                (raw.get_active_uniform_block_name(self.name, index), parameters.map(get))
            };
            // Only some drivers count the padding at the end, and a program should work on all.
            let bytes = (bytes as usize).next_multiple_of(16);
            let point = self.blocks.add(&name, Block { index, bytes, is_read: readers != [0; 3] });
            self.set_point(&self.blocks.0[point].variable, point);
        }
        Ok(())
    }

    /// Binds each block's buffer to its binding point, for a draw.
    pub(super) fn bind_uniform_buffers(&self) -> Result<()> {
        for binding in self.blocks.0.iter().filter(|binding| binding.variable.is_read) {
            let buffer = match &*binding.source.borrow() {
                Source::Missing => {
                    return Err(self.block_error(binding, "was given no buffer".into()));
                }
                Source::Automatic(buffer) => buffer.name,
                Source::Explicit => self.explicit_buffer(binding)?,
            };
            self.gl.cache().bind_uniform_buffer(self.gl.raw(), binding.slot.get(), buffer);
        }
        Ok(())
    }

    fn explicit_buffer(&self, binding: &BlockBinding) -> Result<glow::Buffer> {
        let point = binding.slot.get();
        let buffers = self.gl.explicit_bindings().uniform_buffers.borrow();
        let Some(buffer) = buffers.get(&point).and_then(|buffer| buffer.upgrade()) else {
            let problem = format!("reads binding point {point}, to which no buffer is bound");
            return Err(self.block_error(binding, problem));
        };
        self.check_buffer_size(binding, &buffer)?;
        Ok(buffer.name)
    }

    fn check_buffer_size(&self, binding: &BlockBinding, buffer: &BufferObject) -> Result<()> {
        let (needed, given) = (binding.variable.bytes, buffer.bytes());
        if given < needed {
            let problem = format!(
                "takes {needed} bytes, but its buffer has only {given}; in the std140 layout, a \
                 vec3, a matrix column, an array element and the block's end are aligned to 16 bytes"
            );
            return Err(self.block_error(binding, problem));
        }
        Ok(())
    }

    fn find_block(&self, name: &str) -> Option<&BlockBinding> {
        let found = self.blocks.find(name);
        if found.is_none() {
            self.warn_if_misspelled(name);
        }
        found
    }

    fn set_point(&self, block: &Block, point: usize) {
        // SAFETY: the program has this block, and every driver has this binding point.
        unsafe { self.gl.raw().uniform_block_binding(self.name, block.index, point as u32) }
    }

    fn block_error(&self, binding: &BlockBinding, problem: String) -> Error {
        Error::UniformBlock { program: self.label.clone(), name: binding.name.to_string(), problem }
    }
}
