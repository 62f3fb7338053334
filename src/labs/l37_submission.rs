//! One mesh, handed to OpenGL 1.5 in each of its six ways.

use std::sync::Arc;
use std::time::Instant;

use rasterlab::geometry::Vertex;
use rasterlab::lab::{Listing, ModelFile};
use rasterlab::prelude::*;
use rasterlab::retro::BufferTarget::{ArrayBuffer, ElementArrayBuffer};
use rasterlab::retro::Primitive::Triangles;
use rasterlab::retro::{
    Access, Array, DataType, Face, Gl, ListMode, MaterialColor, Pointer, Trace, Usage,
};

use crate::helpers::fixed_function;

choices! {
    enum Method {
        /// OpenGL 1.0: three calls for each corner of each triangle, in every frame.
        Immediate,
        /// OpenGL 1.0: those calls, recorded once. The driver may keep the result on the GPU.
        DisplayList,
        /// OpenGL 1.1: one call, which reads every corner from the program's memory.
        VertexArray,
        /// OpenGL 1.1: one call, which reads each vertex once, and indices.
        IndexedArray,
        /// OpenGL 1.5: the vertices and indices stay on the GPU.
        BufferObject,
        /// OpenGL 1.5: the program writes new vertices into the buffer in every frame.
        MappedBuffer,
    }
}

options! {
    /// How the mesh reaches OpenGL. The picture is the same for all.
    method: Method = Method::Immediate;
    /// How fine the mesh is: it has 1,000 · detail² triangles.
    detail: u16 = 4, in 1..=10, if model.model().is_none();
    /// Your OBJ or glTF, in place of the knot.
    model: ModelFile = ModelFile::NONE;
}

const LISTED_CALLS: usize = 12;
const LIST: u32 = 1;
const VERTICES: u32 = 1;
const INDICES: u32 = 2;

/// A position, a normal and a color.
type ColoredVertex = [[f32; 3]; 3];

pub struct Submission {
    pub gl: Gl,
    pub mesh: Mesh,
    /// The calls of one frame by the chosen method, once they have been recorded.
    trace: Option<Trace>,
}

/// The mesh in the program's memory.
#[derive(Default)]
pub struct Mesh {
    pub indices: Vec<u32>,
    /// Each vertex once, for the indices.
    pub shared: Arc<[f32]>,
    /// Each vertex as often as a triangle uses it.
    repeated: Arc<[f32]>,
}

impl Lab for Submission {
    const ABOUT: About = About::new(37, "submission", "Six ways to submit")
        .summary("One mesh by immediate mode, a list, arrays and buffers: calls, bytes and time.")
        .lesson(include_str!("../../assets/lessons/37-submission.md"))
        .orbit(Orbit::new(0.0, 8.0, 7.2).around(0.0, -0.2, 0.0));
    type Options = Options;

    fn new(context: &Context, shaders: &Shaders) -> Result<Self> {
        Ok(Self { gl: Gl::new(context, shaders)?, mesh: Mesh::default(), trace: None })
    }

    fn configure(&mut self, config: &Config<Options>) -> Result<()> {
        if config.changed(|options| (options.detail, &options.model)) {
            self.mesh = Mesh::new(mesh_of(config.options()));
            self.mesh.upload(&mut self.gl);
        }
        if config.changed(|options| (options.method, options.detail, &options.model)) {
            self.trace = None;
        }
        Ok(())
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let Self { gl, mesh, trace } = self;
        let trace = match trace {
            Some(trace) => trace,
            None => trace.insert(
                frame.retro_pass("warm up", gl, |gl| mesh.trace(gl, frame, options.method))?,
            ),
        };
        let took = frame.retro_pass("knot", gl, |gl| {
            set_scene(gl, frame);
            let start = Instant::now();
            mesh.submit(gl, options.method);
            gl.flush();
            start.elapsed()
        })?;

        frame.readout("triangles", mesh.indices.len() / 3);
        frame.readout("calls", trace.calls);
        frame.readout("bytes", trace.bytes);
        frame.readout("milliseconds", took);
        let mut lines: Vec<String> =
            trace.events.iter().map(|event| format!("{event}\n")).collect();
        if trace.calls > LISTED_CALLS {
            lines.insert(
                LISTED_CALLS,
                format!("// and {} more calls\n", trace.calls - LISTED_CALLS),
            );
        }
        frame.readout("trace", Listing::new(lines.concat(), "txt"));
        Ok(())
    }
}

