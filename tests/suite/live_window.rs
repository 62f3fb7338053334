//! The window while files are edited, and its inspector.

use crate::support::assert_mentions;
use crate::support::cli::Folder;
use crate::support::desktop::{App, Desktop, wait_for};

const COLOR: &str = "01-triangle/uniform-color.glsl";
const WIPE_BUTTON: (f32, f32) = (400.0, 67.0);
const DIFFERENCE_BUTTON: (f32, f32) = (480.0, 67.0);
/// The lab's own `color`.
const YELLOW: [u8; 3] = [255, 194, 64];
const GREEN: [u8; 3] = [0, 255, 0];

fn area_of(app: &App, color: [u8; 3]) -> usize {
    app.count_pixels(|own| own == color)
}

#[test]
fn a_student_edits_breaks_and_mends_an_exercise_and_goes_on() {
    let desktop = Desktop::start();
    let mut app = desktop.open_in(Folder::of_exercises(), "exercises watch", 1.0);
    let returning = |value: &str| format!("vec3 plain_color() {{\n    return {value};\n}}\n");
    app.wait_for_title("uniform-color (01-triangle): not started");
    let triangles = wait_for("the expected picture", || {
        Some(area_of(&app, YELLOW)).filter(|&area| area > 9000)
    });

    app.folder.write("draft", returning("vec3(0, 1, 0)"));
    std::fs::rename(app.folder.path("draft"), app.folder.path(COLOR)).unwrap();
    app.wait_for_title("not yet");
    wait_for("green triangles", || (area_of(&app, GREEN) > 9000).then_some(()));

    app.click(DIFFERENCE_BUTTON);
    wait_for("the difference", || {
        (area_of(&app, GREEN) == 0 && area_of(&app, [255, 255, 51]) > triangles).then_some(())
    });
    app.click(WIPE_BUTTON);
    wait_for("half of each", || {
        (area_of(&app, GREEN).min(area_of(&app, YELLOW)) > 9000).then_some(())
    });
    app.xdotool("mousemove --window WINDOW 721 400 sleep 0.3 mousedown 1 sleep 0.3 mousemove --window WINDOW 1200 400 sleep 0.3 mouseup 1");
    wait_for("only yours", || (area_of(&app, YELLOW) < 2000).then_some(()));

    app.folder.write(COLOR, returning("u_colour"));
    app.wait_for_title("error");
    wait_for("the error", || app.shows_an_error().then_some(()));
    assert!(area_of(&app, GREEN) > 9000, "the last good picture is gone");

    app.folder.write(COLOR, returning("u_color"));
    app.wait_for_title("passed");
    wait_for("the mended picture", || {
        (!app.shows_an_error() && area_of(&app, GREEN) == 0).then_some(())
    });
    assert_eq!(app.folder.json("rasterlab exercises list --json")[0]["done"], true);

    app.key("Return");
    app.wait_for_title("vertex-colors");
    app.quit();
}

#[test]
fn a_loop_is_shown_whole_and_an_endless_one_leaves_the_last_good_picture() {
    let desktop = Desktop::start();
    let app = desktop.open_in(Folder::of_exercises(), "exercises watch", 1.0);
    let save = |condition: &str, value: &str| {
        let turns = format!("float turns = 0.0; while ({condition}) turns++;");
        app.folder.write(COLOR, format!("vec3 plain_color() {{ {turns} return {value}; }}"));
    };
    app.wait_for_title("not started");

    // The first picture, with the loop cut short, is black.
    save("turns < 1000.0", "vec3(0, turns == 1000.0, 0)");
    wait_for("green triangles", || (area_of(&app, GREEN) > 9000).then_some(()));

    save("u_color.r > 0.0", "vec3(0, 0, turns)");
    app.wait_for_title("error");
    wait_for("the error", || app.shows_an_error().then_some(()));
    assert!(area_of(&app, GREEN) > 9000, "the last good picture is gone");
}

#[test]
fn a_save_after_the_checker_has_died_is_checked_as_ever() {
    let desktop = Desktop::start();
    let app = desktop.open_in(Folder::of_exercises(), "exercises watch", 1.0);
    app.wait_for_title("not started");
    // It has ended only once its last thread has.
    app.folder.output(&format!(
        "child=$(cat /proc/{}/task/*/children); kill -KILL $child
        status=/proc/${{child%% *}}/status
        until grep -q zombie $status && grep -qx 'Threads:.1' $status; do sleep 0.01; done",
        app.process.id()
    ));
    app.folder.write(COLOR, "vec3 plain_color() { return u_color; }");
    app.wait_for_title("passed");
}

#[test]
fn a_folder_of_shaders_is_filled_reloaded_and_part_of_the_copied_command() {
    let desktop = Desktop::start();
    let app = desktop.open("run triangle --size 800x500 --glsl mine", 1.0);
    let file = "mine/01-triangle/triangle.frag";
    app.wait_to_show("--glsl");
    let own = app.folder.read(file);

    app.folder.write(file, own.replace("return v_color", "return vec3(0, 1, 0)"));
    wait_for("a green triangle", || (area_of(&app, GREEN) > 9000).then_some(()));
    app.wait_to_show("--glsl");

    app.folder.write(file, own.replace("return v_color", "return nothing"));
    wait_for("the error", || app.shows_an_error().then_some(()));
    assert!(area_of(&app, GREEN) > 9000, "the last good picture is gone");
    let outcome = app.folder.run("rasterlab render triangle -o a.png --glsl mine");
    assert_mentions(&outcome.stderr, &[&format!("{file}:"), "return nothing"]);

    std::fs::remove_file(app.folder.path(file)).unwrap();
    wait_for("the course's own", || {
        (!app.shows_an_error() && area_of(&app, GREEN) < 100).then_some(())
    });
}

#[test]
fn the_inspector_steps_through_a_frame_marks_nans_and_rests() {
    let (desktop, folder) = (Desktop::start(), Folder::new());
    folder.run("rasterlab render triangle -o a.png --glsl mine");
    let file = "mine/01-triangle/triangle.frag";
    folder.write(file, folder.read(file).replace("return u_color", "return sqrt(-1.0 - u_color)"));
    let app = desktop.open_in(folder, "run triangle --glsl mine", 1.0);
    let nans = || area_of(&app, [255, 0, 255]);
    let reds = || app.count_pixels(|[red, green, blue]| red > 200 && green < 40 && blue < 40);
    app.wait_to_show("triangle");
    assert_eq!(nans(), 0);

    app.key("F2");
    wait_for("the small triangles' NaNs", || (nans() > 5000).then_some(()));
    app.key("Up");
    wait_for("only the large triangle", || (nans() == 0 && reds() > 100).then_some(()));
    app.key("Up");
    wait_for("only the clear", || (reds() == 0).then_some(()));
    app.key("F2");
    app.wait_to_show("triangle");

    let plain = desktop.open("run fog", 1.0);
    plain.key("F2");
    plain.wait_until_idle();
}
