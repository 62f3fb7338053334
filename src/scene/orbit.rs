//! A camera position that circles a target: what the mouse moves.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use nalgebra_glm::{self as glm, Mat4, Vec3, vec3};

const PITCH: RangeInclusive<f32> = -90.0..=90.0;
const DISTANCE: RangeInclusive<f32> = 0.2..=100.0;
const TARGET: RangeInclusive<f32> = -1000.0..=1000.0;

/// An eye on a sphere around a target. As text it is `yaw,pitch,distance,x,y,z`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Orbit {
    /// Degrees around the target: 0 is on its +z side, 90 on its +x side.
    pub yaw: f32,
    /// Degrees above the target.
    pub pitch: f32,
    /// From the eye to the target.
    pub distance: f32,
    /// The point in the middle of the picture.
    pub target: Vec3,
}

impl Orbit {
    /// An orbit around the origin.
    pub const fn new(yaw: f32, pitch: f32, distance: f32) -> Self {
        Self { yaw, pitch, distance, target: Vec3::new(0.0, 0.0, 0.0) }
    }

    /// The same orbit around another point.
    #[must_use]
    pub const fn around(self, x: f32, y: f32, z: f32) -> Self {
        Self { target: Vec3::new(x, y, z), ..self }
    }

    /// The view matrix. Unlike a look-at matrix, it has no trouble looking straight down.
    pub fn view(&self) -> Mat4 {
        glm::translation(&vec3(0.0, 0.0, -self.distance))
            * self.rotation()
            * glm::translation(&-self.target)
    }

    pub(crate) fn turn(&mut self, yaw: f32, pitch: f32) {
        self.yaw = tidy((self.yaw + yaw + 180.0).rem_euclid(360.0) - 180.0, -180.0..=180.0);
        self.pitch = tidy(self.pitch + pitch, PITCH);
    }

    /// Moves the target across the picture, by these fractions of its distance.
    pub(crate) fn pan(&mut self, right: f32, up: f32) {
        let step = self.rotation().transpose().transform_vector(&vec3(right, up, 0.0));
        self.target = (self.target + step * self.distance).map(|n| tidy(n, TARGET));
    }

    pub(crate) fn zoom(&mut self, factor: f32) {
        self.distance = tidy(self.distance / factor, DISTANCE);
    }

    fn rotation(&self) -> Mat4 {
        glm::rotation(self.pitch.to_radians(), &Vec3::x())
            * glm::rotation(-self.yaw.to_radians(), &Vec3::y())
    }
}

/// Clamps, and rounds to few enough digits for a command line.
fn tidy(value: f32, range: RangeInclusive<f32>) -> f32 {
    ((value * 1e4).round() / 1e4).clamp(*range.start(), *range.end())
}

impl fmt::Display for Orbit {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { yaw, pitch, distance, target } = self;
        write!(f, "{yaw},{pitch},{distance},{},{},{}", target.x, target.y, target.z)
    }
}

impl FromStr for Orbit {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let numbers: Result<Vec<f32>, _> =
            text.split(',').map(|part| part.trim().parse()).collect();
        let (yaw, pitch, distance, [x, y, z]) = match numbers.as_deref() {
            Ok(&[yaw, pitch, distance]) => (yaw, pitch, distance, [0.0; 3]),
            Ok(&[yaw, pitch, distance, x, y, z]) => (yaw, pitch, distance, [x, y, z]),
            _ => return Err("write it as YAW,PITCH,DISTANCE or YAW,PITCH,DISTANCE,X,Y,Z".into()),
        };
        for (name, value, range) in [
            ("yaw", yaw, -360.0..=360.0),
            ("pitch", pitch, PITCH),
            ("distance", distance, DISTANCE),
            ("x", x, TARGET),
            ("y", y, TARGET),
            ("z", z, TARGET),
        ] {
            if !range.contains(&value) {
                return Err(format!("{name} goes from {} to {}", range.start(), range.end()));
            }
        }
        Ok(Self::new(yaw, pitch, distance).around(x, y, z))
    }
}
