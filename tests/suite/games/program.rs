//! Runs the labs of these tests as a program of their own, with the window and the commands.

use std::process::{Command, ExitCode, Stdio};

use rasterlab::lab::Entry;
use serde_json::Value as Json;

use super::lanterns::example::Lanterns;
use super::probe::Probe;
use super::probe::viewer::Viewer;
use crate::support::cli::Folder;
use crate::support::desktop::{App, Desktop, wait_for};
use crate::support::pictures::locate;

/// A process gets one event loop, so each test starts itself again as the program, with its
/// arguments in this variable.
const ARGUMENTS: &str = "RASTERLAB_TEST_ARGUMENTS";

/// Says whether this process was the program, which has now ended.
pub fn ran_as_program() -> bool {
    let Ok(line) = std::env::var(ARGUMENTS) else { return false };
    let labs = [Entry::of::<Probe>(), Entry::of::<Viewer>(), Entry::of::<Lanterns>()];
    assert_eq!(rasterlab::cli::main(&labs, line.split(' ')), ExitCode::SUCCESS);
    true
}

fn program(folder: &Folder, line: &str) -> Command {
    let mut command = folder.command(std::env::current_exe().unwrap());
    command.args(["--exact", std::thread::current().name().unwrap()]).env(ARGUMENTS, line);
    command
}

pub fn open<'a>(desktop: &'a Desktop, lab: &str) -> App<'a> {
    let folder = Folder::new();
    let mut command = program(&folder, &format!("games run {lab} --size 800x500"));
    command.stdout(Stdio::null());
    desktop.launch(command, folder, 1.0)
}

pub fn readouts_of(folder: &Folder, render_command: &str) -> Json {
    let output = program(folder, &format!("{render_command} --json")).output().unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    assert!(output.status.success(), "{render_command}: {text}");
    // The test runner prints its own lines around it.
    let json = &text[text.find('{').unwrap()..=text.rfind('}').unwrap()];
    serde_json::from_str::<Json>(json).unwrap()["readouts"].take()
}

/// Waits until the copied command has `part` and draws what the window shows. Returns the command
/// and its readouts.
pub fn wait_to_show(app: &App, part: &str) -> (String, Json) {
    wait_for(part, || {
        let command = app.copy("ctrl+shift+c", |text| text.contains(part));
        let folder = Folder::new();
        let readouts = readouts_of(&folder, &command);
        locate(&folder.image(&folder.files()[0]), &app.screenshot())?;
        Some((command, readouts))
    })
}
