//! What scenes are made of: cameras, meshes on the GPU, lit objects, sketches, images and models.

mod camera;
mod files;
pub(crate) mod fixed;
mod handle;
mod image;
pub(crate) mod impostor;
pub(crate) mod ink;
mod lettering;
pub(crate) mod letters;
mod marks;
mod mesh;
mod model;
mod object;
mod orbit;
mod pane;
mod panorama;
mod progress;
pub(crate) mod sketch;
mod traced;
// Public only so that the tests can check pictures against the scenes' geometry.
#[doc(hidden)]
pub mod props;
mod screen;
mod studio;

pub use self::image::{Image, ImageError};
pub use camera::{Camera, Lens};
pub(crate) use handle::Handle;
pub(crate) use lettering::{Lettering, Place};
pub use marks::{Mark, Marks};
pub use mesh::Mesh;
#[doc(hidden)]
pub use model::Tangents;
pub(crate) use model::{Coverage, Material, Surface};
pub use model::{Model, ModelError};
pub use object::Object;
pub use orbit::Orbit;
pub(crate) use pane::Pane;
pub(crate) use panorama::LEVELS;
#[doc(hidden)]
pub use panorama::Panorama;
pub(crate) use progress::Progress;
pub use screen::Screen;
pub(crate) use sketch::Sketch;
pub use studio::Studio;
pub(crate) use traced::TracedMesh;
