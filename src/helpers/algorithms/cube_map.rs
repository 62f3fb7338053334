//! Which texel of a cube map a direction finds.

use rasterlab::glm::{Mat3, Vec2, Vec3};

pub const NAMES: [&str; 6] = ["+x", "-x", "+y", "-y", "+z", "-z"];

/// For each face in OpenGL's order: the directions in which s and t grow, and the one that it faces.
const AXES: [[[f32; 3]; 3]; 6] = [
    [[0.0, 0.0, -1.0], [0.0, -1.0, 0.0], [1.0, 0.0, 0.0]],
    [[0.0, 0.0, 1.0], [0.0, -1.0, 0.0], [-1.0, 0.0, 0.0]],
    [[1.0, 0.0, 0.0], [0.0, 0.0, 1.0], [0.0, 1.0, 0.0]],
    [[1.0, 0.0, 0.0], [0.0, 0.0, -1.0], [0.0, -1.0, 0.0]],
    [[1.0, 0.0, 0.0], [0.0, -1.0, 0.0], [0.0, 0.0, 1.0]],
    [[-1.0, 0.0, 0.0], [0.0, -1.0, 0.0], [0.0, 0.0, -1.0]],
];

/// Takes (2s − 1, 2t − 1, 1) to the point of that `face`.
pub fn axes_of(face: usize) -> Mat3 {
    AXES[face].into()
}

/// The face that `direction` points at, and the coordinates (s, t) on it. The largest coordinate
/// chooses the face, and dividing by it gives a point of that face. `direction` must not be zero.
pub fn look_up(direction: Vec3) -> (usize, Vec2) {
    let axis = direction.iamax();
    let face = 2 * axis + usize::from(direction[axis] < 0.0);
    let on_face = axes_of(face).transpose() * direction / direction[axis].abs();
    (face, on_face.xy().add_scalar(1.0) / 2.0)
}
