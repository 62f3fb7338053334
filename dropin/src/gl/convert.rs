//! Plain values from and to C.

use rasterlab::retro::{Bits, ClientBits, Enum, Error};

use crate::layer::Outcome;

#[inline]
pub fn enumerant<E: Enum>(code: u32) -> Outcome<E> {
    E::from_code(code).ok_or(Error::InvalidEnum)
}

/// An enum argument that an adapter looks at itself.
#[derive(Clone, Copy)]
pub struct Code(pub u32);

impl Enum for Code {
    const ALL: &[Self] = &[];

    fn from_code(code: u32) -> Option<Self> {
        Some(Self(code))
    }

    fn code(self) -> u32 {
        self.0
    }

    fn name(self) -> &'static str {
        ""
    }
}

/// A number as a method takes it. Where that is unsigned, a negative one is an error.
pub trait Number<C>: Sized {
    fn from_c(number: C) -> Outcome<Self>;
}

macro_rules! numbers {
    ($($c:ty => $rust:ty, |$number:ident| $converted:expr;)*) => {$(
        impl Number<$c> for $rust {
            #[inline]
            fn from_c($number: $c) -> Outcome<Self> {
                $converted.ok_or(Error::InvalidValue)
            }
        }
    )*};
}

numbers! {
    u16 => u16, |n| Some(n);
    u32 => u32, |n| Some(n);
    i32 => i32, |n| Some(n);
    f32 => f32, |n| Some(n);
    f64 => f64, |n| Some(n);
    f64 => f32, |n| Some(n as f32);
    i32 => f32, |n| Some(n as f32);
    i16 => f32, |n| Some(n.into());
    i32 => u32, |n| n.try_into().ok();
    i32 => usize, |n| n.try_into().ok();
    isize => usize, |n| n.try_into().ok();
    u32 => Bits, |n| Some(Bits(n));
    u32 => ClientBits, |n| Some(ClientBits(n));
}

/// What a method returns, as the C function does.
pub trait Returned<C> {
    fn returned(self) -> Outcome<C>;
}

impl<C, T: Returned<C>> Returned<C> for Outcome<T> {
    #[inline]
    fn returned(self) -> Outcome<C> {
        self?.returned()
    }
}

macro_rules! returned {
    ($($rust:ty => $c:ty),*) => {$(
        impl Returned<$c> for $rust {
            #[inline]
            fn returned(self) -> Outcome<$c> {
                Ok(self.into())
            }
        }
    )*};
}

returned!(() => (), bool => u8, u32 => u32, i32 => i32, *const u8 => *const u8, *mut std::ffi::c_void => *mut std::ffi::c_void);
