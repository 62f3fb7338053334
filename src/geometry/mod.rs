//! Shapes and the mathematics on them. Nothing here touches OpenGL.

pub(crate) mod bezier;
pub(crate) mod bsp;
pub(crate) mod clipping;
pub(crate) mod color;
pub(crate) mod cube_map;
pub(crate) mod driving;
pub(crate) mod light_map;
mod mesh_data;
mod mikktspace;
pub(crate) mod noise;
mod normals;
pub(crate) mod polygons;
pub(crate) mod raster;
mod rays;
pub(crate) mod rotations;
pub(crate) mod scene_graph;
pub mod shapes;
pub(crate) mod surfaces;
mod tangents;
#[cfg(test)]
pub(crate) mod tests;
pub(crate) mod transforms;

pub use mesh_data::{MeshData, Vertex};
