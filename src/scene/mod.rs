//! What scenes are made of: cameras, meshes on the GPU, lit objects, and images, models and scenes from
//! files.

mod camera;
mod gpu_scene;
mod marks;
mod mesh;
mod object;
mod orbit;
mod screen;
mod studio;
mod surface;

pub use camera::{Camera, Lens};
pub use gpu_scene::GpuScene;
pub use marks::{Mark, Marks};
pub use mesh::Mesh;
pub use object::Object;
pub use orbit::Orbit;
pub use screen::Screen;
pub use studio::Studio;
pub use surface::Surface;

#[doc(hidden)]
pub use crate::import::Tangents;
pub use crate::import::{
    AlphaMode, Bounds, CubeMap, Image, ImageError, Material, Model, ModelError, Node, NodeId,
    Panorama, Part, Scene,
};
