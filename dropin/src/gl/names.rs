//! The functions that take or give a counted array of objects' names.

use std::ffi::c_void;

use rasterlab::retro::{Error, names};

use super::convert::Code;
use super::pointers::{In, Out};
use crate::layer::{Layer, Outcome};

macro_rules! generate_and_delete {
    ($($generate:ident $delete:ident),*) => {$(
        pub fn $generate(&mut self, count: u32, names: Out<u32>) {
            names.write(&self.gl.$generate(if names.0.is_null() { 0 } else { count }));
        }

        pub fn $delete(&mut self, count: usize, names: In<u32>) {
            self.gl.$delete(&names.to_vec(count).unwrap_or_default());
        }
    )*};
}

impl Layer {
    generate_and_delete!(gen_textures delete_textures, gen_buffers delete_buffers, gen_queries delete_queries);

    /// All are, so the program's array of answers is left alone, as specified.
    pub fn are_textures_resident(
        &mut self,
        count: usize,
        names: In<u32>,
        _: Out<u8>,
    ) -> Outcome<bool> {
        Ok(self.gl.are_textures_resident(&names.to_vec(count)?))
    }

    pub fn prioritize_textures(
        &mut self,
        count: usize,
        names: In<u32>,
        priorities: In<f32>,
    ) -> Outcome {
        let pairs = names.to_vec(count)?.into_iter().zip(priorities.to_vec(count)?);
        // Even none at all are an error between begin and end. No texture has the name 0.
        pairs
            .chain((count == 0).then_some((0, 0.0)))
            .for_each(|(name, priority)| self.gl.prioritize_texture(name, priority));
        Ok(())
    }

    pub fn call_lists(&mut self, count: usize, Code(kind): Code, lists: In<c_void>) -> Outcome {
        fn read<T: Copy>(lists: In<c_void>, count: usize, offset: fn(T) -> u32) -> Vec<u32> {
            In(lists.0.cast()).to_vec(count).unwrap_or_default().into_iter().map(offset).collect()
        }
        let offsets = match kind {
            names::BYTE => read(lists, count, |n: i8| n as u32),
            names::UNSIGNED_BYTE => read(lists, count, |n: u8| n.into()),
            names::SHORT => read(lists, count, |n: i16| n as u32),
            names::UNSIGNED_SHORT => read(lists, count, |n: u16| n.into()),
            names::INT | names::UNSIGNED_INT => read(lists, count, |n: u32| n),
            names::FLOAT => read(lists, count, |n: f32| n as i32 as u32),
            names::_2_BYTES => {
                read(lists, count, |[a, b]: [u8; 2]| u32::from_be_bytes([0, 0, a, b]))
            }
            names::_3_BYTES => {
                read(lists, count, |[a, b, c]: [u8; 3]| u32::from_be_bytes([0, a, b, c]))
            }
            names::_4_BYTES => read(lists, count, u32::from_be_bytes),
            _ => return Err(Error::InvalidEnum),
        };
        self.gl.call_lists(offsets);
        Ok(())
    }
}
