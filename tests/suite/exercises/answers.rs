//! Files as students really hand them in.

use super::{COLOR, RIGHT_COLOR, check};
use crate::support::assert_mentions;
use crate::support::cli::Folder;

#[track_caller]
fn assert_refused(folder: &Folder, file: &str, parts: &[&str]) {
    let result = check(folder, file);
    assert_eq!(result["status"], "error", "{result}");
    assert_mentions(result["message"].as_str().unwrap(), parts);
}

#[test]
fn files_from_any_editor_read_alike() {
    let folder = Folder::of_exercises();
    for (file, comment) in [(COLOR, "// "), ("03-indexed-mesh/depth-test.toml", "# ")] {
        folder.output(&format!("rasterlab exercises solve {file}"));
        let text = folder.read(file);
        let windows = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
        for bytes in [
            windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            windows.into_bytes(),
            [
                comment.as_bytes(),
                b"gr\xFC\xDFe\r",
                text.replace(' ', "\u{A0}").trim_end().as_bytes(),
            ]
            .concat(),
        ] {
            folder.write(file, bytes);
            assert_eq!(check(&folder, file)["status"], "passed", "{file}");
        }
    }
}

#[test]
fn a_shader_that_cannot_be_used_fails_with_its_place_and_cause() {
    let folder = Folder::of_exercises();
    folder.write("01-triangle/helper.glsl", "#include \"uniform-color.glsl\"");
    let body = |code: &str| format!("vec3 plain_color() {{\n{code}\n}}");
    for (text, parts) in [
        (
            body("  return u_colour;"),
            &["uniform-color.glsl:2:", "u_colour", "2 | return u_colour;"][..],
        ),
        (body("return texture2D(u, v).rgb;"), &[":2:", "3.30 has `texture`"]),
        (format!("#version 330 core\n{RIGHT_COLOR}"), &[":1:", "leave this one out"]),
        (String::new(), &[COLOR, "must define `vec3 plain_color()`"]),
        (RIGHT_COLOR.replace('}', ""), &[COLOR, "close every brace"]),
        ("#include \"helper.glsl\"".into(), &["helper.glsl:1:", "cycle"]),
        ("#include \"../../other/answer.glsl\"".into(), &[":1:", "outside the folder"]),
        ("#include \"/answer.glsl\"".into(), &[":1:", "outside the folder"]),
        (RIGHT_COLOR.to_string() + &" ".repeat(1 << 20), &[COLOR, "1 MiB"]),
        (body("while (u_color.r >= 0.0) {}\nreturn u_color;"), &[COLOR, "endless loop"]),
        (body("vec3 c = u_color;\nfor (;;) c = c.gbr;\nreturn c;"), &[COLOR, "endless loop"]),
    ] {
        folder.write(COLOR, text);
        assert_refused(&folder, COLOR, parts);
    }

    let rotation = "01-triangle/rotation.glsl";
    folder.write(rotation, "vec2 rotated(vec2 p, float a) { while (a > 0.0) a += 0.1; return p; }");
    assert_refused(&folder, rotation, &["endless loop"]);

    // In a geometry shader, and with no effect on the result.
    let billboard = "29-billboards/axial-billboard.glsl";
    folder.output("rasterlab exercises solve axial-billboard");
    let endless = ") {\nfloat zero = u_eye.x - u_eye.x; while (zero < 1.0) zero *= 0.5;\n";
    folder.write(billboard, folder.read(billboard).replacen(") {\n", endless, 1));
    assert_refused(&folder, billboard, &["an endless loop: it was stopped"]);
}

#[test]
fn loops_in_a_vertex_shader_are_told_apart() {
    let (folder, file) = (Folder::of_exercises(), "09-surfaces/bezier-curve.glsl");
    let write = |body: &str| {
        let signature = "vec3 bezier(vec3 a, vec3 b, vec3 c, vec3 d, float t)";
        folder.write(file, format!("{signature} {{ {body} }}"));
    };
    // The task says nothing of a t outside 0 to 1, for which `pow` would give no value either.
    write(
        "vec3 p[4] = vec3[](a, b, c, d);
        for (int n = 3; n > 0; n--) for (int i = 0; i < n; i++) p[i] = mix(p[i], p[i + 1], t);
        return p[0] * float(t == clamp(t, 0.0, 1.0));",
    );
    assert_eq!(check(&folder, file)["status"], "passed");

    // By the time that this one is stopped, its vertices are far off the screen.
    write("while (t > 0.0) a += b; return a;");
    assert_refused(&folder, file, &["an endless loop: it was stopped"]);
}

