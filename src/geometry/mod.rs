//! Shapes and the mathematics on them. Nothing here touches OpenGL.

pub(crate) mod bezier;
pub(crate) mod bsp;
pub(crate) mod clipping;
pub(crate) mod color;
pub(crate) mod cube_map;
pub(crate) mod detail;
pub(crate) mod driving;
pub(crate) mod fitting;
pub(crate) mod frustum;
pub(crate) mod kd_tree;
pub(crate) mod light_map;
mod mesh_data;
mod mikktspace;
mod normals;
pub(crate) mod octree;
pub(crate) mod particles;
pub(crate) mod polygons;
pub(crate) mod portals;
pub(crate) mod raster;
pub(crate) mod rotations;
pub(crate) mod scene_graph;
pub(crate) mod separating_axes;
pub mod shapes;
pub(crate) mod surfaces;
mod tangents;
#[cfg(test)]
mod tests;
pub(crate) mod transforms;

// Public only so that the benchmark can time them.
#[doc(hidden)]
pub mod bounds;
#[doc(hidden)]
pub mod bvh;
#[doc(hidden)]
pub mod noise;
#[doc(hidden)]
pub mod rays;
#[doc(hidden)]
pub mod sweep_and_prune;
#[doc(hidden)]
pub mod tree;

pub use mesh_data::{MeshData, Vertex};
