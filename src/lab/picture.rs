//! A finished frame, in main memory.

use std::io;

use image::codecs::png::PngEncoder;
use image::{ExtendedColorType, ImageEncoder};

use super::Readout;
use crate::gl::Size;

/// A finished frame, in main memory.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Picture {
    /// Its size in pixels.
    pub size: Size,
    /// Red, green and blue, top row first. Alpha is left out, so nothing shows through.
    pub pixels: Vec<[u8; 3]>,
    /// What the lab reported, in its order.
    pub readouts: Vec<(String, Readout)>,
}

impl Picture {
    pub(crate) fn to_png(&self) -> io::Result<Vec<u8>> {
        let (mut bytes, Size { width, height }) = (Vec::new(), self.size);
        PngEncoder::new(&mut bytes)
            .write_image(self.pixels.as_flattened(), width, height, ExtendedColorType::Rgb8)
            .map_err(io::Error::other)?;
        Ok(bytes)
    }
}
