//! A point in the picture that the user can drag, which sets a vector option.

use nalgebra_glm::{self as glm, Mat4, Vec2, Vec3};

use super::Pane;

#[derive(Clone, Copy)]
pub(crate) struct Handle {
    pub option: &'static str,
    value: Vec3,
    /// From the option's coordinates to the world.
    space: Mat4,
    is_level: bool,
}

impl Handle {
    /// It moves across the line of sight.
    pub fn new(option: &'static str, value: Vec3) -> Self {
        Self { option, value, space: Mat4::identity(), is_level: false }
    }

    /// For an option that is not in world space.
    pub fn within(self, space: Mat4) -> Self {
        Self { space, ..self }
    }

    /// It keeps its height instead.
    pub fn level(self) -> Self {
        Self { is_level: true, ..self }
    }

    pub fn position(&self) -> Vec3 {
        (self.space * self.value.push(1.0)).xyz()
    }

    /// The option's value with the handle drawn `at` this place of `pane`, if it can go there.
    pub fn dragged(&self, pane: &Pane, at: Vec2) -> Option<Vec3> {
        let sight = pane.camera.view.row(2).transpose().xyz();
        let normal = if self.is_level { Vec3::y() } else { sight };
        let (start, direction) = pane.ray(at);
        let distance = (self.position() - start).dot(&normal) / direction.dot(&normal);
        let moved = start + direction * distance - self.position();
        let value = self.value + glm::inverse(&self.space).transform_vector(&moved);
        (distance > 0.0 && value.sum().is_finite()).then_some(value)
    }
}
