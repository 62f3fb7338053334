//! How the window hands keys and the mouse to a lab, and shows the lab's widgets.

use serde_json::Value as Json;

use super::program::{open, ran_as_program, readouts_of, wait_to_show};
use crate::support::cli::Folder;
use crate::support::desktop::{App, Desktop, wait_for};

// Places in a window of 800 × 500.
const FIRST_ROW: f32 = 109.0;
const ROW: f32 = 32.0;
const PICTURE: (f32, f32) = (720.0, 300.0);
const TIME_SLIDER_START: (f32, f32) = (432.0, 457.0);

/// The probe's picture, in which red counts the steps walked and green the presses of Space.
fn color(app: &App) -> [u8; 3] {
    app.capture((PICTURE.0 as i16, PICTURE.1 as i16), (1, 1)).get_pixel(0, 0).0
}

fn wait_to_walk(app: &App) {
    let before = color(app)[0];
    wait_for("a walk", || (color(app)[0] != before).then_some(()));
}

#[test]
fn a_games_keys_are_its_own_and_the_copied_command_repeats_the_game() {
    if ran_as_program() {
        return;
    }
    let desktop = Desktop::start();
    let mut app = open(&desktop, "probe --time 0");
    wait_to_show(&app, "render probe");
    app.wait_until_idle();

    // Space starts the clock, as any key of the game does, and then does not stop it again.
    app.key("--delay 0 space space space space");
    wait_for("four presses", || (color(&app)[1] == 4).then_some(()));
    app.xdotool("keydown d");
    wait_to_walk(&app);

    // An option holds from its change on, so the way so far stays as it is.
    app.click((300.0, FIRST_ROW));
    app.copy("ctrl+c", |command| command.contains("--set-at"));
    wait_to_walk(&app);

    // Without the focus, the window never hears that the key came up.
    let root = x11rb::connection::Connection::setup(&desktop.x).roots[0].root;
    app.xdotool(&format!("mousemove 1900 1000 windowfocus {root} keyup d"));
    app.copy("ctrl+c", |command| {
        command
            .split(",d:")
            .nth(1)
            .is_some_and(|span| !span.split(' ').next().unwrap().ends_with('-'))
    });

    app.xdotool(&format!("mousemove --window WINDOW {} {} click 3 click 4", PICTURE.0, PICTURE.1));
    app.copy("ctrl+c", |command| command.contains("mouse-right") && command.contains("wheel"));
    app.click((200.0, FIRST_ROW + ROW));
    app.key("x a x Return");
    app.copy("ctrl+c", |command| command.contains("name=xax"));
    app.key("ctrl+p");
    let (command, readouts) = wait_to_show(&app, "name=xax");
    assert!(!command.contains(",x:") && !command.contains(",a:"), "{command}");
    assert_eq!(readouts["presses"], 4);
    assert!(readouts["clicked"].is_string() && readouts["motion"][2].as_f64() > Some(0.0));
    app.wait_until_idle();

    // The slider takes the game back, and Reset also forgets its input.
    app.click(TIME_SLIDER_START);
    assert_eq!(wait_to_show(&app, "--time 0 ").1["presses"], 0);
    app.key("ctrl+r");
    app.copy("ctrl+c", |command| command.contains("run probe") && !command.contains("--keys"));
    app.quit();
}

#[test]
fn a_fly_camera_needs_no_update_step_and_a_labs_widgets_redraw_it() {
    if ran_as_program() {
        return;
    }
    let desktop = Desktop::start();
    let mut app = open(&desktop, "viewer --eye 4,5,6,90,0");
    let vector = |json: &Json| [0, 1, 2].map(|axis| json[axis].as_f64().unwrap() as f32);
    app.copy("ctrl+c", |command| command.ends_with("--eye 4,5,6,90,0"));

    // It looks along −x, so that is where W takes it.
    app.key("--delay 100 w");
    let command = app.copy("ctrl+c", |command| !command.contains("--eye 4,"));
    assert!(command.contains(",5,") && command.ends_with(",90,0"), "{command}");

    app.capture_mouse(PICTURE);
    app.xdotool("mousemove_relative -- 250 -250 key Escape");
    let command = app.copy("ctrl+shift+c", |command| command.ends_with(",60,30"));
    let readouts = readouts_of(&Folder::new(), &command);
    let (eye, forward) = (vector(&readouts["eye"]), vector(&readouts["forward"]));
    assert!(eye[0] < 4.0 && (eye[2] - 6.0).abs() < 1e-3, "{eye:?}");
    for (actual, expected) in forward.into_iter().zip([-0.75, 0.5, -0.433]) {
        assert!((actual - expected).abs() < 1e-3, "{forward:?}");
    }
    app.wait_until_idle();

    app.click((26.0, FIRST_ROW + ROW));
    wait_for("the green picture", || (color(&app) == [0, 255, 0]).then_some(()));
    app.click((550.0, 160.0));
    wait_for("the panic's message", || app.shows_an_error().then_some(()));
    app.click((26.0, FIRST_ROW));
    wait_for("the lab to go on", || (color(&app) == [0, 255, 255]).then_some(()));
    app.wait_until_idle();
    app.quit();
}

#[test]
fn keys_for_a_lab_that_takes_none_are_refused() {
    let desktop = Desktop::start();
    let line =
        format!("DISPLAY={} timeout 60 rasterlab run triangle --keys w:0-1", desktop.display);
    let outcome = Folder::new().run(&line);
    assert!(outcome.status == 2 && outcome.stderr.contains("takes none"), "{outcome:?}");
}
