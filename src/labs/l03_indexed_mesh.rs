//! One mesh, sent four ways: by arrays or by elements, as triangles or as strips.

use std::mem::offset_of;
use std::ops::Range;

use rasterlab::gl::{Attribute, Buffer, IndexBuffer, Primitive, VertexArray};
use rasterlab::lab::{Layout, Setting, Strips};
use rasterlab::prelude::*;
use rasterlab::retro::{self, Array, Capability, Gl, Pointer};
use rasterlab::scene::Marks;

use crate::helpers::fixed_function::{self, Pipeline};
use crate::helpers::props::strips::{ColoredVertex, StripMesh};

choices! {
    enum Shape {
        /// The color cube: each corner's color is its position.
        Cube,
        /// A square grid of points, bent into a wave.
        Grid,
    }

    enum Submit {
        /// glDrawArrays: the buffer repeats a vertex each time that it is used.
        Arrays,
        /// glDrawElements: each vertex is stored once, and indices point at it.
        Elements,
    }

    enum Join {
        /// Three vertices for every triangle.
        Triangles,
        /// After the first two, each vertex adds a triangle.
        Strips,
    }
}

options! {
    /// The mesh to draw.
    shape: Shape = Shape::Cube;
    /// Points along each side of the grid.
    points: u16 = 8, in 2..=24, if shape == Shape::Grid;
    /// Whether triangles share vertices through an index buffer.
    submit: Submit = Submit::Elements;
    /// How the vertices are joined.
    primitive: Join = Join::Triangles;
    /// Give each face of the cube its own four vertices, with the face's normal.
    hard_edges: bool = false, if shape == Shape::Cube;
    /// Shade by the normals. A cube of eight shared vertices then looks oddly round.
    lighting: bool = false;
    /// Outline the triangles.
    show_edges: bool = true;
    /// Put a dot on every vertex in the buffer. Copies of one position are moved apart.
    show_vertices: bool = true;
    /// The same scene by shaders, or by the OpenGL 1.x calls of the slides.
    pipeline: Pipeline = Pipeline::Core;
}

/// A strip for each face. The three bits of a corner's index are its x, y and z.
const CUBE: Setting<Strips> = Setting::new("cube", || {
    let faces =
        [[4, 5, 6, 7], [1, 0, 3, 2], [5, 1, 7, 3], [0, 4, 2, 6], [6, 7, 2, 3], [0, 1, 4, 5]];
    faces.map(Vec::from).into()
});

/// Where each input of mesh.vert is in the one buffer.
const LAYOUT: Setting<Layout> = Setting::new("layout", || {
    let field =
        |location, at| Attribute::floats(location, 3).stride(size_of::<ColoredVertex>()).offset(at);
    vec![
        ("position", field(0, offset_of!(ColoredVertex, position))),
        ("normal", field(1, offset_of!(ColoredVertex, normal))),
        ("color", field(2, offset_of!(ColoredVertex, color))),
    ]
});

const SOLID: Setting<DrawState> = Setting::new("solid", DrawState::opaque);

pub struct IndexedMesh {
    retro: Gl,
    program: Program,
    studio: Studio,
    marks: Marks,
}

/// What goes to the GPU, and the range of it that each draw call takes.
struct Submission {
    vertices: Vec<ColoredVertex>,
    indices: Option<Vec<u16>>,
    calls: Vec<Range<usize>>,
}

impl Submission {
    fn new(mesh: &StripMesh, options: &Options) -> Self {
        // Separate triangles fit in one call, but each strip needs its own.
        let lists = match options.primitive {
            Join::Triangles => vec![mesh.triangles().flatten().collect()],
            Join::Strips => mesh.strips.clone(),
        };
        let mut order = Vec::new();
        let mut calls = Vec::new();
        for list in lists {
            calls.push(order.len()..order.len() + list.len());
            order.extend(list);
        }

        // Paler when lit, so that the shading stands out from the colors.
        let paleness = if options.lighting { 0.4 } else { 0.0 };
        let paler = |corner: &ColoredVertex| ColoredVertex {
            color: corner.color.lerp(&Vec3::repeat(1.0), paleness),
            ..*corner
        };
        let corners: Vec<ColoredVertex> = mesh.corners.iter().map(paler).collect();
        match options.submit {
            Submit::Elements => Self { vertices: corners, indices: Some(order), calls },
            // Without indices, we do the looking up here, and send the result.
            Submit::Arrays => {
                let vertices = order.iter().map(|&index| corners[usize::from(index)]).collect();
                Self { vertices, indices: None, calls }
            }
        }
    }

    fn upload(&self, gl: &Context, layout: Layout) -> gl::Result<VertexArray> {
        let buffer = Buffer::new(gl, &self.vertices)?;
        let mut array = VertexArray::new(gl)?;
        for (_, attribute) in layout {
            array = array.attribute(attribute, &buffer)?;
        }
        Ok(match &self.indices {
            Some(indices) => array.indices(&IndexBuffer::new(gl, indices)?),
            None => array,
        })
    }
}

