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
        Ok(Self {
            plain: Self::program(gl, shaders, false)?,
            textured: Self::program(gl, shaders, true)?,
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
        let program = |is_textured| Ok(if is_textured { &self.textured } else { &self.plain });
        Self::draw_with(program, pass, camera, objects, state)
    }

    /// The program that lights an object with a texture, or one without.
    pub(crate) fn program(gl: &Context, shaders: &Shaders, is_textured: bool) -> Result<Program> {
        let fragment = if is_textured { "common/lit-textured.frag" } else { "common/lit.frag" };
        Program::new(gl, shaders, &["common/object.vert", fragment])
    }

    /// Draws `objects`, and asks `program` only for the kinds that they need.
    pub(crate) fn draw_with<'a, 'p>(
        program: impl Fn(bool) -> Result<&'p Program>,
        pass: &Pass,
        camera: &Camera,
        objects: impl IntoIterator<Item = &'a Object>,
        state: &DrawState,
    ) -> Result<()> {
        let mut has_camera = [false; 2];
        objects.into_iter().try_for_each(|object| {
            let program = program(object.has_texture())?;
            if !std::mem::replace(&mut has_camera[usize::from(object.has_texture())], true) {
                camera.set_on(program)?;
            }
            object.draw(pass, program, state)
        })
    }
}
