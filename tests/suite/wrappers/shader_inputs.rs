//! Integer and matrix inputs of shaders, and primitives with adjacency.

use rasterlab::glm::{Mat3, vec2, vec3};

use super::*;

const PASS_ON: &str = "flat in vec4 v_value; out vec4 color; void main() { color = v_value; }";

/// The color that the last primitive leaves on a single pixel.
fn last_value(gl: &Context, program: &Program, vertices: Vertices) -> [f32; 4] {
    let target = Framebuffer::new(gl, Size::new(1, 1), &[Format::Rgba32F]).unwrap();
    target.pass("value", |pass| pass.draw(program, vertices, &DrawState::overlay())).unwrap();
    target.read_color_floats(0, target.size().into()).unwrap()[0]
}

#[test]
fn integer_and_matrix_attributes_arrive_exactly() -> Result<()> {
    let gl = gl();
    let vertex = "layout(location = 0) in ivec2 a_int; layout(location = 1) in uint a_uint;
        layout(location = 2) in uvec4 a_bytes; layout(location = 3) in mat3 a_matrix;
        flat out vec4 v_value;
        void main() {
            gl_Position = vec4(0, 0, 0, 1);
            v_value = vec4(a_int.y + 100000000, a_uint - 4000000000u, a_bytes.w, a_matrix[2][0]);
        }";
    let program = link(&gl, &[("a.vert", vertex), ("a.frag", PASS_ON)])?;
    // `Mat3::new` takes rows, so the third column starts with 3.
    let matrices = [Mat3::zeros(), Mat3::new(1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 9.0)];
    let matrices = Buffer::new(&gl, &matrices)?;
    let array = VertexArray::new(&gl)?
        .attribute(Attribute::ints(0, 2), &Buffer::new(&gl, &[[0, -100_000_001]])?)?
        .attribute(Attribute::unsigned_ints(1, 1), &Buffer::new(&gl, &[4_000_000_007u32])?)?
        .attribute(Attribute::unsigned_bytes(2, 4), &Buffer::new(&gl, &[[0u8, 0, 0, 200]])?)?
        .attribute(Attribute::matrix(3, 3).per_instance(), &matrices)?;
    let points = array.vertices(Primitive::Points).instances(2);
    assert_eq!(last_value(&gl, &program, points), [-1.0, 7.0, 200.0, 3.0]);

    assert_refused(array.set_attribute(Attribute::matrix(14, 3), &matrices), "last column");
    assert_refused(array.set_attribute(Attribute::matrix(3, 4), &matrices), "64 bytes in each");
    assert_refused(
        array.set_attribute(Attribute::ints(0, 1).offset(2), &matrices),
        "multiples of 4",
    );
    Ok(())
}

#[test]
fn integer_vectors_and_arrays_can_be_uniforms() -> Result<()> {
    let gl = gl();
    let program = program(
        &gl,
        "uniform ivec2 u_a; uniform uvec3 u_b; uniform int u_c[3]; uniform uint u_d[2];
        out vec4 color; void main() { color = vec4(u_a.y, u_b.z, u_c[2], u_d[1]); }",
    );
    program.set("u_a", vec2(0, -1))?.set("u_b", vec3(0u32, 0, 2))?;
    program.set("u_c", &[0, 0, -3][..])?.set("u_d", &[0u32, 4][..])?;
    assert_eq!(output_of(&program)?, [-1.0, 2.0, -3.0, 4.0]);
    assert_refused(program.set("u_a", vec2(0.0, 1.0)), "is ivec2, but was given vec2");
    Ok(())
}

#[test]
fn a_geometry_shader_sees_adjacent_vertices() -> Result<()> {
    let gl = gl();
    let vertex = "flat out int v_id; void main() { v_id = gl_VertexID; }";
    let no_inputs = VertexArray::new(&gl)?;
    // The first four vertices of the last primitive, by the tables of the specification.
    for (primitive, layout, count, expected) in [
        (Primitive::LinesAdjacency, "lines_adjacency", 9, [4.0, 5.0, 6.0, 7.0]),
        (Primitive::LineStripAdjacency, "lines_adjacency", 9, [5.0, 6.0, 7.0, 8.0]),
        (Primitive::TrianglesAdjacency, "triangles_adjacency", 12, [6.0, 7.0, 8.0, 9.0]),
        (Primitive::TriangleStripAdjacency, "triangles_adjacency", 6, [0.0, 1.0, 2.0, 5.0]),
    ] {
        let geometry = format!(
            "layout({layout}) in; layout(points, max_vertices = 1) out;
            flat in int v_id[]; flat out vec4 v_value;
            void main() {{
                gl_Position = vec4(0, 0, 0, 1);
                v_value = vec4(v_id[0], v_id[1], v_id[2], v_id[3]);
                EmitVertex();
            }}"
        );
        let program = link(&gl, &[("a.vert", vertex), ("a.geom", &geometry), ("a.frag", PASS_ON)])?;
        let found = last_value(&gl, &program, no_inputs.vertices(primitive).range(0..count));
        assert_eq!(found, expected, "{primitive:?}");
    }
    Ok(())
}

#[test]
fn uniforms_whose_names_start_alike_are_told_apart() -> Result<()> {
    let gl = gl();
    let names = ["u_fifteen_bytes", "u_fifteen_bytes_", "u_fifteen_bytes_a", "u_fifteen_bytes_b"];
    let list = names.join(", ");
    let code = format!("uniform float {list}; out vec4 c; void main() {{ c = vec4({list}); }}");
    let program = program(&gl, &code);
    for (name, value) in names.into_iter().zip([1.0, 2.0, 3.0, 4.0]) {
        program.set(name, value)?;
    }
    assert_eq!(output_of(&program)?, [1.0, 2.0, 3.0, 4.0]);
    Ok(())
}
