//! Against parry3d. Coordinates are often whole quarters, so that rays run along sides and through
//! corners, shapes touch, and triangles have no area.

use parry3d::math::{Pose, Vector};
use parry3d::query::{self, RayCast};
use parry3d::shape::{Ball, Cuboid, Triangle};
use proptest::prelude::*;
use rasterlab::glm::{self, Vec3, vec3};

use super::{direction, point, seeded};
use crate::helpers::algorithms::bounds::Aabb;
use crate::helpers::algorithms::fitting::Slabs;
use crate::helpers::algorithms::frustum::{Frustum, Side, side_of_box};
use crate::helpers::algorithms::rays::Ray;
use crate::helpers::algorithms::separating_axes::{
    first_contact, triangle_and_box, triangles_meet,
};

pub fn awkward() -> impl Strategy<Value = Vec3> {
    prop_oneof![
        point(2.0),
        prop::array::uniform3(-2..=2i8).prop_map(|own| Vec3::from(own.map(f32::from)) / 2.0)
    ]
}

pub fn ray() -> impl Strategy<Value = Ray> {
    (awkward(), awkward()).prop_filter_map("no direction", |(origin, way)| {
        (way.norm() > 0.1).then(|| Ray::new(origin, way))
    })
}

fn theirs(own: Vec3) -> Vector {
    Vector::from_array(own.into())
}

fn cast(shape: &impl RayCast, ray: &Ray, is_solid: bool) -> Option<f32> {
    shape.cast_local_ray(
        &query::Ray::new(theirs(ray.origin), theirs(ray.direction)),
        f32::MAX,
        is_solid,
    )
}

fn triangle(corners: [Vec3; 3]) -> Triangle {
    Triangle::from(corners.map(theirs))
}

