//! Fixed-function OpenGL 1.5, built from 3.3 core calls only.
//!
//! A method of [`Gl`] is an OpenGL function without its `gl`, so a slide maps onto it line by line.
//! Where C picks a parameter with an enum, the method's name does: `glFogi(GL_FOG_MODE, GL_EXP2)`
//! is `gl.fog_mode(Exp2)`.
//!
//! ```
//! use rasterlab::gl::{Format, Framebuffer, Shaders, Size};
//! use rasterlab::retro::{Bits, Gl, Primitive::Quads};
//!
//! let context = rasterlab::platform::headless()?;
//! let target = Framebuffer::new(&context, Size::new(2, 1), &[Format::Rgba8])?;
//! let mut gl = Gl::new(&context, &Shaders::default())?;
//! target.pass("the left half", |pass| {
//!     gl.draw(pass, |gl| {
//!         gl.clear(Bits::COLOR_BUFFER);
//!         gl.color3(1.0, 0.0, 0.0);
//!         gl.begin(Quads);
//!         gl.vertex2(-1.0, -1.0);
//!         gl.vertex2(0.0, -1.0);
//!         gl.vertex2(0.0, 1.0);
//!         gl.vertex2(-1.0, 1.0);
//!         gl.end();
//!     })
//! })?;
//! assert_eq!(target.read_color(0, target.size().into())?, [[255, 0, 0, 255], [0; 4]]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! To read how it works, follow a vertex: `calls/` checks a call and changes the plain data of
//! `state/`; `record/` gathers primitives into batches; `submit/` draws them with the shaders of
//! `glsl/retro/`. What a core context cannot rasterize goes through `cpu/` first.

mod calls;
mod context;
mod cpu;
mod enums;
mod error;
mod machine;
mod math;
mod memory;
mod objects;
mod pixels;
mod record;
mod state;
mod submit;
mod trace;

/// OpenGL 1.5's constants without their `GL_`, for [`Gl::get`] and for reading feedback.
pub mod names {
    include!(concat!(env!("OUT_DIR"), "/names.rs"));

    // OpenGL 1.0 asked for an internal format by its number of components.
    pub(super) const _1: u32 = 1;
    pub(super) const _2: u32 = 2;
    pub(super) const _3: u32 = 3;
    pub(super) const _4: u32 = 4;
    // `GL_EXT_texture_env_dot3` has numbers of its own.
    pub(super) const DOT3_RGB_EXT: u32 = 0x8740;
    pub(super) const DOT3_RGBA_EXT: u32 = 0x8741;
    // Pixel formats of OpenGL 3.0. Drivers take them in any context, so programs use them unasked.
    pub(super) const RG: u32 = 0x8227;
    pub(super) const DEPTH_STENCIL: u32 = 0x84F9;
    pub(super) const UNSIGNED_INT_24_8: u32 = 0x84FA;
    pub(super) const DEPTH24_STENCIL8: u32 = 0x88F0;
    pub(super) const TEXTURE_STENCIL_SIZE: u32 = 0x88F1;
    pub(super) const DEPTH_COMPONENT32F: u32 = 0x8CAC;
    pub(super) const DEPTH32F_STENCIL8: u32 = 0x8CAD;
}

pub use calls::{Answer, Pointer, Scalar, TexParameter};
#[doc(hidden)]
pub use context::CallKind;
pub use context::Gl;
pub use enums::*;
pub use error::Error;
pub use memory::{Memory, MemoryMut};
#[doc(hidden)]
pub use objects::Shared;
pub use trace::{Draw, Event, Shader, Trace};
