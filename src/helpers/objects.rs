//! Questions about an object's triangles, answered in world space.

use rasterlab::geometry::polygon_normal;
use rasterlab::glm::{self, Vec3};
use rasterlab::scene::Object;

use crate::helpers::algorithms::rays::hit_mesh;

/// The origin of the object's mesh, in world space.
pub fn position(object: &Object) -> Vec3 {
    object.model_matrix().column(3).xyz()
}

pub fn triangle_count(object: &Object) -> usize {
    object.mesh().data().triangles.len()
}

/// Intersects a ray with the object. Returns the least t at which `origin` + t · `direction` is on
/// it, and the unit normal there.
pub fn hit(object: &Object, origin: Vec3, direction: Vec3) -> Option<(f32, Vec3)> {
    // Moving the ray into the mesh's space is cheaper than moving every triangle out of it.
    let to_mesh = glm::inverse(&object.model_matrix());
    let (origin, direction) =
        ((to_mesh * origin.push(1.0)).xyz(), to_mesh.transform_vector(&direction));
    let (t, normal) = hit_mesh(object.mesh().data(), origin, direction)?;
    Some((t, (object.normal_matrix() * normal).try_normalize(0.0)?))
}

/// The centers and normals of up to `count` triangles, spread evenly over its area.
pub fn face_normals(object: &Object, count: usize) -> Vec<(Vec3, Vec3)> {
    let triangles = || object.mesh().data().corners();
    let area = |corners: [Vec3; 3]| polygon_normal(corners.into_iter()).norm();
    let spacing = triangles().map(area).sum::<f64>() / count.max(1) as f64;
    let mut covered = spacing / 2.0;
    let chosen = triangles().filter(|&corners| {
        covered = covered % spacing + area(corners);
        covered >= spacing
    });
    let center_and_normal = |corners: [Vec3; 3]| {
        let normal = polygon_normal(corners.into_iter()).try_normalize(0.0).unwrap_or_default();
        in_world(object, corners.iter().sum::<Vec3>() / 3.0, normal.cast())
    };
    chosen.map(center_and_normal).collect()
}

/// The positions and normals of up to `count` of its vertices.
pub fn vertex_normals(object: &Object, count: usize) -> Vec<(Vec3, Vec3)> {
    let all = &object.mesh().data().vertices;
    let chosen = all.iter().step_by(all.len().div_ceil(count.max(1)).max(1));
    chosen.map(|vertex| in_world(object, vertex.position, vertex.normal)).collect()
}

fn in_world(object: &Object, position: Vec3, normal: Vec3) -> (Vec3, Vec3) {
    ((object.model_matrix() * position.push(1.0)).xyz(), object.normal_matrix() * normal)
}
