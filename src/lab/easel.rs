//! Draws what a diagram is made of: a floor with shadows, objects, and a [`Sketch`] over them.

use std::cell::OnceCell;

use nalgebra_glm::{self as glm, Mat4, Vec3, vec3};

use super::Frame;
use crate::gl::{
    Blend, Clear, Compare, Context, DrawState, Pass, Program, Result, Shaders, Stencil, StencilOp,
};
use crate::scene::{Camera, Lettering, Marks, Object, Pane, Screen, Sketch, Studio, ink};

/// Each program is compiled when it is first used, since few labs need all.
pub(crate) struct Easel {
    gl: Context,
    shaders: Shaders,
    lit: OnceCell<Program>,
    textured: OnceCell<Program>,
    unlit: OnceCell<Program>,
    shadow: OnceCell<Program>,
    ghost: OnceCell<Program>,
    floor: OnceCell<Screen>,
    marks: OnceCell<Marks>,
    lettering: OnceCell<Lettering>,
}

impl Easel {
    pub fn new(gl: &Context, shaders: &Shaders) -> Self {
        let (lit, textured, unlit, shadow, ghost, floor, marks, lettering) = Default::default();
        Self {
            gl: gl.clone(),
            shaders: shaders.clone(),
            lit,
            textured,
            unlit,
            shadow,
            ghost,
            floor,
            marks,
            lettering,
        }
    }

    /// Starts a picture on blank paper.
    pub fn clear(&self, frame: &Frame) -> Result<()> {
        frame.pass("paper", |pass| pass.clear(Clear::all(ink::PAPER)))
    }

    /// Paints a sky, and a grid of unit squares at this `height`. It hides nothing below it.
    pub fn floor(&self, frame: &Frame, pane: &Pane, height: f32) -> Result<()> {
        self.floor_around(frame, pane, Vec3::y() * height)
    }

    pub fn floor_around(&self, frame: &Frame, pane: &Pane, middle: Vec3) -> Result<()> {
        let floor =
            once(&self.floor, || Screen::new(&self.gl, &self.shaders, "common/floor.frag"))?;
        let to_world = glm::translation(&-middle) * pane.camera.to_world();
        floor.program.set("u_ndc_to_world", to_world)?;
        frame.pass_in(pane, "floor", |pass| floor.draw(pass, &DrawState::overlay()))
    }

    /// Flattens `objects` onto the floor at this `height`, along the rays of a high sun.
    pub fn shadows<'a>(
        &self,
        frame: &Frame,
        pane: &Pane,
        height: f32,
        objects: impl IntoIterator<Item = &'a Object>,
    ) -> Result<()> {
        let program = self.program(&self.shadow, "common/shadow.frag")?;
        let mut flatten = Mat4::identity();
        flatten.set_column(1, &vec3(0.3, 0.0, -0.3).push(0.0));
        let lift = |by: f32| glm::translation(&(Vec3::y() * by));
        let view = pane.camera.view * lift(height) * flatten * lift(-height);
        Camera { view, ..pane.camera }.set_on(program)?;

        // The stencil lets only the first of the overlapping triangles darken a pixel.
        let first = Stencil::test(Compare::Equal, 0).ops(
            StencilOp::Keep,
            StencilOp::Keep,
            StencilOp::Increment,
        );
        let state = DrawState::overlay().blend(Blend::ALPHA).stencil(first);
        frame.pass_in(pane, "shadows", |pass| {
            objects.into_iter().try_for_each(|object| object.draw(pass, program, &state))
        })
    }

    /// Draws `objects` under the studio's lights.
    pub fn objects<'a>(
        &self,
        frame: &Frame,
        pane: &Pane,
        objects: impl IntoIterator<Item = &'a Object>,
        state: &DrawState,
    ) -> Result<()> {
        frame.pass_in(pane, "objects", |pass| self.draw(pass, &pane.camera, objects, state))
    }

    /// The same, in any pass.
    pub fn draw<'a>(
        &self,
        pass: &Pass,
        camera: &Camera,
        objects: impl IntoIterator<Item = &'a Object>,
        state: &DrawState,
    ) -> Result<()> {
        let program = |is_textured| {
            let cell = if is_textured { &self.textured } else { &self.lit };
            once(cell, || Studio::program(&self.gl, &self.shaders, is_textured))
        };
        Studio::draw_with(program, pass, camera, objects, state)
    }

    /// Draws `objects` faintly, with only their nearest surfaces.
    pub fn ghosts(&self, frame: &Frame, pane: &Pane, objects: &[Object]) -> Result<()> {
        let states = [
            DrawState::opaque().color_mask([false; 4]),
            DrawState::blended().depth_test(Compare::LessOrEqual),
        ];
        frame.pass_in(pane, "ghosts", |pass| {
            for (state, object) in
                states.iter().flat_map(|state| objects.iter().map(move |own| (state, own)))
            {
                let program = self.program(&self.ghost, "common/ghost.frag")?;
                pane.camera.set_on(program)?;
                object.draw(pass, program, state)?;
            }
            Ok(())
        })
    }

    /// Starts a picture with a floor at y = 0, and `objects` with their shadows on it.
    pub fn stage(&self, frame: &Frame, pane: &Pane, objects: &[Object]) -> Result<()> {
        self.clear(frame)?;
        self.floor(frame, pane, 0.0)?;
        self.shadows(frame, pane, 0.0, objects)?;
        self.objects(frame, pane, objects, &DrawState::opaque())
    }

    /// Draws `sketch`, and lets the user drag its handles.
    pub fn sketch(&self, frame: &Frame, pane: &Pane, sketch: &Sketch) -> Result<()> {
        frame.offer(pane, &sketch.handles);
        let (camera, marks) = (&pane.camera, self.marks()?);
        let on_top = DrawState::overlay().blend(Blend::ALPHA);
        let in_place = if sketch.is_flat {
            on_top
        } else {
            DrawState::blended().depth_test(Compare::LessOrEqual)
        };
        frame.pass_in(pane, "sketch", |pass| {
            if !sketch.fills.triangles.is_empty() {
                let unlit = self.program(&self.unlit, "common/unlit.frag")?;
                camera.set_on(unlit)?;
                Object::new(&self.gl, &sketch.fills)?.draw(pass, unlit, &in_place)?;
            }
            marks.draw(pass, camera, &sketch.marks, &in_place)?;
            marks.draw(pass, camera, &sketch.marks_on_top, &on_top)?;
            if sketch.labels.is_empty() {
                return Ok(());
            }
            let lettering = once(&self.lettering, || Lettering::new(&self.gl, &self.shaders))?;
            lettering.draw(pass, pane, &sketch.labels)
        })
    }

    fn marks(&self) -> Result<&Marks> {
        once(&self.marks, || Marks::new(&self.gl, &self.shaders))
    }

    fn program<'a>(&self, cell: &'a OnceCell<Program>, fragment: &str) -> Result<&'a Program> {
        once(cell, || Program::new(&self.gl, &self.shaders, &["common/object.vert", fragment]))
    }
}

fn once<T>(cell: &OnceCell<T>, make: impl FnOnce() -> Result<T>) -> Result<&T> {
    match cell.get() {
        Some(made) => Ok(made),
        None => make().map(|made| cell.get_or_init(|| made)),
    }
}
