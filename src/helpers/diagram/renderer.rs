//! Draws what a diagram is made of: a floor with shadows, objects, and a [`Diagram`] over them.

use rasterlab::gl::{
    Blend, Clear, Compare, Context, DrawState, Pass, Program, Result, Shaders, Stencil, StencilOp,
};
use rasterlab::glm::{self, Mat4, Vec3, vec3};
use rasterlab::lab::Frame;
use rasterlab::scene::{Camera, Marks, Object, Screen, Studio};

use super::Diagram;
use super::fills::FillRenderer;
use super::labels::LabelRenderer;
use crate::helpers::palette;
use crate::helpers::pane::Pane;

pub struct DiagramRenderer {
    studio: Studio,
    shadow: Program,
    ghost: Program,
    floor: Screen,
    fills: FillRenderer,
    marks: Marks,
    labels: LabelRenderer,
}

impl DiagramRenderer {
    pub fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let program = |fragment| Program::new(gl, shaders, &["common/object.vert", fragment]);
        Ok(Self {
            studio: Studio::new(gl, shaders)?,
            shadow: program("common/shadow.frag")?,
            ghost: program("common/ghost.frag")?,
            floor: Screen::new(gl, shaders, "common/floor.frag")?,
            fills: FillRenderer::new(gl, shaders)?,
            marks: Marks::new(gl, shaders)?,
            labels: LabelRenderer::new(gl, shaders)?,
        })
    }

    /// Starts a picture with a plain, light background.
    pub fn clear(&self, frame: &Frame) -> Result<()> {
        frame.pass("paper", |pass| pass.clear(Clear::all(palette::PAPER)))
    }

    /// Paints a sky, and a grid of unit squares at this `height`. It hides nothing below it.
    pub fn floor(&self, frame: &Frame, pane: &Pane, height: f32) -> Result<()> {
        self.floor_around(frame, pane, Vec3::y() * height)
    }

    /// Like [`floor`](Self::floor), with the center of the grid at `middle`.
    pub fn floor_around(&self, frame: &Frame, pane: &Pane, middle: Vec3) -> Result<()> {
        let floor = &self.floor;
        let to_world = glm::translation(&-middle) * pane.camera.to_world();
        floor.program.set("u_ndc_to_world", to_world)?;
        pane.pass(frame, "floor", |pass| floor.draw(pass, &DrawState::overlay()))
    }

    /// Draws planar shadows: projects `objects` onto the floor at this `height`, along the rays of
    /// a directional light.
    pub fn shadows<'a>(
        &self,
        frame: &Frame,
        pane: &Pane,
        height: f32,
        objects: impl IntoIterator<Item = &'a Object>,
    ) -> Result<()> {
        let program = &self.shadow;
        let mut flatten = Mat4::identity();
        flatten.set_column(1, &vec3(0.3, 0.0, -0.3).push(0.0));
        let lift = |by: f32| glm::translation(&(Vec3::y() * by));
        let view = pane.camera.view * lift(height) * flatten * lift(-height);
        Camera { view, ..pane.camera }.set_on(program)?;

        // The stencil lets only the first of the overlapping triangles darken a pixel.
        let only_once = Stencil::test(Compare::Equal, 0).ops(
            StencilOp::Keep,
            StencilOp::Keep,
            StencilOp::Increment,
        );
        let state = DrawState::overlay().blend(Blend::ALPHA).stencil(only_once);
        pane.pass(frame, "shadows", |pass| {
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
        pane.pass(frame, "objects", |pass| self.draw(pass, &pane.camera, objects, state))
    }

    /// Like [`objects`](Self::objects), inside a pass that has already begun.
    pub fn draw<'a>(
        &self,
        pass: &Pass,
        camera: &Camera,
        objects: impl IntoIterator<Item = &'a Object>,
        state: &DrawState,
    ) -> Result<()> {
        self.studio.draw(pass, camera, objects, state)
    }

    /// Draws `objects` half transparent. A depth prepass keeps their hidden surfaces from showing.
    pub fn ghosts(&self, frame: &Frame, pane: &Pane, objects: &[Object]) -> Result<()> {
        let depth_only = DrawState::opaque().color_mask([false; 4]);
        let nearest_only = DrawState::blended().depth_test(Compare::LessOrEqual);
        pane.camera.set_on(&self.ghost)?;
        pane.pass(frame, "ghosts", |pass| {
            for state in [depth_only, nearest_only] {
                for object in objects {
                    object.draw(pass, &self.ghost, &state)?;
                }
            }
            Ok(())
        })
    }

    /// Starts a picture with a floor at y = 0, and `objects` with their shadows on it.
    pub fn scene(&self, frame: &Frame, pane: &Pane, objects: &[Object]) -> Result<()> {
        self.clear(frame)?;
        self.floor(frame, pane, 0.0)?;
        self.shadows(frame, pane, 0.0, objects)?;
        self.objects(frame, pane, objects, &DrawState::opaque())
    }

    /// Draws `diagram`, and lets the user drag its handles.
    pub fn diagram(&self, frame: &Frame, pane: &Pane, diagram: &Diagram) -> Result<()> {
        for &handle in &diagram.handles {
            frame.handle(pane.rect, &pane.camera, handle);
        }
        let (camera, marks) = (&pane.camera, &self.marks);
        let on_top = DrawState::overlay().blend(Blend::ALPHA);
        let in_place = if diagram.is_flat {
            on_top
        } else {
            DrawState::blended().depth_test(Compare::LessOrEqual)
        };
        pane.pass(frame, "diagram", |pass| {
            self.fills.draw(pass, camera, &diagram.fills, &in_place)?;
            marks.draw(pass, camera, &diagram.marks, &in_place)?;
            marks.draw(pass, camera, &diagram.marks_on_top, &on_top)?;
            self.labels.draw(pass, pane, &diagram.labels)
        })
    }
}
