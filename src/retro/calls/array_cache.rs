//! Keeps the shapes of draws that come again from unchanged buffer objects, so that they stay on
//! the GPU like a display list's.

use std::collections::HashMap;
use std::sync::{Arc, Weak};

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
    recent: HashMap<Draw, Entry>,
    older: HashMap<Draw, Entry>,
    recent_bytes: usize,
    /// Entries and kilobytes added since the last sweep, which pay for the next.
    added: usize,
}

struct Entry {
    /// `None` for a draw that has come once. Buffers that change every frame get no further.
    kept: Option<Arc<Kept>>,
    revisions: Vec<Weak<u64>>,
}

impl Entry {
    fn bytes(&self) -> usize {
        self.kept.as_ref().map_or(0, |kept| {
            size_of_val(kept.shape.vertices.data()) + 2 * size_of_val(&kept.indices[..])
        })
    }

    fn can_come_again(&self) -> bool {
        self.revisions.iter().all(|revision| revision.strong_count() > 0)
    }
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
        let Some(draw) = describe(arrays, primitive, picks, wanted, |_| ()) else {
            return Ok(None);
        };
        if let Some(Entry { kept: Some(kept), .. }) = self.recent.get(&draw) {
            return Ok(Some(kept.clone()));
        }
        let entry = match self.recent.remove(&draw).or_else(|| self.older.remove(&draw)) {
            None => {
                let mut revisions = Vec::new();
                describe(arrays, primitive, picks, wanted, |own| {
                    revisions.push(Arc::downgrade(own))
                });
                Entry { kept: None, revisions }
            }
            Some(Entry { kept: None, revisions }) => {
                let mut shape = Shape::default();
                gather(&mut shape)?;
                Entry { kept: Some(Kept::new(shape, Origin::Arrays)), revisions }
            }
            Some(entry) => entry,
        };
        self.make_room(entry.bytes());
        Ok(self.recent.entry(draw).or_insert(entry).kept.clone())
    }

    fn make_room(&mut self, bytes: usize) {
        self.added += 1 + bytes / 1024;
        if self.added > (self.recent.len() + self.older.len()) / 4 {
            self.recent.retain(|_, entry| entry.can_come_again());
            self.older.retain(|_, entry| entry.can_come_again());
            (self.added, self.recent_bytes) = (0, self.recent.values().map(Entry::bytes).sum());
        }
        if self.recent.len() >= MAX_DRAWS || self.recent_bytes >= MAX_BYTES {
            (self.older, self.recent_bytes) = (std::mem::take(&mut self.recent), 0);
        }
        self.recent_bytes += bytes;
    }
}

/// `None` if a part is in the program's memory or mapped, where it can change without a word.
fn describe(
    arrays: &Arrays,
    primitive: Primitive,
    picks: Picks,
    wanted: Slots,
    mut note: impl FnMut(&Arc<u64>),
) -> Option<Draw> {
    let mut revision = |buffer: &BufferRef| {
        let buffer = Some(buffer.lock()).filter(|own| !own.is_mapped)?;
        note(&buffer.revision);
        Some(*buffer.revision)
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
