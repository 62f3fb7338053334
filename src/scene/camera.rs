//! The view and projection matrices.

use nalgebra_glm::{self as glm, Mat4, Vec2, Vec3, vec2, vec3};

use crate::gl::{Program, Rect, Result};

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
        self.projection_widened(aspect, NARROWEST_ASPECT)
    }

    /// The same, with another aspect ratio below which the field of view widens. With 0, it never
    /// does, and the matrix is that of `gluPerspective`.
    pub fn projection_widened(&self, aspect: f32, narrowest: f32) -> Mat4 {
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
    pub fn to_world(self) -> Mat4 {
        glm::inverse(&self.view) * glm::inverse(&self.projection)
    }

    /// Where `point` is drawn in `viewport`, in window coordinates: pixels from the framebuffer's
    /// bottom left (`gluProject`). It is `None` for a point behind the eye.
    pub fn project(&self, viewport: Rect, point: Vec3) -> Option<Vec2> {
        let (corner, size) = corner_and_size(viewport);
        let clip = self.projection * self.view * point.push(1.0);
        let share = (clip.xy() / clip.w).add_scalar(1.0) / 2.0;
        (clip.w > 1e-6).then(|| corner + share.component_mul(&size))
    }

    /// The ray through the window coordinates `at`: its start on the near plane, and its unit
    /// direction (`gluUnProject`).
    pub fn ray(&self, viewport: Rect, at: Vec2) -> (Vec3, Vec3) {
        let (corner, size) = corner_and_size(viewport);
        let ndc =
            ((at - corner).component_div(&size.map(|side| side.max(1.0))) * 2.0).add_scalar(-1.0);
        let to_world = self.to_world();
        let [near, farther] = [-1.0, 0.9].map(|z| {
            let point = to_world * ndc.push(z).push(1.0);
            point.xyz() / point.w
        });
        (near, (farther - near).normalize())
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

fn corner_and_size(Rect { x, y, size }: Rect) -> (Vec2, Vec2) {
    (vec2(x, y).cast(), vec2(size.width, size.height).cast())
}
