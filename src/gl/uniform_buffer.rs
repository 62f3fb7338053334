//! Uniform buffer objects (UBOs): the values of a uniform block, bound to `GL_UNIFORM_BUFFER`.

use std::marker::PhantomData;
use std::rc::Rc;

use bytemuck::{Pod, bytes_of};

use super::buffer_object::BufferObject;
use super::error::require;
use super::state_cache::BINDING_POINTS;
use super::{Context, Result, Usage};

/// A buffer that holds one `T` for a uniform block. Many programs can read the same buffer, so
/// values such as the camera's matrices are uploaded only once in each frame.
///
/// # The std140 layout
///
/// The bytes of `T` must lie where the shader expects them. Declare the block with
/// `layout(std140)`, because without it each driver chooses its own layout. Declare `T` with
/// `#[repr(C)]`, and add padding fields by these rules:
///
/// | GLSL | starts at a multiple of | takes | in Rust |
/// |---|---|---|---|
/// | `float`, `int`, `uint`, `bool` | 4 bytes | 4 | `f32`, `i32`, `u32`, `u32` |
/// | `vec2` | 8 | 8 | `Vec2` |
/// | `vec3` | 16 | 12 | `Vec3`, followed by a number or by padding |
/// | `vec4` | 16 | 16 | `Vec4` |
/// | `mat3` | 16 | 48 | `[Vec4; 3]`, not `Mat3` |
/// | `mat4` | 16 | 64 | `Mat4` |
/// | each element of an array; a struct | 16 | a multiple of 16 | `[Vec4; 8]`, even for `float[8]` |
///
/// The whole block is padded to a multiple of 16 bytes. A `T` that is smaller than its block is
/// refused, which finds most missing padding.
///
/// ```
/// use rasterlab::gl::{Program, Shaders, UniformBuffer};
/// use rasterlab::glm::{Vec3, vec3};
///
/// #[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
/// #[repr(C)]
/// struct Light {
///     direction: Vec3,
///     padding: f32,
///     color: Vec3,
///     strength: f32,
/// }
///
/// let fragment = "#version 330 core
///     layout(std140) uniform Light { vec3 direction; vec3 color; float strength; };
///     out vec4 frag_color;
///     void main() { frag_color = vec4(strength * direction.y * color, 1.0); }";
///
/// let gl = rasterlab::platform::headless()?;
/// let shaders = Shaders::default().with("light.frag", fragment);
/// let program = Program::new(&gl, &shaders, &["common/screen.vert", "light.frag"])?;
/// let sun = Light { direction: Vec3::y(), padding: 0.0, color: vec3(1.0, 0.9, 0.7), strength: 1.0 };
/// let buffer = UniformBuffer::new(&gl, &sun)?;
/// program.set_block("Light", &buffer)?;
///
/// // Later, in each frame:
/// buffer.write(&Light { strength: 0.5, ..sun })?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct UniformBuffer<T> {
    pub(super) object: Rc<BufferObject>,
    value: PhantomData<T>,
}

impl<T: Pod> UniformBuffer<T> {
    /// Copies `value` to the GPU (`glGenBuffers`, `glBindBuffer(GL_UNIFORM_BUFFER)`, `glBufferData`
    /// with `GL_DYNAMIC_DRAW`).
    pub fn new(gl: &Context, value: &T) -> Result<Self> {
        require(size_of::<T>() > 0, "a uniform buffer cannot be of size zero")?;
        let object = Rc::new(BufferObject::new(gl, glow::UNIFORM_BUFFER, Usage::DynamicDraw)?);
        object.set_data(bytes_of(value))?;
        Ok(Self { object, value: PhantomData })
    }

    /// Replaces its value for all later draws (`glBufferSubData`).
    pub fn write(&self, value: &T) -> Result<()> {
        self.object.write(0, bytes_of(value))
    }

    /// OpenGL's name for it, to use inside [`Context::with_raw`].
    pub fn raw_name(&self) -> glow::Buffer {
        self.object.name
    }

    /// Binds it to a binding point from 0 to 35 (`glBindBufferBase`). It stays there until it is
    /// dropped, or until another buffer is bound to that point.
    ///
    /// A block reads it after [`Program::set_block_binding`](super::Program::set_block_binding). It
    /// is simpler to give the buffer itself to [`Program::set_block`](super::Program::set_block),
    /// which then chooses a binding point. One program can use both ways.
    pub fn bind_to_point(&self, point: u32) -> Result<()> {
        let (point, gl) = (checked_point(point)?, &self.object.gl);
        gl.cache().bind_uniform_buffer(gl.raw(), point, self.object.name);
        let mut buffers = gl.explicit_bindings().uniform_buffers.borrow_mut();
        buffers.insert(point, Rc::downgrade(&self.object));
        Ok(())
    }
}

pub(super) fn checked_point(point: u32) -> Result<usize> {
    require((point as usize) < BINDING_POINTS, "a uniform buffer binding point is 0 to 35")?;
    Ok(point as usize)
}
