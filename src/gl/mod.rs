//! Thin, safe wrappers over OpenGL 3.3 core.
//!
//! Each type is one OpenGL object under its usual name, and frees it when dropped. The comments
//! name the calls that a method makes, so that a textbook maps onto them.
//!
//! Two things differ from raw OpenGL. Nothing has to be bound by hand: a draw is given its program,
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
//!
//! # From OpenGL's calls to the wrappers
//!
//! | OpenGL | here |
//! |---|---|
//! | `glGen…`, `glCreate…`; `glDelete…` | a constructor; dropping the object |
//! | `glBufferData(GL_ARRAY_BUFFER)` | [`Buffer::with_usage`], [`Buffer::set_data`] |
//! | `glBufferData(GL_ELEMENT_ARRAY_BUFFER)` | [`IndexBuffer::with_usage`], [`IndexBuffer::set_data`] |
//! | `glBufferSubData`, `glGetBufferSubData` | [`Buffer::write`], [`Buffer::read`] |
//! | `glMapBufferRange`, `glUnmapBuffer` | [`Buffer::map`], [`Buffer::map_mut`] |
//! | `glVertexAttribPointer`, `glVertexAttribIPointer`, `glVertexAttribDivisor` | [`VertexArray::attribute`] with an [`Attribute`] |
//! | `glBindBuffer(GL_ELEMENT_ARRAY_BUFFER)` | [`VertexArray::indices`] |
//! | `glCompileShader`, `glLinkProgram` | [`Program::new`] |
//! | `glGetUniformLocation`, `glUniform…` | [`Program::set`] |
//! | `glBufferData(GL_UNIFORM_BUFFER)` | [`UniformBuffer`] |
//! | `glBindBufferBase`, `glUniformBlockBinding` | [`Program::set_block`]; or [`UniformBuffer::bind_to_point`] and [`Program::set_block_binding`] |
//! | `glTexImage2D` | [`Texture::new`], [`Texture::cube`], [`Texture::empty`], [`Texture::set_image`] |
//! | `glTexImage3D` | [`Texture::new_3d`], [`Texture::array`] |
//! | `glTexSubImage2D`, `glTexSubImage3D` | [`Texture::write_rect`], [`Texture::write_layer`] |
//! | `glTexParameter…`, `glGenerateMipmap` | [`Texture::set_sampling`] with a [`Sampling`], [`Texture::generate_mipmaps`] |
//! | `glActiveTexture`, `glBindTexture`, `glUniform1i` | [`Program::set`] with a texture; or [`Texture::bind_to_unit`] and [`Program::set`] with the unit |
//! | `glFramebufferTexture…`, `glDrawBuffers` | [`Framebuffer::new`], [`Framebuffer::with_attachments`] |
//! | `glRenderbufferStorageMultisample` | [`Framebuffer::multisampled`] |
//! | `glBindFramebuffer`, `glViewport`, `glGetError` | [`Framebuffer::pass`], [`Pass::viewport`] |
//! | `glClearColor`, `glClear` | [`Pass::clear`] |
//! | `glEnable`, `glDepthFunc`, `glBlendFunc`, `glStencilFunc`, `glCullFace`, … | [`DrawState`] |
//! | `glUseProgram`, `glBindVertexArray`, `glDrawArrays`, `glDrawElements` | [`Pass::draw`] with [`Vertices`] |
//! | `glDrawArraysInstanced`, `glDrawElementsInstanced` | [`Vertices::instances`] |
//! | `glTransformFeedbackVaryings`, `glBeginTransformFeedback` | [`Program::with_feedback`], [`Pass::capture`] |
//! | `glBlitFramebuffer`, `glReadPixels` | [`Framebuffer::blit`], [`Framebuffer::read_color`] |
//! | `glBeginQuery`, `glEndQuery` | [`Query::measure`] |
//! | `glGetString`, `glGetIntegerv` | [`Context::driver`], [`Context::limits`] |
//!
//! # What is not wrapped
//!
//! - **Textures:** 1D, rectangle, buffer and multisample textures; integer, packed and compressed
//!   formats; sampler objects; swizzles; limits and bias of the level of detail; `glCopyTexImage`
//!   and `glGetTexImage`. A program that has a sampler for one of these kinds of texture, or an
//!   array of samplers, is refused when it is linked.
//! - **Buffers:** pixel buffers; `glCopyBufferSubData`; binding or mapping only a part of a buffer;
//!   changing only a part of an index buffer.
//! - **Vertices:** 16-bit, packed and constant attributes; divisors above 1; primitive restart; a
//!   base vertex; `glMultiDraw…`; the choice of the provoking vertex.
//! - **Programs:** uniforms that are non-square matrices, or vectors or arrays of `bool`;
//!   `glBindAttribLocation` and `glBindFragDataLocation` (write `layout(location = …)` instead).
//! - **State:** separate blending of alpha or of each attachment; a constant blend color;
//!   dual-source blending; separate stencil state for back faces; logic operations; depth range and
//!   depth clamp; sample coverage and masks; smooth lines and polygons; `GL_FRAMEBUFFER_SRGB`.
//! - **Waiting and queries:** sync objects; timestamps; conditional rendering.
//!
//! For these, [`Pass::with_raw`] and [`Context::with_raw`] give you the raw context of the [`glow`]
//! crate, and each object has a `raw_name`. You need not undo what you change there. This example
//! clears through `GL_FRAMEBUFFER_SRGB`, which encodes the linear 0.2 as 124 where 51 is usual:
//!
//! ```
//! use rasterlab::gl::{Clear, Format, Framebuffer, Size};
//! use rasterlab::glow::{self, HasContext};
//!
//! let gl = rasterlab::platform::headless()?;
//! let target = Framebuffer::new(&gl, Size::new(1, 1), &[Format::Srgb8Alpha8])?;
//! let red = || target.read_color(0, target.size().into()).map(|pixels| pixels[0][0]);
//! let clear = || target.pass("plain", |pass| pass.clear(Clear::color([0.2; 3])));
//! clear()?;
//! assert_eq!(red()?, 51);
//!
//! // SAFETY: these calls take only plain values, and change only state and pixels.
//! target.pass("encoded", |pass| unsafe {
//!     pass.with_raw(|raw| {
//!         raw.enable(glow::FRAMEBUFFER_SRGB);
//!         raw.clear_color(0.2, 0.2, 0.2, 1.0);
//!         raw.clear(glow::COLOR_BUFFER_BIT);
//!     })
//! })?;
//! assert!(red()?.abs_diff(124) <= 1);
//!
//! clear()?;
//! assert_eq!(red()?, 51);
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
pub(crate) mod overrides;
mod pass;
mod program;
mod program_uniforms;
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
pub use shader::{Diagnostic, ShaderFolder, Shaders};
pub use stencil::{Stencil, StencilOp};
pub use texture::Texture;
pub use uniform::Uniform;
pub use uniform_buffer::UniformBuffer;
pub use vertex_array::VertexArray;
pub use vertices::{Primitive, Vertices};