pub fn set_scene(gl: &mut Gl, frame: &Frame) {
    fixed_function::backdrop(gl, vec3(0.2, 0.26, 0.42), vec3(0.62, 0.7, 0.84));
    fixed_function::look_through(gl, &frame.camera());
    gl.material(Face::Front, MaterialColor::Specular, [0.6, 0.6, 0.6, 1.0]);
    gl.rotate(20.0 * (frame.time() % 18.0), 0.0, 1.0, 0.0);
    gl.finish();
}

fn mesh_of(options: &Options) -> MeshData {
    if let Some(model) = options.model.model() {
        return model.mesh().scaled(2.0, 2.0, 2.0);
    }
    let detail = u32::from(options.detail);
    shapes::knot(0.4, 50 * detail, 10 * detail).edited(|vertex| {
        let hue = vec3(0.0, 2.1, 4.2).add_scalar(std::f32::consts::TAU * vertex.uv.x);
        vertex.color = hue.map(|angle| 0.65 + 0.35 * angle.cos()).push(1.0);
    })
}

impl Mesh {
    fn new(mesh: MeshData) -> Self {
        let packed = |vertex: &Vertex| -> ColoredVertex {
            [vertex.position, vertex.normal, vertex.color.xyz()].map(Into::into)
        };
        let shared: Vec<ColoredVertex> = mesh.vertices.iter().map(packed).collect();
        let indices = mesh.triangles.into_flattened();
        let repeated: Vec<ColoredVertex> =
            indices.iter().map(|&index| shared[index as usize]).collect();
        let floats = |vertices: &[ColoredVertex]| Arc::from(vertices.as_flattened().as_flattened());
        Self { shared: floats(&shared), repeated: floats(&repeated), indices }
    }

    /// What is done once: the display list is compiled, and the buffer objects are filled.
    fn upload(&self, gl: &mut Gl) {
        let Self { shared, indices, .. } = self;
        gl.new_list(LIST, ListMode::Compile);
        self.submit(gl, Method::Immediate);
        gl.end_list();
        gl.bind_buffer(ArrayBuffer, VERTICES);
        gl.buffer_data(ArrayBuffer, size_of_val(&shared[..]), shared, Usage::StaticDraw);
        gl.bind_buffer(ElementArrayBuffer, INDICES);
        gl.buffer_data(ElementArrayBuffer, size_of_val(&indices[..]), indices, Usage::StaticDraw);
    }

    /// Records the calls of a typical frame. Recording slows them down, so it is not timed.
    fn trace(&self, gl: &mut Gl, frame: &Frame, method: Method) -> Trace {
        // The first two frames by a method also send what the later ones find on the GPU.
        for _ in 0..2 {
            set_scene(gl, frame);
            self.submit(gl, method);
        }
        set_scene(gl, frame);
        gl.start_trace(LISTED_CALLS);
        self.submit(gl, method);
        gl.take_trace()
    }

    fn submit(&self, gl: &mut Gl, method: Method) {
        let count = self.indices.len() as u32;
        match method {
            Method::Immediate => {
                gl.begin(Triangles);
                for &[position, normal, color] in
                    bytemuck::cast_slice::<_, ColoredVertex>(&self.repeated)
                {
                    gl.color3v(color);
                    gl.normal3v(normal);
                    gl.vertex3v(position);
                }
                gl.end();
            }
            Method::DisplayList => gl.call_list(LIST),
            Method::VertexArray => {
                point_at(gl, Pointer::to(self.repeated.clone()));
                gl.draw_arrays(Triangles, 0, count);
            }
            Method::IndexedArray => {
                point_at(gl, Pointer::to(self.shared.clone()));
                gl.draw_elements(Triangles, &self.indices);
            }
            Method::BufferObject | Method::MappedBuffer => {
                if method == Method::MappedBuffer {
                    let fresh = bytemuck::cast_slice(&self.shared);
                    gl.map_buffer(ArrayBuffer, Access::WriteOnly, |bytes| {
                        bytes.copy_from_slice(fresh)
                    });
                }
                point_at(gl, Pointer::in_buffer(DataType::Float));
                gl.draw_elements_in_buffer(Triangles, count, DataType::UnsignedInt, 0);
            }
        }
    }
}

/// The three arrays are interleaved: each starts at its own offset, and steps over the other two.
fn point_at(gl: &mut Gl, vertices: Pointer) {
    let vertices = vertices.stride(size_of::<ColoredVertex>());
    gl.vertex_pointer(3, vertices.clone().offset(0));
    gl.normal_pointer(vertices.clone().offset(12));
    gl.color_pointer(3, vertices.offset(24));
    for array in [Array::VertexArray, Array::NormalArray, Array::ColorArray] {
        gl.enable_client_state(array);
    }
}
