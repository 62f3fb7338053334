//! A computer graphics course that runs: numbered labs on OpenGL 3.3 core, behind thin wrappers.
//!
//! The `rasterlab` program is this library with the course's [`labs`]. A crate of your own can
//! implement [`Lab`](lab::Lab) and get the same window and commands. `rasterlab new DIR` writes
//! such a crate.

// Without the course, some of what the wrappers offer only to it is unused.
#![cfg_attr(not(feature = "course"), allow(dead_code, unused_imports))]

// The labs and their helpers name the library as a student's crate does, so they can be copied.
extern crate self as rasterlab;

#[cfg(feature = "course")]
mod app;
#[cfg(feature = "course")]
pub mod cli;
#[cfg(feature = "course")]
mod exercises;
#[cfg(feature = "course")]
pub mod geometry;
pub mod gl;
// Public only for the tests and the benchmark. A student's crate gets a copy of its own.
#[cfg(feature = "course")]
#[doc(hidden)]
pub mod helpers;
#[cfg(feature = "course")]
mod import;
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

/// Plain data as bytes, which is what a buffer takes. A vertex type of your own derives its two
/// traits, with no further dependency:
///
/// ```
/// use rasterlab::bytemuck::{Pod, Zeroable};
/// use rasterlab::prelude::*;
///
/// #[derive(Clone, Copy, Pod, Zeroable)]
/// #[bytemuck(crate = "rasterlab::bytemuck")]
/// #[repr(C)]
/// struct Particle {
///     position: Vec3,
///     age: f32,
/// }
///
/// let gl = rasterlab::platform::headless()?;
/// let buffer = gl::Buffer::new(&gl, &[Particle::zeroed(); 10])?;
/// assert_eq!(buffer.bytes(), 160);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub use bytemuck;
/// Raw OpenGL, for what the wrappers of [`gl`] leave out.
pub use glow;
/// The widgets of [`Lab::ui`](lab::Lab::ui).
#[cfg(feature = "course")]
pub use imgui;
#[doc(hidden)]
pub use include_dir as __include_dir;
/// Vectors and matrices, with the names that GLSL and the C++ library GLM give them.
pub use nalgebra_glm as glm;

/// What nearly every lab needs.
#[cfg(feature = "course")]
pub mod prelude {
    pub use nalgebra_glm::{self as glm, Mat4, Vec2, Vec3, Vec4, vec2, vec3, vec4};

    pub use crate::geometry::{MeshData, shapes};
    pub use crate::gl::{self, Clear, Context, DrawState, Pass, Program, Shaders};
    pub use crate::lab::{About, Color, Config, Frame, Lab, Result};
    pub use crate::scene::{Camera, Object, Orbit, Studio};
    pub use crate::{choices, options};
}
