//! One mesh, sent four ways: by arrays or by elements, as triangles or as strips.

use std::mem::offset_of;
use std::ops::Range;

use rasterlab::gl::{Attribute, Buffer, IndexBuffer, Primitive, Usage, VertexArray};
use rasterlab::prelude::*;
use rasterlab::retro::{self, Array, Capability, Gl, Pointer};
use rasterlab::scene::{Mark, Marks};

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

/// A strip for each face. The three bits of a vertex's index are its x, y and z.
pub const CUBE_FACES: [[u16; 4]; 6] =
    [[4, 5, 6, 7], [1, 0, 3, 2], [5, 1, 7, 3], [0, 4, 2, 6], [6, 7, 2, 3], [0, 1, 4, 5]];

const SKY: [Vec3; 2] = [Vec3::new(0.74, 0.81, 0.9), Vec3::new(0.95, 0.95, 0.96)];

/// What goes to the GPU, and the range of it that each draw call takes.
#[derive(Default)]
struct Submission {
    vertices: Vec<ColoredVertex>,
    /// Empty for glDrawArrays.
    indices: Vec<u16>,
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
        let paler = |vertex: &ColoredVertex| ColoredVertex {
            color: vertex.color.lerp(&Vec3::repeat(1.0), paleness),
            ..*vertex
        };
        let vertices: Vec<ColoredVertex> = mesh.vertices.iter().map(paler).collect();
        match options.submit {
            Submit::Elements => Self { vertices, indices: order, calls },
            // Without indices, we look each vertex up here, and send the result.
            Submit::Arrays => {
                let repeated = order.iter().map(|&index| vertices[usize::from(index)]).collect();
                Self { vertices: repeated, indices: Vec::new(), calls }
            }
        }
    }
}

pub struct IndexedMesh {
    retro: Gl,
    program: Program,
    studio: Studio,
    marks: Marks,
    pub cube: StripMesh,
    vertex_buffer: Buffer<ColoredVertex>,
    index_buffer: IndexBuffer,
    /// Both read the same vertex buffer, but only the second has the index buffer.
    without_indices: VertexArray,
    with_indices: VertexArray,
    submission: Submission,
    triangle_count: usize,
    edges_and_dots: Vec<Mark>,
}

impl Lab for IndexedMesh {
    const ABOUT: About = About::new(3, "indexed-mesh", "Indexed meshes")
        .summary("Store each vertex once and point at it, or join triangles into strips.")
        .lesson(include_str!("../../assets/lessons/03-indexed-mesh.md"))
        .orbit(Orbit::new(32.0, 26.0, 6.4).around(0.0, -0.12, 0.0));
    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        // The buffers start out empty, and `configure` fills them.
        let vertex_buffer = Buffer::with_usage(gl, &[], Usage::DynamicDraw)?;
        let index_buffer = IndexBuffer::with_usage::<u16>(gl, &[], Usage::DynamicDraw)?;
        let files = ["03-indexed-mesh/mesh.vert", "03-indexed-mesh/mesh.frag"];
        Ok(Self {
            retro: Gl::new(gl, shaders)?,
            program: Program::new(gl, shaders, &files)?,
            studio: Studio::new(gl, shaders)?,
            marks: Marks::new(gl, shaders)?,
            cube: StripMesh::cube(CUBE_FACES.map(Vec::from).into()),
            without_indices: vertex_array(gl, &vertex_buffer)?,
            with_indices: vertex_array(gl, &vertex_buffer)?.indices(&index_buffer),
            vertex_buffer,
            index_buffer,
            submission: Submission::default(),
            triangle_count: 0,
            edges_and_dots: Vec::new(),
        })
    }

    fn configure(&mut self, config: &Config<Options>) -> Result<()> {
        let options = config.options();
        let mesh = match options.shape {
            Shape::Cube if options.hard_edges => self.cube.clone().with_hard_edges(),
            Shape::Cube => self.cube.clone(),
            Shape::Grid => StripMesh::grid(options.points),
        };
        self.submission = Submission::new(&mesh, options);
        self.vertex_buffer.set_data(&self.submission.vertices)?;
        self.index_buffer.set_data(&self.submission.indices)?;
        self.triangle_count = mesh.triangles().count();
        self.edges_and_dots = marks_on(&mesh, options);
        Ok(())
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let camera = frame.camera();
        match options.pipeline {
            Pipeline::Core => frame.pass("mesh", |pass| self.draw_core(pass, &camera, options))?,
            Pipeline::Retro => frame.retro_pass("mesh", &mut self.retro, |gl| {
                fixed_function::backdrop(gl, SKY[0], SKY[1]);
                gl.flush();
                gl.start_trace(0);
                draw_retro(gl, &camera, options, &self.submission);
                frame.readout("core-draws", gl.take_trace().draws().count());
            })?,
        }
        // These are core draws either way, tested against the same depth buffer.
        frame.pass("marks", |pass| {
            self.marks.draw(pass, &camera, &self.edges_and_dots, &DrawState::blended())
        })?;

        let Submission { vertices, indices, calls } = &self.submission;
        frame.readout("triangles", self.triangle_count);
        frame.readout("vertices", vertices.len());
        frame.readout("indices", indices.len());
        frame.readout("bytes", self.vertex_buffer.bytes() + self.index_buffer.bytes());
        frame.readout("draw-calls", calls.len());
        Ok(())
    }
}

