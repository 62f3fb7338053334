//! Levels of detail: coarser meshes, and which one to draw.

use std::collections::HashMap;

use rasterlab::geometry::{MeshData, Vertex};
use rasterlab::glm::{Vec3, Vec4};

/// Simplifies by vertex clustering: all vertices in one cell of a grid are merged into their mean.
/// A triangle that has two of its corners merged is dropped.
pub fn simplified(mesh: &MeshData, cell_size: f32) -> MeshData {
    let mut cluster_of_cell = HashMap::new();
    let mut clusters: Vec<Cluster> = Vec::new();
    let mut new_indices = Vec::new();
    for vertex in &mesh.vertices {
        let cell = vertex.position.map(|coordinate| (coordinate / cell_size).floor() as i32);
        let index = *cluster_of_cell.entry(cell).or_insert(clusters.len());
        if index == clusters.len() {
            clusters.push(Cluster::starting_with(vertex));
        }
        clusters[index].add(vertex);
        new_indices.push(index as u32);
    }

    let mut triangles = Vec::new();
    for triangle in &mesh.triangles {
        let [a, b, c] = triangle.map(|index| new_indices[index as usize]);
        if a != b && b != c && c != a {
            triangles.push([a, b, c]);
        }
    }
    MeshData { vertices: clusters.iter().map(Cluster::mean).collect(), triangles }
}

/// The vertices of one cell, added up.
struct Cluster {
    sum: Vertex,
    count: f32,
}

impl Cluster {
    /// An empty cluster with the UVs of `first`. It also gets a trace of that vertex's normal, so
    /// that it still has a direction if its normals cancel out.
    fn starting_with(first: &Vertex) -> Self {
        let mut sum = Vertex::new(Vec3::zeros(), first.normal * 1e-3, first.uv);
        sum.color = Vec4::zeros();
        Self { sum, count: 0.0 }
    }

    fn add(&mut self, vertex: &Vertex) {
        self.sum.position += vertex.position;
        self.sum.normal += vertex.normal;
        self.sum.color += vertex.color;
        self.count += 1.0;
    }

    fn mean(&self) -> Vertex {
        let mut mean = self.sum;
        mean.position /= self.count;
        mean.normal.normalize_mut();
        mean.color /= self.count;
        mean
    }
}

/// The level for a `coarseness` is its whole part, up to `last`. But the `previous` level is kept
/// until the coarseness has left its range by more than `hysteresis`.
pub fn next_level(previous: Option<usize>, coarseness: f32, hysteresis: f32, last: usize) -> usize {
    let range_of = |level: usize| level as f32 - hysteresis..level as f32 + 1.0 + hysteresis;
    match previous {
        Some(level) if range_of(level).contains(&coarseness) => level,
        _ => (coarseness as usize).min(last),
    }
}
