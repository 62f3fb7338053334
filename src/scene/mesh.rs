//! A mesh on the GPU.

use std::cell::OnceCell;
use std::mem::offset_of;
use std::rc::Rc;
use std::sync::Arc;

use nalgebra_glm::{Vec3, Vec4};

use crate::geometry::{MeshData, Vertex};
use crate::gl::{Attribute, Buffer, Context, IndexBuffer, Result, VertexArray, Vertices};
use crate::retro::{Array, ClientBits, Gl, Pointer, Primitive};

/// [`MeshData`] in buffers, feeding the inputs of `common/vertex.glsl`. Clones share the buffers.
#[derive(Clone)]
pub struct Mesh(Rc<SharedMesh>);

struct SharedMesh {
    array: VertexArray,
    /// For OpenGL 1.x and for rays, which both work from main memory.
    data: Arc<MeshData>,
    floats: OnceCell<Arc<[f32]>>,
    is_white: bool,
}

impl Mesh {
    /// Copies `data` to the GPU.
    pub fn new(gl: &Context, data: &MeshData) -> Result<Self> {
        Self::shared(gl, Arc::new(data.clone()))
    }

    /// The same, without a second copy in main memory.
    pub(super) fn shared(gl: &Context, data: Arc<MeshData>) -> Result<Self> {
        let vertices = Buffer::new(gl, &data.vertices)?;
        let array = VertexArray::new(gl)?
            .attribute(Attribute::floats(0, 3).offset(offset_of!(Vertex, position)), &vertices)?
            .attribute(Attribute::floats(1, 3).offset(offset_of!(Vertex, normal)), &vertices)?
            .attribute(Attribute::floats(2, 2).offset(offset_of!(Vertex, uv)), &vertices)?
            .attribute(Attribute::floats(3, 4).offset(offset_of!(Vertex, color)), &vertices)?
            .attribute(Attribute::floats(4, 4).offset(offset_of!(Vertex, tangent)), &vertices)?
            .indices(&IndexBuffer::new(gl, data.triangles.as_flattened())?);
        let is_white = data.vertices.iter().all(|vertex| vertex.color == Vec4::repeat(1.0));
        Ok(Self(Rc::new(SharedMesh { array, data, floats: OnceCell::new(), is_white })))
    }

    /// All of it, for a draw.
    pub fn triangles(&self) -> Vertices<'_> {
        self.0.array.triangles()
    }

    /// Its vertices and triangles, in main memory.
    pub fn data(&self) -> &MeshData {
        &self.0.data
    }

    /// Draws it from vertex arrays, with its colors multiplied by `tint`.
    pub(super) fn draw_retro(&self, gl: &mut Gl, tint: Vec3) {
        let SharedMesh { data, floats, is_white, .. } = &*self.0;
        let floats = floats.get_or_init(|| bytemuck::cast_slice(&data.vertices).into());
        let field = |offset| Pointer::to(floats.clone()).stride(size_of::<Vertex>()).offset(offset);
        gl.push_client_attrib(ClientBits::VERTEX_ARRAY);
        gl.vertex_pointer(3, field(offset_of!(Vertex, position)));
        gl.normal_pointer(field(offset_of!(Vertex, normal)));
        gl.tex_coord_pointer(2, field(offset_of!(Vertex, uv)));
        for array in [Array::VertexArray, Array::NormalArray, Array::TextureCoordArray] {
            gl.enable_client_state(array);
        }
        // A vertex has one color here, so two have to be multiplied beforehand.
        if *is_white {
            gl.color3v(tint);
        } else {
            let tinted =
                |vertex: &Vertex| <[f32; 4]>::from(vertex.color.component_mul(&tint.push(1.0)));
            gl.color_pointer(4, Pointer::to(Vec::from_iter(data.vertices.iter().flat_map(tinted))));
            gl.enable_client_state(Array::ColorArray);
        }
        gl.draw_elements(Primitive::Triangles, data.triangles.as_flattened());
        gl.pop_client_attrib();
    }
}
