//! Bodies that fly about in a tank. They bounce off its walls, but pass through each other.

use rasterlab::glm::Vec3;

use crate::helpers::algorithms::bounds::Aabb;
use crate::helpers::algorithms::noise::random;

/// Half the size of the tank, whose center is the origin.
pub const TANK: Vec3 = Vec3::new(2.6, 1.3, 1.5);

/// The cubes around `count` bodies at this `time`. The more there are, the smaller they are.
pub fn bodies(count: u32, time: f32) -> Vec<Aabb> {
    let typical_radius = (0.85 / (count as f32).cbrt()).min(0.4);
    let mut bodies = Vec::new();
    for number in 0..count {
        let radius = (0.6 + 0.6 * random(number, 6)) * typical_radius;
        let position = Vec3::from_fn(|axis, _| {
            let start = 2.0 * random(number, axis as u32);
            let traveled = time * 0.25 * (random(number, axis as u32 + 3) - 0.5);
            triangle_wave(start + traveled) * (TANK[axis] - radius)
        });
        bodies.push(Aabb::around(position, Vec3::repeat(radius)));
    }
    bodies
}

/// Goes from 1 to −1 and back at a constant speed, while `x` grows by 2.
fn triangle_wave(x: f32) -> f32 {
    2.0 * (x.rem_euclid(2.0) - 1.0).abs() - 1.0
}
