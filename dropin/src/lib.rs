//! The retro layer as a `libGL.so.1`, for programs that know nothing of it.
//!
//! `rasterlab retro` has the dynamic linker find this library under the names of the system's
//! OpenGL libraries. `gl` converts C's arguments for [`rasterlab::retro::Gl`]. `glx` passes GLX on
//! to the system, but makes every context 3.3 core. Nothing here draws.

#![cfg(target_os = "linux")]
#![allow(unsafe_code)]

mod exports;
mod gl;
mod glx;
mod layer;
mod messages;
mod trace_file;
