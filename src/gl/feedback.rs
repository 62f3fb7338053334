//! Transform feedback: a draw that stores its vertices in buffers, between
//! `glBeginTransformFeedback` and `glEndTransformFeedback`.

use glow::HasContext;

use super::buffer_object::BufferObject;
use super::error::{check_bounds, require};
use super::{Buffer, DrawState, Error, Pass, Primitive, Program, Result, Vertices};

/// A buffer that [`Pass::capture`] writes to. [`Buffer::for_feedback`] makes one.
#[derive(Clone, Copy)]
pub struct FeedbackBuffer<'a> {
    object: &'a BufferObject,
    element_bytes: usize,
}

impl<T> Buffer<T> {
    /// The buffer as a place for [`Pass::capture`] to write to.
    pub fn for_feedback(&self) -> FeedbackBuffer<'_> {
        FeedbackBuffer { object: &self.object, element_bytes: size_of::<T>() }
    }
}

impl Pass<'_> {
    /// Like [`draw`](Self::draw), but also stores the program's [`Varyings`](super::Varyings) from
    /// the start of `buffers` (`glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER)`,
    /// `glBeginTransformFeedback`, `glEndTransformFeedback`).
    ///
    /// Strips, loops and fans are stored as separate lines or triangles. Buffers that are too short
    /// for them are an error. But nobody knows beforehand how much a geometry shader will emit, so
    /// its primitives are dropped once a buffer is full. A query of
    /// [`PrimitivesWritten`](super::QueryKind::PrimitivesWritten) counts those that were stored.
    ///
    /// ```
    /// use rasterlab::gl::*;
    ///
    /// let vertex = "#version 330 core
    ///     layout(location = 0) in float a_number;
    ///     out float v_square;
    ///     void main() { v_square = a_number * a_number; }";
    ///
    /// let gl = rasterlab::platform::headless()?;
    /// let shaders = Shaders::default().with("square.vert", vertex);
    /// let varyings = Varyings::Interleaved(&["v_square"]);
    /// let program = Program::with_feedback(&gl, &shaders, &["square.vert"], varyings)?;
    /// let numbers = Buffer::new(&gl, &[1f32, 2.0, 3.0])?;
    /// let array = VertexArray::new(&gl)?.attribute(Attribute::floats(0, 1), &numbers)?;
    /// let squares = Buffer::with_usage(&gl, &[0f32; 3], Usage::StreamRead)?;
    ///
    /// // OpenGL needs a framebuffer even for a draw that writes no pixel.
    /// let target = Framebuffer::new(&gl, Size::new(1, 1), &[Format::Rgba8])?;
    /// target.pass("square", |pass| {
    ///     let state = DrawState::overlay().rasterizer_discard();
    ///     pass.capture(&program, array.vertices(Primitive::Points), &state, &[squares.for_feedback()])
    /// })?;
    /// assert_eq!(squares.read()?, [1.0, 4.0, 9.0]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn capture(
        &self,
        program: &Program,
        vertices: Vertices,
        state: &DrawState,
        buffers: &[FeedbackBuffer],
    ) -> Result<()> {
        let layout = program.feedback.as_ref().ok_or(Error::Misuse(
            "only a program from `Program::with_feedback` can capture vertices",
        ))?;
        let (mode, vertex_count) = match layout.geometry_output {
            Some(glow::POINTS) => (glow::POINTS, 0),
            Some(glow::LINE_STRIP) => (glow::LINES, 0),
            Some(_) => (glow::TRIANGLES, 0),
            None => assembled(&vertices)?,
        };
        check_buffers(buffers, &layout.strides, vertex_count, &vertices)?;

        let (raw, target) = (self.gl().raw(), glow::TRANSFORM_FEEDBACK_BUFFER);
        // The program cannot change while feedback is active.
        program.bind();
        // SAFETY: the buffers are alive, and the driver writes nothing past their ends.
        unsafe {
            for (index, buffer) in (0..).zip(buffers) {
                raw.bind_buffer_base(target, index, Some(buffer.object.name));
            }
            raw.begin_transform_feedback(mode);
        }
        let outcome = self.draw(program, vertices, state);
        // SAFETY: these calls take only plain values.
        unsafe {
            raw.end_transform_feedback();
            (0..buffers.len() as u32).for_each(|index| raw.bind_buffer_base(target, index, None));
        }
        outcome
    }
}

/// The kind of primitive that `vertices` are split into, and how many vertices all of those have.
fn assembled(vertices: &Vertices) -> Result<(u32, usize)> {
    let count = vertices.range.len();
    let (mode, corners, primitives) = match vertices.primitive {
        Primitive::Points => (glow::POINTS, 1, count),
        Primitive::Lines => (glow::LINES, 2, count / 2),
        Primitive::LineStrip => (glow::LINES, 2, count.saturating_sub(1)),
        Primitive::LineLoop => (glow::LINES, 2, if count < 2 { 0 } else { count }),
        Primitive::Triangles => (glow::TRIANGLES, 3, count / 3),
        Primitive::TriangleStrip | Primitive::TriangleFan => {
            (glow::TRIANGLES, 3, count.saturating_sub(2))
        }
        _ => {
            return Err(Error::Misuse(
                "primitives with adjacency are captured only through a geometry shader",
            ));
        }
    };
    Ok((mode, primitives.saturating_mul(corners).saturating_mul(vertices.instances)))
}

fn check_buffers(
    buffers: &[FeedbackBuffer],
    strides: &[usize],
    vertex_count: usize,
    vertices: &Vertices,
) -> Result<()> {
    require(
        buffers.len() == strides.len(),
        "interleaved varyings need one buffer, and separate varyings need one buffer each",
    )?;
    let sources = vertices.array.inputs.sources.borrow();
    for (index, (buffer, stride)) in buffers.iter().zip(strides).enumerate() {
        let name = buffer.object.name;
        buffer.object.require_unmapped()?;
        require(
            sources.iter().all(|source| source.buffer.name != name),
            "a draw cannot capture into a buffer that it reads; use two buffers in turn",
        )?;
        require(
            buffers[..index].iter().all(|other| other.object.name != name),
            "separate varyings cannot share a buffer",
        )?;
        require(
            stride.is_multiple_of(buffer.element_bytes),
            "the varyings of one vertex must fill a whole number of the buffer's elements",
        )?;
        check_bounds("places for captured vertices", vertex_count, buffer.object.bytes() / stride)?;
    }
    Ok(())
}
