//! Six vertices: the seven ways to join them, and three ways to lay out their bytes.

use rasterlab::gl::{Attribute, Buffer, Face, VertexArray, Winding};
use rasterlab::lab::{Handle, Layout, Setting};
use rasterlab::prelude::*;

use crate::helpers::diagram::{Diagram, DiagramRenderer, rectangle};
use crate::helpers::palette;
use crate::helpers::pane::Pane;
use crate::helpers::props::buffer_diagram;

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

    enum Buffers {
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

const ZIGZAG: [[f32; 2]; 6] =
    [[-3.8, 1.5], [-2.5, -1.5], [-0.8, 1.5], [0.7, -1.5], [2.3, 1.5], [3.8, -1.5]];
const RING: [[f32; 2]; 6] =
    [[0.0, -1.5], [3.6, -1.2], [2.7, 1.1], [0.0, 1.6], [-2.7, 1.1], [-3.6, -1.2]];

// A position is 2 floats, a color is 3, and a float is 4 bytes.
const POSITION: Attribute = Attribute::floats(0, 2);
const COLOR: Attribute = Attribute::floats(1, 3);
const BLOCKED: Setting<Layout> = Setting::new("blocked", || {
    vec![("position", POSITION.stride(8)), ("color", COLOR.stride(12).offset(6 * 8))]
});
const INTERLEAVED: Setting<Layout> = Setting::new("interleaved", || {
    vec![("position", POSITION.stride(20)), ("color", COLOR.stride(20).offset(8))]
});
const NO_BACKS: Setting<DrawState> =
    Setting::new("no-backs", || DrawState::overlay().cull(Face::Back));

pub struct Primitives {
    renderer: DiagramRenderer,
    program: Program,
}

impl Lab for Primitives {
    const ABOUT: About = About::new(2, "primitives", "Primitives and buffers")
        .summary("Points, lines, strips and fans from six vertices, and where their bytes lie.")
        .lesson(include_str!("../../assets/lessons/02-primitives.md"))
        .handles()
        .settings(&[&BLOCKED, &INTERLEAVED, &NO_BACKS]);

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let files = ["02-primitives/shape.vert", "02-primitives/shape.frag"];
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            program: Program::new(gl, shaders, &files)?,
        })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let board = Pane::board(frame.size().into(), vec2(-6.0, -4.9), vec2(6.0, 4.3));
        let mut state = match options.cull {
            Cull::None => DrawState::overlay(),
            Cull::Back => frame.setting(&NO_BACKS),
            Cull::Front => DrawState::overlay().cull(Face::Front),
        };
        if options.front_face == Front::Cw {
            state = state.front_face(Winding::Clockwise);
        }

        let (mut diagram, mut captions) = (Diagram::flat(), Diagram::flat());
        let mut shapes = vec![(options.primitive, Mat4::identity(), options.pull.xy())];
        for (place, (primitive, name)) in (0u8..).zip(ALL) {
            let center = vec2(1.68 * (f32::from(place) - 3.0), 3.55);
            let is_chosen = primitive == options.primitive;
            captions.fill(
                &rectangle(center - vec2(0.8, 0.95), vec2(1.6, 1.5)),
                if is_chosen { vec3(1.0, 0.9, 0.66) } else { palette::WHITE },
                1.0,
            );
            captions.text(vec3(center.x, 2.85, 0.0), name, palette::BLACK);
            shapes.push((
                primitive,
                glm::translation(&center.push(0.0)) * glm::scaling(&vec3(0.17, 0.23, 1.0)),
                Vec2::zeros(),
            ));
        }
        self.renderer.clear(frame)?;
        self.renderer.diagram(frame, &board, &captions)?;

        board.camera.set_on(&self.program)?;
        frame.pass("shapes", |pass| {
            shapes.iter().try_for_each(|&(primitive, model, pull)| {
                let array = vertex_array(frame, options.layout, &corners(primitive, pull))?;
                self.program.set("u_model", model)?.set("u_pixels", frame.size().height as f32)?;
                self.program.set(
                    "u_is_line",
                    (Primitive::Lines..Primitive::Triangles).contains(&primitive),
                )?;
                pass.draw(
                    &self.program,
                    array.vertices(MODES[primitive as usize]),
                    &state.sized_points(),
                )
            })
        })?;

        let corners = corners(options.primitive, options.pull.xy()).map(|own| own.push(0.0));
        let joined = joined(options.primitive);
        joined.iter().for_each(|own| {
            explain(&mut diagram, &Vec::from_iter(own.iter().map(|&index| corners[index])))
        });
        let home = glm::translation(&(corners[0] - options.pull.xy().push(0.0)));
        diagram.handle(
            Handle::new("pull", options.pull.xy().push(0.0)).within(home),
            palette::BLACK,
            "",
        );
        for (number, corner) in corners.iter().enumerate() {
            diagram.text(
                corner + Vec3::y() * 0.42f32.copysign(corner.y),
                &number.to_string(),
                palette::BLACK,
            );
        }
        let layout = layout_of(frame, options.layout);
        buffer_diagram::draw(
            &mut diagram,
            &layout,
            options.layout == Buffers::Separate,
            options.layout == Buffers::Interleaved,
        );
        self.renderer.diagram(frame, &board, &diagram)?;

        frame.readout("primitives", joined.len());
        for (name, attribute) in layout {
            frame.readout(&format!("{name}-stride"), attribute.stride);
            frame.readout(&format!("{name}-offset"), attribute.offset);
        }
        Ok(())
    }
}

