//! Vertex arrays: where they are, and how their numbers are read.

use std::sync::Arc;

use nalgebra_glm::{Vec4, vec4};

use super::prelude::*;
use super::scalar::{Scalar, with_type};
use crate::retro::memory::Memory;
use crate::retro::state::{COLOR, NORMAL, SECONDARY_COLOR, Source, VertexArray};
use crate::retro::trace::{Arguments, Call};

/// Where an array's numbers are: the type, the stride and the pointer of `glVertexPointer`.
#[derive(Clone)]
pub struct Pointer {
    data_type: DataType,
    stride: usize,
    offset: usize,
    /// `None` stands for the bound array buffer.
    memory: Option<Arc<dyn Memory + Send + Sync>>,
}

impl Pointer {
    /// Numbers in the program's memory, which every draw reads anew.
    pub fn to<T: Scalar>(numbers: impl Into<Arc<[T]>>) -> Self {
        Self::to_memory(T::TYPE, Arc::new(numbers.into()))
    }

    /// Numbers in the buffer object that is bound when the pointer is set.
    pub fn in_buffer(data_type: DataType) -> Self {
        Self { data_type, stride: 0, offset: 0, memory: None }
    }

    #[doc(hidden)]
    pub fn to_memory(data_type: DataType, memory: Arc<dyn Memory + Send + Sync>) -> Self {
        Self { memory: Some(memory), ..Self::in_buffer(data_type) }
    }

    /// So many bytes from one vertex to the next. 0, the default, means no gaps.
    #[must_use]
    pub fn stride(self, stride: usize) -> Self {
        Self { stride, ..self }
    }

    /// Starting so many bytes in.
    #[must_use]
    pub fn offset(self, offset: usize) -> Self {
        Self { offset, ..self }
    }
}

/// # Vertex arrays
///
/// `size` is the number of components that each vertex has in the array.
impl Gl {
    /// `glEnableClientState`.
    pub fn enable_client_state(&mut self, array: Array) {
        self.immediate(call!(glEnableClientState, array), |machine| {
            machine.switch_array(array, true)
        });
    }

    /// `glDisableClientState`.
    pub fn disable_client_state(&mut self, array: Array) {
        self.immediate(call!(glDisableClientState, array), |machine| {
            machine.switch_array(array, false)
        });
    }

    /// `glClientActiveTexture`: the unit whose array of texture coordinates is meant from now on.
    pub fn client_active_texture(&mut self, unit: Unit) {
        self.immediate(call!(glClientActiveTexture, unit), |machine| {
            machine.client.arrays.active_unit = unit as usize;
            Ok(())
        });
    }

    /// `glVertexPointer`.
    pub fn vertex_pointer(&mut self, size: u32, at: Pointer) {
        self.point(
            call!(glVertexPointer, size, at.data_type, at.stride, Omitted),
            Array::VertexArray,
            size,
            &at,
        );
    }

    /// `glNormalPointer`.
    pub fn normal_pointer(&mut self, at: Pointer) {
        self.point(
            call!(glNormalPointer, at.data_type, at.stride, Omitted),
            Array::NormalArray,
            3,
            &at,
        );
    }

    /// `glColorPointer`.
    pub fn color_pointer(&mut self, size: u32, at: Pointer) {
        self.point(
            call!(glColorPointer, size, at.data_type, at.stride, Omitted),
            Array::ColorArray,
            size,
            &at,
        );
    }

    /// `glSecondaryColorPointer`.
    pub fn secondary_color_pointer(&mut self, size: u32, at: Pointer) {
        let call = call!(glSecondaryColorPointer, size, at.data_type, at.stride, Omitted);
        self.point(call, Array::SecondaryColorArray, size, &at);
    }

    /// `glTexCoordPointer`.
    pub fn tex_coord_pointer(&mut self, size: u32, at: Pointer) {
        let call = call!(glTexCoordPointer, size, at.data_type, at.stride, Omitted);
        self.point(call, Array::TextureCoordArray, size, &at);
    }

    /// `glFogCoordPointer`.
    pub fn fog_coord_pointer(&mut self, at: Pointer) {
        self.point(
            call!(glFogCoordPointer, at.data_type, at.stride, Omitted),
            Array::FogCoordArray,
            1,
            &at,
        );
    }

    /// `glEdgeFlagPointer`, of bytes.
    pub fn edge_flag_pointer(&mut self, at: Pointer) {
        self.point(call!(glEdgeFlagPointer, at.stride, Omitted), Array::EdgeFlagArray, 1, &at);
    }

    /// `glIndexPointer`. In RGBA mode only a query reads it.
    pub fn index_pointer(&mut self, at: Pointer) {
        self.point(
            call!(glIndexPointer, at.data_type, at.stride, Omitted),
            Array::IndexArray,
            1,
            &at,
        );
    }

    /// `glInterleavedArrays`: sets and enables all the arrays of one `layout`.
    pub fn interleaved_arrays(&mut self, layout: Interleaving, at: Pointer) {
        use Array::*;
        self.immediate(call!(glInterleavedArrays, layout, at.stride, Omitted), |machine| {
            // A layout's name lists its parts: T2F_C4UB_V3F.
            let parts = layout.name().split('_').map(|part| {
                let array = match &part[..1] {
                    "T" => TextureCoordArray,
                    "C" => ColorArray,
                    "N" => NormalArray,
                    _ => VertexArray,
                };
                let data_type =
                    if part.ends_with('F') { DataType::Float } else { DataType::UnsignedByte };
                (array, usize::from(part.as_bytes()[1] - b'0'), data_type)
            });
            let packed = parts.clone().map(|(_, size, data_type)| size * data_type.bytes()).sum();
            let mut at =
                Pointer { stride: if at.stride == 0 { packed } else { at.stride }, ..at.clone() };
            Array::ALL.iter().try_for_each(|&array| machine.switch_array(array, false))?;
            for (array, size, data_type) in parts {
                at.data_type = data_type;
                machine.point(array, size, &at).and(machine.switch_array(array, true))?;
                at.offset = at.offset.saturating_add(size * data_type.bytes());
            }
            Ok(())
        });
    }

