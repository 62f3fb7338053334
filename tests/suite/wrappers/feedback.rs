//! Transform feedback.

use super::*;

const DISCARD: DrawState = DrawState::overlay().rasterizer_discard();

const NUMBERING: &str = "layout(location = 0) in float a_input; flat out int v_id; out vec2 v_pair;
    void main() { v_id = gl_VertexID; v_pair = vec2(gl_VertexID, a_input); gl_Position = vec4(0, 0, 0, 1); }";

fn capturing(gl: &Context, stages: &[(&str, &str)], varyings: Varyings) -> Result<Program> {
    let (shaders, files) = shaders_of(stages);
    Program::with_feedback(gl, &shaders, &files, varyings)
}

/// Returns how many primitives were written.
fn capture(program: &Program, vertices: Vertices, buffers: &[FeedbackBuffer]) -> Result<u64> {
    let gl = gl();
    let target = Framebuffer::new(&gl, Size::new(1, 1), &[Format::Rgba8])?;
    let mut written = Query::new(&gl, QueryKind::PrimitivesWritten)?;
    target.pass("capture", |pass| {
        written.measure(|| pass.capture(program, vertices, &DISCARD, buffers))
    })?;
    written.result()
}

#[test]
fn two_buffers_in_turn_compute_the_fibonacci_numbers() -> Result<()> {
    let gl = gl();
    let step = "layout(location = 0) in ivec2 a_pair; flat out int v_first, v_second;
        void main() { v_first = a_pair.y; v_second = a_pair.x + a_pair.y; }";
    let program =
        capturing(&gl, &[("a.vert", step)], Varyings::Interleaved(&["v_first", "v_second"]))?;
    let buffers = [Buffer::new(&gl, &[[0, 1]])?, Buffer::new(&gl, &[[0, 0]])?];
    let array = VertexArray::new(&gl)?;
    for turn in 0..10 {
        array.set_attribute(Attribute::ints(0, 2), &buffers[turn % 2])?;
        capture(
            &program,
            array.vertices(Primitive::Points),
            &[buffers[1 - turn % 2].for_feedback()],
        )?;
    }
    assert_eq!(buffers[0].read()?, [[55, 89]]);
    Ok(())
}

#[test]
fn a_buffer_is_refused_exactly_when_the_driver_would_write_more() -> Result<()> {
    use Primitive::*;
    let gl = gl();
    let program = capturing(&gl, &[("a.vert", NUMBERING)], Varyings::Interleaved(&["v_id"]))?;
    let (array, ids) = (VertexArray::new(&gl)?, Buffer::<i32>::new(&gl, &[])?);
    for primitive in [Points, Lines, LineStrip, LineLoop, Triangles, TriangleStrip, TriangleFan] {
        let with_room = |room: usize| {
            ids.set_data(&vec![-1; room])?;
            capture(
                &program,
                array.vertices(primitive).range(0..5).instances(2),
                &[ids.for_feedback()],
            )
        };
        with_room(99)?;
        let written = ids.read()?.iter().filter(|&&id| id >= 0).count();
        with_room(written)?;
        assert_refused(with_room(written - 1), "places for captured vertices");
    }
    Ok(())
}

