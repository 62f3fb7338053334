//! Draws a diagram's filled polygons, unlit, in the colors of their vertices.

use std::mem::offset_of;

use rasterlab::geometry::Vertex;
use rasterlab::gl::{Attribute, Buffer, IndexBuffer, Result, Usage, VertexArray};
use rasterlab::prelude::*;

pub struct FillRenderer {
    program: Program,
    /// Both buffers are filled again for each draw.
    vertices: Buffer<Vertex>,
    indices: IndexBuffer,
    array: VertexArray,
}

impl FillRenderer {
    pub fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let program = Program::new(gl, shaders, &["common/object.vert", "common/unlit.frag"])?;
        // The polygons are given in world space, and in their final colors.
        program.set("u_model", Mat4::identity())?.set("u_color", Vec3::repeat(1.0))?;

        let vertices = Buffer::with_usage(gl, &[], Usage::StreamDraw)?;
        let indices = IndexBuffer::with_usage::<u32>(gl, &[], Usage::StreamDraw)?;
        let array = VertexArray::new(gl)?
            .attribute(Attribute::floats(0, 3).offset(offset_of!(Vertex, position)), &vertices)?
            .attribute(Attribute::floats(3, 4).offset(offset_of!(Vertex, color)), &vertices)?
            .indices(&indices);
        Ok(Self { program, vertices, indices, array })
    }

    pub fn draw(
        &self,
        pass: &Pass,
        camera: &Camera,
        polygons: &MeshData,
        state: &DrawState,
    ) -> Result<()> {
        if polygons.triangles.is_empty() {
            return Ok(());
        }
        self.vertices.set_data(&polygons.vertices)?;
        self.indices.set_data(polygons.triangles.as_flattened())?;
        camera.set_on(&self.program)?;
        pass.draw(&self.program, self.array.triangles(), state)
    }
}
