//! What is hard to sample, on a card from (−2, −1) to (2, 1). No two triangles overlap.
//!
//! A vertex with u = 1 is rotated about the point (v, 0), and one with an alpha of 0 gets the
//! shader's rings.

use std::f32::consts::TAU;

use rasterlab::geometry::{MeshData, Vertex};
use rasterlab::glm::{self, Vec2, Vec3, vec2, vec3};

const DARK: Vec3 = Vec3::new(0.0, 0.02, 0.1);
const LIGHT: Vec3 = Vec3::new(1.0, 0.92, 0.7);

fn polygon(corners: &[Vec2], color: Vec3, opacity: f32, uv: Vec2) -> MeshData {
    let vertex = |corner: &Vec2| {
        let mut vertex = Vertex::new(corner.push(0.0), vec3(0.0, 0.0, 1.0), uv);
        vertex.color = color.push(opacity);
        vertex
    };
    MeshData {
        vertices: corners.iter().map(vertex).collect(),
        triangles: (2..corners.len() as u32).map(|last| [0, last - 1, last]).collect(),
    }
}

/// A star of 64 wedges, and the rings.
pub fn card() -> MeshData {
    let center = vec2(-1.0, 0.0);
    let rim = |step: u8| center + glm::rotate_vec2(&vec2(1.5, 0.0), TAU * f32::from(step) / 64.0);
    let wedge = |step: u8| {
        polygon(
            &[center, rim(step), rim(step + 1)],
            if step.is_multiple_of(2) { DARK } else { LIGHT },
            1.0,
            vec2(1.0, -1.0),
        )
    };
    let right = [vec2(0.0, -1.1), vec2(2.1, -1.1), vec2(2.1, 1.1), vec2(0.0, 1.1)];
    (0..64).map(wedge).chain([polygon(&right, LIGHT, 0.0, Vec2::zeros())]).collect()
}

/// Light below y = 0, and dark above.
pub fn edge() -> MeshData {
    [(-3.0, LIGHT), (3.0, DARK)]
        .map(|(y, color)| {
            polygon(
                &[vec2(-3.0, 0.0), vec2(3.0, 0.0), vec2(3.0, y), vec2(-3.0, y)],
                color,
                1.0,
                Vec2::x(),
            )
        })
        .into_iter()
        .collect()
}
