//! Shader files, their errors, and uniforms.

use rasterlab::glm::{Vec3, vec3};

use super::*;
use crate::support::assert_mentions;

fn compile(files: &[(&str, &[u8])]) -> Result<Program> {
    let shaders =
        files.iter().fold(Shaders::default().with("a.vert", VERTEX), |all, (path, bytes)| {
            all.with(path, *bytes)
        });
    Program::new(&gl(), &shaders, &["a.vert", files[0].0])
}

fn first_error(files: &[(&str, &[u8])]) -> Diagnostic {
    match compile(files) {
        Err(Error::Shader(mut diagnostics)) => diagnostics.remove(0),
        other => panic!("{:?}", other.err()),
    }
}

#[test]
fn an_error_names_the_real_file_line_and_text_through_includes() {
    let _context = gl();
    let main = "#version 330 core\n/* two\nlines */\n#include \"inner.glsl\"\n#include \"../lib/deep.glsl\"\nout vec4 c;\nvoid main() {\n  c = vec4(inner()); // A\n}";
    let inner = "#include \"common/srgb.glsl\"\n#include \"lib/deep.glsl\"\n\nfloat inner() { return deep(); } // B";
    let deep = "// #include \"not/there.glsl\"\nfloat deep() {\n\treturn 1.0; // C\n}";
    let files = |main: &str, inner: &str, deep: &str| {
        [("lab/a.frag", main), ("lab/inner.glsl", inner), ("lib/deep.glsl", deep)]
            .map(|(path, text)| (path, text.to_string()))
    };
    fn borrowed<'a>(files: &'a [(&'a str, String); 3]) -> [(&'a str, &'a [u8]); 3] {
        files.each_ref().map(|(path, text)| (*path, text.as_bytes()))
    }
    assert!(compile(&borrowed(&files(main, inner, deep))).is_ok());

    for (broken, file, line, source) in [
        (
            files(&main.replace("inner()", "oops"), inner, deep),
            "lab/a.frag",
            8,
            "c = vec4(oops); // A",
        ),
        (
            files(main, &inner.replace("deep()", "oops"), deep),
            "lab/inner.glsl",
            4,
            "float inner() { return oops; } // B",
        ),
        (files(main, inner, &deep.replace("1.0", "oops")), "lib/deep.glsl", 3, "return oops; // C"),
    ] {
        let error = first_error(&borrowed(&broken));
        assert_eq!((&*error.file, error.line, &*error.source), (file, Some(line), source));
        assert_mentions(&error.message, &["oops"]);
    }
}

#[test]
fn an_error_in_a_built_in_file_names_its_place_in_the_repository() {
    let error = first_error(&[(
        "a.frag",
        b"#version 330 core\nfloat srgb_from_linear;\n#include \"common/srgb.glsl\"",
    )]);
    let text = std::fs::read_to_string(crate::support::in_repository(&error.file)).unwrap();
    assert_eq!(text.lines().nth(error.line.unwrap() - 1).unwrap().trim(), error.source);
}

#[test]
fn a_file_reads_alike_from_any_editor() {
    let _context = gl();
    let good = "// Größe\n#version 330 core\nout vec4 c;\nvoid main() {\n  c = vec4(1.0);\n}";
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let savings = |text: &str| {
        let marked = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
        [
            marked.clone().into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            text.replace("  ", "\u{A0}\u{200B}").into_bytes(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(text, u16::to_le_bytes),
            utf16(text, u16::to_be_bytes),
            text.chars().map(|latin_1| latin_1 as u8).collect(),
        ]
    };
    for (good, bad) in savings(good).iter().zip(savings(&good.replace("1.0", "oops"))) {
        assert!(compile(&[("a.frag", good)]).is_ok());
        let error = first_error(&[("a.frag", &bad)]);
        assert_eq!((error.line, &*error.source), (Some(5), "c = vec4(oops);"));
    }
}

#[test]
fn mistakes_that_drivers_word_badly_or_let_pass_get_advice() {
    let _context = gl();
    for (line, advice) in [
        ("varying vec2 v;", "`in` in the fragment shader"),
        ("vec4 f(sampler2D s) { return texture2D(s, vec2(0)); }", "3.30 has `texture`"),
        ("void f() { gl_FragColor = vec4(1); }", "out vec4"),
        ("layout(binding = 0) uniform sampler2D s;", "4.20"),
        ("float x = 1.0 − 2.0;", "U+2212"),
        ("#extension GL_ARB_shader_storage_buffer_object : enable", "plain GLSL 3.30"),
        ("/* never closed", "never closed"),
        ("#include \"gone.glsl\"", "no shader file `gone.glsl`"),
        ("#include \"../../outside.glsl\"", "outside the folder"),
        ("#include <a.glsl>", "#include \"file.glsl\""),
        ("#include \"a.frag\"", "cycle: a.frag → a.frag"),
    ] {
        let error = first_error(&[(
            "a.frag",
            format!("#version 330 core\n{line}\nvoid main() {{}}").as_bytes(),
        )]);
        assert_eq!((error.line, &*error.source), (Some(2), line));
        assert_mentions(&error.message, &[advice]);
    }
    assert_mentions(
        &first_error(&[("a.frag", b"#version 120\nvoid main() {}")]).message,
        &["#version 330 core"],
    );
    assert_mentions(&first_error(&[("a.frag", b"")]).message, &["empty"]);
    assert_mentions(&first_error(&[("a.frag", &vec![b' '; (1 << 20) + 1])]).message, &["1 MiB"]);
    assert_mentions(&first_error(&[("a.txt", b"")]).to_string(), &["a.txt", ".frag"]);
}

#[test]
fn a_link_error_names_the_files_and_the_cause() {
    for (code, cause) in [
        ("vec4 lost();\n#define v_lost lost()\n", "lost"),
        ("uniform vec4 u_clips;\n#define v_lost u_clips\n", "u_clips"),
    ] {
        let source = format!("#version 330 core\n{code} out vec4 c; void main() {{ c = v_lost; }}");
        let error = compile(&[("a.frag", source.as_bytes())]).err().expect(code);
        assert!(matches!(error, Error::Link { .. }));
        assert_mentions(&error.to_string(), &["a.vert + a.frag", cause]);
    }
}

#[test]
fn a_geometry_shader_makes_triangles_of_a_point() {
    let fixture = Fixture::new();
    let geometry = "#version 330 core\nlayout(points) in; layout(triangle_strip, max_vertices = 3) out;
        void main() { for (int i = 0; i < 3; i++) { gl_Position = vec4(i == 1 ? 3 : -1, i == 2 ? 3 : -1, 0, 1); EmitVertex(); } }";
    let files = ["a.vert", "a.geom", "common/fill.frag"];
    let program = Program::new(
        &fixture.gl,
        &Shaders::default().with("a.vert", VERTEX).with("a.geom", geometry),
        &files,
    )
    .unwrap();
    program.set("u_color", vec4(1.0, 0.0, 0.0, 1.0)).unwrap();
    let (fixture, array) = (Fixture { program, ..fixture }, cover(&gl(), 0.0));
    fixture.draw(array.vertices(Primitive::Points).range(0..1), DrawState::overlay()).unwrap();
    assert_eq!(fixture.red_pixels(), 16);
    // Triangles are not what it takes, which only the driver notices.
    assert_eq!(
        fixture.draw(array.triangles(), DrawState::overlay()).unwrap_err().to_string(),
        "GL_INVALID_OPERATION in `draw`"
    );
}

#[test]
fn an_unused_uniform_is_ignored_a_misspelled_one_warned_of_and_a_wrong_type_refused() {
    let gl = gl();
    let source =
        "uniform float u_unused; uniform vec3 u_colors[4]; uniform float u_one; out vec4 c;
        void main() { c = vec4(u_colors[1], u_one); }";
    let fixture = Fixture { program: program(&gl, source), ..Fixture::new() };
    let colors = [Vec3::zeros(), vec3(1.0, 0.0, 0.0), Vec3::zeros(), Vec3::zeros()];
    fixture
        .program
        .set("u_unused", 1.0)
        .unwrap()
        .set("u_colors", &colors[..])
        .unwrap()
        .set("u_one", 1.0)
        .unwrap();
    fixture.paint(0.0, DrawState::overlay());
    assert_eq!((fixture.red_pixels(), gl.take_warnings().len()), (16, 0));

    fixture.program.set("u_onw", 1.0).unwrap().set("u_onw", 2.0).unwrap();
    assert_eq!(
        gl.take_warnings(),
        ["uniform `u_onw` is set, but a.vert + a.frag does not declare it"]
    );
    assert_mentions(
        &fixture.program.set("u_one", 1).err().unwrap().to_string(),
        &["`u_one`", "is float", "given int"],
    );
    assert_mentions(
        &fixture.program.set("u_one", &[1.0f32; 2][..]).err().unwrap().to_string(),
        &["given float[2]"],
    );
}
