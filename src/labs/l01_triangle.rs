//! The three things that every draw needs: buffers, a vertex array and a shader program.

use rasterlab::gl::{Attribute, Buffer, VertexArray};
use rasterlab::prelude::*;

options! {
    /// Give each corner its own color, from a buffer. Off, the triangle takes the uniform color.
    vertex_colors: bool = true;
    /// Draw two small triangles too: a second vertex array through the same program.
    second_vao: bool = true;
    /// A uniform: one value for all the vertices and pixels of a draw.
    color: Color = Color::new(1.0, 0.76, 0.25), if second_vao || !vertex_colors;
    /// Turn the triangles. The buffers stay as they are; the vertex shader does the turning.
    animate: bool = false;
    /// Wipe the last frame away first. Turn it off while the triangles spin to see why.
    clear: bool = true;
    /// What the clear fills the picture with.
    clear_color: Color = Color::new(0.22, 0.26, 0.36), if clear;
}

const POSITIONS: [[f32; 2]; 3] = [[-0.78, -0.45], [0.78, -0.45], [0.0, 0.9]];
const COLORS: [[f32; 3]; 3] = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];

#[rustfmt::skip]
const SMALL_POSITIONS: [[f32; 2]; 6] = [
    [-0.78, 0.0], [-0.442, 0.585], [-1.118, 0.585],
    [0.78, 0.0], [1.118, 0.585], [0.442, 0.585],
];

pub struct Triangle {
    program: Program,
    large: VertexArray,
    small: VertexArray,
}

impl Lab for Triangle {
    const ABOUT: About = About::new(1, "triangle", "A first triangle")
        .summary(
            "Buffers, a vertex array and two shaders: the least that puts color on the screen.",
        )
        .lesson(include_str!("../../assets/lessons/01-triangle.md"));
    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        // A buffer is only bytes on the GPU.
        let positions = Buffer::new(gl, &POSITIONS)?;
        let colors = Buffer::new(gl, &COLORS)?;

        // A vertex array says which buffer feeds which `layout(location = …)` of the shader.
        let large = VertexArray::new(gl)?
            .attribute(Attribute::floats(0, 2), &positions)?
            .attribute(Attribute::floats(1, 3), &colors)?;

        // The second vertex array has no colors, because its triangles take the uniform color.
        let small_positions = Buffer::new(gl, &SMALL_POSITIONS)?;
        let small = VertexArray::new(gl)?.attribute(Attribute::floats(0, 2), &small_positions)?;

        let files = ["01-triangle/triangle.vert", "01-triangle/triangle.frag"];
        Ok(Self { program: Program::new(gl, shaders, &files)?, large, small })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let Self { program, large, small } = self;
        program
            .set("u_angle", if options.animate { frame.time() } else { 0.0 })?
            .set("u_aspect", frame.size().aspect())?
            .set("u_color", options.color.rgb)?;

        frame.pass("triangles", |pass| {
            if options.clear {
                pass.clear(Clear::color(options.clear_color.rgb))?;
            }
            program.set("u_use_vertex_colors", options.vertex_colors)?;
            pass.draw(program, large.triangles(), &DrawState::overlay())?;

            if options.second_vao {
                program.set("u_use_vertex_colors", false)?;
                pass.draw(program, small.triangles(), &DrawState::overlay())?;
            }
            Ok(())
        })?;

        let small_vertices = if options.second_vao { SMALL_POSITIONS.len() } else { 0 };
        frame.readout("draw-calls", if options.second_vao { 2 } else { 1 });
        frame.readout("vertices", POSITIONS.len() + small_vertices);
        Ok(())
    }
}