#[test]
fn separate_varyings_are_stored_while_the_draw_paints() -> Result<()> {
    let fixture = Fixture::new();
    let gl = &fixture.gl;
    let stages =
        [("a.vert", NUMBERING), ("a.frag", "out vec4 c; void main() { c = vec4(1, 0, 0, 1); }")];
    let program = capturing(gl, &stages, Varyings::Separate(&["v_pair", "v_id"]))?;
    let inputs = Buffer::new(gl, &[7f32, 8.0])?;
    let array = VertexArray::new(gl)?.attribute(Attribute::floats(0, 1), &inputs)?;
    let (pairs, ids) = (Buffer::new(gl, &[[0f32; 2]; 2])?, Buffer::new(gl, &[9; 2])?);
    let buffers = [pairs.for_feedback(), ids.for_feedback()];
    for (state, red_pixels) in [(DISCARD, 0), (DrawState::overlay(), 1)] {
        fixture.target.pass("capture", |pass| {
            let pixel = pass.viewport(Rect::new(0, 0, 1, 1));
            pixel.capture(&program, array.vertices(Primitive::Points), &state, &buffers)
        })?;
        assert_eq!((pairs.read()?, ids.read()?), (vec![[0.0, 7.0], [1.0, 8.0]], vec![0, 1]));
        assert_eq!(fixture.red_pixels(), red_pixels);
    }
    // A discarding draw does not stop the next clear.
    fixture.paint(0.0, DISCARD);
    fixture.wipe();
    assert_eq!(fixture.red_pixels(), 0);
    Ok(())
}

#[test]
fn a_geometry_shader_writes_until_the_buffer_is_full() -> Result<()> {
    let gl = gl();
    let odd_only = "layout(points) in; layout(points, max_vertices = 1) out;
        flat in int v_id[]; flat out int v_odd;
        void main() { if (v_id[0] % 2 == 1) { v_odd = v_id[0]; EmitVertex(); } }";
    let stages = [("a.vert", NUMBERING), ("a.geom", odd_only)];
    let program = capturing(&gl, &stages, Varyings::Interleaved(&["v_odd"]))?;
    let (array, odd) = (VertexArray::new(&gl)?, Buffer::new(&gl, &[0; 3])?);
    for (count, written, stored) in [(4, 2, [1, 3, 0]), (20, 3, [1, 3, 5])] {
        let points = array.vertices(Primitive::Points).range(0..count);
        assert_eq!(capture(&program, points, &[odd.for_feedback()])?, written);
        assert_eq!(odd.read()?, stored);
    }
    Ok(())
}

#[test]
fn each_misuse_is_named() -> Result<()> {
    let fixture = Fixture::new();
    let gl = &fixture.gl;
    let link = |varyings| capturing(gl, &[("a.vert", NUMBERING)], varyings);
    assert_refused(link(Varyings::Interleaved(&["v_missing"])), "v_missing");
    assert_refused(link(Varyings::Interleaved(&[])), "at least one");
    assert_refused(link(Varyings::Interleaved(&["v\0"])), "zero byte");
    assert_refused(link(Varyings::Separate(&["v_id"; 5])), "at most 4");

    let program = link(Varyings::Separate(&["v_pair", "v_id"]))?;
    let [input, first, second] = [(); 3].map(|()| Buffer::new(gl, &[0f32; 2]).unwrap());
    let array = VertexArray::new(gl)?.attribute(Attribute::floats(0, 1), &input)?;
    let point = || array.vertices(Primitive::Points).range(0..1);
    let too_wide = Buffer::new(gl, &[[0f32; 3]; 9])?;
    let good = [first.for_feedback(), second.for_feedback()];
    for (buffers, words) in [
        (&good[..1], "one buffer each"),
        (&[good[0], good[0]], "cannot share"),
        (&[good[0], input.for_feedback()], "that it reads"),
        (&[good[0], too_wide.for_feedback()], "whole number"),
    ] {
        assert_refused(capture(&program, point(), buffers), words);
    }
    first.map(|_| assert_refused(capture(&program, point(), &good), "while it is mapped"))?;
    assert_refused(capture(&fixture.program, point(), &good), "`Program::with_feedback`");
    assert_refused(
        capture(&program, array.vertices(Primitive::LinesAdjacency), &good),
        "adjacency",
    );
    let painting = |pass: &Pass| pass.capture(&program, point(), &DrawState::overlay(), &good);
    assert_refused(fixture.target.pass("paint", painting), "`DrawState::rasterizer_discard`");
    assert_eq!(capture(&program, point(), &good)?, 1);
    Ok(())
}