/// Says where each input of mesh.vert is in the buffer. The stride is the size of one vertex.
fn vertex_array(gl: &Context, buffer: &Buffer<ColoredVertex>) -> gl::Result<VertexArray> {
    VertexArray::new(gl)?
        .attribute(Attribute::floats(0, 3).offset(offset_of!(ColoredVertex, position)), buffer)?
        .attribute(Attribute::floats(1, 3).offset(offset_of!(ColoredVertex, normal)), buffer)?
        .attribute(Attribute::floats(2, 3).offset(offset_of!(ColoredVertex, color)), buffer)
}

impl IndexedMesh {
    fn draw_core(&self, pass: &Pass, camera: &Camera, options: &Options) -> gl::Result<()> {
        let array = match options.submit {
            Submit::Arrays => &self.without_indices,
            Submit::Elements => &self.with_indices,
        };
        let primitive = match options.primitive {
            Join::Triangles => Primitive::Triangles,
            Join::Strips => Primitive::TriangleStrip,
        };
        // Nobody sees the inside of a closed shape, so its back faces need no drawing.
        let state = match options.shape {
            Shape::Cube => DrawState::opaque().cull(gl::Face::Back),
            Shape::Grid => DrawState::opaque(),
        };
        self.studio.backdrop(pass, SKY[0], SKY[1])?;
        camera.set_on(&self.program)?;
        self.program.set("u_lighting", options.lighting)?;
        for call in &self.submission.calls {
            pass.draw(&self.program, array.vertices(primitive).range(call.clone()), &state)?;
        }
        Ok(())
    }
}

fn draw_retro(gl: &mut Gl, camera: &Camera, options: &Options, mesh: &Submission) {
    fixed_function::look_through(gl, camera);
    if !options.lighting {
        gl.disable(Capability::Lighting);
    }
    let vertices =
        Pointer::to::<f32>(bytemuck::cast_slice(&mesh.vertices)).stride(size_of::<ColoredVertex>());
    gl.vertex_pointer(3, vertices.clone().offset(offset_of!(ColoredVertex, position)));
    gl.normal_pointer(vertices.clone().offset(offset_of!(ColoredVertex, normal)));
    gl.color_pointer(3, vertices.offset(offset_of!(ColoredVertex, color)));
    for array in [Array::VertexArray, Array::NormalArray, Array::ColorArray] {
        gl.enable_client_state(array);
    }
    let primitive = match options.primitive {
        Join::Triangles => retro::Primitive::Triangles,
        Join::Strips => retro::Primitive::TriangleStrip,
    };
    for call in &mesh.calls {
        match options.submit {
            Submit::Arrays => gl.draw_arrays(primitive, call.start as u32, call.len() as u32),
            Submit::Elements => gl.draw_elements(primitive, &mesh.indices[call.clone()]),
        }
    }
}

/// The triangles' edges, and a dot for each vertex in the buffer.
fn marks_on(mesh: &StripMesh, options: &Options) -> Vec<Mark> {
    let mut marks = Vec::new();
    if options.show_edges {
        marks.extend(mesh.edge_marks());
    }
    if options.show_vertices {
        marks.extend(match (options.submit, options.primitive) {
            (Submit::Arrays, Join::Triangles) => mesh.dots_in_triangles(),
            (Submit::Arrays, Join::Strips) => mesh.dots_in_strips(),
            _ if options.shape == Shape::Cube && options.hard_edges => mesh.dots_in_strips(),
            _ => mesh.dots_on_vertices(),
        });
    }
    marks
}
