//! Tangents: the directions in which the texture coordinates grow along the surface.

use nalgebra_glm::Vec3;

use super::{MeshData, Vertex};

impl MeshData {
    /// With each vertex's [`tangent`](Vertex::tangent) worked out from the triangles around it.
    /// Where they give none, as with three equal UVs, any direction along the surface is taken.
    pub fn with_tangents(mut self) -> Self {
        let mut sums = vec![(Vec3::zeros(), Vec3::zeros()); self.vertices.len()];
        for triangle in &self.triangles {
            let corners = triangle.map(|index| &self.vertices[index as usize]);
            let (tangent, bitangent) = directions_of_u_and_v(corners).unwrap_or_default();
            for &index in triangle {
                sums[index as usize].0 += tangent;
                sums[index as usize].1 += bitangent;
            }
        }
        for (vertex, (tangent, bitangent)) in self.vertices.iter_mut().zip(sums) {
            let normal = vertex.normal;
            let along_surface = |v: Vec3| (v - normal * normal.dot(&v)).try_normalize(1e-3);
            let tangent =
                [tangent, Vec3::x()].into_iter().find_map(along_surface).unwrap_or(Vec3::y());
            let mirrored = normal.cross(&tangent).dot(&bitangent) < 0.0;
            vertex.tangent = tangent.push(if mirrored { -1.0 } else { 1.0 });
        }
        self
    }
}

/// Each edge is Δu·T + Δv·B. Two edges make two equations, solved here for unit T and B.
fn directions_of_u_and_v([a, b, c]: [&Vertex; 3]) -> Option<(Vec3, Vec3)> {
    let (edge1, edge2) = (b.position - a.position, c.position - a.position);
    let (step1, step2) = (b.uv - a.uv, c.uv - a.uv);
    let determinant = step1.x * step2.y - step2.x * step1.y;
    if determinant == 0.0 {
        return None;
    }
    let unit = |v: Vec3| (v * determinant.signum()).try_normalize(1e-18);
    Some((unit(edge1 * step2.y - edge2 * step1.y)?, unit(edge2 * step1.x - edge1 * step2.x)?))
}
