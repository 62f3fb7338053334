//! What the labs share beside the library: the algorithms that they teach, the models in their
//! scenes, and the drawing of diagrams.
//!
//! Like the labs, these modules use only the library's public API. `rasterlab new --from` copies
//! those that a lab imports into the new crate.

pub mod algorithms;
pub mod diagram;
pub mod fixed_function;
pub mod font_atlas;
pub mod impostor;
pub mod objects;
pub mod palette;
pub mod pane;
pub mod prefiltered_sky;
pub mod props;
pub mod sample_accumulator;
pub mod traced_mesh;
pub mod user_model;
