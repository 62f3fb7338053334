//! The real window, used as a student would.

use image::{Rgb, RgbImage};
use rasterlab::lab::Entry;
use rasterlab::prelude::*;

use crate::support::cli::Folder;
use crate::support::desktop::{App, Desktop, wait_for};
use crate::support::drag_and_drop::drop_file;
use crate::support::pictures::{locate, share_differing};
use crate::support::{Bench, assert_mentions, readout};

// Places in a window of 800 × 500, whose panels are tabbed.
const SIZE: &str = "--size 800x500";
const ALL_LABS_BUTTON: (f32, f32) = (45.0, 23.0);
const LESSON_TAB: (f32, f32) = (260.0, 66.0);
const FIRST_CHECKBOX: (f32, f32) = (26.0, 109.0);
const TIME_SLIDER: (f32, f32) = (600.0, 457.0);

#[test]
fn a_student_toggles_an_option_switches_labs_shrinks_the_window_and_quits() {
    let desktop = Desktop::start();
    let mut app = desktop.open(&format!("run fog {SIZE}"), 1.0);
    app.wait_for_title("fog");
    assert_eq!(app.size(), (800, 500));
    let foggy = app.wait_to_show("fog");

    app.click(FIRST_CHECKBOX);
    let clear = app.wait_to_show("--set fog=false");
    assert!(share_differing(&foggy.picture, &clear.picture, 16) > 0.1);

    app.xdotool("windowsize --sync WINDOW 1 1");
    app.key("Next");
    app.wait_for_title("microfacet");
    app.key("Prior");
    app.wait_for_title("fog");
    app.xdotool("windowsize --sync WINDOW 800 500");
    wait_for("the first picture", || locate(&foggy.picture, &app.screenshot()));

    let panel = |app: &App| app.capture((0, 90), (340, 400));
    let options = panel(&app);
    app.click(LESSON_TAB);
    wait_for("the lesson", || (share_differing(&options, &panel(&app), 16) > 0.1).then_some(()));

    app.click(ALL_LABS_BUTTON);
    app.wait_for_title("all labs");
    app.wait_until_idle();
    app.key("w i r e f r a m e Return");
    app.wait_for_title("polygon-offset");
    app.wait_to_show("polygon-offset");

    app.quit();
    assert_eq!(app.folder.files(), [""; 0], "it leaves no imgui.ini or other file behind");
}

#[test]
fn resting_on_an_option_shows_its_tooltip_and_using_it_puts_that_away() {
    let desktop = Desktop::start();
    let app = desktop.open(&format!("run triangle {SIZE}"), 1.0);
    app.wait_to_show("triangle");
    // Beside the checkboxes the panel is empty, and a tooltip's last line is in the color of code.
    let has_tooltip = || {
        let beside = app.capture((40, 125), (300, 60));
        beside.pixels().any(|&Rgb([red, green, blue])| {
            red > 230 && green.abs_diff(205) < 10 && blue.abs_diff(135) < 10
        })
    };
    assert!(!has_tooltip());
    app.xdotool(&format!("mousemove --window WINDOW {} {}", FIRST_CHECKBOX.0, FIRST_CHECKBOX.1));
    wait_for("the tooltip", || has_tooltip().then_some(()));
    app.xdotool("click 1");
    app.wait_to_show("vertex-colors=false");
    assert!(!has_tooltip());
}

#[test]
fn a_click_picks_what_is_under_the_pointer_at_any_scale_factor() {
    let desktop = Desktop::start();
    for scale in [1.0, 1.5, 2.0] {
        let mut app = desktop
            .open(&format!("run color-picking {SIZE} --set reveal=0 --set snowmen=1"), scale);
        let before = app.wait_to_show("color-picking");
        assert_eq!(f32::from(app.size().0), 800.0 * scale);

        // The nose is the only orange thing, and a few pixels across.
        let is_orange = |&(.., &Rgb([red, green, blue])): &(u32, u32, &Rgb<u8>)| {
            red > 200 && (90..140).contains(&green) && blue < 45
        };
        let nose: Vec<_> = before.picture.enumerate_pixels().filter(is_orange).collect();
        let (x, y, _) = nose[nose.len() / 2];
        app.click_pixel(before.corner.0 + x, before.corner.1 + y);
        let after = app.wait_to_show(&format!("--click {x},{y}"));
        assert_ne!(after.picture, before.picture, "the part lights up");
        let (width, height) = after.picture.dimensions();
        let picture =
            Bench::open("color-picking", width, height).set("snowmen=1").click(x, y).render();
        assert_eq!(readout(&picture, "picked").to_string(), "snowman 1 nose");

        // A click on the panel is not also a click in the scene.
        app.click((FIRST_CHECKBOX.0, FIRST_CHECKBOX.1 + 32.0));
        assert_mentions(
            &app.wait_to_show("one-pixel=false").command,
            &[&format!("--click {x},{y}")],
        );
        app.quit();
    }
}

