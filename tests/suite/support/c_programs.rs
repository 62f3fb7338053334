//! Compiles C programs, and starts them on Mesa's own OpenGL 1.x or on the layer.

use std::path::{Path, PathBuf};
use std::process::Command;

use super::cli::PROGRAM;
use super::{STRICT, in_repository};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Side {
    Mesa,
    /// On a context that refuses everything old, so that nothing can slip through to the driver.
    Layer,
}

pub fn built(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(name)
}

/// Any warning fails it.
pub fn compile(source: &str, libraries: &[&str]) -> PathBuf {
    let source = in_repository(source);
    let program = built(source.file_stem().unwrap().to_str().unwrap());
    // Another test may be running the old one.
    let fresh = tempfile::Builder::new().tempfile_in(built("")).unwrap().into_temp_path();
    let mut cc = Command::new("cc");
    cc.args(["-O2", "-Wall", "-Wextra", "-Werror", "-pthread", "-I"])
        .arg(built(""))
        .arg(&source)
        .arg("-o")
        .arg(&fresh);
    let output = cc.args(libraries.iter().map(|name| format!("-l{name}"))).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    fresh.persist(&program).unwrap();
    program
}

pub fn command_for(side: Side, program: &Path, display: &str) -> Command {
    let mut command = Command::new(if side == Side::Layer { Path::new(PROGRAM) } else { program });
    for (name, value) in STRICT {
        match side {
            Side::Mesa => command.env_remove(name),
            Side::Layer => command.env(name, value),
        };
    }
    if side == Side::Layer {
        command.args(["retro", "--"]).arg(program);
    }
    command.env("DISPLAY", display).env_remove("WAYLAND_DISPLAY");
    command
}
