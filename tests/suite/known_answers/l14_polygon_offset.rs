use rasterlab::helpers::props::ornaments::faceted_knot;
use rasterlab::lab::Picture;
use rasterlab::prelude::*;

use super::rays::{Eye, triangles_of};
use crate::support::pictures::pixel;
use crate::support::{Bench, number};

/// Points along the knot's edges, in the picture: those in plain view, and those well hidden.
fn edge_points(eye: &Eye) -> (Vec<Vec2>, Vec<Vec2>) {
    let triangles = triangles_of(&faceted_knot());
    let (mut visible, mut hidden) = (Vec::new(), Vec::new());
    for [a, b, c] in &triangles {
        for (from, to) in [(a, b), (b, c), (c, a)] {
            for point in [0.2, 0.4, 0.6, 0.8].map(|share| glm::lerp(from, to, share)) {
                match eye.cast(point - eye.position, &triangles).unwrap_or(1.0) {
                    0.9999.. => visible.push(eye.project(point)),
                    ..0.97 => hidden.push(eye.project(point)),
                    _ => {}
                }
            }
        }
    }
    // Where an edge in view passes close by, ink says nothing about the hidden one.
    let in_view: Vec<[Vec2; 2]> = (triangles.iter())
        .filter(|[a, b, c]| (b - a).cross(&(c - a)).dot(&(eye.position - a)) > 0.0)
        .flat_map(|[a, b, c]| {
            [[a, b], [b, c], [c, a]].map(|ends| ends.map(|end| eye.project(*end)))
        })
        .collect();
    let distance = |point: &Vec2, [from, to]: &[Vec2; 2]| {
        let share = ((point - from).dot(&(to - from)) / (to - from).norm_squared()).clamp(0.0, 1.0);
        (point - glm::lerp(from, to, share)).norm()
    };
    hidden.retain(|point| in_view.iter().all(|edge| distance(point, edge) > 4.0));
    (visible, hidden)
}

/// The 2 × 2 pixels around a point.
fn reds(picture: &Picture, point: &Vec2) -> [f32; 4] {
    let (x, y) = ((point.x - 0.5) as u32, (point.y - 0.5) as u32);
    [(x, y), (x + 1, y), (x, y + 1), (x + 1, y + 1)].map(|(x, y)| pixel(picture, x, y)[0].into())
}

#[test]
fn with_the_offset_no_front_edge_is_broken_and_hidden_ones_stay_hidden() {
    let mut bench = Bench::open("polygon-offset", 1200, 800);
    let (mut visible, mut hidden) = edge_points(&Eye::of(&bench.view));
    // Point mode has no lines, so away from its dots it shows the bare solid.
    let bare = bench.set("decal=off mode=point").render();
    for points in [&mut visible, &mut hidden] {
        points.retain(|point| reds(&bare, point).iter().all(|&red| red > 115.0));
    }
    // A whole line takes about 1.7 pixels' worth of light from the four.
    let inked = |picture: &Picture, points: &[Vec2]| {
        let ink = |point| {
            (reds(picture, point).iter().zip(reds(&bare, point)))
                .map(|(red, bare)| 1.0 - red / bare)
                .sum::<f32>()
        };
        points.iter().filter(|point| ink(point) > 0.8).count()
    };
    assert!(visible.len() > 2000 && hidden.len() > 500);

    for mode in ["mode=fill", "mode=line"] {
        let picture = bench.set(mode).render();
        assert_eq!(
            (inked(&picture, &visible), inked(&picture, &hidden)),
            (visible.len(), 0),
            "{mode}"
        );
    }
    assert!(inked(&bench.set("factor=100").render(), &hidden) > hidden.len() / 10, "too much");
    assert!(
        inked(&bench.set("offset=off").render(), &visible) < visible.len() * 95 / 100,
        "too little"
    );
}

#[test]
fn the_offset_works_on_the_decal_and_in_point_mode() {
    let mut bench = Bench::open("polygon-offset", 480, 320);
    let mut samples = |settings, name| number(&bench.set(settings).render(), name);
    let whole = samples("factor=6", "decal-samples");
    assert!(samples("factor=1.5", "decal-samples") > 0.99 * whole);
    assert!(samples("offset=off", "decal-samples") < 0.9 * whole);
    assert!(
        samples("mode=point", "outline-samples")
            < 0.9 * samples("offset=on factor=4", "outline-samples")
    );
}
