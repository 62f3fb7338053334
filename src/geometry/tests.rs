//! What the importers do to meshes.

use std::f32::consts::TAU;

use nalgebra_glm::{self as glm, Vec2, Vec3};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::{polygons, shapes};

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(0x5EED), failure_persistence: None, ..Config::with_cases(300) })]

    #[test]
    fn a_concave_polygon_is_covered_exactly(radii in prop::collection::vec(0.2f32..3.0, 3..14), yaw in 0.0..TAU, pitch in 0.0..TAU) {
        let rotation = glm::rotation(yaw, &Vec3::y()) * glm::rotation(pitch, &Vec3::x());
        let [u, v, normal] = [0, 1, 2].map(|axis| rotation.column(axis).xyz());
        let position = |index: u32| {
            let (sin, cos) = (TAU * index as f32 / radii.len() as f32).sin_cos();
            (u * cos + v * sin) * radii[index as usize]
        };
        let (corners, mut triangles) = (Vec::from_iter(0..radii.len() as u32), Vec::new());
        polygons::triangulate(&corners, position, &mut triangles);
        let facing = |corners: &[u32]| polygons::normal(corners.iter().map(|&own| position(own))).dot(&normal.cast());
        prop_assert!(triangles.iter().all(|own| facing(own) > -1e-5));
        prop_assert!((triangles.iter().map(|own| facing(own)).sum::<f64>() - facing(&corners)).abs() < 1e-4);
    }
}

#[test]
fn missing_normals_are_smooth_on_a_ring_and_sharp_on_a_box() {
    for whole in [shapes::torus(1.0, 0.4, 48, 24), shapes::cuboid(1.0, 2.0, 3.0)] {
        let mut made = whole.clone().edited(|vertex| {
            vertex.normal = Vec3::zeros();
            vertex.position = vertex.position.map(|part| (part * 1e4).round() / 1e4);
        });
        made.make_missing_normals();
        for (own, right) in made.triangles.as_flattened().iter().zip(whole.triangles.as_flattened())
        {
            assert!(
                made.vertices[*own as usize].normal.dot(&whole.vertices[*right as usize].normal)
                    > 0.999
            );
        }
    }
}

#[test]
fn tangents_follow_u_know_a_mirror_and_survive_equal_uvs_and_no_area() {
    let square = || shapes::plane(1.0, 1.0, 2);
    for (mut mesh, expected) in [
        (square(), Some([1.0, 0.0, 0.0, 1.0])),
        (square().edited(|own| own.uv.x = -own.uv.x), Some([-1.0, 0.0, 0.0, -1.0])),
        (square().edited(|own| own.uv = Vec2::zeros()), None),
        (square().edited(|own| own.position.z = 0.0), None),
    ] {
        mesh.make_mikktspace_tangents();
        for vertex in mesh.vertices {
            let tangent = vertex.tangent.xyz();
            assert!(
                (tangent.norm() - 1.0).abs() < 1e-5 && tangent.dot(&vertex.normal).abs() < 1e-5
            );
            assert!(
                expected.is_none_or(
                    |own| (vertex.tangent - nalgebra_glm::Vec4::from(own)).norm() < 1e-5
                )
            );
        }
    }
}
