//! Vertex array objects (VAOs): which bytes of which buffers feed a vertex shader's inputs.

use std::ops::Range;
use std::rc::Rc;

use glow::HasContext;

use super::buffer::Storage;
use super::error::{check_bounds, require};
use super::{Buffer, Context, Error, IndexBuffer, Result};

/// The least that every driver allows.
const MAX_LOCATIONS: u32 = 16;
const MAX_STRIDE: usize = 2048;
/// Counts are `GLsizei`s.
const MAX_COUNT: usize = i32::MAX as usize;

/// One input of a vertex shader, and where it is inside each element of a buffer.
#[derive(Clone, Copy, Debug)]
pub struct Attribute {
    location: u32,
    pub(crate) components: usize,
    gl_type: u32,
    pub(crate) offset: usize,
    pub(crate) stride: Option<usize>,
    per_instance: bool,
}

impl Attribute {
    /// 1 to 4 floats, for the input with `layout(location = …)`.
    pub const fn floats(location: u32, components: usize) -> Self {
        Self {
            location,
            components,
            gl_type: glow::FLOAT,
            offset: 0,
            stride: None,
            per_instance: false,
        }
    }

    /// 1 to 4 bytes, which the shader sees as floats from 0 to 1.
    pub const fn normalized_bytes(location: u32, components: usize) -> Self {
        Self { gl_type: glow::UNSIGNED_BYTE, ..Self::floats(location, components) }
    }

    /// Starts this many bytes into each element; [`std::mem::offset_of`] gives a field's.
    pub const fn offset(self, offset: usize) -> Self {
        Self { offset, ..self }
    }

    /// Steps this many bytes from one vertex to the next, instead of one element of the buffer.
    /// As in OpenGL, 0 is the attribute's own size.
    pub const fn stride(self, stride: usize) -> Self {
        Self { stride: Some(stride), ..self }
    }

    /// Advances once for each instance, not for each vertex (`glVertexAttribDivisor`).
    pub const fn per_instance(self) -> Self {
        Self { per_instance: true, ..self }
    }

    /// Its stride, and how many vertices it can read from a buffer of `bytes`.
    fn fit(&self, element: usize, bytes: usize) -> Result<(usize, usize)> {
        let component_bytes = if self.gl_type == glow::FLOAT { 4 } else { 1 };
        require(self.location < MAX_LOCATIONS, "an attribute's location is 0 to 15")?;
        require((1..=4).contains(&self.components), "an attribute has 1 to 4 components")?;
        let size = self.components * component_bytes;
        let stride = self.stride.map_or(element, |stride| if stride == 0 { size } else { stride });
        require(stride <= MAX_STRIDE, "a vertex takes at most 2048 bytes")?;
        require(
            stride.is_multiple_of(component_bytes) && self.offset.is_multiple_of(component_bytes),
            "a float attribute's offset and stride are multiples of 4 bytes",
        )?;
        let end = self.offset.saturating_add(size);
        match self.stride {
            None => check_bounds("bytes in each vertex", end, stride)?,
            Some(_) => check_bounds("bytes", self.offset, bytes)?,
        }
        Ok((stride, bytes.checked_sub(end).map_or(0, |rest| rest / stride + 1)))
    }
}

/// A vertex array object. It keeps its buffers alive.
pub struct VertexArray {
    gl: Context,
    name: glow::VertexArray,
    buffers: Vec<Rc<Storage>>,
    indices: Option<IndexBuffer>,
    /// What the shortest buffer of each kind can feed; `None` without a buffer of that kind.
    vertex_count: Option<usize>,
    instance_count: Option<usize>,
}

impl VertexArray {
    /// An array that reads nothing yet (`glGenVertexArrays`).
    pub fn new(gl: &Context) -> Result<Self> {
        // SAFETY: the context is current.
        let name = unsafe { gl.raw().create_vertex_array() }.map_err(Error::Create)?;
        Ok(Self {
            gl: gl.clone(),
            name,
            buffers: Vec::new(),
            indices: None,
            vertex_count: None,
            instance_count: None,
        })
    }

    /// Reads `attribute` from `buffer` (`glVertexAttribPointer`, `glEnableVertexAttribArray`).
    /// Unless it has one of its own, its stride is the size of a `T`.
    pub fn attribute<T>(mut self, attribute: Attribute, buffer: &Buffer<T>) -> Result<Self> {
        let (stride, elements) = attribute.fit(size_of::<T>(), buffer.storage.bytes)?;
        let Attribute { location, components, gl_type, offset, per_instance, .. } = attribute;
        self.bind();
        let raw = self.gl.raw();
        // SAFETY: a buffer is bound, so the offset is no pointer. `Vertices::draw` keeps to
        // the number of vertices that fit, which is noted below.
        unsafe {
            raw.bind_buffer(glow::ARRAY_BUFFER, Some(buffer.storage.name));
            let normalized = gl_type != glow::FLOAT;
            let [components, stride, offset] = [components, stride, offset].map(|n| n as i32);
            raw.vertex_attrib_pointer_f32(
                location, components, gl_type, normalized, stride, offset,
            );
            raw.vertex_attrib_divisor(location, per_instance.into());
            raw.enable_vertex_attrib_array(location);
            raw.bind_buffer(glow::ARRAY_BUFFER, None);
        }
        let count = if per_instance { &mut self.instance_count } else { &mut self.vertex_count };
        *count = Some(count.map_or(elements, |count| count.min(elements)));
        self.buffers.push(buffer.storage.clone());
        Ok(self)
    }

