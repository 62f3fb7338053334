use std::f32::consts::{FRAC_PI_2, PI};

use proptest::prelude::*;
use rasterlab::glm::{self, DVec3, Vec3, vec3};

use super::{direction, point, seeded};
use crate::helpers::algorithms::driving::{Car, Leg};
use crate::helpers::algorithms::rotations::{self, Quaternion};
use crate::helpers::algorithms::scene_graph::Node;
use crate::helpers::algorithms::transforms::{about, across, apply, reflection};

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn a_reflection_keeps_its_plane_and_undoes_itself(normal in direction(), pivot in point(3.0), at in point(3.0)) {
        let mirror = about(pivot, &reflection(normal));
        let [u, v] = across(normal);
        prop_assert!((u.cross(&v) - normal).norm() < 1e-5);
        prop_assert!((apply(&mirror, pivot + u + v + normal) - (pivot + u + v - normal)).norm() < 1e-4);
        prop_assert!((apply(&(mirror * mirror), at) - at).norm() < 1e-4);
    }

    #[test]
    fn all_forms_of_a_rotation_give_one_matrix(mut angles in point(PI), lock in -3..4i8) {
        if lock.abs() == 1 {
            angles.y = FRAC_PI_2 * f32::from(lock);
        }
        let turn = |angle, axis| glm::mat4_to_mat3(&glm::rotation(angle, &axis));
        let expected = turn(angles.x, Vec3::y()) * turn(angles.y, Vec3::x()) * turn(angles.z, Vec3::z());
        let quaternion = Quaternion::from_angles(angles);
        let (axis, angle) = quaternion.axis_and_angle();
        for own in [
            rotations::from_angles(angles),
            rotations::from_angles(rotations::to_angles(&expected)),
            rotations::about_axis(axis, angle),
            quaternion.matrix(),
        ] {
            prop_assert!((own - expected).norm() < 2e-3, "{own} for {expected}");
        }
    }

    #[test]
    fn slerp_takes_the_short_way_at_an_even_pace(from in point(PI), change in point(PI), scale in 0..3, share in 0f32..1.0) {
        let [from, to] = [from, from + change * [0.0, 1e-4, 1.0][scale as usize]].map(Quaternion::from_angles);
        let (between, whole) = (from.slerp(to, share), from.angle_to(to));
        prop_assert!(whole <= PI + 1e-5);
        prop_assert!((from.angle_to(between) - share * whole).abs() < 1e-3);
        prop_assert!((between.angle_to(to) - (1.0 - share) * whole).abs() < 1e-3);
    }

    #[test]
    fn a_node_goes_through_each_joint_above_it(joints in prop::collection::vec((point(2.0), direction(), -180f32..180.0), 1..6), at in point(1.0)) {
        let sibling = || Node::new("sibling", vec3(9.0, 9.0, 9.0), Vec3::x(), 33.0);
        let nodes = joints.iter().rev().map(|&(offset, axis, degrees)| Node::new("link", offset, axis, degrees).with(sibling()));
        let visits = nodes.reduce(|child, parent| parent.with(child)).unwrap().walk();
        let leaf = visits.iter().rfind(|visit| visit.name == "link").unwrap();
        let expected = joints.iter().rev().fold(at, |at, (offset, axis, degrees)| {
            offset + glm::rotate_vec3(&at, degrees.to_radians(), axis)
        });
        prop_assert_eq!((visits.len(), leaf.chain.len()), (2 * joints.len(), joints.len()));
        prop_assert!((apply(&leaf.world, at) - expected).norm() < 1e-4);
    }

    #[test]
    fn arcs_stay_on_the_circle_at_any_frame_rate(seconds in 0f64..9.0, speed in -9f64..9.0, radius in 1f64..9.0, rate in 1f64..240.0) {
        let leg = Leg { seconds, speed, curvature: 1.0 / radius };
        let car = leg.frames(rate).fold(Car::default(), |car, frame| car.step_along_arc(speed * frame, leg.curvature));
        let angle: f64 = seconds * speed / radius;
        prop_assert!((car.position - DVec3::new(angle.cos() - 1.0, 0.0, -angle.sin()) * radius).norm() < 1e-9);
    }
}
