use proptest::prelude::*;
use rasterlab::glm::{Vec3, vec3};

use super::{point, seeded};
use crate::helpers::algorithms::bezier::{self, TEAPOT};
use crate::helpers::algorithms::rays::hit_mesh;
use crate::helpers::algorithms::surfaces::{self, SurfacePoint};

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn derivatives_agree_with_differences(u in 0f32..1.0, v in 0f32..1.0, size in 0.1f32..0.9, patch in 0..32usize) {
        const STEP: f32 = 1e-3;
        let all: [&dyn Fn(f32, f32) -> SurfacePoint; 6] = [
            &surfaces::sphere,
            &surfaces::bilinear,
            &|u, v| surfaces::torus(u, v, size),
            &|u, v| surfaces::mobius(u, v, size),
            &|u, v| surfaces::wave(u, v, size),
            &|u, v| bezier::point_of(&TEAPOT[patch], u, v),
        ];
        for r in all {
            let slope = |du: f32, dv: f32| (r(u + du, v + dv).position - r(u - du, v - dv).position) / (2.0 * STEP);
            prop_assert!((slope(STEP, 0.0) - r(u, v).along_u).norm() < 0.01);
            prop_assert!((slope(0.0, STEP) - r(u, v).along_v).norm() < 0.01);
        }
    }

    #[test]
    fn de_casteljau_agrees_with_bernstein(points in prop::array::uniform4(point(5.0)), t in 0f32..1.0) {
        let s = 1.0 - t;
        let weights = [s * s * s, 3.0 * s * s * t, 3.0 * s * t * t, t * t * t];
        let expected: Vec3 = points.iter().zip(weights).map(|(point, weight)| point * weight).sum();
        prop_assert!((bezier::curve(points, t).0 - expected).norm() < 1e-4);
    }
}

#[test]
fn the_teapot_has_its_size_and_faces_outward() {
    let mesh = bezier::teapot(8);
    let corner = |pick: fn(&Vec3, &Vec3) -> Vec3| {
        mesh.vertices.iter().fold(Vec3::zeros(), |so_far, own| pick(&so_far, &own.position))
    };
    assert_eq!(TEAPOT.len(), 32);
    assert!((corner(Vec3::inf) - vec3(-3.0, 0.0, -2.0)).norm() < 0.01);
    assert!((corner(Vec3::sup) - vec3(3.43, 3.15, 2.0)).norm() < 0.01);

    let seen_from =
        |side: Vec3| hit_mesh(&mesh, vec3(0.01, 1.2, 0.02) + side * 9.0, -side).unwrap().0;
    for side in [Vec3::x(), Vec3::y(), Vec3::z()] {
        assert!(seen_from(side) < 8.0 && seen_from(-side) < 8.0, "{side}");
    }
}
