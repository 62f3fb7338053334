//! The number types of OpenGL's arrays and pixels.

use bytemuck::Pod;

use crate::retro::enums::DataType;

/// `i8`, `u8`, `i16`, `u16`, `i32`, `u32`, `f32` or `f64`.
pub trait Scalar: Pod + Into<f64> + Send + Sync + sealed::Scalar {
    /// Its name in OpenGL.
    const TYPE: DataType;

    #[doc(hidden)]
    #[inline]
    fn as_f64(self) -> f64 {
        self.into()
    }

    /// As a color or a normal takes it: an integer's whole range is 0 to 1, or −1 to 1.
    #[doc(hidden)]
    fn normalized(self) -> f64;
}

mod sealed {
    pub trait Scalar {}
}

macro_rules! scalars {
    ($($type:ident $name:ident |$number:ident| $normalized:expr;)*) => {$(
        impl sealed::Scalar for $type {}

        impl Scalar for $type {
            const TYPE: DataType = DataType::$name;

            #[inline]
            fn normalized(self) -> f64 {
                let $number = self.as_f64();
                $normalized
            }
        }
    )*};
}

scalars! {
    u8 UnsignedByte |n| n * (1.0 / 255.0);
    u16 UnsignedShort |n| n / 65_535.0;
    u32 UnsignedInt |n| n / 4_294_967_295.0;
    i8 Byte |n| (2.0 * n + 1.0) / 255.0;
    i16 Short |n| (2.0 * n + 1.0) / 65_535.0;
    i32 Int |n| (2.0 * n + 1.0) / 4_294_967_295.0;
    f32 Float |n| n;
    f64 Double |n| n;
}

impl DataType {
    pub(crate) fn bytes(self) -> usize {
        [1, 1, 2, 2, 4, 4, 4, 8][self as usize]
    }
}

/// Runs `$body` with `$T` as the Rust type of a [`DataType`].
macro_rules! with_type {
    ($data_type:expr, $T:ident => $body:expr) => {
        with_type!($data_type, $T => $body; Byte i8, UnsignedByte u8, Short i16, UnsignedShort u16,
            Int i32, UnsignedInt u32, Float f32, Double f64)
    };
    ($data_type:expr, $T:ident => $body:expr; $($name:ident $type:ty),*) => {
        match $data_type {
            $(DataType::$name => {
                type $T = $type;
                $body
            })*
        }
    };
}
pub(super) use with_type;
