//! A car on the plane y = 0, moved on by one frame at a time.

use rasterlab::glm::{DVec3, Vec3};

/// It uses `f64`, since a long drive adds up many small steps.
#[derive(Clone, Copy, Debug, Default)]
pub struct Car {
    pub position: DVec3,
    /// Radians to the left of −z.
    pub heading: f64,
}

/// A part of a drive in which the speed and the steering stay the same.
#[derive(Clone, Copy, Debug)]
pub struct Leg {
    pub seconds: f64,
    /// Units a second; negative in reverse.
    pub speed: f64,
    /// Radians to the left for each unit driven.
    pub curvature: f64,
}

impl Car {
    pub fn forward(&self) -> Vec3 {
        direction(self.heading).cast()
    }

    /// Euler's method: straight on, and then turn. It drifts out of every bend.
    pub fn step_straight(self, distance: f64, curvature: f64) -> Self {
        let position = self.position + direction(self.heading) * distance;
        Self { position, heading: self.heading + distance * curvature }
    }

    /// Along the circle itself, whose chord points halfway between the two headings.
    pub fn step_along_arc(self, distance: f64, curvature: f64) -> Self {
        let turn = distance * curvature;
        let chord = if turn == 0.0 { distance } else { 2.0 * (turn / 2.0).sin() / curvature };
        let position = self.position + direction(self.heading + turn / 2.0) * chord;
        Self { position, heading: self.heading + turn }
    }
}

impl Leg {
    /// The length of each of its frames at this `rate`. The last is cut short where the leg ends.
    pub fn frames(self, rate: f64) -> impl Iterator<Item = f64> {
        let count = if self.speed == 0.0 { 0 } else { (self.seconds * rate).ceil() as u32 };
        (0..count).map(move |frame| (self.seconds - f64::from(frame) / rate).min(1.0 / rate))
    }
}

fn direction(heading: f64) -> DVec3 {
    DVec3::new(-heading.sin(), 0.0, -heading.cos())
}
