//! A camera and a ray caster by plain trigonometry, which share no matrix with the labs.

use rasterlab::lab::View;
use rasterlab::prelude::*;
use rasterlab::scene::Lens;

pub struct Eye {
    pub position: Vec3,
    forward: Vec3,
    right: Vec3,
    up: Vec3,
    /// The picture's middle, and its distance from the eye, in pixels.
    middle: Vec2,
    focal_length: f32,
}

impl Eye {
    /// The standard lens, on a picture at least 3:2 wide.
    pub fn of(view: &View) -> Self {
        let (yaw, pitch) = (view.orbit.yaw.to_radians(), view.orbit.pitch.to_radians());
        let forward = -vec3(yaw.sin() * pitch.cos(), pitch.sin(), yaw.cos() * pitch.cos());
        let right = vec3(yaw.cos(), 0.0, -yaw.sin());
        let middle = vec2(view.size.width as f32, view.size.height as f32) / 2.0;
        let focal_length = middle.y / (Lens::STANDARD.field_of_view.to_radians() / 2.0).tan();
        let position = view.orbit.target - forward * view.orbit.distance;
        Self { position, forward, right, up: right.cross(&forward), middle, focal_length }
    }

    /// The direction through a point of the picture, counted from its top left.
    pub fn through(&self, x: f32, y: f32) -> Vec3 {
        self.forward * self.focal_length
            + self.right * (x - self.middle.x)
            + self.up * (self.middle.y - y)
    }

    pub fn project(&self, point: Vec3) -> Vec2 {
        let offset = point - self.position;
        self.middle
            + vec2(offset.dot(&self.right), -offset.dot(&self.up)) * self.focal_length
                / offset.dot(&self.forward)
    }

    /// How many times `direction` it is to the nearest of `triangles` (Möller and Trumbore).
    pub fn cast(&self, direction: Vec3, triangles: &[[Vec3; 3]]) -> Option<f32> {
        let hit = |[a, b, c]: &[Vec3; 3]| {
            let (edge1, edge2, from_a) = (b - a, c - a, self.position - a);
            let (p, q) = (direction.cross(&edge2), from_a.cross(&edge1));
            let determinant = edge1.dot(&p);
            let [u, v, t] =
                [from_a.dot(&p), direction.dot(&q), edge2.dot(&q)].map(|n| n / determinant);
            (u >= 0.0 && v >= 0.0 && u + v <= 1.0 && t > 0.0).then_some(t)
        };
        triangles.iter().filter_map(hit).min_by(f32::total_cmp)
    }
}

pub fn triangles_of(mesh: &MeshData) -> Vec<[Vec3; 3]> {
    mesh.triangles
        .iter()
        .map(|triangle| triangle.map(|index| mesh.vertices[index as usize].position))
        .collect()
}