    /// `glGetPointerv`, for one of the arrays. `None` after an error.
    #[doc(hidden)]
    pub fn array_address(&mut self, array: Array) -> Option<usize> {
        self.immediate(
            call!(glGetPointerv, Name(format!("{}_POINTER", array.name())), Omitted),
            |machine| {
                let array = machine.client.arrays.get(array);
                Ok(Some(match &array.source {
                    Source::Program(memory) => memory.address().wrapping_add(array.offset),
                    Source::Buffer(_) => array.offset,
                }))
            },
        )
    }

    fn point(&mut self, call: Call<impl Arguments>, array: Array, size: u32, at: &Pointer) {
        self.immediate(call, |machine| machine.point(array, size as usize, at));
    }
}

impl Machine {
    fn switch_array(&mut self, array: Array, on: bool) -> Outcome {
        self.client.arrays.get(array).enabled = on;
        Ok(())
    }

    fn point(&mut self, array: Array, size: usize, at: &Pointer) -> Outcome {
        use DataType::*;
        let (sizes, types): (_, &[DataType]) = match array {
            Array::VertexArray => (2..=4, &[Short, Int, Float, Double]),
            Array::NormalArray => (3..=3, &[Byte, Short, Int, Float, Double]),
            Array::ColorArray => (3..=4, DataType::ALL),
            Array::SecondaryColorArray => (3..=3, DataType::ALL),
            Array::FogCoordArray => (1..=1, &[Float, Double]),
            Array::IndexArray => (1..=1, &[UnsignedByte, Short, Int, Float, Double]),
            Array::EdgeFlagArray => (1..=1, &[UnsignedByte]),
            Array::TextureCoordArray => (1..=4, &[Short, Int, Float, Double]),
        };
        require(types.contains(&at.data_type), Error::InvalidEnum)?;
        require(sizes.contains(&size), Error::InvalidValue)?;
        let source = match &at.memory {
            Some(memory) => Source::Program(memory.clone()),
            None => Source::Buffer(self.bound_buffer(BufferTarget::ArrayBuffer)?.clone()),
        };
        let (own, &Pointer { data_type, stride, offset, .. }) = (self.client.arrays.get(array), at);
        *own = VertexArray { size, data_type, stride, offset, source, ..*own };
        Ok(())
    }
}

impl Source {
    /// Runs `read` on the first `length` bytes.
    #[inline]
    pub(super) fn read<T>(&self, length: usize, read: impl FnOnce(&[u8]) -> T) -> Outcome<T> {
        match self {
            Self::Program(memory) => memory.bytes(length).map(read),
            Self::Buffer(buffer) => {
                let buffer = buffer.lock();
                require(!buffer.is_mapped, Error::InvalidOperation)?;
                buffer.bytes.get(..length).map(read)
            }
        }
        .ok_or(Error::OutOfBounds)
    }
}

impl VertexArray {
    /// Runs `read` on the bytes from the array's start up to and with the vertex `last`, and the stride.
    #[inline]
    pub(super) fn read_through<T>(
        &self,
        last: usize,
        read: impl FnOnce(&[u8], usize) -> T,
    ) -> Outcome<T> {
        let packed = self.size * self.data_type.bytes();
        let stride = if self.stride == 0 { packed } else { self.stride };
        let end = last.saturating_mul(stride).saturating_add(self.offset).saturating_add(packed);
        self.source.read(end, |bytes| read(&bytes[self.offset..], stride))
    }

    /// Reads the `vertices`, of which none is past `last`, into `values`.
    #[inline]
    pub(super) fn fetch<'a>(
        &self,
        vertices: impl Iterator<Item = usize>,
        last: usize,
        values: impl Iterator<Item = &'a mut Vec4>,
    ) -> Outcome {
        let normalizes = matches!(self.slot, Some(NORMAL | COLOR | SECONDARY_COLOR));
        self.read_through(last, |bytes, stride| {
            let places = values.zip(vertices.map(|vertex| &bytes[vertex * stride..]));
            // Floats are nearly all that programs use, and have loops of their own.
            match (self.data_type, self.size) {
                (DataType::Float, 2) => {
                    places.for_each(|(to, from)| *to = convert::<f32>(from, 2, false))
                }
                (DataType::Float, 3) => {
                    places.for_each(|(to, from)| *to = convert::<f32>(from, 3, false))
                }
                (DataType::Float, 4) => {
                    places.for_each(|(to, from)| *to = convert::<f32>(from, 4, false))
                }
                (data_type, size) => {
                    let convert: fn(&[u8], usize, bool) -> Vec4 =
                        with_type!(data_type, T => convert::<T>);
                    places.for_each(|(to, from)| *to = convert(from, size, normalizes));
                }
            }
        })
    }
}

#[inline(always)]
fn convert<T: Scalar>(bytes: &[u8], size: usize, normalizes: bool) -> Vec4 {
    let mut value = vec4(0.0, 0.0, 0.0, 1.0);
    for (n, number) in bytes[..size * size_of::<T>()].chunks_exact(size_of::<T>()).enumerate() {
        let number: T = bytemuck::pod_read_unaligned(number);
        value[n] = if normalizes { number.normalized() } else { number.as_f64() } as f32;
    }
    value
}
