//! Running a fragment shader once for every pixel.

use crate::gl::{Context, DrawState, Pass, Program, Result, Shaders, VertexArray};

/// A fragment shader on one triangle that covers the viewport. The shader gets `v_uv`, which runs
/// from (0, 0) at the bottom left to (1, 1) at the top right.
pub struct Screen {
    /// For setting its uniforms.
    pub program: Program,
    corners: VertexArray,
}

impl Screen {
    /// Compiles the `.frag` file `fragment_shader`.
    pub fn new(gl: &Context, shaders: &Shaders, fragment_shader: &str) -> Result<Self> {
        let program = Program::new(gl, shaders, &["common/screen.vert", fragment_shader])?;
        Ok(Self { program, corners: VertexArray::new(gl)? })
    }

    /// Covers the viewport.
    pub fn draw(&self, pass: &Pass, state: &DrawState) -> Result<()> {
        pass.draw(&self.program, self.corners.triangles().range(0..3), state)
    }
}
