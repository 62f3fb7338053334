//! The Rust types that a uniform can be set to, and the `glUniform` call for each.

use glow::{HasContext, UniformLocation};
use nalgebra_glm::{IVec2, IVec3, IVec4, Mat2, Mat3, Mat4, UVec2, UVec3, UVec4, Vec2, Vec3, Vec4};

use super::Texture;

/// A value for [`Program::set`](super::Program::set): a `bool`; an `i32`, `u32` or `f32`; a vector
/// of one of these three; a square matrix of floats; a slice of such numbers, vectors or matrices;
/// or a [`Texture`].
pub trait Uniform: Upload {}

impl<T: Upload + ?Sized> Uniform for T {}

/// The working half of [`Uniform`], which other crates cannot name.
pub trait Upload {
    /// The type as `glGetActiveUniform` reports it.
    fn gl_type(&self) -> u32;

    fn count(&self) -> usize {
        1
    }

    /// # Safety
    ///
    /// `location` must be a uniform of this type in the program in use.
    unsafe fn upload(&self, raw: &glow::Context, location: &UniformLocation);

    fn texture(&self) -> Option<&Texture> {
        None
    }

    /// The value as the number of a texture unit, if it can be one.
    fn unit(&self) -> Option<i32> {
        None
    }
}

macro_rules! uniform {
    ($rust:ty, $gl_type:ident, $count:expr, |$raw:ident, $at:ident, $value:ident| $call:expr) => {
        impl Upload for $rust {
            #[inline]
            fn gl_type(&self) -> u32 {
                glow::$gl_type
            }

            #[inline]
            fn count(&self) -> usize {
                $count(self)
            }

            #[inline]
            unsafe fn upload(&self, $raw: &glow::Context, location: &UniformLocation) {
                let ($at, $value) = (Some(location), self);
                // SAFETY: the caller matched the type, and glow takes the count from the slice.
                unsafe { $call }
            }
        }
    };
}

/// A type that is set by a `glUniform…v` call, alone and in slices.
macro_rules! array_uniform {
    ($rust:ty, $gl_type:ident, $call:ident $(, $transpose:literal)?) => {
        uniform!([$rust], $gl_type, <[$rust]>::len, |raw, at, values| {
            raw.$call(at, $($transpose,)? bytemuck::cast_slice(values))
        });
        uniform!($rust, $gl_type, |_| 1, |raw, at, value| {
            raw.$call(at, $($transpose,)? bytemuck::cast_slice(std::slice::from_ref(value)))
        });
    };
}

uniform!(bool, BOOL, |_| 1, |raw, at, value| raw.uniform_1_i32(at, (*value).into()));
uniform!([i32], INT, <[i32]>::len, |raw, at, values| raw.uniform_1_i32_slice(at, values));
uniform!(u32, UNSIGNED_INT, |_| 1, |raw, at, value| raw.uniform_1_u32(at, *value));
uniform!([u32], UNSIGNED_INT, <[u32]>::len, |raw, at, values| raw.uniform_1_u32_slice(at, values));
array_uniform!(IVec2, INT_VEC2, uniform_2_i32_slice);
array_uniform!(IVec3, INT_VEC3, uniform_3_i32_slice);
array_uniform!(IVec4, INT_VEC4, uniform_4_i32_slice);
array_uniform!(UVec2, UNSIGNED_INT_VEC2, uniform_2_u32_slice);
array_uniform!(UVec3, UNSIGNED_INT_VEC3, uniform_3_u32_slice);
array_uniform!(UVec4, UNSIGNED_INT_VEC4, uniform_4_u32_slice);
array_uniform!(f32, FLOAT, uniform_1_f32_slice);
array_uniform!(Vec2, FLOAT_VEC2, uniform_2_f32_slice);
array_uniform!(Vec3, FLOAT_VEC3, uniform_3_f32_slice);
array_uniform!(Vec4, FLOAT_VEC4, uniform_4_f32_slice);
array_uniform!(Mat2, FLOAT_MAT2, uniform_matrix_2_f32_slice, false);
array_uniform!(Mat3, FLOAT_MAT3, uniform_matrix_3_f32_slice, false);
array_uniform!(Mat4, FLOAT_MAT4, uniform_matrix_4_f32_slice, false);

impl Upload for i32 {
    #[inline]
    fn gl_type(&self) -> u32 {
        glow::INT
    }

    #[inline]
    unsafe fn upload(&self, raw: &glow::Context, location: &UniformLocation) {
        // SAFETY: the caller matched the type.
        unsafe { raw.uniform_1_i32(Some(location), *self) }
    }

    fn unit(&self) -> Option<i32> {
        Some(*self)
    }
}

impl Upload for Texture {
    fn gl_type(&self) -> u32 {
        self.sampler_type()
    }

    /// A sampler's value is its texture unit, which the program chooses and uploads itself.
    unsafe fn upload(&self, _: &glow::Context, _: &UniformLocation) {}

    fn texture(&self) -> Option<&Texture> {
        Some(self)
    }
}

impl<T: Upload + ?Sized> Upload for &T {
    #[inline]
    fn gl_type(&self) -> u32 {
        T::gl_type(self)
    }

    #[inline]
    fn count(&self) -> usize {
        T::count(self)
    }

    #[inline]
    unsafe fn upload(&self, raw: &glow::Context, location: &UniformLocation) {
        // SAFETY: the caller's promise holds for what we refer to.
        unsafe { T::upload(self, raw, location) }
    }

    #[inline]
    fn texture(&self) -> Option<&Texture> {
        T::texture(self)
    }

    fn unit(&self) -> Option<i32> {
        T::unit(self)
    }
}
