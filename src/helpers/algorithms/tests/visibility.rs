use proptest::prelude::*;
use rasterlab::geometry::polygon_normal;
use rasterlab::glm::{Vec2, Vec3, Vec4, vec2, vec3};

use super::{direction, point, seeded};
use crate::helpers::algorithms::bsp::{self, Polygon, Tree};
use crate::helpers::algorithms::clipping::{FRUSTUM, clip};
use crate::helpers::algorithms::raster::{OnEdge, Triangle};

fn area(corners: impl Iterator<Item = Vec3> + Clone) -> f64 {
    polygon_normal(corners).norm() / 2.0
}

/// How far along the ray it is hit, if that is well inside its edges.
fn hit(polygon: &Polygon, eye: Vec3, direction: Vec3) -> Option<f32> {
    let (normal, corners) = (polygon.plane.xyz(), &polygon.corners);
    let distance = -polygon.plane.dot(&eye.push(1.0)) / normal.dot(&direction);
    let edges = corners.iter().zip(corners.iter().cycle().skip(1));
    let is_inside = |(a, b): (&Vec3, &Vec3)| {
        (b - a).cross(&(eye + direction * distance - a)).dot(&normal) >= 1e-3 * (b - a).norm()
    };
    (distance > 0.0 && edges.into_iter().all(is_inside)).then_some(distance)
}

/// On a grid of half pixels, so that many centers lie exactly on edges.
fn corner() -> impl Strategy<Value = Vec3> {
    (0..33u8, 0..33u8, 0f32..1.0)
        .prop_map(|(x, y, z)| vec3(f32::from(x) / 2.0, f32::from(y) / 2.0, z))
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn the_two_sides_of_a_cut_add_up_to_the_whole(corners in prop::array::uniform3(point(3.0)), normal in direction(), offset in -2f32..2.0) {
        let (corners, plane) = (corners.map(|own| own.push(1.0)), normal.push(offset));
        let area_of = |corners: &[Vec4]| area(corners.iter().map(|own| own.xyz()));
        let length_of = |ends: &[Vec4]| ends.windows(2).map(|pair| (pair[1] - pair[0]).norm()).sum::<f32>();
        let [front, back] = [plane, -plane].map(|own| clip(&corners, own));
        prop_assert!((area_of(&front) + area_of(&back) - area_of(&corners)).abs() < 1e-4);
        let [front, back] = [plane, -plane].map(|own| clip(&corners[..2], own));
        prop_assert!(front.len() <= 2 && (length_of(&front) + length_of(&back) - length_of(&corners[..2])).abs() < 1e-4);
    }

    #[test]
    fn what_the_frustum_keeps_is_inside_it(corners in prop::array::uniform3((point(3.0), -3f32..3.0))) {
        let whole = Vec::from(corners.map(|(xyz, w)| xyz.push(w)));
        let kept = FRUSTUM.iter().fold(whole.clone(), |corners, (_, plane)| clip(&corners, *plane));
        let middle = whole.iter().sum::<Vec4>();
        prop_assert!(kept.iter().all(|own| own.xyz().amax() <= own.w + 1e-4) && kept.len() <= 9);
        prop_assert!(middle.xyz().amax() >= middle.w || kept.len() >= 3);
    }

    #[test]
    fn a_fan_over_a_square_draws_each_pixel_once(middle in corner()) {
        let square = [(0.0, 0.0), (16.0, 0.0), (16.0, 16.0), (0.0, 16.0)].map(|(x, y)| vec3(x, y, 0.0));
        let mut counts = [[0; 16]; 16];
        for triangle in (0..4).filter_map(|side| Triangle::new([middle, square[side], square[(side + 1) % 4]])) {
            for fragment in (0..16).flat_map(|y| triangle.scanline(y, 16, OnEdge::TopLeft)) {
                counts[fragment.y as usize][fragment.x as usize] += 1;
            }
        }
        prop_assert_eq!(counts, [[1; 16]; 16]);
    }

    #[test]
    fn the_weights_give_back_the_pixel_and_its_depth(corners in prop::array::uniform3(corner())) {
        let triangle = Triangle::new(corners);
        for own in triangle.iter().flat_map(|triangle| (0..16).flat_map(|y| triangle.scanline(y, 16, OnEdge::Always))) {
            let mixed: Vec3 = corners.iter().zip(&own.weights).map(|(corner, weight)| corner * *weight).sum();
            let center: Vec2 = vec2(own.x, own.y).cast().add_scalar(0.5);
            prop_assert!(own.weights.min() >= 0.0 && (mixed - center.push(own.depth)).norm() < 1e-4);
        }
    }

    #[test]
    fn along_any_ray_a_bsp_tree_gives_far_before_near(
        triangles in prop::collection::vec(prop::array::uniform3(point(2.0)), 0..10),
        eye in point(4.0),
        targets in prop::collection::vec(point(1.0), 20),
        is_careful: bool,
    ) {
        // The first comes twice, and one has no area.
        let all = triangles.iter().chain(triangles.first()).copied().chain([[eye; 3]]);
        let whole = Vec::from_iter(all.enumerate().filter_map(|(number, own)| Polygon::new(own.to_vec(), number)));
        let tree = Tree::new(whole.clone(), if is_careful { bsp::fewest_splits } else { |_| 0 });
        let order = tree.back_to_front(eye);
        for own in &whole {
            let pieces = order.iter().filter(|piece| piece.source == own.source);
            let sum: f64 = pieces.map(|piece| area(piece.corners.iter().copied())).sum();
            prop_assert!((sum - area(own.corners.iter().copied())).abs() < 1e-3);
        }
        for target in targets {
            let hits = Vec::from_iter(order.iter().filter_map(|piece| hit(piece, eye, (target - eye).normalize())));
            prop_assert!(hits.is_sorted_by(|far, near| far + 1e-2 > *near), "{hits:?}");
        }
    }
}
