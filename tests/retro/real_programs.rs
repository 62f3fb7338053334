//! C programs that know nothing of the layer, with it and without.

use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::sync::LazyLock;

use image::RgbImage;
use x11rb::protocol::xproto::{ConfigureWindowAux, ConnectionExt};

use crate::support::assert_mentions;
use crate::support::c_programs::{Side, command_for, compile};
use crate::support::cli::{Folder, PROGRAM};
use crate::support::desktop::{Desktop, wait_for};
use crate::support::pictures::share_differing;

static SCENES: LazyLock<PathBuf> =
    LazyLock::new(|| compile("tests/retro/programs/glut_scenes.c", &["glut", "GLU", "GL"]));
static SDL: LazyLock<PathBuf> =
    LazyLock::new(|| compile("tests/retro/programs/sdl.c", &["SDL2", "GL"]));

/// The screen, once the program has printed all of `lines` and `is_ready` takes the picture.
fn screen(
    side: Side,
    scene: &str,
    lines: &[&str],
    new_size: Option<(u32, u32)>,
    is_ready: impl Fn(&RgbImage) -> bool,
) -> RgbImage {
    let desktop = Desktop::start();
    let mut process = command_for(side, &SCENES, &desktop.display)
        .arg(scene)
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut printed = BufReader::new(process.stdout.take().unwrap()).lines().map(Result::unwrap);
    let mut missing = lines.to_vec();
    while !missing.is_empty() {
        let line = printed.next().expect("it ended early");
        missing.retain(|own| *own != line);
        if let Some((width, height)) = new_size.filter(|_| !missing.is_empty()) {
            let size = ConfigureWindowAux::new().width(width).height(height);
            desktop.x.configure_window(desktop.windows()[0], &size).unwrap().check().unwrap();
        }
    }
    let picture = wait_for(&format!("the picture of {scene} on {side:?}"), || {
        Some(desktop.screenshot((480, 320))).filter(&is_ready)
    });
    process.kill().and_then(|()| process.wait()).unwrap();
    picture
}

fn assert_looks_as_on_mesa(scene: &str, lines: &[&str], new_size: Option<(u32, u32)>) {
    let has_colors =
        |picture: &RgbImage| picture.pixels().filter(|pixel| pixel[0] > 100).count() > 300;
    let mesa = screen(Side::Mesa, scene, lines, new_size, has_colors);
    screen(Side::Layer, scene, lines, new_size, |ours| {
        has_colors(ours) && share_differing(ours, &mesa, 8) < 0.004
    });
}

fn run(side: Side, program: &Path, arguments: &[&str]) -> Output {
    let desktop = Desktop::start();
    command_for(side, program, &desktop.display).args(arguments).output().unwrap()
}

fn text(bytes: &[u8]) -> &str {
    std::str::from_utf8(bytes).unwrap()
}

#[test]
fn gluts_solids_and_text() {
    assert_looks_as_on_mesa("solids", &["drawn 1 at 300x200"], None);
}

#[test]
fn glus_quadrics_mipmaps_tessellation_and_nurbs() {
    assert_looks_as_on_mesa("utilities", &["drawn 1 at 300x200"], None);
}

#[test]
fn a_single_buffered_program_that_only_flushes_is_seen_and_can_be_resized() {
    assert_looks_as_on_mesa("single", &["drawn 1 at 300x200"], None);
    assert_looks_as_on_mesa("single", &["drawn 1 at 450x300"], Some((450, 300)));
}

#[test]
fn a_window_that_grows() {
    assert_looks_as_on_mesa("solids", &["drawn 1 at 450x300"], Some((450, 300)));
}

#[test]
fn several_windows_and_a_subwindow() {
    assert_looks_as_on_mesa(
        "windows",
        &["drawn 1 at 300x200", "drawn 2 at 90x70", "drawn 3 at 120x160"],
        None,
    );
}

#[test]
fn shared_objects_threads_fonts_and_both_buffers() {
    let program = compile("tests/retro/programs/contexts.c", &["GL", "X11", "dl"]);
    let [mesa, ours] = [Side::Mesa, Side::Layer].map(|side| run(side, &program, &[]));
    assert_eq!(
        (text(&ours.stdout), text(&ours.stderr), ours.status.code()),
        (text(&mesa.stdout), "", Some(0))
    );
    assert_mentions(text(&ours.stdout), &["not sharing: 0\n", "found: 3 6, error 0"]);
}

#[test]
fn sdl() {
    let ours = run(Side::Layer, &SDL, &[]);
    assert_eq!((text(&ours.stdout), text(&ours.stderr)), ("10 200 30\n", ""));
}

#[test]
fn it_reports_1_5_and_names_a_newer_function_once() {
    let ours = run(Side::Layer, &SDL, &["more"]);
    assert_mentions(
        text(&ours.stdout),
        &[
            "\n1.5 ",
            "GL_ARB_multitexture ",
            "GL_EXT_vertex_array ",
            "GL_SGIS_generate_mipmap ",
            "\n0\n",
        ],
    );
    assert_mentions(text(&ours.stderr), &["glCreateProgram", "OpenGL 1.5"]);
    assert_eq!(text(&ours.stderr).lines().count(), 1);
}

#[test]
fn a_program_that_asks_for_a_newer_context_is_told_why_it_gets_none() {
    let ours = run(Side::Layer, &SCENES, &["modern"]);
    assert_mentions(
        text(&ours.stderr),
        &["asks for OpenGL 3.3", "1.5", "without `rasterlab retro`"],
    );
    assert_eq!(ours.status.code(), Some(1));
}

#[test]
fn leaving_in_mid_frame_keeps_the_status_and_the_trace() {
    let (desktop, folder) = (Desktop::start(), Folder::new());
    let mut command = Command::new(PROGRAM);
    command
        .args(["retro", "--trace"])
        .arg(folder.path("trace"))
        .arg("--")
        .arg(&*SCENES)
        .arg("leaving");
    let output = command.env("DISPLAY", &desktop.display).output().unwrap();
    assert_eq!(
        (output.status.code(), text(&output.stdout), text(&output.stderr)),
        (Some(7), "", "")
    );
    let trace = std::fs::read_to_string(folder.path("trace")).unwrap();
    assert_mentions(
        &trace,
        &[
            "frame 1:",
            "glEnable(GL_LIGHTING)",
            "=> glDraw",
            "; ended by ",
            "glBegin(GL_TRIANGLES)\nglVertex2f(0, 0)",
            "#define LIGHTS 1",
            "void main()",
        ],
    );
}

#[test]
fn memory_stays_flat_while_objects_come_and_go() {
    let (desktop, growth) =
        (Desktop::start(), compile("benches/programs/growth.c", &["glut", "GL"]));
    let output =
        command_for(Side::Layer, &growth, &desktop.display).args(["2", "1500"]).output().unwrap();
    let kilobytes: Vec<i64> =
        text(&output.stdout).split_whitespace().skip(1).map(|word| word.parse().unwrap()).collect();
    assert!(kilobytes[1] - kilobytes[0] < 4000, "{kilobytes:?}");
}
