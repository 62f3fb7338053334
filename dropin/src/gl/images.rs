//! Textures and pixels, where Rust takes as arrays what C spells out.

#![allow(clippy::too_many_arguments, reason = "as in C")]

use std::ffi::c_void;

use rasterlab::retro::{
    Enum, Error, ImageTarget as Target, InternalFormat, PixelFormat as Format, PixelType as Type,
};

use super::convert::{Code, enumerant};
use super::pointers::{In, Out};
use crate::layer::{Layer, Outcome};

type Pixels = In<c_void>;

/// It was a number of components once, so a wrong one is a wrong value, not a wrong enum.
fn internal(code: u32) -> Outcome<InternalFormat> {
    InternalFormat::from_code(code).ok_or(Error::InvalidValue)
}

/// The functions for one number of dimensions.
macro_rules! texture_functions {
    ($($image:ident $part:ident $packed:ident $packed_part:ident [$($offset:ident $side:ident),*];)*) => {$(
        pub fn $image(&mut self, target: Target, level: u32, format: u32, $($side: u32,)* border: u32, given: Format, kind: Type, pixels: Pixels) -> Outcome {
            self.gl.tex_image(target, level, internal(format)?, [$($side),*], border, (given, kind), pixels);
            Ok(())
        }

        pub fn $part(&mut self, target: Target, level: u32, $($offset: i32,)* $($side: u32,)* given: Format, kind: Type, pixels: Pixels) {
            self.gl.tex_sub_image(target, level, [$($offset),*], [$($side),*], (given, kind), pixels);
        }

        /// OpenGL 1.5 requires no compressed format, and the layer lists none.
        #[allow(unused_variables)]
        pub fn $packed(&mut self, _: Code, _: i32, _: u32, $($side: i32,)* _: i32, _: i32, _: Pixels) -> Outcome {
            Err(Error::InvalidEnum)
        }

        #[allow(unused_variables)]
        pub fn $packed_part(&mut self, _: Code, _: i32, $($offset: i32,)* $($side: i32,)* _: Code, _: i32, _: Pixels) -> Outcome {
            Err(Error::InvalidEnum)
        }
    )*};
}

impl Layer {
    texture_functions! {
        tex_image_1d tex_sub_image_1d compressed_tex_image_1d compressed_tex_sub_image_1d
            [x width];
        tex_image_2d tex_sub_image_2d compressed_tex_image_2d compressed_tex_sub_image_2d
            [x width, y height];
        tex_image_3d tex_sub_image_3d compressed_tex_image_3d compressed_tex_sub_image_3d
            [x width, y height, z depth];
    }

    /// No image is ever compressed.
    pub fn get_compressed_tex_image(&mut self, _: Target, _: u32, _: Out<c_void>) -> Outcome {
        Err(Error::InvalidOperation)
    }

    pub fn copy_tex_image_1d(
        &mut self,
        target: Target,
        level: u32,
        format: u32,
        x: i32,
        y: i32,
        width: u32,
        border: u32,
    ) -> Outcome {
        enumerant(format)
            .map(|format| self.gl.copy_tex_image(target, level, format, [x, y], [width], border))
    }

    pub fn copy_tex_image_2d(
        &mut self,
        target: Target,
        level: u32,
        format: u32,
        x: i32,
        y: i32,
        width: u32,
        height: u32,
        border: u32,
    ) -> Outcome {
        enumerant(format).map(|format| {
            self.gl.copy_tex_image(target, level, format, [x, y], [width, height], border)
        })
    }

    pub fn copy_tex_sub_image_1d(
        &mut self,
        target: Target,
        level: u32,
        s: i32,
        x: i32,
        y: i32,
        width: u32,
    ) {
        self.gl.copy_tex_sub_image(target, level, [s], [x, y], [width, 1]);
    }

    pub fn copy_tex_sub_image_2d(
        &mut self,
        target: Target,
        level: u32,
        s: i32,
        t: i32,
        x: i32,
        y: i32,
        width: u32,
        height: u32,
    ) {
        self.gl.copy_tex_sub_image(target, level, [s, t], [x, y], [width, height]);
    }

    pub fn copy_tex_sub_image_3d(
        &mut self,
        target: Target,
        level: u32,
        s: i32,
        t: i32,
        r: i32,
        x: i32,
        y: i32,
        width: u32,
        height: u32,
    ) {
        self.gl.copy_tex_sub_image(target, level, [s, t, r], [x, y], [width, height]);
    }

    #[inline]
    pub fn bitmap(
        &mut self,
        width: u32,
        height: u32,
        x: f32,
        y: f32,
        right: f32,
        up: f32,
        bits: In<u8>,
    ) {
        self.gl.bitmap([width, height], [x, y], [right, up], bits);
    }

    pub fn read_pixels(
        &mut self,
        x: i32,
        y: i32,
        width: u32,
        height: u32,
        format: Format,
        kind: Type,
        pixels: Out<c_void>,
    ) {
        self.gl.read_pixels([x, y], [width, height], format, kind, pixels);
    }
}