impl Lab for IndexedMesh {
    const ABOUT: About = About::new(3, "indexed-mesh", "Indexed meshes")
        .summary("Store each vertex once and point at it, or join triangles into strips.")
        .lesson(include_str!("../../assets/lessons/03-indexed-mesh.md"))
        .orbit(Orbit::new(32.0, 26.0, 6.4).around(0.0, -0.12, 0.0))
        .settings(&[&CUBE, &LAYOUT, &SOLID]);
    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let files = ["03-indexed-mesh/mesh.vert", "03-indexed-mesh/mesh.frag"];
        Ok(Self {
            retro: Gl::new(gl, shaders)?,
            program: Program::new(gl, shaders, &files)?,
            studio: Studio::new(gl, shaders)?,
            marks: Marks::new(gl, shaders)?,
        })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let cube = StripMesh::cube(frame.setting(&CUBE));
        let mesh = match options.shape {
            Shape::Cube if options.hard_edges => cube.with_hard_edges(),
            Shape::Cube => cube,
            Shape::Grid => StripMesh::grid(options.points),
        };
        let submission = Submission::new(&mesh, options);
        let camera = frame.camera();
        match options.pipeline {
            Pipeline::Core => self.draw_core(frame, options, &submission)?,
            Pipeline::Retro => frame.retro_pass("mesh", &mut self.retro, |gl| {
                fixed_function::backdrop(gl, SKY[0], SKY[1]);
                gl.flush();
                gl.start_trace(0);
                draw_retro(gl, &camera, options, &submission);
                frame.readout("core-draws", gl.take_trace().draws().count());
            })?,
        }

        // These are core draws either way, tested against the same depth buffer.
        let mut marks = Vec::new();
        if options.show_edges {
            marks.extend(mesh.edge_marks());
        }
        if options.show_vertices {
            marks.extend(match (options.submit, options.primitive) {
                (Submit::Arrays, Join::Triangles) => mesh.dots_in_triangles(),
                (Submit::Arrays, Join::Strips) => mesh.dots_in_strips(),
                _ if options.shape == Shape::Cube && options.hard_edges => mesh.dots_in_strips(),
                _ => mesh.dots_on_corners(),
            });
        }
        frame
            .pass("marks", |pass| self.marks.draw(pass, &camera, &marks, &DrawState::blended()))?;

        let indices = submission.indices.as_deref().unwrap_or_default();
        frame.readout("triangles", mesh.triangles().count());
        frame.readout("vertices", submission.vertices.len());
        frame.readout("indices", indices.len());
        frame.readout("bytes", size_of_val(&*submission.vertices) + size_of_val(indices));
        frame.readout("draw-calls", submission.calls.len());
        Ok(())
    }
}

const SKY: [Vec3; 2] = [Vec3::new(0.74, 0.81, 0.9), Vec3::new(0.95, 0.95, 0.96)];

impl IndexedMesh {
    fn draw_core(&self, frame: &Frame, options: &Options, mesh: &Submission) -> gl::Result<()> {
        let array = mesh.upload(frame.gl(), frame.setting(&LAYOUT))?;
        // Nobody sees the inside of a closed shape, so its back faces need no drawing.
        let state = match options.shape {
            Shape::Cube => frame.setting(&SOLID).cull(gl::Face::Back),
            Shape::Grid => frame.setting(&SOLID),
        };
        let primitive = match options.primitive {
            Join::Triangles => Primitive::Triangles,
            Join::Strips => Primitive::TriangleStrip,
        };
        frame.camera().set_on(&self.program)?;
        self.program.set("u_lighting", options.lighting)?;
        frame.pass("mesh", |pass| {
            self.studio.backdrop(pass, SKY[0], SKY[1])?;
            for call in &mesh.calls {
                let vertices = array.vertices(primitive).range(call.clone());
                pass.draw(&self.program, vertices, &state)?;
            }
            Ok(())
        })
    }
}

fn draw_retro(gl: &mut Gl, camera: &Camera, options: &Options, mesh: &Submission) {
    fixed_function::look_through(gl, camera);
    if !options.lighting {
        gl.disable(Capability::Lighting);
    }
    let corners =
        Pointer::to::<f32>(bytemuck::cast_slice(&mesh.vertices)).stride(size_of::<ColoredVertex>());
    gl.vertex_pointer(3, corners.clone().offset(offset_of!(ColoredVertex, position)));
    gl.normal_pointer(corners.clone().offset(offset_of!(ColoredVertex, normal)));
    gl.color_pointer(3, corners.offset(offset_of!(ColoredVertex, color)));
    for array in [Array::VertexArray, Array::NormalArray, Array::ColorArray] {
        gl.enable_client_state(array);
    }
    let primitive = match options.primitive {
        Join::Triangles => retro::Primitive::Triangles,
        Join::Strips => retro::Primitive::TriangleStrip,
    };
    for call in &mesh.calls {
        match &mesh.indices {
            Some(indices) => gl.draw_elements(primitive, &indices[call.clone()]),
            None => gl.draw_arrays(primitive, call.start as u32, call.len() as u32),
        }
    }
}