    /// Draws by these indices (`glBindBuffer(GL_ELEMENT_ARRAY_BUFFER)`, then `glDrawElements`).
    pub fn indices(mut self, indices: &IndexBuffer) -> Self {
        self.bind();
        // SAFETY: the buffer is alive, and stays so as long as this array.
        unsafe { self.gl.raw().bind_buffer(glow::ELEMENT_ARRAY_BUFFER, Some(indices.storage.name)) }
        self.indices = Some(indices.clone());
        self
    }

    /// All of its vertices, or all of its indices if it has any, taken as `primitive`s.
    #[inline]
    pub fn vertices(&self, primitive: Primitive) -> Vertices<'_> {
        let indices = self.indices.as_ref().map(|indices| indices.count);
        let end = indices.or(self.vertex_count).unwrap_or(0);
        Vertices { array: self, primitive, range: 0..end, instances: 1 }
    }

    /// Short for `vertices(Primitive::Triangles)`.
    #[inline]
    pub fn triangles(&self) -> Vertices<'_> {
        self.vertices(Primitive::Triangles)
    }

    #[inline]
    fn bind(&self) {
        self.gl.cache().bind_vertex_array(self.gl.raw(), self.name);
    }
}

impl Drop for VertexArray {
    fn drop(&mut self) {
        self.gl.cache().forget_bindings();
        // SAFETY: the array is ours.
        unsafe { self.gl.raw().delete_vertex_array(self.name) }
    }
}

/// How vertices are joined: the `mode` of `glDrawArrays`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u32)]
#[non_exhaustive]
pub enum Primitive {
    /// Each vertex alone.
    Points = glow::POINTS,
    /// Every two make a line.
    Lines = glow::LINES,
    /// Each is joined to the one before.
    LineStrip = glow::LINE_STRIP,
    /// A line strip that returns to its start.
    LineLoop = glow::LINE_LOOP,
    /// Every three make a triangle.
    Triangles = glow::TRIANGLES,
    /// Each makes a triangle with the two before.
    TriangleStrip = glow::TRIANGLE_STRIP,
    /// Each makes a triangle with the one before and the first.
    TriangleFan = glow::TRIANGLE_FAN,
}

/// What one draw takes from a [`VertexArray`].
#[derive(Clone)]
pub struct Vertices<'a> {
    array: &'a VertexArray,
    primitive: Primitive,
    range: Range<usize>,
    instances: usize,
}

impl Vertices<'_> {
    /// Only these vertices or indices. An array without attributes can draw any range: its shader
    /// works from `gl_VertexID`.
    #[inline]
    pub fn range(self, range: Range<usize>) -> Self {
        Self { range, ..self }
    }

    /// Draws them this many times (`glDrawArraysInstanced`, `glDrawElementsInstanced`).
    #[inline]
    pub fn instances(self, instances: usize) -> Self {
        Self { instances, ..self }
    }

    /// Checks every range, then draws with the program and state that are set.
    #[inline]
    pub(super) fn draw(&self) -> Result<()> {
        let Self { array, primitive, ref range, instances } = *self;
        let vertex_count = array.vertex_count.unwrap_or(MAX_COUNT);
        match &array.indices {
            Some(indices) => {
                check_bounds("indices", range.end, indices.count)?;
                check_bounds("vertices", indices.vertices_needed, vertex_count)?;
            }
            None => check_bounds("vertices", range.end, vertex_count)?,
        }
        check_bounds("instances", instances, array.instance_count.unwrap_or(MAX_COUNT))?;
        if range.is_empty() {
            return Ok(());
        }

        array.bind();
        let (raw, mode) = (array.gl.raw(), primitive as u32);
        let (first, count) = (range.start as i32, range.len() as i32);
        // SAFETY: every index, vertex and instance that the driver will fetch was checked above.
        unsafe {
            match (&array.indices, instances as i32) {
                (None, 1) => raw.draw_arrays(mode, first, count),
                (None, times) => raw.draw_arrays_instanced(mode, first, count, times),
                (Some(indices), times) => {
                    let (kind, offset) = (indices.gl_type, first * indices.index_bytes as i32);
                    match times {
                        1 => raw.draw_elements(mode, count, kind, offset),
                        _ => raw.draw_elements_instanced(mode, count, kind, offset, times),
                    }
                }
            }
        }
        Ok(())
    }
}
