//! Vertex arrays and buffer objects. In C a pointer is an offset whenever a buffer is bound.

use std::ffi::c_void;
use std::ptr::null_mut;
use std::sync::Arc;

use rasterlab::retro::BufferTarget::{ArrayBuffer, ElementArrayBuffer};
use rasterlab::retro::{
    Access, BufferTarget, DataType, Error, Interleaving, Pointer, Primitive, names,
};

use super::convert::Number;
use super::pointers::{In, Out};
use crate::layer::{Layer, Outcome};

type Bytes = In<c_void>;

impl Layer {
    fn pointer(&self, data_type: DataType, stride: usize, at: Bytes) -> Pointer {
        match self.gl.has_buffer(ArrayBuffer) {
            true => Pointer::in_buffer(data_type).offset(at.0.addr()),
            false => Pointer::to_memory(data_type, Arc::new(at)),
        }
        .stride(stride)
    }

    pub fn vertex_pointer(&mut self, size: u32, data_type: DataType, stride: usize, at: Bytes) {
        self.gl.vertex_pointer(size, self.pointer(data_type, stride, at));
    }

    pub fn color_pointer(&mut self, size: u32, data_type: DataType, stride: usize, at: Bytes) {
        self.gl.color_pointer(size, self.pointer(data_type, stride, at));
    }

    pub fn secondary_color_pointer(
        &mut self,
        size: u32,
        data_type: DataType,
        stride: usize,
        at: Bytes,
    ) {
        self.gl.secondary_color_pointer(size, self.pointer(data_type, stride, at));
    }

    pub fn tex_coord_pointer(&mut self, size: u32, data_type: DataType, stride: usize, at: Bytes) {
        self.gl.tex_coord_pointer(size, self.pointer(data_type, stride, at));
    }

    pub fn normal_pointer(&mut self, data_type: DataType, stride: usize, at: Bytes) {
        self.gl.normal_pointer(self.pointer(data_type, stride, at));
    }

    pub fn fog_coord_pointer(&mut self, data_type: DataType, stride: usize, at: Bytes) {
        self.gl.fog_coord_pointer(self.pointer(data_type, stride, at));
    }

    pub fn index_pointer(&mut self, data_type: DataType, stride: usize, at: Bytes) {
        self.gl.index_pointer(self.pointer(data_type, stride, at));
    }

    pub fn edge_flag_pointer<T>(&mut self, stride: usize, at: In<T>) {
        self.gl.edge_flag_pointer(self.pointer(DataType::UnsignedByte, stride, In(at.0.cast())));
    }

    pub fn interleaved_arrays(&mut self, layout: Interleaving, stride: usize, at: Bytes) {
        self.gl.interleaved_arrays(layout, self.pointer(DataType::Float, stride, at));
    }

    pub fn draw_elements(
        &mut self,
        primitive: Primitive,
        count: u32,
        data_type: DataType,
        at: Bytes,
    ) {
        match self.gl.has_buffer(ElementArrayBuffer) {
            true => self.gl.draw_elements_in_buffer(primitive, count, data_type, at.0.addr()),
            false => self.gl.draw_elements_in_memory(primitive, count, data_type, &at),
        }
    }

    /// The range is a hint, and programs get it wrong, so it is only checked.
    pub fn draw_range_elements(
        &mut self,
        primitive: Primitive,
        start: u32,
        end: u32,
        count: u32,
        data_type: DataType,
        at: Bytes,
    ) -> Outcome {
        (start <= end)
            .then(|| self.draw_elements(primitive, count, data_type, at))
            .ok_or(Error::InvalidValue)
    }

    pub fn multi_draw_arrays(
        &mut self,
        primitive: Primitive,
        firsts: In<i32>,
        counts: In<i32>,
        draws: usize,
    ) -> Outcome {
        let ranges: Vec<(u32, u32)> =
            unsigned(firsts, draws)?.into_iter().zip(unsigned(counts, draws)?).collect();
        // Even no draws at all are an error between begin and end.
        self.gl.multi_draw_arrays(primitive, if draws == 0 { &[(0, 0)] } else { &ranges });
        Ok(())
    }

    pub fn multi_draw_elements(
        &mut self,
        primitive: Primitive,
        counts: In<i32>,
        data_type: DataType,
        starts: In<*const c_void>,
        draws: usize,
    ) -> Outcome {
        for (count, start) in unsigned(counts, draws)?.into_iter().zip(starts.to_vec(draws)?) {
            self.draw_elements(primitive, count, data_type, In(start));
        }
        Ok(())
    }

    pub fn map_buffer(&mut self, target: BufferTarget, access: Access) -> *mut c_void {
        let address = self.gl.start_mapping(target, access).then(|| self.gl.mapped_address(target));
        address.flatten().map_or(null_mut(), <*mut u8>::cast)
    }

    pub fn get_buffer_pointerv(
        &mut self,
        target: BufferTarget,
        name: u32,
        into: In<*mut c_void>,
    ) -> Outcome {
        let address = (name == names::BUFFER_MAP_POINTER).then(|| self.gl.mapped_address(target));
        let address = address.ok_or(Error::InvalidEnum)?.map(<*mut u8>::cast);
        Out(into.0.cast_mut()).write(address.as_slice());
        Ok(())
    }
}

fn unsigned(numbers: In<i32>, count: usize) -> Outcome<Vec<u32>> {
    numbers.to_vec(count)?.into_iter().map(Number::from_c).collect()
}