const ALL: [(Primitive, &str); 7] = {
    use Primitive::*;
    [
        (Points, "points"),
        (Lines, "lines"),
        (LineStrip, "line strip"),
        (LineLoop, "line loop"),
        (Triangles, "triangles"),
        (TriangleStrip, "strip"),
        (TriangleFan, "fan"),
    ]
};
const MODES: [gl::Primitive; 7] = {
    use gl::Primitive::*;
    [Points, Lines, LineStrip, LineLoop, Triangles, TriangleStrip, TriangleFan]
};

fn corners(primitive: Primitive, pull: Vec2) -> [Vec2; 6] {
    let is_round = matches!(primitive, Primitive::LineLoop | Primitive::TriangleFan);
    let mut corners = if is_round { RING } else { ZIGZAG }.map(Vec2::from);
    corners[0] += pull;
    corners
}

fn layout_of(frame: &Frame, buffers: Buffers) -> Layout {
    match buffers {
        Buffers::Separate => vec![("position", POSITION.stride(8)), ("color", COLOR.stride(12))],
        Buffers::Blocked => frame.setting(&BLOCKED),
        Buffers::Interleaved => frame.setting(&INTERLEAVED),
    }
}

fn vertex_array(frame: &Frame, chosen: Buffers, corners: &[Vec2; 6]) -> gl::Result<VertexArray> {
    let colors = buffer_diagram::colors();
    let [positions, colors]: [&[f32]; 2] =
        [bytemuck::cast_slice(corners), bytemuck::cast_slice(&colors)];
    let vertices = positions.chunks(2).zip(colors.chunks(3));
    let contents = match chosen {
        Buffers::Separate => vec![positions.to_vec(), colors.to_vec()],
        Buffers::Blocked => vec![[positions, colors].concat()],
        Buffers::Interleaved => {
            vec![vertices.flat_map(|(position, color)| [position, color].concat()).collect()]
        }
    };
    let buffers: Vec<_> =
        contents.iter().map(|floats| Buffer::new(frame.gl(), floats)).collect::<gl::Result<_>>()?;
    let mut inputs = layout_of(frame, chosen).into_iter().zip(buffers.iter().cycle());
    inputs.try_fold(VertexArray::new(frame.gl())?, |array, ((_, input), buffer)| {
        array.attribute(input, buffer)
    })
}

/// The vertices of each point, line or triangle, in the order in which OpenGL takes them.
fn joined(primitive: Primitive) -> Vec<Vec<usize>> {
    match primitive {
        Primitive::Points => (0..6).map(|n| vec![n]).collect(),
        Primitive::Lines => (0..3).map(|n| vec![2 * n, 2 * n + 1]).collect(),
        Primitive::LineStrip => (0..5).map(|n| vec![n, n + 1]).collect(),
        Primitive::LineLoop => (0..6).map(|n| vec![n, (n + 1) % 6]).collect(),
        Primitive::Triangles => (0..2).map(|n| vec![3 * n, 3 * n + 1, 3 * n + 2]).collect(),
        // Every other triangle has two corners swapped, so that all face one way.
        Primitive::TriangleStrip => (0..4).map(|n| vec![n + n % 2, n + 1 - n % 2, n + 2]).collect(),
        Primitive::TriangleFan => (0..4).map(|n| vec![0, n + 1, n + 2]).collect(),
    }
}

/// Shows which way a line runs, or a triangle's corners turn.
fn explain(diagram: &mut Diagram, corners: &[Vec3]) {
    match *corners {
        [from, to] => diagram.arrow(from.lerp(&to, 0.45), from.lerp(&to, 0.55), palette::BLACK, ""),
        [a, b, c] => {
            let turn = (b - a).cross(&(c - a)).z.signum();
            let around = |t: f32| {
                (a + b + c) / 3.0 + vec3((5.0 * t * turn).cos(), (5.0 * t * turn).sin(), 0.0) * 0.42
            };
            diagram.outline(corners, palette::BLACK, 1.6);
            diagram.curve(|t| around(0.9 * t), palette::BLACK, 3.0);
            diagram.arrow(around(0.88), around(1.0), palette::BLACK, "");
            diagram.text((a + b + c) / 3.0, if turn > 0.0 { "ccw" } else { "cw" }, palette::BLACK);
        }
        _ => {}
    }
}
