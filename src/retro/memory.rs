//! A program's memory, which a call reads or writes only after working out how much it needs.

use std::sync::Arc;

use bytemuck::Pod;

/// Data for a call to read: a slice, an array or a `Vec` of plain numbers, or `()` for C's `NULL`.
pub trait Memory {
    /// Its first `length` bytes, if it has that many.
    #[doc(hidden)]
    fn bytes(&self, length: usize) -> Option<&[u8]>;

    #[doc(hidden)]
    fn is_null(&self) -> bool {
        false
    }

    /// For `glGetPointerv`.
    #[doc(hidden)]
    fn address(&self) -> usize {
        self.bytes(0).map_or(0, |bytes| bytes.as_ptr().addr())
    }
}

/// Room for a call to write: a slice, an array or a `Vec` of plain numbers.
pub trait MemoryMut {
    /// Its first `length` bytes, if it has that many.
    #[doc(hidden)]
    fn bytes_mut(&mut self, length: usize) -> Option<&mut [u8]>;
}

impl Memory for () {
    fn bytes(&self, length: usize) -> Option<&[u8]> {
        [].get(..length)
    }

    fn is_null(&self) -> bool {
        true
    }

    fn address(&self) -> usize {
        0
    }
}

macro_rules! memory {
    ($([$($generics:tt)*] $type:ty,)*) => {$(
        impl<T: Pod, $($generics)*> Memory for $type {
            fn bytes(&self, length: usize) -> Option<&[u8]> {
                bytemuck::cast_slice(&self[..]).get(..length)
            }
        }

        impl<T: Pod, $($generics)*> MemoryMut for &mut $type {
            fn bytes_mut(&mut self, length: usize) -> Option<&mut [u8]> {
                bytemuck::cast_slice_mut(&mut self[..]).get_mut(..length)
            }
        }
    )*};
}

memory! { [] [T], [] Vec<T>, [const N: usize] [T; N], }

impl<M: Memory + ?Sized> Memory for &M {
    fn bytes(&self, length: usize) -> Option<&[u8]> {
        M::bytes(self, length)
    }

    fn is_null(&self) -> bool {
        M::is_null(self)
    }
}

impl<M: Memory + ?Sized> Memory for Arc<M> {
    fn bytes(&self, length: usize) -> Option<&[u8]> {
        M::bytes(self, length)
    }
}
