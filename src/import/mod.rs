//! Reads the files that users bring: images, panoramas and models. Its public items are exported
//! by [`scene`](crate::scene).

mod files;
mod image;
mod model;
mod panorama;
mod progress;
mod srgb;

pub use self::image::{Image, ImageError};
pub use model::{AlphaMode, Material, Model, ModelError, Part, Tangents};
pub use panorama::Panorama;
pub use progress::Progress;
