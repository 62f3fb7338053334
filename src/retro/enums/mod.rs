//! OpenGL's enums as Rust enums: one type for each set of values that a parameter takes.

mod bits;
mod fragments;
mod geometry;
mod pixels;
mod textures;

pub use bits::*;
pub use fragments::*;
pub use geometry::*;
pub use pixels::*;
pub use textures::*;

/// What all these enums can do.
pub trait Enum: Copy + 'static {
    /// Every value, in order.
    const ALL: &[Self];

    /// The value that has this number in C.
    fn from_code(code: u32) -> Option<Self>;

    /// Its number in C.
    fn code(self) -> u32;

    /// Its name in C, without `GL_`.
    fn name(self) -> &'static str;
}

/// Declares enums, with each variant's name in C beside it.
macro_rules! enums {
    ($($(#[$doc:meta])* $name:ident { $($variant:ident $code:ident),* $(,)? })*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $(#[doc = concat!("`GL_", stringify!($code), "`")] $variant,)*
        }

        impl $crate::retro::enums::Enum for $name {
            const ALL: &[Self] = &[$(Self::$variant),*];

            #[inline]
            fn from_code(code: u32) -> Option<Self> {
                match code {
                    $($crate::retro::names::$code => Some(Self::$variant),)*
                    _ => None,
                }
            }

            #[inline]
            fn code(self) -> u32 {
                [$($crate::retro::names::$code),*][self as usize]
            }

            fn name(self) -> &'static str {
                [$(stringify!($code)),*][self as usize].trim_start_matches('_')
            }
        }
    )*};
}
use enums;
