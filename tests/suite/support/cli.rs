//! Running the real program in an empty folder.

use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value as Json;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_rasterlab");

pub struct Folder(tempfile::TempDir);

#[derive(Debug)]
pub struct Outcome {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn files(&self) -> Vec<String> {
        let entries = std::fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// An exercise folder, as `init` leaves it.
    pub fn of_exercises() -> Self {
        let folder = Self::new();
        folder.output("rasterlab exercises init .");
        folder
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), contents).unwrap();
    }

    pub fn image(&self, name: &str) -> image::RgbImage {
        image::open(self.path(name)).unwrap().into_rgb8()
    }

    /// `program`, started here with no display, and with `rasterlab` on its PATH.
    pub fn command(&self, program: impl AsRef<Path>) -> Command {
        let path = format!(
            "{}:{}",
            Path::new(PROGRAM).parent().unwrap().display(),
            std::env::var("PATH").unwrap()
        );
        let mut command = Command::new(program.as_ref());
        command.current_dir(self.0.path()).env("PATH", path).envs(super::STRICT);
        command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY").env_remove("WAYLAND_SOCKET");
        command
    }

    /// Runs a line as a user would type it.
    pub fn run(&self, line: &str) -> Outcome {
        let output = self.command("sh").args(["-c", line]).output().unwrap();
        let outcome = Outcome {
            status: output.status.code().expect("it was killed by a signal"),
            stdout: String::from_utf8_lossy(&output.stdout).into(),
            stderr: String::from_utf8_lossy(&output.stderr).into(),
        };
        assert!(!outcome.stderr.contains("panicked"), "{line}: {outcome:?}");
        outcome
    }

    /// Runs a line that must succeed with no message, and returns its output.
    pub fn output(&self, line: &str) -> String {
        let outcome = self.run(line);
        assert_eq!((outcome.status, &*outcome.stderr), (0, ""), "{line}");
        outcome.stdout
    }

    pub fn json(&self, line: &str) -> Json {
        serde_json::from_str(&self.output(line)).unwrap()
    }
}

/// The course, as `list --json` gives it.
pub fn course() -> Vec<Json> {
    Folder::new().json("rasterlab list --json").as_array().unwrap().clone()
}

/// As in `21-fog`.
pub fn slug(lab: &Json) -> String {
    format!("{:02}-{}", lab["number"].as_u64().unwrap(), lab["name"].as_str().unwrap())
}
