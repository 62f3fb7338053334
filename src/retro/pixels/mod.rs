//! Pixel rectangles between a program's memory and the layer's own formats.

mod bitmap;
mod components;
mod layout;
mod transfer;

pub use bitmap::Bitmap;
pub use layout::{Layout, Pixels};
