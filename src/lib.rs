//! A computer graphics course that runs: numbered labs on raw OpenGL 3.3 core.
//!
//! The `rasterlab` program is this library with the course's [`labs`]. A crate of your own can
//! implement [`Lab`](lab::Lab) and get the same window and commands. `rasterlab new DIR` writes
//! such a crate.

// Without the course, some of what the wrappers offer only to it is unused.
#![cfg_attr(not(feature = "course"), allow(dead_code, unused_imports))]

#[cfg(feature = "course")]
mod app;
#[cfg(feature = "course")]
pub mod cli;
#[cfg(feature = "course")]
mod exercises;
#[cfg(feature = "course")]
pub mod geometry;
pub mod gl;
#[cfg(feature = "course")]
pub mod lab;
#[cfg(feature = "course")]
pub mod labs;
#[cfg(feature = "course")]
pub mod platform;
pub mod retro;
#[cfg(feature = "course")]
pub mod scene;
#[cfg(feature = "course")]
mod storage;
#[cfg(feature = "course")]
mod wrap;

pub use nalgebra_glm as glm;

/// What nearly every lab needs.
#[cfg(feature = "course")]
pub mod prelude {
    pub use nalgebra_glm::{self as glm, Mat4, Vec2, Vec3, Vec4, vec2, vec3, vec4};

    pub use crate::geometry::{MeshData, shapes};
    pub use crate::gl::{self, Clear, Context, DrawState, Pass, Program, Shaders};
    pub use crate::lab::{About, Color, Frame, Lab, Result};
    pub use crate::scene::{Camera, Object, Orbit, Studio};
    pub use crate::{choices, options};
}
