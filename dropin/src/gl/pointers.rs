//! A program's pointers.
//!
//! C cannot say how much lies behind one. The specification does, from a call's other arguments,
//! and a program promises that much. So these types are made only from the arguments of an OpenGL
//! function, and an adapter asks them for no more than that function is specified to touch.

use rasterlab::retro::{Answer, Error, Memory, MemoryMut};

use crate::layer::Outcome;

/// What a call reads.
pub struct In<T>(pub *const T);

/// Where a call writes. A null pointer takes nothing.
pub struct Out<T>(pub *mut T);

impl<T> Clone for In<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for In<T> {}

impl<T: Copy> In<T> {
    #[inline]
    pub fn array<const N: usize>(self) -> Outcome<[T; N]> {
        // SAFETY: see the top of this file.
        self.non_null().map(|start| unsafe { start.cast::<[T; N]>().read_unaligned() })
    }

    pub fn to_vec(self, count: usize) -> Outcome<Vec<T>> {
        // SAFETY: see the top of this file.
        (0..count).map(|n| Ok(unsafe { self.non_null()?.add(n).read_unaligned() })).collect()
    }

    #[inline]
    fn non_null(self) -> Outcome<*const T> {
        if self.0.is_null() { Err(Error::InvalidValue) } else { Ok(self.0) }
    }
}

impl<T: Copy> Out<T> {
    pub fn write(&self, values: &[T]) {
        for (n, value) in values.iter().enumerate().filter(|_| !self.0.is_null()) {
            // SAFETY: see the top of this file.
            unsafe { self.0.add(n).write_unaligned(*value) }
        }
    }

    pub fn answer(&self, answer: &Answer)
    where
        T: FromAnswer,
    {
        self.write(&T::all(answer));
    }
}

impl<T> Memory for In<T> {
    #[inline]
    fn bytes(&self, length: usize) -> Option<&[u8]> {
        match (self.0.addr() < LOWEST_ADDRESS, length) {
            (_, 0) => Some(&[]),
            (false, ..=MAX_LENGTH) => {
                // SAFETY: see the top of this file.
                Some(unsafe { std::slice::from_raw_parts(self.0.cast(), length) })
            }
            _ => None,
        }
    }

    fn is_null(&self) -> bool {
        self.0.is_null()
    }

    fn address(&self) -> usize {
        self.0.expose_provenance()
    }
}

impl<T> MemoryMut for Out<T> {
    fn bytes_mut(&mut self, length: usize) -> Option<&mut [u8]> {
        match (self.0.addr() < LOWEST_ADDRESS, length) {
            (_, 0) => Some(&mut []),
            (false, ..=MAX_LENGTH) => {
                // SAFETY: see the top of this file.
                Some(unsafe { std::slice::from_raw_parts_mut(self.0.cast(), length) })
            }
            _ => None,
        }
    }
}

/// Below it, Linux maps nothing: such a pointer is null, or was meant as an offset into a buffer.
const LOWEST_ADDRESS: usize = 1 << 16;
const MAX_LENGTH: usize = isize::MAX as usize / 2;

// SAFETY: a vertex array's pointer stays in its context, which one thread at a time has current.
unsafe impl<T> Send for In<T> {}
// SAFETY: as above.
unsafe impl<T> Sync for In<T> {}

/// A type that a query can be answered in.
pub trait FromAnswer: Sized {
    fn all(answer: &Answer) -> Vec<Self>;
}

macro_rules! from_answer {
    ($($type:ty => |$answer:ident| $all:expr;)*) => {$(
        impl FromAnswer for $type {
            fn all($answer: &Answer) -> Vec<Self> {
                $all
            }
        }
    )*};
}

from_answer! {
    u8 => |answer| answer.booleans().into_iter().map(u8::from).collect();
    i32 => |answer| answer.integers();
    f32 => |answer| answer.floats();
    f64 => |answer| answer.doubles().to_vec();
    u16 => |answer| unsigned(answer, u16::MAX.into()).map(|value| value as u16).collect();
    u32 => |answer| unsigned(answer, u32::MAX.into()).map(|value| value as u32).collect();
}

fn unsigned(answer: &Answer, most: f64) -> impl Iterator<Item = f64> {
    let scale = if answer.is_color() { most } else { 1.0 };
    answer.doubles().iter().map(move |value| (value * scale).round())
}
