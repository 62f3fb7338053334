//! Shapes and the mathematics on them. Nothing here touches OpenGL.

mod mesh_data;
pub(crate) mod noise;
mod rays;
pub mod shapes;
mod tangents;

pub use mesh_data::{MeshData, Vertex};
