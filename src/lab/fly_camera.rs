//! A camera that flies: keys move it, and the mouse turns it.

use nalgebra_glm::{Mat4, Vec2, Vec3, vec3};

use super::{Input, Key};
use crate::gl::Size;
use crate::scene::{Camera, Lens, Orbit};

/// The keys that move it against and along its right, the world's up, and its forward.
pub(crate) const FLY_KEYS: [[Key; 2]; 3] = [[Key::A, Key::D], [Key::Q, Key::E], [Key::S, Key::W]];

/// A first-person camera. W, A, S and D move it, E and Q move it up and down, and the mouse turns it.
///
/// To look around a scene, give one to [`About::fly_camera`](super::About::fly_camera). A game keeps
/// one in its state instead, and calls [`update`](Self::update) in each step.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct FlyCamera {
    /// Where the eye is.
    pub position: Vec3,
    /// Degrees to the left. At 0 it looks along −z.
    pub yaw: f32,
    /// Degrees upward, from −90 to 90.
    pub pitch: f32,
    /// How fast the keys move it, in units a second.
    pub speed: f32,
    /// The degrees that it turns for each pixel that the mouse moves.
    pub sensitivity: f32,
    /// How much it sees.
    pub lens: Lens,
}

impl FlyCamera {
    /// At this place, looking along −z. It flies 5 units a second, and sees 60° from bottom to top
    /// and 1,000 units far.
    pub const fn new(x: f32, y: f32, z: f32) -> Self {
        let lens = Lens { field_of_view: 60.0, near: 0.1, far: 1000.0 };
        let position = Vec3::new(x, y, z);
        Self { position, yaw: 0.0, pitch: 0.0, speed: 5.0, sensitivity: 0.12, lens }
    }

    /// The same camera with another yaw and pitch.
    #[must_use]
    pub const fn looking(self, yaw: f32, pitch: f32) -> Self {
        Self { yaw, pitch, ..self }
    }

    /// The same camera with another speed.
    #[must_use]
    pub const fn with_speed(self, speed: f32) -> Self {
        Self { speed, ..self }
    }

    /// The same camera with another lens.
    #[must_use]
    pub const fn with_lens(self, lens: Lens) -> Self {
        Self { lens, ..self }
    }

    /// Turns and moves it by one step's input.
    pub fn update(&mut self, input: &Input) {
        self.turn(input.mouse_motion());
        self.fly(|key| input.is_down(key), input.dt());
    }

    /// The unit vector along which it looks.
    pub fn forward(&self) -> Vec3 {
        let (yaw, pitch) = (self.yaw.to_radians(), self.pitch.to_radians());
        vec3(-yaw.sin() * pitch.cos(), pitch.sin(), -yaw.cos() * pitch.cos())
    }

    /// The unit vector to its right, which is always level.
    pub fn right(&self) -> Vec3 {
        let yaw = self.yaw.to_radians();
        vec3(yaw.cos(), 0.0, -yaw.sin())
    }

    /// The view matrix.
    pub fn view(&self) -> Mat4 {
        self.to_orbit().view()
    }

    /// The view and projection matrices for a picture of this size.
    pub fn camera(&self, size: Size) -> Camera {
        Camera { view: self.view(), projection: self.lens.projection_widened(size.aspect(), 1.0) }
    }

    pub(crate) fn turn(&mut self, mouse_motion: Vec2) {
        self.yaw = (self.yaw - mouse_motion.x * self.sensitivity) % 360.0;
        self.pitch = (self.pitch - mouse_motion.y * self.sensitivity).clamp(-90.0, 90.0);
    }

    pub(crate) fn fly(&mut self, is_down: impl Fn(Key) -> bool, seconds: f32) {
        let [right, up, forward] = FLY_KEYS
            .map(|[against, along]| f32::from(is_down(along)) - f32::from(is_down(against)));
        let direction = self.right() * right + Vec3::y() * up + self.forward() * forward;
        // Two keys together must not be faster than one.
        if let Some(direction) = direction.try_normalize(1e-3) {
            self.position += direction * self.speed * seconds;
        }
    }

    /// An orbit with the same view: its target is the eye itself.
    pub(crate) fn to_orbit(self) -> Orbit {
        Orbit { yaw: self.yaw, pitch: -self.pitch, distance: 0.0, target: self.position }
    }

    /// The same camera, moved to the eye of `orbit`.
    pub(crate) fn placed_like(self, orbit: Orbit) -> Self {
        let turned = self.looking(orbit.yaw, -orbit.pitch);
        Self { position: orbit.target - turned.forward() * orbit.distance, ..turned }
    }
}
