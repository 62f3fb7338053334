//! The shapes of the RGB, HSV and HSL color spaces, cut open to show a color inside. They have no
//! colors of their own: a shader computes those from the positions.

use std::f32::consts::TAU;

use rasterlab::geometry::{MeshData, shapes};
use rasterlab::glm::{self, Vec3, vec3};

/// The cube from (0, 0, 0) to (1, 1, 1).
pub fn unit_cube() -> MeshData {
    shapes::cuboid(1.0, 1.0, 1.0).moved(0.5, 0.5, 0.5)
}

/// The cube from −0.75 to 0.75, without the colors that exceed `rgb` in all three channels.
pub fn rgb_cube(rgb: Vec3) -> MeshData {
    let slab = |axis: usize| {
        let mut size = Vec3::repeat(1.5);
        size[axis] *= rgb[axis].max(1e-3);
        unit_cube().scaled(size.x, size.y, size.z).moved(-0.75, -0.75, -0.75)
    };
    (0..3).map(slab).collect()
}

pub fn hsv_cone(hue: f32) -> MeshData {
    cut_cone(hue, 1.0)
}

pub fn hsl_double_cone(hue: f32) -> MeshData {
    cut_cone(hue, 0.0)
}

/// Where a color lies on the face of a cone that is cut at its `hue`. `height` is from 0 to 1.
pub fn on_cut_face(hue: f32, chroma: f32, height: f32) -> Vec3 {
    glm::rotate_y_vec3(&vec3(0.0, 2.0 * height - 1.0, chroma), hue.to_radians())
}

/// A solid of revolution from y = −1 to 1, which is widest at `widest_y`. The third of a turn that
/// comes before `hue` is cut away.
fn cut_cone(hue: f32, widest_y: f32) -> MeshData {
    let height = |v: f32| {
        if v < 0.5 {
            -1.0 + 2.0 * v * (widest_y + 1.0)
        } else {
            widest_y + (2.0 * v - 1.0) * (1.0 - widest_y)
        }
    };
    let radius = |v: f32| 1.0 - (2.0 * v - 1.0).abs();
    let revolved = |turn: f32, y: f32, radius: f32| {
        glm::rotate_y_vec3(&vec3(0.0, y, radius), hue.to_radians() + turn * TAU * 2.0 / 3.0)
    };
    let side = shapes::surface(48, 2, |u, v| revolved(u, height(v), radius(v)));
    let cut_face =
        |turn: f32| shapes::surface(1, 2, |u, v| revolved(turn, height(v), radius(v) * u));
    MeshData::from_iter([side, cut_face(0.0), cut_face(1.0)])
}
