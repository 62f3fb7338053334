//! The masks that are combined with `|`.

use std::ops::BitOr;

use crate::retro::names;
use crate::retro::trace::Show;

macro_rules! masks {
    ($($(#[$doc:meta])* $name:ident, all = $all:ident { $($bit:ident $code:ident),* })*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct $name(#[doc(hidden)] pub u32);

        impl $name {
            #[doc = concat!("`GL_", stringify!($all), "`")]
            pub const ALL: Self = Self(names::$all);
            $(
                #[doc = concat!("`GL_", stringify!($code), "`")]
                pub const $bit: Self = Self(names::$code);
            )*

            pub(crate) fn has(self, any_of: Self) -> bool {
                self.0 & any_of.0 != 0
            }
        }

        impl BitOr for $name {
            type Output = Self;

            fn bitor(self, other: Self) -> Self {
                Self(self.0 | other.0)
            }
        }

        impl Show for $name {
            fn show(&self) -> String {
                let bits = [$((Self::$bit, concat!("GL_", stringify!($code)))),*];
                let set = bits.iter().filter(|(bit, _)| self.has(*bit)).map(|(_, name)| *name);
                match set.collect::<Vec<_>>() {
                    set if set.is_empty() => "0".into(),
                    set if set.len() == bits.len() => concat!("GL_", stringify!($all)).into(),
                    set => set.join(" | "),
                }
            }
        }
    )*};
}

masks! {
    /// Buffers to clear, or groups of state to push.
    Bits, all = ALL_ATTRIB_BITS {
        CURRENT CURRENT_BIT, POINT POINT_BIT, LINE LINE_BIT, POLYGON POLYGON_BIT,
        POLYGON_STIPPLE POLYGON_STIPPLE_BIT, PIXEL_MODE PIXEL_MODE_BIT, LIGHTING LIGHTING_BIT,
        FOG FOG_BIT, COLOR_BUFFER COLOR_BUFFER_BIT, DEPTH_BUFFER DEPTH_BUFFER_BIT,
        STENCIL_BUFFER STENCIL_BUFFER_BIT, ACCUM_BUFFER ACCUM_BUFFER_BIT, VIEWPORT VIEWPORT_BIT,
        TRANSFORM TRANSFORM_BIT, ENABLE ENABLE_BIT, HINT HINT_BIT, EVAL EVAL_BIT, LIST LIST_BIT,
        TEXTURE TEXTURE_BIT, SCISSOR SCISSOR_BIT, MULTISAMPLE MULTISAMPLE_BIT
    }

    /// Groups of client state to push.
    ClientBits, all = CLIENT_ALL_ATTRIB_BITS {
        PIXEL_STORE CLIENT_PIXEL_STORE_BIT, VERTEX_ARRAY CLIENT_VERTEX_ARRAY_BIT
    }
}
