//! OpenGL 1.5's functions, as methods of [`Gl`](super::Gl): a file for each part of the pipeline.

mod answer;
mod array_cache;
mod array_draws;
mod arrays;
mod attributes;
mod buffers;
mod evaluators;
mod fog;
mod fragments;
mod framebuffer;
mod get;
mod get_objects;
mod lighting;
mod lists;
mod occlusion;
mod pixel_modes;
mod pixel_rectangles;
mod rasterizing;
mod render_modes;
mod scalar;
mod texture_env;
mod texture_images;
mod texture_objects;
mod transforms;
mod vertices;

pub use answer::Answer;
pub use array_cache::ArrayCache;
pub use arrays::Pointer;
pub use attributes::Saved;
pub use occlusion::Queries;
pub use scalar::Scalar;
pub use texture_objects::TexParameter;

/// What every file here needs.
mod prelude {
    pub(super) use crate::retro::context::Gl;
    pub(super) use crate::retro::enums::*;
    pub(super) use crate::retro::error::{Error, Outcome, require};
    pub(super) use crate::retro::machine::Machine;
    pub(super) use crate::retro::trace::{Name, Omitted, call};
}