#[test]
fn the_mouse_orbits_pans_and_zooms_and_reset_undoes_it() {
    let desktop = Desktop::start();
    let app = desktop.open(&format!("run indexed-mesh {SIZE} --camera 0,0,6"), 1.0);
    app.wait_to_show("--camera 0,0,6,0,0,0");
    let drag = |button| {
        format!(
            "mousemove --window WINDOW 600 200 mousedown {button} mousemove --window WINDOW 500 200 mouseup {button}"
        )
    };

    app.xdotool(&drag(3));
    let panned = app.wait_to_show("--camera 0,0,6,1.").command;
    assert!(panned.ends_with(",0,0"), "{panned}");
    app.xdotool(&drag(1));
    app.wait_to_show("--camera 35,0,6,");
    app.xdotool("click 4");
    app.copy("ctrl+c", |command| {
        ["35,0,5.", "35,0,4."].iter().any(|nearer| command.contains(nearer))
    });

    app.key("ctrl+r");
    app.copy("ctrl+c", |command| command == "rasterlab run indexed-mesh --size 800x500");
}

#[test]
fn time_can_be_paused_and_scrubbed_and_the_view_saved() {
    let desktop = Desktop::start();
    let app = desktop.open(&format!("run triangle {SIZE} --set animate=on --time 1.5"), 1.0);
    let start = app.wait_to_show("--time 1.5");

    app.key("space");
    wait_for("the triangle to turn", || {
        locate(&start.picture, &app.screenshot()).is_none().then_some(())
    });
    app.click(TIME_SLIDER);
    let scrubbed = app.wait_to_show("--time 9.");

    app.key("ctrl+s ctrl+s");
    let names = ["01-triangle-2.png", "01-triangle.png"];
    wait_for("two screenshots", || (app.folder.files() == names).then_some(()));
    assert_eq!(app.folder.image(names[1]), scrubbed.picture);
}

#[test]
fn no_shortcut_is_lost_however_quickly_it_is_typed() {
    let desktop = Desktop::start();
    let app = desktop.open(&format!("run stencil-reflection {SIZE}"), 1.0);
    app.key(&format!("--delay 12 {}", "ctrl+s ".repeat(40)));
    let saved = || app.folder.files().iter().filter(|name| name.ends_with(".png")).count();
    wait_for("every screenshot", || (saved() == 40).then_some(()));
}

#[test]
fn a_long_picture_is_finished_over_several_frames_and_then_the_window_rests() {
    let desktop = Desktop::start();
    let app = desktop.open(&format!("run accumulation {SIZE} --set samples=48"), 1.0);
    app.wait_to_show("samples=48");
    app.wait_until_idle();
}

#[test]
fn a_dropped_picture_becomes_the_normal_map_and_a_bad_one_changes_nothing() {
    let desktop = Desktop::start();
    let app = desktop.open(&format!("run normal-mapping {SIZE} --set animate=off"), 1.0);
    let bricks = app.wait_to_show("normal-mapping");

    let good = app.folder.path("it's a map.png");
    RgbImage::from_fn(8, 8, |x, _| Rgb([x as u8 * 30, 128, 220])).save(&good).unwrap();
    drop_file(&app, &good);
    let own = app.wait_to_show("a map.png");
    assert_ne!(own.picture, bricks.picture);

    std::fs::write(app.folder.path("notes.png"), "not a picture").unwrap();
    drop_file(&app, &app.folder.path("notes.png"));
    wait_for("the message", || app.shows_an_error().then_some(()));
    app.wait_to_show("a map.png");
}

#[test]
fn the_browser_opens_the_lab_whose_card_is_clicked() {
    let desktop = Desktop::start();
    let mut app = desktop.open("", 1.0);
    app.wait_for_title("all labs");
    // Encoded once too often or too seldom, a card would not have its reference's own color.
    let amber =
        Bench::open("triangle", 64, 36).set("vertex-colors=off").render().pixels[20 * 64 + 32];
    wait_for("the cards", || (app.count_pixels(|color| color == amber) > 500).then_some(()));
    app.click((150.0, 170.0));
    app.wait_for_title("01-triangle");
    app.quit();
}

options! {
    /// Read past the end of a vertex array.
    broken: bool = true;
}

struct Fragile(Program);

impl Lab for Fragile {
    const ABOUT: About = About::new(101, "fragile", "Fragile");
    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        Ok(Self(Program::new(gl, shaders, &["common/screen.vert", "common/fill.frag"])?))
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let nothing = gl::VertexArray::new(frame.gl())?
            .indices(&gl::IndexBuffer::new(frame.gl(), &[0u8; 0])?);
        Ok(frame.pass("green", |pass| {
            // Alpha 0, which must not show in the window.
            pass.clear(Clear::color([0.0, 1.0, 0.0]).alpha(0.0))?;
            pass.draw(
                &self.0,
                nothing.triangles().range(0..3 * usize::from(options.broken)),
                &DrawState::overlay(),
            )
        })?)
    }
}

