//! The game in `examples/lanterns`.

#[allow(dead_code, reason = "its `main` is not called")]
#[path = "../../../examples/lanterns/main.rs"]
pub mod example;

use rasterlab::gl::{Shaders, Size};
use rasterlab::lab::{Entry, Runner, View};

use super::program::{open, ran_as_program, wait_to_show};
use crate::support::desktop::{Desktop, wait_for};
use crate::support::{gl, in_repository, number};

// Places in a window of 800 × 500.
const PICTURE: (f32, f32) = (600.0, 250.0);
const START_AGAIN: (f32, f32) = (50.0, 205.0);

#[test]
fn it_is_played_in_the_window_and_the_copied_command_repeats_the_game() {
    if ran_as_program() {
        return;
    }
    let desktop = Desktop::start();
    let mut app = open(&desktop, "lanterns --time 0");
    let (_, start) = wait_to_show(&app, "render lanterns");
    assert_eq!(start["collected"], 0);
    let first_screen = app.screenshot();

    // The first lantern is 8 meters straight ahead, and the player flies as many in a second.
    let seconds = |command: &str| {
        let time = command.split("--time ").nth(1).and_then(|rest| rest.split(' ').next());
        time.map_or(0.0, |time| time.parse::<f32>().unwrap())
    };
    app.xdotool("windowfocus --sync WINDOW keydown w");
    app.copy("ctrl+c", |command| seconds(command) > 1.5);
    app.xdotool("keyup w");
    app.capture_mouse(PICTURE);
    app.xdotool("mousemove_relative -- 300 0");
    app.copy("ctrl+c", |command| command.contains(":move:"));
    app.key("Escape ctrl+p");
    let (_, played) = wait_to_show(&app, ":move:");
    assert_eq!(played["collected"], 1);
    assert!(played["position"][2].as_f64() < Some(13.0), "{played}");

    // The game's own button brings the first view back. Only the mill's sails have turned since.
    let meadow =
        |screen: &image::RgbImage| image::imageops::crop_imm(screen, 420, 300, 360, 100).to_image();
    assert!(meadow(&app.screenshot()) != meadow(&first_screen));
    app.click(START_AGAIN);
    wait_for("the first view", || {
        (meadow(&app.screenshot()) == meadow(&first_screen)).then_some(())
    });
    app.quit();
}

#[test]
fn it_has_a_sky_and_shadows_that_only_darken() {
    let (gl, lab) = (gl(), Entry::of::<example::Lanterns>());
    let mut runner = Runner::open(&gl, &Shaders::default(), lab).unwrap();
    let mut view = View::of(lab);
    view.size = Size::new(160, 90);
    let shadowed = runner.render(&view).unwrap();
    view.set("shadows", "off").unwrap();
    let plain = runner.render(&view).unwrap();
    assert_eq!(gl.take_warnings(), [""; 0]);

    let pairs = Vec::from_iter(shadowed.pixels.iter().zip(&plain.pixels));
    assert!(pairs.iter().all(|(shadowed, plain)| shadowed[1] <= plain[1]));
    let darkened = pairs.iter().filter(|(shadowed, plain)| plain[1] - shadowed[1] > 20).count();
    assert!((pairs.len() / 100..pairs.len() / 3).contains(&darkened), "{darkened}");
    let top_row = &shadowed.pixels[..160];
    assert!(top_row.iter().filter(|[red, _, blue]| blue > red).count() > 40, "the sky is blue");

    // At 8 meters a second, the player comes within 1.8 of the first lantern after 0.775 seconds.
    view.set_keys("w:0-").unwrap();
    for (time, collected) in [(0.75, 0.0), (0.8, 1.0)] {
        view.time = time;
        assert_eq!(number(&runner.render(&view).unwrap(), "collected"), collected);
    }
}

#[test]
fn its_rust_and_glsl_together_are_under_300_lines() {
    let files = std::fs::read_dir(in_repository("examples/lanterns")).unwrap();
    let is_code =
        |end: &std::ffi::OsStr| ["rs", "glsl", "vert", "frag"].iter().any(|own| end == *own);
    let paths =
        files.map(|file| file.unwrap().path()).filter(|path| path.extension().is_some_and(is_code));
    let lines: usize =
        paths.map(|path| std::fs::read_to_string(path).unwrap().lines().count()).sum();
    assert!((100..300).contains(&lines), "{lines}");
}
