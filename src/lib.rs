//! A computer graphics course that runs: numbered labs on raw OpenGL 3.3 core.
//!
//! The `rasterlab` program is this library with the course's [`labs`]. A crate of your own can
//! implement [`Lab`](lab::Lab) and get the same window and commands:
//!
//! ```no_run
#![doc = include_str!("../examples/own_lab.rs")]
//! ```

mod app;
pub mod cli;
pub mod geometry;
pub mod gl;
pub mod lab;
pub mod labs;
pub mod platform;
pub mod scene;

pub use nalgebra_glm as glm;

/// What nearly every lab needs.
pub mod prelude {
    pub use nalgebra_glm::{self as glm, Mat4, Vec2, Vec3, Vec4, vec2, vec3, vec4};

    pub use crate::geometry::{MeshData, shapes};
    pub use crate::gl::{self, Clear, Context, DrawState, Pass, Program, Shaders};
    pub use crate::lab::{About, Color, Frame, Lab, Result};
    pub use crate::scene::{Camera, Object, Orbit, Studio};
    pub use crate::{choices, options};
}
