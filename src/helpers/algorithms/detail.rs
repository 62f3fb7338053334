//! Levels of detail: coarser meshes, and which one to draw.

use std::collections::HashMap;

use rasterlab::geometry::{MeshData, Vertex};
use rasterlab::glm::{Vec3, Vec4};

/// Vertex clustering: all vertices in one cell of a grid become their mean, and the triangles that
/// so lose a corner go.
pub fn simplified(mesh: &MeshData, cell: f32) -> MeshData {
    let (mut numbers, mut sums) = (HashMap::new(), Vec::<(Vertex, f32)>::new());
    let merged = Vec::from_iter(mesh.vertices.iter().map(|own| {
        let key = own.position.map(|part| (part / cell).floor() as i32);
        let number = *numbers.entry(key).or_insert(sums.len());
        if number == sums.len() {
            sums.push((
                Vertex {
                    color: Vec4::zeros(),
                    ..Vertex::new(Vec3::zeros(), own.normal * 1e-3, own.uv)
                },
                0.0,
            ));
        }
        let (sum, count) = &mut sums[number];
        (sum.position, sum.normal, sum.color, *count) = (
            sum.position + own.position,
            sum.normal + own.normal,
            sum.color + own.color,
            *count + 1.0,
        );
        number as u32
    }));
    let mean = |(sum, count): (Vertex, f32)| Vertex {
        position: sum.position / count,
        normal: sum.normal.normalize(),
        color: sum.color / count,
        ..sum
    };
    let triangles = mesh.triangles.iter().map(|own| own.map(|index| merged[index as usize]));
    MeshData {
        vertices: sums.into_iter().map(mean).collect(),
        triangles: triangles.filter(|[a, b, c]| a != b && b != c && c != a).collect(),
    }
}

/// The level for a `coarseness`, whose whole part would be the level itself. The `current` one is
/// kept until the coarseness has left it by more than `hysteresis`.
pub fn next_level(current: usize, coarseness: f32, hysteresis: f32, last: usize) -> usize {
    let is_near = current <= last
        && (current as f32 - hysteresis..current as f32 + 1.0 + hysteresis).contains(&coarseness);
    if is_near { current } else { (coarseness as usize).min(last) }
}
