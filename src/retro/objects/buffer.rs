//! Buffer objects.

use std::sync::Arc;

use super::{Locked, fresh_revision};
use crate::retro::enums::{Access, Usage};

pub type BufferRef = Locked<BufferObject>;

pub struct BufferObject {
    pub name: u32,
    pub bytes: Vec<u8>,
    pub usage: Usage,
    pub access: Access,
    pub is_mapped: bool,
    /// Replaced when the bytes change, so that a `Weak` tells whether a copy of them is still of use.
    pub revision: Arc<u64>,
}

impl BufferObject {
    pub fn new(name: u32, bytes: Vec<u8>, usage: Usage) -> Self {
        let revision = Arc::new(fresh_revision());
        Self { name, bytes, usage, access: Access::ReadWrite, is_mapped: false, revision }
    }

    pub fn bytes_to_change(&mut self) -> &mut [u8] {
        self.revision = Arc::new(fresh_revision());
        &mut self.bytes
    }
}
