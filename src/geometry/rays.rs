//! Where a ray meets a mesh.

use nalgebra_glm::Vec3;

use super::MeshData;

impl MeshData {
    /// The least t at which `origin` + t · `direction` is on the front of a triangle.
    pub(crate) fn nearest_hit(&self, origin: Vec3, direction: Vec3) -> Option<f32> {
        let hit = |triangle: &[u32; 3]| {
            // Möller and Trumbore: solve for t and two barycentric coordinates by Cramer's rule.
            let [a, b, c] = triangle.map(|index| self.vertices[index as usize].position);
            let (across, up) = (direction.cross(&(c - a)), (origin - a).cross(&(b - a)));
            let determinant = (b - a).dot(&across);
            let [u, v, t] = [(origin - a).dot(&across), direction.dot(&up), (c - a).dot(&up)];
            let is_inside = u >= 0.0 && v >= 0.0 && u + v <= determinant;
            (determinant > 0.0 && is_inside && t >= 0.0).then(|| t / determinant)
        };
        self.triangles.iter().filter_map(hit).min_by(f32::total_cmp)
    }
}
