//! Where a ray meets a mesh.

use nalgebra_glm::Vec3;

use super::MeshData;

impl MeshData {
    /// The least t at which `origin` + t · `direction` is on the front of a triangle, and the mix of
    /// its corners' normals there.
    pub(crate) fn hit(&self, origin: Vec3, direction: Vec3) -> Option<(f32, Vec3)> {
        let hit = |triangle: &[u32; 3]| {
            // Möller and Trumbore: solve for t and two barycentric coordinates by Cramer's rule.
            let corners = triangle.map(|index| &self.vertices[index as usize]);
            let [a, b, c] = corners.map(|own| own.position);
            let (across, up) = (direction.cross(&(c - a)), (origin - a).cross(&(b - a)));
            let determinant = (b - a).dot(&across);
            let [u, v, t] = [(origin - a).dot(&across), direction.dot(&up), (c - a).dot(&up)];
            let is_inside = u >= 0.0 && v >= 0.0 && u + v <= determinant;
            let normal = || {
                corners[0].normal * (determinant - u - v)
                    + corners[1].normal * u
                    + corners[2].normal * v
            };
            (determinant > 0.0 && is_inside && t >= 0.0)
                .then(|| (t / determinant, normal() / determinant))
        };
        self.triangles.iter().filter_map(hit).min_by(|a, b| a.0.total_cmp(&b.0))
    }
}
