//! The student's work is never lost.

use super::{COLOR, RIGHT_COLOR, check, done};
use crate::support::assert_mentions;
use crate::support::cli::Folder;

#[test]
fn init_again_adds_what_is_missing_and_changes_nothing() {
    let folder = Folder::of_exercises();
    let starter = folder.read("21-fog/fog-exp.glsl");
    folder.write(COLOR, RIGHT_COLOR);
    folder.write("README.md", "my notes");
    check(&folder, "uniform-color");
    assert_mentions(&folder.output("rm -r 21-fog; rasterlab exercises init ."), &["Added 6"]);
    assert_eq!(
        [COLOR, "README.md", "21-fog/fog-exp.glsl"].map(|name| folder.read(name)),
        [RIGHT_COLOR, "my notes", &starter]
    );
    assert_eq!(done(&folder), ["uniform-color"]);
}

#[test]
fn solve_and_reset_keep_every_text_of_the_students() {
    let folder = Folder::of_exercises();
    let starter = folder.read(COLOR);
    let large = "x".repeat(3 << 20);
    for (text, command) in [("first try", "solve"), (&large, "reset")] {
        folder.write(COLOR, text);
        assert_mentions(
            &folder.output(&format!("rasterlab exercises {command} uniform-color")),
            &["backups/"],
        );
    }
    folder.output("rasterlab exercises reset uniform-color");
    assert_eq!(folder.read(COLOR), starter);
    assert_eq!(folder.output("ls backups"), "uniform-color-2.glsl\nuniform-color.glsl\n");
    assert_eq!(folder.read("backups/uniform-color.glsl"), "first try");
    assert!(folder.read("backups/uniform-color-2.glsl") == large);
}

#[test]
fn damaged_progress_is_set_aside_with_a_message() {
    for damaged in ["", "[exercises.rotation]\ndone = tr", "exercises = 3", "\0\0\0\0"] {
        let folder = Folder::of_exercises();
        folder.write("progress.toml", damaged);
        let outcome = folder.run("rasterlab exercises hint rotation");
        assert_eq!(outcome.status, 0);
        assert_mentions(&outcome.stderr, &["progress.toml is damaged", "backups/progress.toml"]);
        assert_eq!(folder.read("backups/progress.toml"), damaged);
        assert_mentions(&folder.output("rasterlab exercises hint rotation"), &["Hint 2"]);
    }
}

/// As the first release wrote it, and with what a later one might add.
#[test]
fn a_folder_of_format_1_opens_whole() {
    let folder = Folder::new();
    folder.write("rasterlab-exercises.toml", "format = 1\n");
    folder.write(
        "progress.toml",
        "[exercises.rotation]\ndone = true\nhints = 1\n\n[exercises.of-a-later-one]\ndone = true\nhints = 0\ntries = 4\n",
    );
    assert_eq!(done(&folder), ["rotation"]);
    assert_mentions(&folder.output("rasterlab exercises hint rotation"), &["Hint 2"]);
    assert_mentions(&folder.read("progress.toml"), &["of-a-later-one", "tries = 4"]);
}

#[test]
fn a_folder_of_a_later_format_is_left_alone() {
    let folder = Folder::new();
    folder.write("rasterlab-exercises.toml", "format = 2\n");
    for command in ["init .", "reset rotation"] {
        let outcome = folder.run(&format!("rasterlab exercises {command}"));
        assert_eq!(outcome.status, 1);
        assert_mentions(&outcome.stderr, &["format 2", "newer"]);
    }
    assert_eq!(folder.files(), ["rasterlab-exercises.toml"]);
}

#[test]
fn progress_survives_commands_at_once_and_kills_at_any_moment() {
    let folder = Folder::of_exercises();
    let ids = "rotation lambert fog-exp fog-mix highlight wireframe";
    folder.output(&format!("for id in {ids}; do rasterlab exercises hint $id & done; wait"));
    assert_eq!(folder.read("progress.toml").matches("hints = 1").count(), 6);
    folder.run("for ms in $(seq 10 49); do timeout -s KILL 0.00$ms rasterlab exercises hint $(rasterlab exercises list | awk '/^  /{print $1}' | grep -v -e rot -e lam -e fog -e high -e wire | sed -n $((ms % 20 + 1))p); done");
    for id in ids.split(' ') {
        assert_mentions(&folder.output(&format!("rasterlab exercises hint {id}")), &["Hint 2"]);
    }
}

#[test]
fn checking_one_folder_writes_nothing_into_another() {
    let (folder, other) = (Folder::of_exercises(), Folder::new());
    other.write("progress.toml", "[exercises]\n");
    other.write("uniform-color.png", "theirs");
    let theirs = other.path("").display().to_string();
    folder.output(&format!("ln -s {theirs} results; ln -s {theirs}progress.toml ."));
    for (text, status) in [("vec3 plain_color() { return vec3(1); }", 1), (RIGHT_COLOR, 0)] {
        folder.write(COLOR, text);
        let line =
            format!("rasterlab exercises check uniform-color --dir {}", folder.path("").display());
        assert_eq!(other.run(&line).status, status);
    }
    assert_eq!(other.files(), ["progress.toml", "uniform-color.png"]);
    assert_eq!(
        [other.read("progress.toml"), other.read("uniform-color.png")],
        ["[exercises]\n", "theirs"]
    );
}

#[test]
fn a_starter_below_an_older_task_is_still_not_started() {
    let folder = Folder::of_exercises();
    folder.write(COLOR, folder.read(COLOR).replace("fragment shader", "pixel shader"));
    assert_eq!(check(&folder, COLOR)["status"], "not-started");
}

#[test]
fn the_use_of_solve_is_recorded_and_reset_does_not_hide_it() {
    let folder = Folder::of_exercises();
    folder.output("rasterlab exercises solve rotation; rasterlab exercises reset rotation");
    folder.output("rasterlab exercises hint lambert");
    let progress: toml::Table = folder.read("progress.toml").parse().unwrap();
    assert_eq!(progress["exercises"]["rotation"]["used_solve"], true.into());
    assert_eq!(progress["exercises"]["lambert"].get("used_solve"), None);
}
