//! Vertex array objects (VAOs): which bytes of which buffers feed a vertex shader's inputs.

use std::rc::Rc;

use glow::HasContext;

use super::vertex_inputs::{Source, VertexInputs};
use super::{Attribute, Buffer, Context, Error, IndexBuffer, Primitive, Result, Vertices};

/// A vertex array object. It keeps its buffers alive, and follows their lengths.
pub struct VertexArray {
    pub(super) gl: Context,
    name: glow::VertexArray,
    pub(super) inputs: Rc<VertexInputs>,
}

impl VertexArray {
    /// An array that reads nothing yet (`glGenVertexArrays`).
    pub fn new(gl: &Context) -> Result<Self> {
        // SAFETY: the context is current.
        let name = unsafe { gl.raw().create_vertex_array() }.map_err(Error::Create)?;
        Ok(Self { gl: gl.clone(), name, inputs: Rc::default() })
    }

    /// Reads `attribute` from `buffer` (`glVertexAttribPointer`, `glEnableVertexAttribArray`).
    /// Unless it has one of its own, its stride is the size of a `T`.
    pub fn attribute<T>(self, attribute: Attribute, buffer: &Buffer<T>) -> Result<Self> {
        self.set_attribute(attribute, buffer)?;
        Ok(self)
    }

    /// Like [`attribute`](Self::attribute), for an array that is already in use. It replaces
    /// whatever the attribute's location read before.
    pub fn set_attribute<T>(&self, attribute: Attribute, buffer: &Buffer<T>) -> Result<()> {
        let stride = attribute.check(size_of::<T>(), buffer.object.bytes())?;
        for attribute in attribute.columns() {
            self.set_source(Source { attribute, stride, buffer: buffer.object.clone() });
        }
        Ok(())
    }

    /// Draws by these indices (`glBindBuffer(GL_ELEMENT_ARRAY_BUFFER)`, then `glDrawElements`).
    pub fn indices(self, indices: &IndexBuffer) -> Self {
        let buffer = indices.object();
        self.bind();
        // SAFETY: the buffer is alive, and stays so as long as this array uses it.
        unsafe { self.gl.raw().bind_buffer(glow::ELEMENT_ARRAY_BUFFER, Some(buffer.name)) }
        buffer.add_reader(&self.inputs);
        self.inputs.indices.replace(Some(indices.clone()));
        self.inputs.recount();
        self
    }

    /// All of its vertices, or all of its indices if it has any, taken as `primitive`s.
    #[inline]
    pub fn vertices(&self, primitive: Primitive) -> Vertices<'_> {
        Vertices { array: self, primitive, range: 0..self.inputs.counts.get().all, instances: 1 }
    }

    /// Short for `vertices(Primitive::Triangles)`.
    #[inline]
    pub fn triangles(&self) -> Vertices<'_> {
        self.vertices(Primitive::Triangles)
    }

    /// OpenGL's name for it, to use inside [`Context::with_raw`].
    pub fn raw_name(&self) -> glow::VertexArray {
        self.name
    }

    /// `glBindVertexArray`.
    #[inline]
    pub(super) fn bind(&self) {
        self.gl.cache().bind_vertex_array(self.gl.raw(), self.name);
    }

    pub(super) fn set_source(&self, source: Source) {
        let Attribute { location, components, gl_type, offset, per_instance, .. } =
            source.attribute;
        let [components, stride, offset] = [components, source.stride, offset].map(|n| n as i32);
        let raw = self.gl.raw();
        self.bind();
        // SAFETY: a buffer is bound, so the offset is no pointer. A draw keeps to the number of
        // vertices that fit, which is counted below.
        unsafe {
            raw.bind_buffer(glow::ARRAY_BUFFER, Some(source.buffer.name));
            if source.attribute.is_integer {
                raw.vertex_attrib_pointer_i32(location, components, gl_type, stride, offset);
            } else {
                let normalized = gl_type != glow::FLOAT;
                raw.vertex_attrib_pointer_f32(
                    location, components, gl_type, normalized, stride, offset,
                );
            }
            raw.enable_vertex_attrib_array(location);
            raw.vertex_attrib_divisor(location, per_instance.into());
        }
        source.buffer.add_reader(&self.inputs);
        let mut sources = self.inputs.sources.take();
        sources.retain(|other| other.attribute.location != location);
        sources.push(source);
        self.inputs.sources.replace(sources);
        self.inputs.recount();
    }
}

impl Drop for VertexArray {
    fn drop(&mut self) {
        self.gl.cache().forget_bindings();
        // SAFETY: the array is ours.
        unsafe { self.gl.raw().delete_vertex_array(self.name) }
    }
}
