//! `render --calls`.

use crate::support::cli::{Folder, course};

/// Each of `parts` must follow the one before.
#[track_caller]
fn assert_in_order(text: &str, parts: &[&str]) {
    parts.iter().fold(text, |rest, part| {
        let found = rest.split_once(part);
        found.unwrap_or_else(|| panic!("`{part}` is missing or out of order in:\n{text}")).1
    });
}

fn calls_of(arguments: &str) -> String {
    let folder = Folder::new();
    folder.output(&format!("rasterlab render {arguments} -o a.png --size 64x48 --calls a.txt"));
    folder.read("a.txt")
}

#[test]
fn the_first_lab_makes_the_calls_of_a_textbooks_first_triangle() {
    let calls = calls_of("triangle");
    assert_in_order(
        &calls,
        &[
            "Lab::new",
            "01-triangle/triangle.vert",
            "glCreateShader(GL_VERTEX_SHADER)  // returns ",
            "glShaderSource(",
            "glCompileShader(",
            "GL_COMPILE_STATUS",
            "glCreateShader(GL_FRAGMENT_SHADER)",
            "glAttachShader(",
            "glLinkProgram(",
            "\"u_color\")  // returns ",
            "Lab::draw",
            "// pass \"",
            "glClear(GL_COLOR_BUFFER_BIT",
            "glDrawArrays(GL_TRIANGLES, 0, 3)",
        ],
    );
    assert_in_order(
        &calls,
        &[
            "glGenBuffers(1, {1})",
            "glBindBuffer(GL_ARRAY_BUFFER, 1)",
            "glBufferData(GL_ARRAY_BUFFER, ",
            "GL_STATIC_DRAW)",
            "glVertexAttribPointer(0, ",
            "Lab::draw",
        ],
    );
    assert!(!calls.contains("glGetError") && !calls.contains("glBlitFramebuffer"), "{calls}");
}

#[test]
fn what_an_option_decides_is_uploaded_between_new_and_draw() {
    // The cube has 12 triangles, and each index takes 2 bytes.
    let calls = calls_of("indexed-mesh");
    let upload = "glBufferData(GL_ELEMENT_ARRAY_BUFFER, 72, ..., GL_DYNAMIC_DRAW)";
    let draw = "glDrawElements(GL_TRIANGLES, 36, GL_UNSIGNED_SHORT, 0)";
    assert_in_order(&calls, &["Lab::new", "Lab::configure", upload, "Lab::draw", draw]);
}

#[test]
fn a_very_long_log_says_how_much_it_leaves_out() {
    let calls = calls_of("instancing --set method=one-each --set count=100000");
    assert!(calls.ends_with(" more calls\n") && calls.lines().count() < 201_000);
}

#[test]
fn logging_changes_no_picture_and_each_line_is_a_call_or_a_comment() {
    let folder = Folder::new();
    for lab in course().iter().step_by(4) {
        let render = format!("rasterlab render {} --size 48x36", lab["number"]);
        folder.output(&format!("{render} -o plain.png && {render} -o logged.png --calls a.txt"));
        assert!(folder.image("plain.png") == folder.image("logged.png"), "{render}");
        for line in folder.read("a.txt").lines().filter(|line| !line.is_empty()) {
            assert!(line.starts_with("gl") || line.starts_with("// "), "{render}: {line}");
        }
    }
}

#[test]
fn a_file_that_cannot_be_written_is_named() {
    let outcome = Folder::new().run("rasterlab render 1 -o a.png --calls missing/a.txt");
    assert!(outcome.status == 1 && outcome.stderr.contains("missing/a.txt"), "{outcome:?}");
}
