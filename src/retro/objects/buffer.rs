//! Buffer objects.

use super::{Locked, fresh_revision};
use crate::retro::enums::{Access, Usage};

pub type BufferRef = Locked<BufferObject>;

pub struct BufferObject {
    pub name: u32,
    pub bytes: Vec<u8>,
    pub usage: Usage,
    pub access: Access,
    pub is_mapped: bool,
    pub revision: u64,
}

impl BufferObject {
    pub fn new(name: u32, bytes: Vec<u8>, usage: Usage) -> Self {
        let revision = fresh_revision();
        Self { name, bytes, usage, access: Access::ReadWrite, is_mapped: false, revision }
    }

    pub fn bytes_to_change(&mut self) -> &mut [u8] {
        self.revision = fresh_revision();
        &mut self.bytes
    }
}
