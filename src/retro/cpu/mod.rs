//! The pipeline up to window coordinates, on the CPU.
//!
//! Selection and feedback need its results in main memory. So does what a core context cannot
//! rasterize: wide, smooth and stippled lines, round points, and polygons drawn as their edges.

mod assemble;
mod clip;
mod corner;
mod feedback;
mod lighting;
mod lines;
mod points;
mod raster_position;
mod selection;
mod vertex;

pub use corner::Corner;
pub use feedback::Feedback;
pub use selection::{NAME_STACK_DEPTH, Selection};
