//! A mesh on the GPU.

use std::mem::offset_of;
use std::rc::Rc;

use crate::geometry::{MeshData, Vertex};
use crate::gl::{Attribute, Buffer, Context, IndexBuffer, Result, VertexArray, Vertices};

/// [`MeshData`] in buffers, feeding the inputs of `common/vertex.glsl`. Clones share the buffers.
#[derive(Clone)]
pub struct Mesh(Rc<VertexArray>);

impl Mesh {
    /// Copies `data` to the GPU.
    pub fn new(gl: &Context, data: &MeshData) -> Result<Self> {
        let vertices = Buffer::new(gl, &data.vertices)?;
        let array = VertexArray::new(gl)?
            .attribute(Attribute::floats(0, 3).offset(offset_of!(Vertex, position)), &vertices)?
            .attribute(Attribute::floats(1, 3).offset(offset_of!(Vertex, normal)), &vertices)?
            .attribute(Attribute::floats(2, 2).offset(offset_of!(Vertex, uv)), &vertices)?
            .attribute(Attribute::floats(3, 4).offset(offset_of!(Vertex, color)), &vertices)?
            .attribute(Attribute::floats(4, 4).offset(offset_of!(Vertex, tangent)), &vertices)?
            .indices(&IndexBuffer::new(gl, data.triangles.as_flattened())?);
        Ok(Self(Rc::new(array)))
    }

    /// All of it, for a draw.
    pub fn triangles(&self) -> Vertices<'_> {
        self.0.triangles()
    }
}
