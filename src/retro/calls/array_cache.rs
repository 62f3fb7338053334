//! Keeps the shapes of draws that come again from unchanged buffer objects, so that they stay on
//! the GPU like a display list's.

use std::collections::HashMap;
use std::sync::Arc;

use super::array_draws::Picks;
use super::prelude::*;
use crate::retro::objects::BufferRef;
use crate::retro::record::{Kept, Origin, Shape};
use crate::retro::state::{Arrays, Slots, Source};

/// When a generation has so many draws or bytes, what the one before has not handed on is dropped.
const MAX_DRAWS: usize = 1 << 12;
const MAX_BYTES: usize = 1 << 27;

/// All that decides a draw's shape. A buffer stands in it as its revision.
type Draw = Vec<u64>;

#[derive(Default)]
pub struct ArrayCache {
    /// `None` for a draw that has come once. Buffers that change every frame get no further.
    recent: HashMap<Draw, Option<Arc<Kept>>>,
    older: HashMap<Draw, Option<Arc<Kept>>>,
    recent_bytes: usize,
}

impl ArrayCache {
    pub(super) fn get(
        &mut self,
        arrays: &Arrays,
        primitive: Primitive,
        picks: Picks,
        wanted: Slots,
        gather: impl FnOnce(&mut Shape) -> Outcome,
    ) -> Outcome<Option<Arc<Kept>>> {
        let Some(draw) = describe(arrays, primitive, picks, wanted) else { return Ok(None) };
        let kept = match self.recent.get(&draw).cloned() {
            Some(Some(kept)) => return Ok(Some(kept)),
            seen => match seen.or_else(|| self.older.remove(&draw)) {
                Some(None) => {
                    let mut shape = Shape::default();
                    gather(&mut shape).map(|()| Some(Kept::new(shape, Origin::Arrays)))?
                }
                known => known.flatten(),
            },
        };
        if self.recent.len() >= MAX_DRAWS || self.recent_bytes >= MAX_BYTES {
            (self.older, self.recent_bytes) = (std::mem::take(&mut self.recent), 0);
        }
        let bytes = |kept: &Arc<Kept>| {
            size_of_val(kept.shape.vertices.data()) + 2 * size_of_val(&kept.indices[..])
        };
        self.recent_bytes += kept.as_ref().map_or(0, bytes);
        self.recent.insert(draw, kept.clone());
        Ok(kept)
    }
}

/// `None` if a part is in the program's memory or mapped, where it can change without a word.
fn describe(arrays: &Arrays, primitive: Primitive, picks: Picks, wanted: Slots) -> Option<Draw> {
    let revision = |buffer: &BufferRef| {
        Some(buffer.lock()).filter(|own| !own.is_mapped).map(|own| own.revision)
    };
    let picked = match picks {
        Picks::Indices { .. } => return None,
        Picks::Range { first, count } => [0, 0, first.into(), count.into()],
        Picks::IndicesInBuffer { count, data_type, offset } => {
            let buffer = arrays.buffers[BufferTarget::ElementArrayBuffer as usize].as_ref()?;
            [revision(buffer)?, data_type as u64, offset as u64, count.into()]
        }
    };
    let mut draw = Vec::new();
    for (slot, array) in arrays.enabled().filter(|(slot, _)| wanted.has(*slot)) {
        let Source::Buffer(buffer) = &array.source else { return None };
        let format = slot << 16 | array.size << 8 | array.data_type as usize;
        draw.extend([revision(buffer)?, format as u64, array.stride as u64, array.offset as u64]);
    }
    draw.extend(picked.into_iter().chain([primitive as u64]));
    Some(draw)
}
