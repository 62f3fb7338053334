//! Small labs that report what they were given.

use rasterlab::imgui::{Condition, Ui};
use rasterlab::lab::{FlyCamera, Input, Key, Pixel};
use rasterlab::prelude::*;

options! {
    /// Units a second.
    speed: f32 = 1.0, in 0.0..=10.0;
    /// A text field.
    name: String = String::new();
    /// Milliseconds that each step takes.
    delay: u32 = 0, in 0..=100;
}

/// A game. Its picture is one color, which shows its state.
#[derive(Default)]
pub struct Probe {
    steps: u32,
    x: f32,
    presses: u32,
    releases: u32,
    steps_down: u32,
    motion: Vec2,
    wheel: f32,
    clicked: Option<Pixel>,
}

impl Lab for Probe {
    const ABOUT: About = About::new(101, "probe", "Probe").keys(&[("A, D", "walk")]);
    type Options = Options;

    fn new(_: &Context, _: &Shaders) -> Result<Self> {
        Ok(Self::default())
    }

    fn update(&mut self, input: &Input, options: &Options) -> Result<()> {
        std::thread::sleep(std::time::Duration::from_millis(options.delay.into()));
        self.steps += 1;
        assert!(!input.was_pressed(Key::X), "a student's bug");
        self.x += input.axis(Key::A, Key::D) * options.speed * input.dt();
        self.presses += u32::from(input.was_pressed(Key::Space));
        self.releases += u32::from(input.was_released(Key::Space));
        self.steps_down += u32::from(input.is_down(Key::Space));
        self.motion += input.mouse_motion();
        self.wheel += input.wheel();
        if input.was_pressed(Key::MouseRight) {
            self.clicked = input.pointer();
        }
        Ok(())
    }

    fn draw(&mut self, frame: &Frame, _: &Options) -> Result<()> {
        frame.readout("steps", self.steps);
        frame.readout("x", self.x);
        frame.readout("presses", self.presses);
        frame.readout("releases", self.releases);
        frame.readout("steps-down", self.steps_down);
        frame.readout("motion", self.motion.push(self.wheel));
        frame.readout("clicked", self.clicked.map(|pixel| pixel.to_string()));
        let color = [self.x * 120.0, self.presses as f32, self.steps as f32];
        let color = color.map(|count| count.round().rem_euclid(256.0) / 255.0);
        Ok(frame.pass("state", |pass| pass.clear(Clear::color(color)))?)
    }
}

pub mod viewer {
    use super::*;

    options! {
        /// Makes the picture blue.
        blue: bool = false;
    }

    /// It has a fly camera and widgets, but no update step.
    #[derive(Default)]
    pub struct Viewer {
        is_green: bool,
    }

    impl Lab for Viewer {
        const ABOUT: About =
            About::new(102, "viewer", "Viewer").fly_camera(FlyCamera::new(1.0, 2.0, 3.0));
        type Options = Options;

        fn new(_: &Context, _: &Shaders) -> Result<Self> {
            Ok(Self::default())
        }

        fn ui(&mut self, ui: &Ui) {
            ui.checkbox("green", &mut self.is_green);
            let window = ui.window("Its own").position([500.0, 100.0], Condition::Always);
            window
                .build(|| assert!(!ui.button_with_size("panic", [100.0, 60.0]), "a widget's bug"));
        }

        fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
            let camera = frame.camera();
            frame.readout("eye", camera.eye());
            frame.readout("forward", -camera.view.row(2).transpose().xyz());
            let color = [0.0, f32::from(self.is_green), f32::from(options.blue)];
            Ok(frame.pass("fill", |pass| pass.clear(Clear::color(color)))?)
        }
    }
}
