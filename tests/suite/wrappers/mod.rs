//! The safe wrappers over OpenGL.

mod attachments;
mod bounds;
mod buffers;
mod draw_state;
mod feedback;
mod framebuffers;
mod layers;
mod raw;
mod samplers;
mod shader_inputs;
mod shaders;
mod textures;
mod uniform_buffers;

use rasterlab::gl::*;
use rasterlab::glm::vec4;

use crate::support::{driver, gl};

const VERTEX: &str = "#version 330 core
layout(location = 0) in vec3 a_position;
uniform bool u_clips;
void main() { gl_Position = vec4(a_position, 1.0); gl_ClipDistance[0] = u_clips ? a_position.x : 1.0;
gl_PointSize = 2.0; }";

const RED: [u8; 4] = [255, 0, 0, 255];
const BLACK: [u8; 4] = [0, 0, 0, 255];

/// Asserts that `result` is an error whose text contains `words`.
#[track_caller]
fn assert_refused<T>(result: Result<T>, words: &str) {
    let error = result.err().unwrap_or_else(|| panic!("no error that says `{words}`"));
    crate::support::assert_mentions(&error.to_string(), &[words]);
}

/// A program of [`VERTEX`] and a fragment shader, which is given its `#version`.
fn program(gl: &Context, fragment: &str) -> Program {
    let shaders = Shaders::default()
        .with("a.vert", VERTEX)
        .with("a.frag", format!("#version 330 core\n{fragment}"));
    Program::new(gl, &shaders, &["a.vert", "a.frag"]).unwrap()
}

/// Links shaders that are given by file name and by their code after the `#version`.
fn link(gl: &Context, stages: &[(&str, &str)]) -> Result<Program> {
    let (shaders, files) = shaders_of(stages);
    Program::new(gl, &shaders, &files)
}

fn shaders_of<'a>(stages: &[(&'a str, &str)]) -> (Shaders, Vec<&'a str>) {
    let add = |shaders: Shaders, &(file, code): &(&str, &str)| {
        shaders.with(file, format!("#version 330 core\n{code}"))
    };
    (stages.iter().fold(Shaders::default(), add), stages.iter().map(|stage| stage.0).collect())
}

/// The color that a program with [`VERTEX`] writes.
fn output_of(program: &Program) -> Result<[f32; 4]> {
    let gl = gl();
    let target = Framebuffer::new(&gl, Size::new(1, 1), &[Format::Rgba32F])?;
    let array = cover(&gl, 0.0);
    target.pass("output", |pass| pass.draw(program, array.triangles(), &DrawState::overlay()))?;
    Ok(target.read_color_floats(0, target.size().into())?[0])
}

/// A triangle that covers the viewport, at this z.
fn cover(gl: &Context, z: f32) -> VertexArray {
    let corners = Buffer::new(gl, &[[-1.0, -1.0, z], [3.0, -1.0, z], [-1.0, 3.0, z]]).unwrap();
    VertexArray::new(gl).unwrap().attribute(Attribute::floats(0, 3), &corners).unwrap()
}

/// What `sample`, a GLSL expression of `u_texture`, gives at each pixel of a float framebuffer.
fn evaluate(texture: &Texture, sampler: &str, sample: &str, size: Size) -> Vec<[f32; 4]> {
    let gl = gl();
    let program = program(
        &gl,
        &format!(
            "uniform {sampler} u_texture; out vec4 color; void main() {{ color = {sample}; }}"
        ),
    );
    let target = Framebuffer::new(&gl, size, &[Format::Rgba32F]).unwrap();
    let draw = |pass: &Pass| {
        pass.draw(
            program.set("u_texture", texture)?,
            cover(&gl, 0.0).triangles(),
            &DrawState::overlay(),
        )
    };
    target.pass("sample", draw).unwrap();
    target.read_color_floats(0, size.into()).unwrap()
}

fn red_at(texture: &Texture, sample: &str) -> f32 {
    evaluate(texture, "sampler2D", sample, Size::new(1, 1))[0][0]
}

