//! Uniform blocks, and the buffers that hold their values.

use super::*;

/// It writes the first number of each of its two blocks to red and green.
fn two_blocks(gl: &Context) -> Program {
    program(
        gl,
        "layout(std140) uniform A { vec4 a; }; layout(std140) uniform B { vec4 value; } b;
        out vec4 color; void main() { color = vec4(a.x, b.value.x, 0, 0); }",
    )
}

#[test]
fn values_lie_where_the_std140_rules_put_them() {
    let gl = gl();
    let program = program(
        &gl,
        "layout(std140) uniform Values { float first; vec3 vector; float last; mat3 matrix; float list[2]; };
        out vec4 color; void main() { color = vec4(vector.x, last, matrix[1][0], list[1]); }",
    );
    // Each float holds its own offset in bytes.
    let offsets: [f32; 28] = std::array::from_fn(|index| 4.0 * index as f32);
    let buffer = UniformBuffer::new(&gl, &offsets).unwrap();
    program.set_block("Values", &buffer).unwrap();
    assert_eq!(output_of(&program).unwrap(), [16.0, 28.0, 48.0, 96.0]);
    buffer.write(&[1.0; 28]).unwrap();
    assert_eq!(output_of(&program).unwrap(), [1.0; 4]);

    let unpadded = UniformBuffer::new(&gl, &[0f32; 16]).unwrap();
    assert_refused(
        program.set_block("Values", &unpadded),
        "takes 112 bytes, but its buffer has only 64",
    );
    assert_refused(
        program.set("last", 1.0),
        "`last` of a.vert + a.frag is a member of a uniform block",
    );
    program.set_block("Valeus", &buffer).unwrap();
    assert_eq!(gl.take_warnings().len(), 1);
}

#[test]
fn explicit_and_automatic_binding_points_mix() {
    let gl = gl();
    let [mixed, automatic] = [two_blocks(&gl), two_blocks(&gl)];
    let buffer = |value: f32| UniformBuffer::new(&gl, &[value; 4]).unwrap();
    let [one, two, nine] = [1.0, 2.0, 9.0].map(buffer);
    mixed.set_block("B", &two).unwrap();
    assert_refused(output_of(&mixed), "uniform block `A` of a.vert + a.frag was given no buffer");
    automatic.set_block("A", &nine).unwrap().set_block("B", &nine).unwrap();
    for point in [0, 1, 35] {
        one.bind_to_point(point).unwrap();
        mixed.set_block_binding("A", point).unwrap();
        assert_eq!(output_of(&automatic).unwrap(), [9.0, 9.0, 0.0, 0.0]);
        assert_eq!(output_of(&mixed).unwrap(), [1.0, 2.0, 0.0, 0.0], "point {point}");
    }

    drop(one);
    assert_refused(output_of(&mixed), "binding point 35, to which no buffer is bound");
    let small = UniformBuffer::new(&gl, &0f32).unwrap();
    small.bind_to_point(35).unwrap();
    assert_refused(output_of(&mixed), "takes 16 bytes");
    assert_refused(small.bind_to_point(36), "0 to 35");
    assert_refused(mixed.set_block_binding("A", 36), "0 to 35");
    assert_refused(UniformBuffer::new(&gl, &()), "size zero");
}

#[test]
fn a_block_that_no_shader_reads_needs_no_buffer() {
    let gl = gl();
    let unread =
        "layout(std140) uniform Unread { vec4 a; }; out vec4 c; void main() { c = vec4(3); }";
    assert_eq!(output_of(&program(&gl, unread)).unwrap(), [3.0; 4]);
}
