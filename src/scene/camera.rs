//! The view and projection matrices.

use nalgebra_glm::{self as glm, Mat4, Vec3, vec3};

use crate::gl::{Program, Result};

/// Scenes are composed for pictures at least this wide for their height.
const NARROWEST_ASPECT: f32 = 1.5;

/// How much a camera sees.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lens {
    /// The angle from the picture's bottom to its top, in degrees.
    pub field_of_view: f32,
    /// The distance to the near plane.
    pub near: f32,
    /// The distance to the far plane.
    pub far: f32,
}

impl Lens {
    /// The lens of [`Frame::camera`](crate::lab::Frame::camera).
    pub const STANDARD: Self = Self { field_of_view: 35.0, near: 0.1, far: 200.0 };

    /// The perspective matrix. A picture narrower than 3:2 gains at the top and bottom, rather
    /// than lose its subject at the sides.
    pub fn projection(&self, aspect: f32) -> Mat4 {
        self.projection_for(aspect, NARROWEST_ASPECT)
    }

    pub(crate) fn projection_for(&self, aspect: f32, narrowest: f32) -> Mat4 {
        let widening = (narrowest / aspect).max(1.0);
        let half_height = (self.field_of_view.to_radians() / 2.0).tan() * widening;
        glm::perspective(aspect, 2.0 * half_height.atan(), self.near, self.far)
    }
}

/// Where a scene is seen from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    /// From world space to eye space.
    pub view: Mat4,
    /// From eye space to clip space.
    pub projection: Mat4,
}

impl Camera {
    /// Where the eye is in the world.
    pub fn eye(&self) -> Vec3 {
        glm::inverse(&self.view).column(3).xyz()
    }

    /// From clip space back to the world.
    pub(crate) fn to_world(self) -> Mat4 {
        glm::inverse(&self.view) * glm::inverse(&self.projection)
    }

    /// The same camera with its picture moved by (`x`, `y`) in normalized device coordinates.
    #[must_use]
    pub fn shifted(self, x: f32, y: f32) -> Self {
        Self { projection: glm::translation(&vec3(x, y, 0.0)) * self.projection, ..self }
    }

    /// Sets the uniforms of `common/camera.glsl`.
    pub fn set_on(&self, program: &Program) -> Result<()> {
        program
            .set("u_view", self.view)?
            .set("u_projection", self.projection)?
            .set("u_eye", self.eye())?;
        Ok(())
    }
}
