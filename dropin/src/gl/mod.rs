//! Adapters for the OpenGL functions whose C arguments differ from their Rust method's.

mod arrays;
mod context;
pub mod convert;
mod images;
mod names;
mod parameters;
pub mod pointers;
mod vectors;
