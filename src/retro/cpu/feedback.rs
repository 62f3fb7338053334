//! Feedback: primitives as numbers in place of pixels.

use super::Corner;
use crate::retro::enums::FeedbackType;
use crate::retro::names;

pub struct Feedback {
    /// `None` until `glFeedbackBuffer`.
    pub capacity: Option<usize>,
    pub kind: FeedbackType,
    /// The values of the last feedback that has ended.
    pub finished: Vec<f32>,
    values: Vec<f32>,
    overflowed: bool,
}

impl Default for Feedback {
    fn default() -> Self {
        Self {
            capacity: None,
            kind: FeedbackType::Xy,
            finished: Vec::new(),
            values: Vec::new(),
            overflowed: false,
        }
    }
}

impl Feedback {
    pub fn add(&mut self, token: u32, corners: &[Corner]) {
        self.write(&[token as f32]);
        if token == names::POLYGON_TOKEN {
            self.write(&[corners.len() as f32]);
        }
        let [coordinates, colors, tex_coords] = match self.kind {
            FeedbackType::Xy => [2, 0, 0],
            FeedbackType::Xyz => [3, 0, 0],
            FeedbackType::XyzColor => [3, 4, 0],
            FeedbackType::XyzColorTexture => [3, 4, 4],
            FeedbackType::XyzwColorTexture => [4, 4, 4],
        };
        for corner in corners {
            self.write(&corner.window.as_slice()[..coordinates]);
            self.write(&corner.colors[0].as_slice()[..colors]);
            self.write(&corner.tex_coords[0].as_slice()[..tex_coords]);
        }
    }

    pub fn write(&mut self, values: &[f32]) {
        let room = self.capacity.unwrap_or(0) - self.values.len();
        self.overflowed |= values.len() > room;
        self.values.extend(values.iter().take(room));
    }

    /// The number of values, or −1 if they did not fit.
    pub fn finish(&mut self) -> i32 {
        self.finished = std::mem::take(&mut self.values);
        if std::mem::take(&mut self.overflowed) { -1 } else { self.finished.len() as i32 }
    }
}