#[test]
fn a_lab_that_fails_shows_its_error_and_the_window_lives_on() {
    // A process gets one event loop, so the test starts itself again as the window.
    const AS_WINDOW: &str = "RASTERLAB_TEST_WINDOW";
    if std::env::var_os(AS_WINDOW).is_some() {
        let status = rasterlab::cli::main(
            &[Entry::of::<Fragile>()],
            format!("fragile run 101 {SIZE}").split(' '),
        );
        return assert_eq!(status, std::process::ExitCode::SUCCESS);
    }
    let (desktop, folder) = (Desktop::start(), Folder::new());
    let mut command = folder.command(std::env::current_exe().unwrap());
    command
        .args(["--exact", std::thread::current().name().unwrap()])
        .env(AS_WINDOW, "1")
        .stdout(std::process::Stdio::null());
    let mut app = desktop.launch(command, folder, 1.0);

    wait_for("the error", || app.shows_an_error().then_some(()));
    app.click(FIRST_CHECKBOX);
    wait_for("the mended picture", || {
        (app.count_pixels(|color| color == [0, 255, 0]) > 100_000).then_some(())
    });
    wait_for("the error to go", || (!app.shows_an_error()).then_some(()));
    app.quit();
}

#[test]
fn without_egl_a_hidden_window_draws_the_same_picture() {
    let (desktop, folder) = (Desktop::start(), Folder::new());
    let render = "rasterlab render fog --size 160x90 -o";
    let no_egl = "__EGL_VENDOR_LIBRARY_FILENAMES=none.json";
    assert_eq!(folder.run(&format!("{no_egl} {render} never.png")).status, 1);
    folder.output(&format!("{no_egl} DISPLAY={} {render} hidden.png", desktop.display));
    folder.output(&format!("{render} egl.png"));
    assert_eq!(folder.image("hidden.png"), folder.image("egl.png"));
}

#[test]
fn a_window_that_cannot_open_says_what_to_install() {
    let (desktop, folder) = (Desktop::start(), Folder::new());
    // The loader stops at the first file of the name, so an empty one hides the real library.
    std::fs::write(folder.path("libxkbcommon-x11.so.0"), "").unwrap();
    for (condition, size, status, expected) in [
        (
            "LD_LIBRARY_PATH=.",
            "64x64",
            1,
            ["libxkbcommon-x11.so.0", "apt install libxkbcommon-x11-0"],
        ),
        ("MESA_GL_VERSION_OVERRIDE=2.1", "64x64", 1, ["OpenGL 3.3", "apt install"]),
        ("", "70000x1", 2, ["size", "70000x1"]),
    ] {
        let outcome = folder.run(&format!(
            "DISPLAY={} {condition} timeout 60 rasterlab run fog --size {size}",
            desktop.display
        ));
        assert_eq!(outcome.status, status, "{outcome:?}");
        assert_mentions(&outcome.stderr, &expected);
    }
    let doctor =
        folder.run(&format!("DISPLAY={} LD_LIBRARY_PATH=. rasterlab doctor", desktop.display));
    assert_eq!(doctor.status, 1);
    assert_mentions(&doctor.stdout, &["apt install libxkbcommon-x11-0"]);
    assert_mentions(
        &folder
            .output(&format!("WAYLAND_DISPLAY=gone DISPLAY={} rasterlab doctor", desktop.display)),
        &["window    opens"],
    );
}

#[test]
fn dragging_a_ring_sets_its_option_and_not_the_camera() {
    let desktop = Desktop::start();
    let app =
        desktop.open("run transforms --size 1240x680 --set pivot=0,0,0 --camera 0,90,10", 1.5);
    let shown = app.wait_to_show("transforms");
    let (x, y) =
        (shown.corner.0 + shown.picture.width() / 2, shown.corner.1 + shown.picture.height() / 2);
    app.xdotool(&format!("mousemove --window WINDOW {x} {y} sleep 0.5 mousedown 1 sleep 0.5 mousemove --window WINDOW {} {y} sleep 0.5 mouseup 1", x + 120));
    let command = app.wait_to_show("pivot=").command;
    let pivot = command
        .split("pivot=")
        .nth(1)
        .unwrap()
        .split([',', ' '])
        .take(3)
        .map(|part| part.parse::<f32>().unwrap());
    // The picture is at least 1.2 times as wide as 35° at a distance of 10.
    let width = 20.0
        * 17.5f32.to_radians().tan()
        * (shown.picture.width() as f32 / shown.picture.height() as f32).max(1.2);
    for (own, expected) in pivot.zip([120.0 * width / shown.picture.width() as f32, 0.0, 0.0]) {
        assert!((own - expected).abs() < 0.02, "{command}");
    }
    assert!(command.contains("--camera 0,90,10,"), "{command}");
}

#[test]
fn held_keys_drive_the_car_and_the_copied_command_repeats_the_drive() {
    let desktop = Desktop::start();
    let app = desktop.open(&format!("run driving {SIZE} --time 0 --set autopilot=off"), 1.0);
    let parked = app.wait_to_show("driving").picture;
    app.xdotool("keydown w keydown Left sleep 1 keyup w keyup Left sleep 0.3 key space");
    let driven = app.wait_to_show("--keys up:0-");
    assert!(driven.command.contains(",left:") && driven.picture != parked, "{}", driven.command);
}
