//! Six vertices: the seven ways to join them, and three ways to lay out their bytes.

use rasterlab::gl::{Attribute, Buffer, Face, Usage, VertexArray, Winding};
use rasterlab::lab::Handle;
use rasterlab::prelude::*;

use crate::helpers::diagram::{Diagram, DiagramRenderer};
use crate::helpers::palette;
use crate::helpers::pane::Pane;
use crate::helpers::props::buffer_diagram::{self, ArrayLayout};
use crate::helpers::props::primitive_diagram::{self, RING, ZIGZAG};

choices! {
    enum Primitive {
        /// Each vertex alone.
        Points,
        /// 0-1, 2-3, 4-5.
        Lines,
        /// Each is joined to the one before.
        LineStrip,
        /// A line strip that returns to its start.
        LineLoop,
        /// 0-1-2, 3-4-5.
        Triangles,
        /// Each makes a triangle with the two before.
        TriangleStrip,
        /// Each makes a triangle with the one before and the first.
        TriangleFan,
    }

    pub enum Buffers {
        /// One buffer of positions, and one of colors.
        Separate,
        /// One buffer: all positions, and then all colors.
        Blocked,
        /// One buffer: each position with its color.
        Interleaved,
    }

    enum Cull {
        /// Draw both sides. Backs are striped.
        None,
        /// Skip the triangles that show their backs.
        Back,
        /// Skip those that show their fronts.
        Front,
    }

    enum Front {
        /// Counterclockwise, which is OpenGL's default.
        Ccw,
        /// Clockwise.
        Cw,
    }
}

options! {
    /// How the vertices are joined: the `mode` of glDrawArrays.
    primitive: Primitive = Primitive::TriangleStrip;
    /// How their numbers lie in memory. The picture is the same for all.
    layout: Buffers = Buffers::Interleaved;
    /// Which triangles are left out, by the side that they show.
    cull: Cull = Cull::None, if primitive >= Primitive::Triangles;
    /// The way that a triangle's corners turn when it shows its front.
    front_face: Front = Front::Ccw, if primitive >= Primitive::Triangles;
    /// How far vertex 0 is moved; or drag it. z is not used.
    pull: Vec3 = Vec3::zeros(), in -6.0..=6.0;
}

/// Where the positions and the colors are, for each of [`Buffers`]. A position is 2 floats, a color
/// is 3, and a float is 4 bytes.
pub const LAYOUTS: [[ArrayLayout; 2]; 3] = [
    [ArrayLayout { size: 2, stride: 8, offset: 0 }, ArrayLayout { size: 3, stride: 12, offset: 0 }],
    [
        ArrayLayout { size: 2, stride: 8, offset: 0 },
        ArrayLayout { size: 3, stride: 12, offset: 48 },
    ],
    [
        ArrayLayout { size: 2, stride: 20, offset: 0 },
        ArrayLayout { size: 3, stride: 20, offset: 8 },
    ],
];

/// Six vertices on the GPU.
pub struct Shape {
    kind: Buffers,
    layout: [ArrayLayout; 2],
    /// The second is used only by [`Buffers::Separate`].
    buffers: [Buffer<f32>; 2],
    array: VertexArray,
}

impl Shape {
    pub fn new(gl: &Context, kind: Buffers, layout: [ArrayLayout; 2]) -> gl::Result<Self> {
        let buffer = |floats| Buffer::with_usage(gl, &vec![0.0; floats], Usage::DynamicDraw);
        let buffers = match kind {
            Buffers::Separate => [buffer(6 * 2)?, buffer(6 * 3)?],
            Buffers::Blocked | Buffers::Interleaved => [buffer(6 * 5)?, buffer(0)?],
        };
        // These are the arguments of glVertexAttribPointer.
        let attribute = |location, ArrayLayout { size, stride, offset }| {
            Attribute::floats(location, size).stride(stride).offset(offset)
        };
        let color_buffer = if kind == Buffers::Separate { &buffers[1] } else { &buffers[0] };
        let array = VertexArray::new(gl)?
            .attribute(attribute(0, layout[0]), &buffers[0])?
            .attribute(attribute(1, layout[1]), color_buffer)?;
        Ok(Self { kind, layout, buffers, array })
    }

    /// Writes the vertices' numbers into the buffers, in the order of this layout.
    fn fill(&self, positions: &[[f32; 2]; 6]) -> gl::Result<()> {
        let [first, second] = &self.buffers;
        let colors: [[f32; 3]; 6] = primitive_diagram::colors().map(Into::into);
        match self.kind {
            Buffers::Separate => {
                first.write(0, positions.as_flattened())?;
                second.write(0, colors.as_flattened())
            }
            Buffers::Blocked => {
                first.write(0, &[positions.as_flattened(), colors.as_flattened()].concat())
            }
            Buffers::Interleaved => {
                let vertices = positions.iter().zip(colors);
                let floats = vertices.flat_map(|(&[x, y], [r, g, b])| [x, y, r, g, b]);
                first.write(0, &floats.collect::<Vec<_>>())
            }
        }
    }
}

/// Each choice of [`Primitive`] as OpenGL's `mode`, with its caption.
const MODES: [(gl::Primitive, &str); 7] = [
    (gl::Primitive::Points, "points"),
    (gl::Primitive::Lines, "lines"),
    (gl::Primitive::LineStrip, "line strip"),
    (gl::Primitive::LineLoop, "line loop"),
    (gl::Primitive::Triangles, "triangles"),
    (gl::Primitive::TriangleStrip, "strip"),
    (gl::Primitive::TriangleFan, "fan"),
];

/// A loop and a fan look best on a ring of vertices, and the others on a zigzag.
fn is_round(mode: gl::Primitive) -> bool {
    matches!(mode, gl::Primitive::LineLoop | gl::Primitive::TriangleFan)
}

