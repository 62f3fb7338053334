//! A figure of a cube map, with its six faces laid flat in a cross.

use rasterlab::gl::{Rect, Texture};
use rasterlab::prelude::*;

use crate::helpers::algorithms::cube_map;
use crate::helpers::diagram::{Diagram, DiagramRenderer, THIN, rectangle};
use crate::helpers::palette;
use crate::helpers::pane::Pane;

/// The top left corner of each face in the cross, in OpenGL's order of the faces.
const CORNERS: [[f32; 2]; 6] =
    [[2.0, 2.0], [0.0, 2.0], [1.0, 3.0], [1.0, 1.0], [1.0, 2.0], [3.0, 2.0]];

pub struct UnfoldedCube {
    program: Program,
    square: Object,
}

impl UnfoldedCube {
    pub fn new(gl: &Context, shaders: &Shaders) -> gl::Result<Self> {
        let files = ["common/object.vert", "27-cube-mapping/unfolded.frag"];
        Ok(Self {
            program: Program::new(gl, shaders, &files)?,
            square: Object::new(gl, &shapes::surface(1, 1, |s, t| vec3(s, -t, 0.0)))?,
        })
    }

    /// Draws `cube` into `rect`, with a dot at the coordinates `st` of `marked_face`.
    pub fn draw(
        &self,
        frame: &Frame,
        renderer: &DiagramRenderer,
        rect: Rect,
        cube: &Texture,
        marked_face: usize,
        st: Vec2,
    ) -> gl::Result<()> {
        let pane = Pane::board(rect, vec2(-0.1, -0.1), vec2(4.1, 3.1));
        pane.camera.set_on(&self.program)?;
        self.program.set("u_cube", cube)?;

        let mut diagram = Diagram::flat();
        for (face, [x, y]) in CORNERS.into_iter().enumerate() {
            self.program.set("u_axes", cube_map::axes_of(face))?;
            let square = self.square.placed(glm::translation(&vec3(x, y, 0.0)));
            pane.pass(frame, "a face", |pass| {
                square.draw(pass, &self.program, &DrawState::overlay())
            })?;
            diagram.outline(&rectangle(vec2(x, y - 1.0), Vec2::repeat(1.0)), palette::WHITE, THIN);
            diagram.text(vec3(x + 0.2, y - 0.86, 0.0), cube_map::NAMES[face], palette::WHITE);
        }
        let [left, top] = CORNERS[marked_face];
        diagram.dot(vec3(left + st.x, top - st.y, 0.0), palette::PURPLE);
        renderer.diagram(frame, &pane, &diagram)
    }
}
