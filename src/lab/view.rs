//! Everything that decides a lab's picture.

use std::fmt;
use std::str::FromStr;

use nalgebra_glm::Vec2;

use super::input::{Asked, MouseEvent, MouseLog, OptionChange, OptionLog};
use super::options::{Spec, Value};
use super::{Entry, Error, FlyCamera, Key, KeyLog, Result, names};
use crate::gl::{Driver, Size};
use crate::scene::Orbit;

/// A day. Past that, an `f32` counts seconds too coarsely to animate.
const MAX_SECONDS: f32 = 86_400.0;
/// Room for 8K. A multisampled picture of this size takes over a gigabyte.
const MAX_PIXELS: u64 = 8192 * 4320;

/// A pixel of the picture, counted from its top left as a mouse counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pixel {
    /// Columns from the left.
    pub x: u32,
    /// Rows from the top.
    pub y: u32,
}

impl Pixel {
    /// Whether a picture of this `size` has it.
    pub fn is_inside(self, size: Size) -> bool {
        self.x < size.width && self.y < size.height
    }

    /// Its center in window coordinates: pixels from the bottom left of a picture of this `size`.
    pub fn center(self, size: Size) -> Vec2 {
        Vec2::new(self.x as f32 + 0.5, size.height as f32 - self.y as f32 - 0.5)
    }
}

impl fmt::Display for Pixel {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{},{}", self.x, self.y)
    }
}

/// A lab with its options' values, its camera, its time, the picture's size, and for a game what
/// the user has done so far.
#[derive(Clone)]
#[non_exhaustive]
pub struct View {
    pub(crate) lab: Entry,
    pub(crate) options: Vec<Spec>,
    pub(crate) values: Vec<Value>,
    /// The picture's size: up to the driver's limit a side, and 8192 × 4320 pixels in all.
    pub size: Size,
    /// The lab's clock, from 0 to 86,400 seconds.
    pub time: f32,
    /// The camera.
    pub orbit: Orbit,
    /// The camera of a lab with [`About::fly_camera`](super::About::fly_camera).
    pub fly_camera: Option<FlyCamera>,
    /// Where the pointer rests on the picture.
    pub hover: Option<Pixel>,
    pub(crate) keys: KeyLog,
    pub(crate) mouse: MouseLog,
    /// If it has any changes, `values` holds what they lead to at `time`.
    pub(crate) option_log: OptionLog,
}

impl View {
    /// The lab as it opens: 1280 × 720 pixels, at time 0.
    pub fn of(lab: Entry) -> Self {
        let options = (lab.options)();
        Self {
            lab,
            values: options.iter().map(|option| option.default.clone()).collect(),
            options,
            size: Size::new(1280, 720),
            time: 0.0,
            orbit: lab.about.orbit.unwrap_or(Orbit::new(0.0, 0.0, 5.0)),
            hover: None,
            fly_camera: lab.about.fly_camera,
            keys: KeyLog::default(),
            mouse: MouseLog::default(),
            option_log: OptionLog::default(),
        }
    }

    /// Sets an option from text, as `--set name=text` does. After an error it keeps its value.
    pub fn set(&mut self, name: &str, text: &str) -> Result<()> {
        let index = self.place_of(name)?;
        self.values[index] = self.options[index].parse(text)?;
        Ok(())
    }

    /// Sets when keys and mouse buttons are held, as `--keys text` does: `w:0-2,space:1-1.1`.
    /// An empty text holds none.
    pub fn set_keys(&mut self, text: &str) -> Result<()> {
        let keys: KeyLog = parse_log("keys", text)?;
        if self.lab.about.arrow_keys.is_none() {
            self.keys = keys;
        } else if let Some(other) = keys.keys().find(|key| key.as_arrow().is_none()) {
            let rule = "this lab's keys are up, down, left and right, or w, s, a and d";
            return Err(Error::bad_value("keys", other, rule));
        } else {
            self.keys = keys.filter_map(Key::as_arrow);
        }
        Ok(())
    }

    /// Sets what the mouse does, as `--mouse text` does: `0.5:move:40:-3,1:wheel:1`.
    pub fn set_mouse(&mut self, text: &str) -> Result<()> {
        self.mouse = parse_log("mouse", text)?;
        Ok(())
    }

