//! Everything that decides a lab's picture.

use std::fmt;

use nalgebra_glm::Vec2;

use super::options::{Spec, Value};
use super::{Entry, Error, Keys, Result, names};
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

/// A lab with its options' values, its camera, its time and the picture's size.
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
    /// Where the pointer rests on the picture.
    pub hover: Option<Pixel>,
    pub(crate) keys: Keys,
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
            keys: Keys::default(),
        }
    }

    /// Sets an option from text, as `--set name=text` does. After an error it keeps its value.
    pub fn set(&mut self, name: &str, text: &str) -> Result<()> {
        let index = self.place_of(name)?;
        self.values[index] = self.options[index].parse(text)?;
        Ok(())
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
            && self.values == other.values
            && self.keys == other.keys
    }

    /// Lets `seconds` pass. At the end of its range the clock starts over.
    pub(crate) fn advance(&mut self, seconds: f32) {
        // Whole milliseconds keep the copied command line short.
        self.time = ((self.time + seconds) % MAX_SECONDS * 1e3).round() / 1e3;
    }
}
