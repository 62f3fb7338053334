//! Reads the files that users bring: images, cube maps, panoramas, models and scenes. Its public items are exported
//! by [`scene`](crate::scene).

mod cube_map;
mod files;
mod image;
mod model;
mod panorama;
mod progress;
pub mod srgb;

pub use self::image::{Image, ImageError};
pub use cube_map::CubeMap;
pub use model::{
    AlphaMode, Bounds, Material, Model, ModelError, Node, NodeId, Part, Scene, Tangents,
};
pub use panorama::Panorama;
pub use progress::Progress;
