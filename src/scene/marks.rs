//! Lines and dots that point things out in a scene.

use std::mem::offset_of;

use bytemuck::{Pod, Zeroable};
use nalgebra_glm::{Vec3, vec2};

use super::Camera;
use crate::gl::{
    Attribute, Buffer, Context, DrawState, Pass, Primitive, Program, Result, Shaders, Usage,
    VertexArray,
};

/// Widths are pixels of a picture this high, so that marks grow with the picture.
const NOMINAL_HEIGHT: f32 = 720.0;

/// A line with round ends. With both ends in one place, it is a dot.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
pub struct Mark {
    from: Vec3,
    to: Vec3,
    color: Vec3,
    width: f32,
    /// One of the constants in mark.frag.
    style: f32,
}

impl Mark {
    /// A line, `width` pixels wide in a picture 720 pixels high.
    pub fn line(from: Vec3, to: Vec3, color: Vec3, width: f32) -> Self {
        Self { from, to, color, width, style: 0.0 }
    }

    /// A dot, `width` pixels across in a picture 720 pixels high.
    pub fn dot(at: Vec3, color: Vec3, width: f32) -> Self {
        Self::line(at, at, color, width)
    }

    /// As a dashed line.
    #[must_use]
    pub fn dashed(self) -> Self {
        Self { style: 1.0, ..self }
    }

    /// As an arrow, with its head at the line's end.
    #[must_use]
    pub fn with_head(self) -> Self {
        Self { style: 2.0, ..self }
    }
}

/// Draws [`Mark`]s. A core context has no wide lines, so a geometry shader makes each a quad.
pub struct Marks {
    program: Program,
    /// Filled again for each draw.
    buffer: Buffer<Mark>,
    array: VertexArray,
}

impl Marks {
    /// Compiles its program, and creates the buffer that the marks are streamed into.
    pub fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let files = ["common/mark.vert", "common/mark.geom", "common/mark.frag"];
        let buffer = Buffer::with_usage(gl, &[], Usage::StreamDraw)?;
        let array = VertexArray::new(gl)?
            .attribute(Attribute::floats(0, 3).offset(offset_of!(Mark, from)), &buffer)?
            .attribute(Attribute::floats(1, 3).offset(offset_of!(Mark, to)), &buffer)?
            .attribute(Attribute::floats(2, 3).offset(offset_of!(Mark, color)), &buffer)?
            .attribute(Attribute::floats(3, 2).offset(offset_of!(Mark, width)), &buffer)?;
        Ok(Self { program: Program::new(gl, shaders, &files)?, buffer, array })
    }

    /// Draws `marks`, in their order. Their edges are soft, so `state` should blend by alpha.
    pub fn draw(
        &self,
        pass: &Pass,
        camera: &Camera,
        marks: &[Mark],
        state: &DrawState,
    ) -> Result<()> {
        if marks.is_empty() {
            return Ok(());
        }
        self.buffer.set_data(marks)?;
        let viewport = vec2(pass.size().width as f32, pass.size().height as f32);
        let whole = pass.framebuffer_size();
        let zoom = whole.width.min(whole.height) as f32 / NOMINAL_HEIGHT;
        camera.set_on(&self.program)?;
        self.program.set("u_viewport", viewport)?.set("u_zoom", zoom)?;
        pass.draw(&self.program, self.array.vertices(Primitive::Points), state)
    }
}