    /// Changes an option in the middle of a game. Call it in the order of the times, after the
    /// first values and the view's time are set.
    pub(crate) fn set_at(&mut self, time: f32, name: &str, text: &str) -> Result<()> {
        let option = self.place_of(name)?;
        let value = self.options[option].parse(text)?;
        self.option_log.push(&self.values, OptionChange { time, option, value });
        self.follow_option_log();
        Ok(())
    }

    /// Gives the options the values that they had at the view's time.
    pub(crate) fn follow_option_log(&mut self) {
        if let Some(values) = self.option_log.values_at(self.time) {
            self.values = values;
        }
    }

    /// The options' values at the start of a game.
    pub(crate) fn first_values(&self) -> &[Value] {
        self.option_log.first().unwrap_or(&self.values)
    }

    /// Leaves out the input that the lab has never asked about.
    pub(crate) fn keep_only(&mut self, asked: Asked) {
        self.keys = self.keys.filter_map(|key| asked.keys.contains(key).then_some(key));
        self.mouse.first_size.take_if(|_| !asked.size);
        self.mouse.retain(|_, event| match event {
            MouseEvent::Move(_) => asked.motion,
            MouseEvent::Point(_) => asked.pointer,
            MouseEvent::Wheel(_) => asked.wheel,
            MouseEvent::Resize(_) => asked.size,
        });
    }

    /// Among the lab's options.
    pub(crate) fn place_of(&self, name: &str) -> Result<usize> {
        let plain = names::normalize(name);
        self.options.iter().position(|option| option.name == plain).ok_or_else(|| {
            let nearest = names::nearest(&plain, &self.options, |option| &option.name);
            Error::UnknownOption {
                lab: self.lab.name(),
                wanted: name.into(),
                nearest: nearest.map(|option| option.name.clone()),
            }
        })
    }

    /// What was missing from the files of its options.
    pub(crate) fn warnings(&self) -> impl Iterator<Item = &String> {
        self.values
            .iter()
            .flat_map(|value| if let Value::File(file) = value { file.warnings() } else { &[] })
    }

    /// Checks the public fields, as far as that needs no driver.
    pub(crate) fn check(&self) -> Result<()> {
        if !(1..=MAX_PIXELS).contains(&self.size.area()) {
            let rule = "a picture has from 1x1 pixels to as many as 8192x4320";
            return Err(Error::bad_value("size", self.size, rule));
        }
        if !(0.0..=MAX_SECONDS).contains(&self.time) {
            let rule = format!("it takes seconds from 0 to {MAX_SECONDS}");
            return Err(Error::bad_value("time", self.time, rule));
        }
        Ok(())
    }

    /// For a lab without an `update`.
    pub(crate) fn check_has_no_game_input(&self) -> Result<()> {
        let (flag, value) = if !self.keys.is_empty() && self.lab.about.arrow_keys.is_none() {
            ("keys", self.keys.to_string())
        } else if self.mouse.has_events() {
            ("mouse", self.mouse.to_string())
        } else if let [change, ..] = self.option_log.changes() {
            ("set-at", change.time.to_string())
        } else {
            return Ok(());
        };
        Err(Error::bad_value(flag, value, "this lab takes none"))
    }

    pub(crate) fn check_against(&self, driver: &Driver) -> Result<()> {
        if self.size.width.max(self.size.height) > driver.max_size {
            let rule = format!("this driver's limit is {} pixels a side", driver.max_size);
            return Err(Error::bad_value("size", self.size, rule));
        }
        Ok(())
    }

    /// Whether the two differ at most in their time and pointer.
    pub(crate) fn has_settings_of(&self, other: &Self) -> bool {
        (self.size, self.orbit) == (other.size, other.orbit)
            && self.fly_camera == other.fly_camera
            && self.values == other.values
            && self.keys == other.keys
    }

    /// Lets `seconds` pass. At the end of its range the clock starts over.
    pub(crate) fn advance(&mut self, seconds: f32) {
        // Whole milliseconds keep the copied command line short.
        self.time = ((self.time + seconds) % MAX_SECONDS * 1e3).round() / 1e3;
    }
}

fn parse_log<Log: Default + FromStr<Err = String>>(flag: &str, text: &str) -> Result<Log> {
    const SHOWN: usize = 60;
    if text.trim().is_empty() {
        return Ok(Log::default());
    }
    text.parse().map_err(|rule| {
        let mut start = String::from_iter(text.chars().take(SHOWN));
        if start.len() < text.len() {
            start += "...";
        }
        Error::bad_value(flag, start, rule)
    })
}
