//! Client state: where a program keeps its vertex arrays and pixels.

use std::sync::Arc;

use super::{
    COLOR, EDGE_FLAG, FOG_COORD, NORMAL, POSITION, SECONDARY_COLOR, Slot, TEX_COORD, UNITS,
};
use crate::retro::enums::{Array, DataType, PixelStore};
use crate::retro::memory::Memory;
use crate::retro::objects::BufferRef;

#[derive(Default)]
pub struct Client {
    pub arrays: Arrays,
    /// For unpacking, then for packing.
    pub stores: [Store; 2],
}

/// What `glPushClientAttrib` saved.
pub struct ClientSaved {
    pub arrays: Option<Box<Arrays>>,
    pub stores: Option<[Store; 2]>,
}

#[derive(Clone)]
pub struct Arrays {
    /// By [`Array`], with one for each texture unit at the end.
    pub all: [VertexArray; 7 + UNITS],
    pub active_unit: usize,
    /// By [`BufferTarget`](crate::retro::BufferTarget).
    pub buffers: [Option<BufferRef>; 2],
}

#[derive(Clone)]
pub struct VertexArray {
    pub enabled: bool,
    /// A color index has none: RGBA mode never reads it.
    pub slot: Option<Slot>,
    pub size: usize,
    pub data_type: DataType,
    /// 0 means tightly packed.
    pub stride: usize,
    pub source: Source,
    pub offset: usize,
}

#[derive(Clone)]
pub enum Source {
    Program(Arc<dyn Memory + Send + Sync>),
    Buffer(BufferRef),
}

impl Default for Arrays {
    fn default() -> Self {
        let first = [
            (Some(POSITION), 4),
            (Some(NORMAL), 3),
            (Some(COLOR), 4),
            (Some(SECONDARY_COLOR), 3),
            (Some(FOG_COORD), 1),
            (None, 1),
            (Some(EDGE_FLAG), 1),
        ];
        let all = std::array::from_fn(|which| {
            let texture = || (Some(TEX_COORD + which - first.len()), 4);
            let (slot, size) = first.get(which).copied().unwrap_or_else(texture);
            let is_flag = slot == Some(EDGE_FLAG);
            let data_type = if is_flag { DataType::UnsignedByte } else { DataType::Float };
            let source = Source::Program(Arc::new(()));
            VertexArray { enabled: false, slot, size, data_type, stride: 0, source, offset: 0 }
        });
        Self { all, active_unit: 0, buffers: [None, None] }
    }
}

impl Arrays {
    pub fn get(&mut self, array: Array) -> &mut VertexArray {
        let unit = if array == Array::TextureCoordArray { self.active_unit } else { 0 };
        &mut self.all[array as usize + unit]
    }
}

/// The values of `glPixelStore` for one direction, in the order of [`PixelStore`].
#[derive(Clone, Copy)]
pub struct Store(pub [u32; 8]);

impl Default for Store {
    fn default() -> Self {
        Self([0, 0, 0, 0, 0, 0, 0, 4])
    }
}

impl Store {
    /// The unpacking names serve both directions.
    #[inline]
    pub fn get(&self, parameter: PixelStore) -> usize {
        self.0[parameter as usize % 8] as usize
    }
}