#[test]
fn what_the_driver_compiles_the_checker_reads() {
    let folder = Folder::of_exercises();
    for code in [
        "vec3 sample(vec3 buffer) { return buffer; } vec3 plain_color() { return sample(u_color); }",
        "vec3 plain_color() { int all = 0xFFFFFFFF; return u_color * float(-all) + 0.0 * 0.3183098861; }",
        "struct Box { vec3 c[2]; }; vec3 same(vec3); vec3 plain_color() { return same(u_color); };
        vec3 same(vec3 c) { Box b = Box(vec3[](c, c)); return b.c[b.c.length() - 1]; }",
        "#if __VERSION__ >= 330\n#define TWICE(x) - -x\n#endif\nvec3 plain_color() { return TWICE(\nu_color); }",
        "void get(out highp vec3 c) { switch (1) { default: c = u_color; } }
        vec3 plain_color() { vec3 texture, result; get(texture); result = texture; return result; }",
    ] {
        folder.write(COLOR, code);
        let result = check(&folder, COLOR);
        assert_eq!(result["status"], "passed", "{result}");
    }
}

#[test]
fn a_helper_of_the_students_own_can_be_included() {
    let folder = Folder::of_exercises();
    folder.write("mine.glsl", "vec3 same(vec3 c) { return c; }");
    folder.write(COLOR, "#include \"../mine.glsl\"\nvec3 plain_color() { return same(u_color); }");
    assert_eq!(check(&folder, COLOR)["status"], "passed");
}

#[test]
fn a_file_that_is_missing_a_pipe_or_a_link_to_another_folder_is_refused() {
    let (folder, other) = (Folder::of_exercises(), Folder::new());
    other.write("answer.glsl", RIGHT_COLOR);
    for (make, cause) in [
        ("true".into(), "missing"),
        (format!("mkfifo {COLOR}"), "not an ordinary file"),
        (format!("ln -s {} {COLOR}", other.path("answer.glsl").display()), "outside the folder"),
    ] {
        folder.output(&format!("rm -f {COLOR}; {make}"));
        assert_refused(&folder, COLOR, &[COLOR, cause]);
    }
}

#[test]
fn keys_and_names_are_read_in_any_spelling() {
    let (folder, file) = (Folder::of_exercises(), "03-indexed-mesh/depth-test.toml");
    for (name, status) in [("GL_LESS", "passed"), ("Greater", "wrong-picture")] {
        folder.write(
            file,
            format!("Depth-Test = true\nDEPTH_FUNC = '{name}'\n'depth mask' = 'GL_TRUE'"),
        );
        assert_eq!(check(&folder, file)["status"], status);
    }
}

#[test]
fn a_setting_that_cannot_be_used_fails_with_its_line_and_cause() {
    let folder = Folder::of_exercises();
    let layout = |color| {
        format!(
            "position = {{size=3, stride=36, offset=0}}\nnormal = {{size=3, stride=36, offset=12}}\ncolor = {color}"
        )
    };
    for (id, text, parts) in [
        (
            "cube-triangles",
            "triangles = [\n[0, 1, 2],\n[0, 1, 8]]".into(),
            &[":3:", "index 8 is past the end"][..],
        ),
        ("cube-triangles", "triangles = [[0, 1, -1]]".into(), &[":1:", "from 0 to 7"]),
        ("cube-triangles", "triangles = [0, 1, 2,\n3]".into(), &[":2:", "three indices"]),
        ("cube-strips", "\nstrips = [[0, 1, 2]\n[1, 2, 3]]".into(), &[":3:", "[1, 2, 3]"]),
        ("depth-test", "depth_test = true\ndepth_func = 'near'".into(), &[":2:", "\"lequal\""]),
        ("depth-test", "depth_test = true".into(), &["`depth_func` is missing"]),
        ("depth-test", "blend = true".into(), &[":1:", "no key of this task"]),
        ("vertex-layout", layout("{size=3, stride=9, offset=6}"), &[":3:", "counts bytes"]),
        ("vertex-layout", layout("{size=3, stride=48, offset=24}"), &["outside its buffer"]),
    ] {
        let file = format!("03-indexed-mesh/{id}.toml");
        folder.write(&file, text);
        assert_refused(&folder, &file, &[&[&*file], parts].concat());
    }
}

/// Stops or crashes the process that does the check, as a driver might.
fn check_with_signal(signal: &str) -> String {
    let folder = Folder::of_exercises();
    // This loop keeps the process busy until the signal comes.
    folder.write(COLOR, "vec3 plain_color() { vec3 c = v_color; for (int i = 0; i < 9000; i++) c = sin(c); return c; }");
    let outcome = folder.run(&format!(
        "rasterlab exercises check uniform-color & parent=$!
        until child=$(cat /proc/$parent/task/*/children) && grep -qs be-a-checker /proc/${{child%% *}}/cmdline; do sleep 0.01; done
        kill -{signal} $child; wait $parent"
    ));
    assert_eq!(outcome.status, 1);
    outcome.stdout
}

#[test]
fn a_crash_fails_that_check() {
    assert_mentions(&check_with_signal("ABRT"), &[COLOR, "crashed", "SIGABRT"]);
}

#[test]
fn a_hang_fails_that_check_at_the_time_limit() {
    assert_mentions(&check_with_signal("STOP"), &[COLOR, "timed out after 10 seconds"]);
}
