//! Standard lighting, for the labs whose subject is something else.

use nalgebra_glm::Vec3;

use super::{Camera, Object, Screen};
use crate::gl::{Clear, Context, DrawState, Pass, Program, Result, Shaders};

/// Draws objects under the lights of `common/studio.glsl`, before a backdrop.
pub struct Studio {
    plain: Program,
    textured: Program,
    backdrop: Screen,
}

impl Studio {
    /// Compiles its programs.
    pub fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let program = |fragment| Program::new(gl, shaders, &["common/object.vert", fragment]);
        Ok(Self {
            plain: program("common/lit.frag")?,
            textured: program("common/lit-textured.frag")?,
            backdrop: Screen::new(gl, shaders, "common/backdrop.frag")?,
        })
    }

    /// Starts a picture: clears depth and stencil, and paints a gradient.
    pub fn backdrop(&self, pass: &Pass, top: Vec3, bottom: Vec3) -> Result<()> {
        pass.clear(Clear::default().depth(1.0).stencil(0))?;
        self.backdrop.program.set("u_top", top)?.set("u_bottom", bottom)?;
        self.backdrop.draw(pass, &DrawState::overlay())
    }

    /// Draws `objects`, in their order.
    pub fn draw<'a>(
        &self,
        pass: &Pass,
        camera: &Camera,
        objects: impl IntoIterator<Item = &'a Object>,
        state: &DrawState,
    ) -> Result<()> {
        let mut has_camera = [false; 2];
        objects.into_iter().try_for_each(|object| {
            let is_textured = object.texture().is_some();
            let program = if is_textured { &self.textured } else { &self.plain };
            if !std::mem::replace(&mut has_camera[usize::from(is_textured)], true) {
                camera.set_on(program)?;
            }
            object.draw(pass, program, state)
        })
    }
}
