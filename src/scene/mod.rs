//! What scenes are made of: cameras, meshes on the GPU, lit objects, marks and images.

mod camera;
pub(crate) mod fixed;
mod image;
mod marks;
mod mesh;
mod object;
mod orbit;
// Public only so that the tests can check pictures against the scenes' geometry.
#[doc(hidden)]
pub mod props;
mod screen;
mod studio;

pub use self::image::{Image, ImageError};
pub use camera::{Camera, Lens};
pub use marks::{Mark, Marks};
pub use mesh::Mesh;
pub use object::Object;
pub use orbit::Orbit;
pub use screen::Screen;
pub use studio::Studio;