fn agree(own: Option<f32>, other: Option<f32>) -> bool {
    own.zip(other).map_or(own == other, |(own, other)| (own - other).abs() < 2e-3 * (1.0 + own))
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn rays_meet_spheres_and_boxes(ray in ray(), size in 1..4u8) {
        let (radius, half) = (f32::from(size) / 2.0, vec3(0.5, 1.0, f32::from(size) / 2.0));
        // One that only grazes may go either way, so it must agree with a shape a hair larger or smaller.
        let hairs = [0.0, -1e-6, 1e-6, -1e-4, 1e-4];
        let own = ray.sphere(Vec3::zeros(), radius);
        prop_assert!(hairs.iter().any(|hair| agree(own, cast(&Ball::new(radius + hair), &ray, false))), "{own:?}");
        let own = ray.slabs(&Aabb::around(Vec3::zeros(), half), f32::MAX).map(|(entry, _)| entry);
        prop_assert!(hairs.iter().any(|hair| agree(own, cast(&Cuboid::new(theirs(half.add_scalar(*hair))), &ray, true))), "{own:?}");
    }

    #[test]
    fn rays_meet_triangles(ray in ray(), corners in prop::array::uniform3(awkward())) {
        let (own, [a, b, c]) = (ray.triangle(&corners), corners);
        let facing = (b - a).cross(&(c - a)).dot(&ray.direction);
        if let Some((t, weights)) = own.filter(|_| facing.abs() > 1e-3) {
            prop_assert!((ray.at(t) - (a + (b - a) * weights.x + (c - a) * weights.y)).norm() < 1e-2);
        }
        prop_assert!(own.is_none_or(|(t, _)| t.is_finite()));
        let middle = (a + b + c) / 3.0;
        let agrees = |scale: &f32| agree(own.map(|own| own.0), cast(&triangle(corners.map(|own| middle.lerp(&own, *scale))), &ray, true));
        let starts_on_it = own.is_some_and(|(t, _)| t < 1e-5);
        prop_assert!(facing.abs() < 1e-3 || starts_on_it || [1.0, 0.999, 1.001].iter().any(agrees), "{own:?}");
    }

    #[test]
    fn the_crossing_test_agrees_with_the_polygons_triangles(radii in prop::collection::vec(0.3f32..2.0, 3..10), origin in point(2.0), aim in point(1.5)) {
        let corner = |(number, radius): (usize, &f32)| glm::rotate_vec3(&(vec3(1.0, -1.0, 0.0) * *radius), std::f32::consts::TAU * number as f32 / radii.len() as f32, &vec3(1.0, 1.0, 2.0));
        let (corners, mut parts) = (Vec::from_iter(radii.iter().enumerate().map(corner)), Vec::new());
        crate::geometry::polygons::triangulate(&Vec::from_iter(0..corners.len() as u32), |own| corners[own as usize], &mut parts);
        let ray = Ray::new(origin, aim - origin);
        prop_assert!(agree(ray.polygon(&corners), parts.iter().find_map(|own| cast(&triangle(own.map(|index| corners[index as usize])), &ray, true))));
    }

    #[test]
    fn separating_axes_find_what_is_apart(a in prop::array::uniform3(awkward()), b in prop::array::uniform3(awkward())) {
        let (half, place) = (vec3(0.5, 0.25, 1.0), Pose::IDENTITY);
        let is_clear = |gap: f32| gap == 0.0 || gap > 1e-3;
        let gap = query::distance(&place, &triangle(a), &place, &Cuboid::new(theirs(half))).unwrap().distance;
        prop_assert!(!is_clear(gap) || triangle_and_box(&a, &Aabb::around(Vec3::zeros(), half)).is_some() == (gap > 0.0), "{gap}");
        let has_area = |[a, b, c]: [Vec3; 3]| (b - a).cross(&(c - a)).norm() > 1e-3;
        let gap = query::distance(&place, &triangle(a), &place, &triangle(b)).unwrap().distance;
        prop_assert!(!is_clear(gap) || !(has_area(a) || has_area(b)) || triangles_meet(&a, &b) == (gap == 0.0), "{gap}");
    }

    #[test]
    fn a_moving_box_first_touches_where_a_ray_meets_the_sum_of_both(ray in ray()) {
        let (own, other) = (vec3(0.25, 0.25, 0.5), vec3(0.25, 0.75, 0.0));
        let contact = first_contact(&Aabb::around(ray.origin, own), ray.direction, &Aabb::around(Vec3::zeros(), other));
        let expected = |hair: &f32| cast(&Cuboid::new(theirs((own + other).add_scalar(*hair))), &ray, true).filter(|&t| t <= 1.0);
        prop_assert!([0.0, -1e-4, 1e-4].iter().any(|hair| agree(contact, expected(hair))));
    }

    #[test]
    fn a_box_with_a_point_in_view_is_never_culled(center in point(6.0), half in point(1.0), share in point(1.0), way in direction()) {
        let to_clip = glm::perspective(1.5, 1.0, 0.5, 5.0) * glm::rotation(2.0, &way);
        let bounds = Aabb::around(center, half.abs());
        let (clip, side) = (to_clip * bounds.point(share).push(1.0), Frustum::new(&to_clip).side(|plane| side_of_box(plane, &bounds)));
        prop_assert_ne!(side, if clip.xyz().amax() < clip.w { Side::Outside } else { Side::Inside });
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn a_turned_box_gets_itself_as_its_oriented_box(axis in direction(), angle in 0f32..3.0, offset in point(2.0)) {
        let corner = |n: u8| vec3(n & 1, n >> 1 & 1, n >> 2).cast::<f32>().component_mul(&vec3(1.0, 2.0, 3.0));
        let points = Vec::from_iter((0..8).map(|n| glm::rotate_vec3(&corner(n), angle, &axis) + offset));
        let [aligned, oriented, dop] = [Slabs::aligned_box, Slabs::oriented_box, Slabs::dop].map(|fit| fit(&points).volume());
        let tight = parry3d::bounding_volume::Aabb::from_points(points.iter().map(|own| theirs(*own)));
        prop_assert!((oriented - 6.0).abs() < 1e-2 && (aligned - tight.volume()).abs() < 1e-2);
        prop_assert!(5.99 < dop && dop < aligned + 1e-2);
    }
}
