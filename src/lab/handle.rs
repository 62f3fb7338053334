//! A point in the picture that the user can drag, which sets a vector option.

use nalgebra_glm::{self as glm, Mat4, Vec2, Vec3};

use crate::gl::Rect;
use crate::scene::Camera;

/// A point that the user can drag to set a `Vec3` option. The lab draws it, and tells the window of
/// it by [`Frame::handle`](super::Frame::handle).
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Handle {
    pub(crate) option: &'static str,
    value: Vec3,
    /// From the option's coordinates to the world.
    space: Mat4,
    is_level: bool,
}

impl Handle {
    /// For the option of this name, which now has `value`. It moves perpendicular to the line of
    /// sight.
    pub fn new(option: &'static str, value: Vec3) -> Self {
        Self { option, value, space: Mat4::identity(), is_level: false }
    }

    /// For an option whose coordinates `space` takes to world space.
    pub fn within(self, space: Mat4) -> Self {
        Self { space, ..self }
    }

    /// It moves in a horizontal plane instead.
    pub fn level(self) -> Self {
        Self { is_level: true, ..self }
    }

    /// The name of the option that it sets.
    pub fn option(&self) -> &'static str {
        self.option
    }

    /// Where it is, in world space.
    pub fn position(&self) -> Vec3 {
        (self.space * self.value.push(1.0)).xyz()
    }
}

/// A handle with the viewport and the camera that it was drawn with.
#[derive(Clone, Copy)]
pub(crate) struct DrawnHandle {
    pub handle: Handle,
    pub viewport: Rect,
    pub camera: Camera,
}

impl DrawnHandle {
    /// From `pointer` to the handle, in pixels. `None` if they are not in the same viewport.
    pub fn offset_from(&self, pointer: Vec2) -> Option<Vec2> {
        let Rect { x, y, size } = self.viewport;
        let is_within =
            |at: f32, start: u32, side: u32| (0.0..side as f32).contains(&(at - start as f32));
        let drawn_at = self.camera.project(self.viewport, self.handle.position())?;
        (is_within(pointer.x, x, size.width) && is_within(pointer.y, y, size.height))
            .then(|| drawn_at - pointer)
    }

    /// The option's value with the handle drawn `at` these window coordinates, if it can go there.
    pub fn dragged(&self, at: Vec2) -> Option<Vec3> {
        let Self { handle, viewport, camera } = self;
        let sight = camera.view.row(2).transpose().xyz();
        let normal = if handle.is_level { Vec3::y() } else { sight };
        let (start, direction) = camera.ray(*viewport, at);
        let distance = (handle.position() - start).dot(&normal) / direction.dot(&normal);
        let moved = start + direction * distance - handle.position();
        let value = handle.value + glm::inverse(&handle.space).transform_vector(&moved);
        (distance > 0.0 && value.sum().is_finite()).then_some(value)
    }
}
