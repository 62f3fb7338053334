//! Each finds what brute force finds.

use proptest::prelude::*;
use rasterlab::geometry::shapes;
use rasterlab::glm::{self, Vec3, vec3};

use super::intersections::{awkward, ray};
use super::{point, seeded};
use crate::helpers::algorithms::bounds::Aabb;
use crate::helpers::algorithms::bvh::{self, MeshBvh};
use crate::helpers::algorithms::rays::hit_mesh;
use crate::helpers::algorithms::separating_axes::triangles_meet;
use crate::helpers::algorithms::sweep_and_prune::{SweepAndPrune, all_pairs};
use crate::helpers::algorithms::{detail, kd_tree, octree};

/// From none at all, to many with one center.
fn triangles() -> impl Strategy<Value = Vec<[Vec3; 3]>> {
    let small = (awkward(), prop::array::uniform3(awkward()))
        .prop_map(|(at, corners)| corners.map(|own| at + own / 2.0));
    (prop::collection::vec(small, 0..40), 0..20usize).prop_map(|(some, copies)| {
        let same = std::iter::repeat_n(some.first().copied(), copies).flatten();
        some.iter().copied().chain(same).collect()
    })
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn every_tree_finds_the_nearest_triangle(triangles in triangles(), rays in prop::collection::vec(ray(), 30)) {
        let boxes = Vec::from_iter(triangles.iter().map(|&own| Aabb::of(own)));
        let trees = [
            bvh::top_down(boxes.iter().copied()),
            bvh::bottom_up(boxes.iter().copied()),
            kd_tree::build(&boxes),
            octree::build(&triangles, octree::QUADTREE, 4, 4),
            octree::build(&triangles, octree::OCTREE, 4, 3),
            octree::build(&triangles, octree::OCTREE, 0, 2),
        ];
        let mesh = MeshBvh::new(&triangles);
        for ray in &rays {
            // Along a triangle's own plane, a hit is only rounding.
            let hit = |own: &[Vec3; 3]| ray.triangle(own).map(|(t, _)| t);
            let is_sound = |own: &[Vec3; 3]| hit(own).is_none() || (own[1] - own[0]).cross(&(own[2] - own[0])).dot(&ray.direction).abs() > 1e-4;
            if !triangles.iter().all(is_sound) {
                continue;
            }
            let expected = triangles.iter().filter_map(hit).min_by(f32::total_cmp);
            let found = trees.iter().map(|tree| tree.nearest(ray, |_| (), |place| hit(&triangles[tree.items[place] as usize])).map(|own| own.0));
            for (kind, own) in found.chain([mesh.hit(ray).map(|own| own.0)]).enumerate() {
                prop_assert!(own.zip(expected).map_or(own == expected, |(a, b)| (a - b).abs() < 1e-4), "{kind}: {own:?} for {expected:?}");
            }
        }
    }

    #[test]
    fn two_trees_find_the_triangles_that_meet(a in triangles(), b in triangles(), offset in awkward()) {
        let meet = |one: u32, other: u32| triangles_meet(&a[one as usize], &b[other as usize].map(|own| own + offset));
        let mut found = Vec::new();
        MeshBvh::new(&a).tree.against(&MeshBvh::new(&b).tree, offset, |one, other| found.extend(meet(one, other).then_some((one, other))));
        found.sort_unstable();
        let all = (0..a.len() as u32).flat_map(|one| (0..b.len() as u32).map(move |other| (one, other)));
        prop_assert_eq!(found, Vec::from_iter(all.filter(|&(one, other)| meet(one, other))));
    }

    #[test]
    fn sweeping_finds_all_pairs_frame_after_frame(bodies in prop::collection::vec((awkward(), awkward(), awkward()), 0..60)) {
        let at = |time: f32| Vec::from_iter(bodies.iter().map(|(start, half, speed)| Aabb::around(start + speed * time, half.abs() / 2.0)));
        let mut sweep = SweepAndPrune::new(&at(0.0));
        for boxes in [0.0, 0.01, 0.5, -3.0].map(at) {
            let mut pairs = sweep.pairs(&boxes);
            pairs.sort_unstable();
            prop_assert_eq!(pairs, all_pairs(&boxes));
        }
    }

    #[test]
    fn doors_let_through_every_open_line_of_sight(eye in point(11.9), target in point(11.9), turn in -0.5f32..0.5) {
        use crate::helpers::props::maze;
        let [eye, target] = [eye, target].map(|own| vec3(own.x, 1.0, own.z));
        let to_clip = glm::perspective(1.5, 1.0, 0.1, 50.0) * glm::rotation(turn, &Vec3::y()) * glm::look_at(&eye, &target, &Vec3::y());
        let seen = crate::helpers::algorithms::portals::visible(&maze::doors(), maze::room_at(eye), eye, &to_clip);
        let is_open = hit_mesh(&maze::walls(), eye, target - eye).is_none_or(|(t, _)| t > 1.0);
        let x = crate::helpers::algorithms::transforms::apply(&to_clip, target).x;
        prop_assert!(!is_open || seen.iter().any(|&(room, (left, right))| room == maze::room_at(target) && (left..=right).contains(&x)));
        prop_assert!(seen.len() < 30);
    }
}

#[test]
fn a_simplified_sphere_is_coarser_and_still_round() {
    let whole = shapes::sphere(1.0, 64);
    let coarse = detail::simplified(&whole, 0.3);
    assert!((100..whole.triangles.len() / 5).contains(&coarse.triangles.len()));
    assert!(coarse.vertices.iter().all(|own| own.position.dot(&own.normal) > 0.97));
}

#[test]
fn hysteresis_keeps_a_level_through_small_swings() {
    let levels = |hysteresis| {
        [0.9, 1.05, 0.95, 1.3, 0.95, 0.7, 9.0].into_iter().scan(0, move |level, own| {
            *level = detail::next_level(Some(*level), own, hysteresis, 4);
            Some(*level)
        })
    };
    assert!(levels(0.0).eq([0, 1, 0, 1, 0, 0, 4]) && levels(0.2).eq([0, 0, 0, 1, 1, 0, 4]));
}
