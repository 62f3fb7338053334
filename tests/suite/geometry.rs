//! Shapes and tangents, against what mathematics says of them.

use std::f32::consts::PI;

use proptest::prelude::*;
use rasterlab::geometry::Vertex;
use rasterlab::prelude::*;

use crate::support::seeded;

/// By the divergence theorem. It is negative if the triangles face inward.
fn volume(mesh: &MeshData) -> f32 {
    let corners = mesh
        .triangles
        .iter()
        .map(|triangle| triangle.map(|index| mesh.vertices[index as usize].position));
    corners.map(|[a, b, c]| a.dot(&b.cross(&c)) / 6.0).sum()
}

fn normals_agree_with_winding(mesh: &MeshData) -> bool {
    mesh.triangles.iter().all(|triangle| {
        let [a, b, c] = triangle.map(|index| mesh.vertices[index as usize]);
        let face = (b.position - a.position).cross(&(c.position - a.position));
        face.norm() < 1e-6 || [a, b, c].iter().all(|corner| corner.normal.dot(&face) > 0.0)
    })
}

#[test]
fn closed_shapes_face_outward_and_have_their_volumes() {
    for (mesh, expected) in [
        (shapes::sphere(2.0, 64), 4.0 / 3.0 * PI * 8.0),
        (shapes::torus(2.0, 0.5, 64, 64), 2.0 * PI * 2.0 * PI * 0.25),
        (shapes::cone(1.0, 0.0, 3.0, 64), PI),
        (shapes::cone(1.0, 1.0, 3.0, 64), 3.0 * PI),
        (shapes::cuboid(1.0, 2.0, 3.0), 6.0),
        (shapes::cuboid(1.0, 2.0, 3.0).scaled(-1.0, 1.0, 1.0).faceted(), 6.0),
    ] {
        assert!((volume(&mesh) / expected - 1.0).abs() < 0.01, "{} for {expected}", volume(&mesh));
        assert!(normals_agree_with_winding(&mesh));
    }
    let knot = shapes::knot(0.2, 200, 16);
    assert!(volume(&knot) > 0.0 && normals_agree_with_winding(&knot));
}

#[test]
fn a_spheres_tangents_point_east_and_a_mirrored_ones_are_left_handed() {
    for handedness in [1.0, -1.0] {
        let sphere = shapes::sphere(1.0, 48).scaled(handedness, 1.0, 1.0).with_tangents();
        for vertex in sphere.vertices.iter().filter(|vertex| vertex.position.y.abs() < 0.95) {
            let east = Vec3::y().cross(&vertex.position).normalize() * handedness;
            assert!(vertex.tangent.xyz().dot(&east) > 0.99);
            assert_eq!(vertex.tangent.w, handedness);
        }
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    /// So few values make triangles of no area, and equal UVs, common.
    #[test]
    fn tangents_are_unit_and_along_the_surface_for_any_triangle(corners: [[bool; 5]; 3], axis in 0usize..3) {
        let normal = Vec3::ith(axis, 1.0);
        let vertex = |bits: [bool; 5]| {
            let [x, y, z, u, v] = bits.map(f32::from);
            Vertex::new(vec3(x, y, z), normal, vec2(u, v))
        };
        let mesh = MeshData { vertices: corners.map(vertex).into(), triangles: vec![[0, 1, 2]] };
        for Vertex { tangent, .. } in mesh.with_tangents().vertices {
            prop_assert!((tangent.xyz().norm() - 1.0).abs() < 1e-4 && tangent.xyz().dot(&normal).abs() < 1e-4);
            prop_assert_eq!(tangent.w.abs(), 1.0);
        }
    }

    #[test]
    fn a_stretched_sphere_has_an_ellipsoids_normals(x in 0.3f32..3.0, y in 0.3f32..3.0, z in 0.3f32..3.0) {
        for vertex in shapes::sphere(1.0, 8).scaled(x, y, z).vertices {
            let gradient = vertex.position.component_div(&vec3(x * x, y * y, z * z)).normalize();
            prop_assert!(vertex.normal.dot(&gradient) > 0.999);
        }
    }
}
