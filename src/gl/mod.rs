//! Thin, safe wrappers over OpenGL 3.3 core.
//!
//! Each type is one OpenGL object under its usual name, and frees it when dropped. The comments
//! name the calls that a method makes, so that a textbook maps onto them.
//!
//! Two things differ from raw OpenGL. Nothing is bound by hand: a draw is given its program,
//! vertices and [`DrawState`], and only what differs from the last draw reaches the driver. And
//! every range is checked first, so a mistake is an [`Error`], not a read past a buffer's end.
//!
//! ```
//! use rasterlab::gl::{Clear, Format, Framebuffer, Size};
//!
//! let gl = rasterlab::platform::headless()?;
//! let target = Framebuffer::new(&gl, Size::new(2, 2), &[Format::Rgba8])?;
//! target.pass("red", |pass| pass.clear(Clear::color([1.0, 0.0, 0.0])))?;
//! assert_eq!(target.read_color(0, target.size().into())?, [[255, 0, 0, 255]; 4]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![allow(unsafe_code)]

mod attachment;
mod attribute;
mod bindings;
mod blend;
mod blit;
mod buffer;
mod buffer_object;
mod context;
mod cube_face;
mod cube_target;
pub(crate) mod device;
mod draw_state;
mod error;
mod feedback;
mod feedback_varyings;
mod format;
mod framebuffer;
mod glsl_type;
mod index_buffer;
#[cfg(feature = "course")]
pub(crate) mod inspect;
mod limits;
mod mapping;
mod more_functions;
#[allow(dead_code)]
pub(crate) mod overrides;
mod pass;
mod program;
mod query;
mod raw;
mod read_back;
mod rect;
mod renderbuffer;
mod sampling;
pub(crate) mod shader;
mod state_cache;
mod stencil;
mod texture;
mod texture_2d;
mod texture_3d;
mod texture_units;
mod uncached_state;
mod uniform;
mod uniform_block;
mod uniform_buffer;
mod vertex_array;
mod vertex_inputs;
mod vertices;

pub use attachment::Attachment;
pub use attribute::Attribute;
pub use blend::{Blend, BlendEquation, BlendFactor};
pub use buffer::Buffer;
pub use buffer_object::Usage;
pub use context::{Context, Driver};
pub use cube_face::CubeFace;
pub(crate) use cube_target::CubeTarget;
#[doc(hidden)]
pub use device::Surface;
pub use draw_state::{Compare, DrawState, Face, PolygonMode, Winding};
pub use error::{Error, Result};
pub use feedback::FeedbackBuffer;
pub use feedback_varyings::Varyings;
pub use format::Format;
pub use framebuffer::Framebuffer;
pub use index_buffer::{Index, IndexBuffer};
pub use limits::Limit;
pub use pass::{Clear, Pass};
pub use program::Program;
pub use query::{Query, QueryKind};
pub use rect::{Rect, Size};
pub use sampling::{Filter, Sampling, Wrap};
pub use shader::{Diagnostic, Shaders};
pub use stencil::{Stencil, StencilOp};
pub use texture::Texture;
pub use uniform::Uniform;
pub use uniform_buffer::UniformBuffer;
pub use vertex_array::VertexArray;
pub use vertices::{Primitive, Vertices};
