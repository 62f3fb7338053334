//! Triangle meshes in main memory, and the basic shapes. Nothing here touches OpenGL.

mod mesh_data;
mod mikktspace;
mod normals;
pub(crate) mod polygons;
pub mod shapes;
mod tangents;
#[cfg(test)]
mod tests;

pub use mesh_data::{MeshData, Vertex};
pub use polygons::normal as polygon_normal;
