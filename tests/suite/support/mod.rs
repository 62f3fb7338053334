//! What the tests and the benchmark share.

#[allow(dead_code, reason = "the retro tests and the benchmark use it")]
pub mod c_programs;
pub mod cli;
pub mod desktop;
pub mod drag_and_drop;
pub mod driver;
pub mod models;
pub mod pictures;

use std::path::{Path, PathBuf};

use rasterlab::gl::{Context, Shaders, Size};
use rasterlab::glm::{Mat3, Vec3};
use rasterlab::lab::{Picture, Pixel, Readout, Runner, View};

/// The strictest context that users have, as on macOS. Left alone, Mesa hands out 4.5.
pub const STRICT: [(&str, &str); 2] =
    [("MESA_GL_VERSION_OVERRIDE", "3.3FC"), ("MESA_GLSL_VERSION_OVERRIDE", "330")];

pub fn gl() -> Context {
    driver::make_strict();
    rasterlab::platform::headless().expect("the tests need OpenGL; run scripts/test")
}

pub fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// Whether `scripts/bless` asks for the generated files to be written instead of checked.
pub fn is_blessing() -> bool {
    std::env::var_os("RASTERLAB_BLESS").is_some()
}

/// An open lab with its view.
pub struct Bench {
    gl: Context,
    runner: Runner,
    pub view: View,
    first_view: View,
}

impl Bench {
    pub fn open(lab: &str, width: u32, height: u32) -> Self {
        let (gl, lab) = (gl(), rasterlab::labs::find(lab).unwrap());
        let runner = Runner::open(&gl, &Shaders::default(), lab).unwrap();
        let mut view = View::of(lab);
        view.size = Size::new(width, height);
        Self { gl, runner, first_view: view.clone(), view }
    }

    pub fn reset(&mut self) {
        self.view = self.first_view.clone();
    }

    /// `settings` is as in `"mode=exp density=0.2"`. They stay set.
    pub fn set(&mut self, settings: &str) -> &mut Self {
        for (name, value) in
            settings.split_whitespace().map(|setting| setting.split_once('=').unwrap())
        {
            self.view.set(name, value).unwrap();
        }
        self
    }

    pub fn camera(&mut self, orbit: &str) -> &mut Self {
        self.view.orbit = orbit.parse().unwrap();
        self
    }

    pub fn click(&mut self, x: u32, y: u32) -> &mut Self {
        self.runner.click(Pixel { x, y });
        self
    }

    /// One frame, as the window draws it. Says whether there was anything left to draw.
    #[allow(dead_code, reason = "the benchmark uses it")]
    pub fn update(&mut self) -> bool {
        let has_drawn = self.runner.update(&self.view).unwrap();
        self.gl.finish();
        has_drawn
    }

    /// Fails on any GL error or warning.
    pub fn render(&mut self) -> Picture {
        let picture = self.runner.render(&self.view).unwrap();
        assert_eq!(self.gl.take_warnings(), [""; 0]);
        picture
    }
}

pub fn readout<'a>(picture: &'a Picture, name: &str) -> &'a Readout {
    let found = picture.readouts.iter().find(|(own, _)| own == name);
    &found.unwrap_or_else(|| panic!("no readout {name}")).1
}

pub fn number(picture: &Picture, name: &str) -> f32 {
    match *readout(picture, name) {
        Readout::Integer(count) => count as f32,
        Readout::Number(number) => number,
        ref other => panic!("{name} is {other:?}"),
    }
}

pub fn vector(picture: &Picture, name: &str) -> Vec3 {
    let Readout::Vector(vector) = readout(picture, name) else { panic!("{name} is no vector") };
    *vector
}

/// Its upper left 3 × 3.
pub fn matrix(picture: &Picture, name: &str) -> Mat3 {
    let Readout::Matrix(rows) = readout(picture, name) else { panic!("{name} is no matrix") };
    Mat3::from_fn(|row, column| rows[row][column])
}

#[track_caller]
pub fn assert_mentions(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "expected `{part}` in:\n{text}");
    }
}

/// The same cases on every run.
pub fn seeded(cases: u32) -> proptest::test_runner::Config {
    use proptest::test_runner::{Config, RngSeed};
    Config {
        cases,
        rng_seed: RngSeed::Fixed(0x5EED),
        failure_persistence: None,
        ..Config::default()
    }
}
