//! The algorithms that the labs teach, one to a file. Nothing here touches OpenGL.

pub mod bezier;
pub mod bounds;
pub mod bsp;
pub mod bvh;
pub mod clipping;
pub mod color;
pub mod convolution;
pub mod cube_map;
pub mod detail;
pub mod driving;
pub mod fitting;
pub mod frustum;
pub mod kd_tree;
pub mod noise;
pub mod octree;
pub mod particles;
pub mod polygons;
pub mod portals;
pub mod raster;
pub mod rays;
pub mod rotations;
pub mod scene_graph;
pub mod separating_axes;
pub mod surfaces;
pub mod sweep_and_prune;
pub mod transforms;
pub mod tree;

#[cfg(test)]
mod tests;