/// A black 4 × 4 framebuffer, and a program that paints red.
struct Fixture {
    gl: Context,
    target: Framebuffer,
    program: Program,
}

impl Fixture {
    fn new() -> Self {
        let gl = gl();
        let target =
            Framebuffer::new(&gl, Size::new(4, 4), &[Format::Rgba8, Format::Depth24Stencil8])
                .unwrap();
        let program =
            program(&gl, "uniform vec4 u_color; out vec4 color; void main() { color = u_color; }");
        program.set("u_color", vec4(1.0, 0.0, 0.0, 1.0)).unwrap();
        let fixture = Self { gl, target, program };
        fixture.wipe();
        fixture
    }

    fn wipe(&self) {
        self.target.pass("wipe", |pass| pass.clear(Clear::all([0.0; 3]))).unwrap();
    }

    fn draw(&self, vertices: Vertices, state: DrawState) -> Result<()> {
        self.target.pass("draw", |pass| pass.draw(&self.program, vertices, &state))
    }

    fn paint(&self, z: f32, state: DrawState) {
        self.draw(cover(&self.gl, z).triangles(), state).unwrap();
    }

    fn pixels(&self) -> Vec<[u8; 4]> {
        self.target.read_color(0, self.target.size().into()).unwrap()
    }

    fn red_pixels(&self) -> usize {
        self.pixels().into_iter().filter(|&pixel| pixel == RED).count()
    }
}

#[test]
fn the_tests_run_on_a_forward_compatible_3_3_core_context() {
    let gl = gl();
    assert!(gl.driver().version.starts_with("3.3"), "{}", gl.driver().version);
    assert_eq!(
        driver::integer(&gl, glow::CONTEXT_PROFILE_MASK) as u32,
        glow::CONTEXT_CORE_PROFILE_BIT
    );
    assert_ne!(
        driver::integer(&gl, glow::CONTEXT_FLAGS) as u32
            & glow::CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT,
        0
    );
}

#[test]
fn objects_keep_what_they_need_alive_and_then_free_it_all() {
    // Neither the context nor the buffer is held here.
    let array = cover(&gl(), 0.0);
    let fixture = Fixture::new();
    fixture.draw(array.triangles(), DrawState::opaque()).unwrap();
    assert_eq!(fixture.red_pixels(), 16);

    let gl = gl();
    let failing =
        Shaders::default().with("a.vert", VERTEX).with("a.frag", "#version 330 core\nnonsense");
    assert!(Program::new(&gl, &failing, &["a.vert", "a.frag"]).is_err());
    assert!(Framebuffer::new(&gl, Size::new(1, 1), &[Format::Depth16, Format::Depth24]).is_err());
    drop((array, fixture));
    assert_eq!(driver::live_objects(&gl), []);
}

#[test]
fn queries_count_and_refuse_to_nest() {
    let fixture = Fixture::new();
    let array = cover(&fixture.gl, 0.0);
    let draw = || fixture.draw(array.triangles().instances(2), DrawState::overlay());
    let query = |kind| Query::new(&fixture.gl, kind).unwrap();
    let [mut samples, mut primitives, mut time] =
        [QueryKind::SamplesPassed, QueryKind::PrimitivesGenerated, QueryKind::TimeElapsed]
            .map(query);
    assert!(matches!(samples.result(), Err(Error::Misuse(_))));

    samples.measure(|| primitives.measure(|| time.measure(draw))).unwrap();
    assert_eq!((samples.result().unwrap(), primitives.result().unwrap()), (32, 2));
    assert!(time.result().unwrap() > 0);
    assert!(matches!(
        samples.measure(|| query(QueryKind::SamplesPassed).measure(draw)),
        Err(Error::Misuse(_))
    ));
    let mut any = query(QueryKind::AnySamplesPassed);
    assert_refused(samples.measure(|| any.measure(draw)), "two queries that count samples");
    any.measure(draw).unwrap();
    assert_eq!(any.result().unwrap(), 1);
}