impl Options {
    fn mode(&self) -> gl::Primitive {
        MODES[self.primitive as usize].0
    }

    fn positions(&self) -> [[f32; 2]; 6] {
        let mut positions = if is_round(self.mode()) { RING } else { ZIGZAG };
        positions[0] = (Vec2::from(positions[0]) + self.pull.xy()).into();
        positions
    }

    fn state(&self) -> DrawState {
        let state = DrawState::overlay().sized_points().front_face(match self.front_face {
            Front::Ccw => Winding::CounterClockwise,
            Front::Cw => Winding::Clockwise,
        });
        match self.cull {
            Cull::None => state,
            Cull::Back => state.cull(Face::Back),
            Cull::Front => state.cull(Face::Front),
        }
    }
}

pub struct Primitives {
    renderer: DiagramRenderer,
    program: Program,
    /// The large shape, once in each layout.
    pub shapes: [Shape; 3],
    /// For the row of small pictures.
    zigzag: Shape,
    ring: Shape,
}

impl Lab for Primitives {
    const ABOUT: About = About::new(2, "primitives", "Primitives and buffers")
        .summary("Points, lines, strips and fans from six vertices, and where their bytes lie.")
        .lesson(include_str!("../../assets/lessons/02-primitives.md"))
        .handles();
    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let shape = |kind| Shape::new(gl, kind, LAYOUTS[kind as usize]);
        let (zigzag, ring) = (shape(Buffers::Interleaved)?, shape(Buffers::Interleaved)?);
        zigzag.fill(&ZIGZAG)?;
        ring.fill(&RING)?;
        let files = ["02-primitives/shape.vert", "02-primitives/shape.frag"];
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            program: Program::new(gl, shaders, &files)?,
            shapes: [
                shape(Buffers::Separate)?,
                shape(Buffers::Blocked)?,
                shape(Buffers::Interleaved)?,
            ],
            zigzag,
            ring,
        })
    }

    fn configure(&mut self, config: &Config<Options>) -> Result<()> {
        let options = config.options();
        Ok(self.shapes[options.layout as usize].fill(&options.positions())?)
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let board = Pane::board(frame.size().into(), vec2(-6.0, -4.9), vec2(6.0, 4.3));
        let shape = &self.shapes[options.layout as usize];
        let captions = MODES.map(|(_, caption)| caption);
        self.renderer.clear(frame)?;
        self.renderer.diagram(
            frame,
            &board,
            &primitive_diagram::cards(captions, options.primitive as usize),
        )?;

        board.camera.set_on(&self.program)?;
        self.program.set("u_pixels", frame.size().height as f32)?;
        frame.pass("shapes", |pass| {
            let draw = |shape: &Shape, mode, model: Mat4| {
                use gl::Primitive::{LineLoop, LineStrip, Lines};
                let is_line = matches!(mode, Lines | LineStrip | LineLoop);
                self.program.set("u_model", model)?.set("u_is_line", is_line)?;
                pass.draw(&self.program, shape.array.vertices(mode), &options.state())
            };
            draw(shape, options.mode(), Mat4::identity())?;
            for (number, (mode, _)) in MODES.into_iter().enumerate() {
                let small = if is_round(mode) { &self.ring } else { &self.zigzag };
                draw(small, mode, primitive_diagram::onto_card(number))?;
            }
            Ok(())
        })?;

        let primitives = assemble(options.primitive);
        self.renderer.diagram(frame, &board, &explanation(options, shape, &primitives))?;
        frame.readout("primitives", primitives.len());
        for (name, layout) in ["position", "color"].into_iter().zip(shape.layout) {
            frame.readout(&format!("{name}-stride"), layout.stride);
            frame.readout(&format!("{name}-offset"), layout.offset);
        }
        Ok(())
    }
}

/// Primitive assembly: the vertices of each point, line or triangle, in OpenGL's order.
fn assemble(primitive: Primitive) -> Vec<Vec<usize>> {
    match primitive {
        Primitive::Points => (0..6).map(|n| vec![n]).collect(),
        Primitive::Lines => (0..3).map(|n| vec![2 * n, 2 * n + 1]).collect(),
        Primitive::LineStrip => (0..5).map(|n| vec![n, n + 1]).collect(),
        Primitive::LineLoop => (0..6).map(|n| vec![n, (n + 1) % 6]).collect(),
        Primitive::Triangles => (0..2).map(|n| vec![3 * n, 3 * n + 1, 3 * n + 2]).collect(),
        // Every other triangle has two vertices swapped, so that all face the same way.
        Primitive::TriangleStrip => (0..4).map(|n| vec![n + n % 2, n + 1 - n % 2, n + 2]).collect(),
        Primitive::TriangleFan => (0..4).map(|n| vec![0, n + 1, n + 2]).collect(),
    }
}

/// The arrows and numbers on the large shape, and the picture of its buffers.
fn explanation(options: &Options, shape: &Shape, primitives: &[Vec<usize>]) -> Diagram {
    let positions = options.positions().map(|[x, y]| vec3(x, y, 0.0));
    let mut diagram = Diagram::flat();
    primitive_diagram::show_order(&mut diagram, &positions, primitives);
    let pull = options.pull.xy().push(0.0);
    let handle = Handle::new("pull", pull).within(glm::translation(&(positions[0] - pull)));
    diagram.handle(handle, palette::BLACK, "");
    primitive_diagram::number_vertices(&mut diagram, &positions);
    let (is_two_buffers, is_interleaved) =
        (shape.kind == Buffers::Separate, shape.kind == Buffers::Interleaved);
    buffer_diagram::draw(&mut diagram, shape.layout, is_two_buffers, is_interleaved);
    diagram
}
