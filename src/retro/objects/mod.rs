//! Display lists, textures and buffers. They are plain data in main memory, so contexts can share
//! them; each context makes its own copies on the GPU as it draws.

mod buffer;
mod gather;
mod level;
mod list;
mod texture;

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

pub use buffer::{BufferObject, BufferRef};
pub use level::{BaseFormat, Level};
pub use list::{List, Op};
pub use texture::{Parameters, Patch, TextureObject, TextureRef, Textures};

use super::error::{Error, Outcome, require};

/// The most names that one call can generate.
const MAX_NAMES: u32 = 1 << 24;

/// The objects of one or more contexts.
#[derive(Clone, Default)]
pub struct Shared(Locked<Objects>);

impl Shared {
    #[inline]
    pub(super) fn lock(&self) -> MutexGuard<'_, Objects> {
        self.0.lock()
    }
}

#[derive(Default)]
pub struct Objects {
    pub lists: Names<Arc<List>>,
    pub textures: Names<TextureRef>,
    pub buffers: Names<BufferRef>,
}

/// Something that contexts on several threads may use.
#[derive(Default)]
pub struct Locked<T>(pub Arc<Mutex<T>>);

impl<T> Clone for Locked<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> Locked<T> {
    pub fn new(value: T) -> Self {
        Self(Arc::new(Mutex::new(value)))
    }

    #[inline]
    pub fn lock(&self) -> MutexGuard<'_, T> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

/// Objects by name. A name that is generated but not used yet has `None`.
pub struct Names<T>(pub BTreeMap<u32, Option<T>>);

impl<T> Default for Names<T> {
    fn default() -> Self {
        Self(BTreeMap::new())
    }
}

impl<T> Names<T> {
    #[inline]
    pub fn get(&self, name: u32) -> Option<T>
    where
        T: Clone,
    {
        self.0.get(&name)?.clone()
    }

    pub fn get_or_make(&mut self, name: u32, make: impl FnOnce() -> T) -> T
    where
        T: Clone,
    {
        self.0.entry(name).or_default().get_or_insert_with(make).clone()
    }

    /// Takes `count` free names in a row.
    pub fn reserve(&mut self, count: u32) -> Outcome<std::ops::Range<u32>> {
        require(count <= MAX_NAMES, Error::OutOfMemory)?;
        let free_after = |used: u32| {
            let names = used.checked_add(1)?..used.checked_add(count + 1)?;
            self.0.range(names.clone()).next().is_none().then_some(names)
        };
        let last = self.0.keys().next_back().copied().unwrap_or(0);
        let mut candidates = [last, 0].into_iter().chain(self.0.keys().copied());
        let names = candidates.find_map(free_after).ok_or(Error::OutOfMemory)?;
        self.0.extend(names.clone().map(|name| (name, None)));
        Ok(names)
    }
}

/// A number that stands for one state of one object, so that a copy can tell if it is stale.
pub fn fresh_revision() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(1);
    NEXT.fetch_add(1, Ordering::Relaxed)
}
