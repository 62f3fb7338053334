//! Labs 11 to 13, 15 and 16.

use rasterlab::glm::{Vec2, vec2, vec3};
use rasterlab::lab::Readout;

use crate::support::pictures::{differing, distance, pixel};
use crate::support::{Bench, number, readout, vector};

#[test]
fn our_clipped_polygon_covers_the_gpus_pixels() {
    let mut bench = Bench::open("clipping", 600, 300);
    bench.set("overlay=off");
    for settings in
        ["planes=6", "b=1.5,-2.4,1", "user-plane=on", "c=0,1,-8 viewport-x=0.3 viewport-size=0.5"]
    {
        let picture = bench.set(settings).render();
        let Readout::Matrix(rows) = readout(&picture, "window") else { panic!("no corners") };
        let corners = Vec::from_iter(rows.iter().map(|row| Vec2::from_row_slice(row)));
        let edges = Vec::from_iter(corners.iter().zip(corners.iter().cycle().skip(1)));
        let turn = edges.iter().map(|(a, b)| a.perp(b)).sum::<f32>().signum();
        let mut covered = 0;
        for (x, y) in (355..600).flat_map(|x| (78..245).map(move |y| (x, y))) {
            let at = vec2(x as f32 + 0.5, 299.5 - y as f32);
            let inside = edges
                .iter()
                .map(|&(a, b)| turn * (b - a).normalize().perp(&(at - a)))
                .fold(f32::MAX, f32::min);
            // The corners' colors add up to 1.58, and the backgrounds' to more than 2.
            let is_colored = pixel(&picture, x, y).map(u32::from).iter().sum::<u32>() < 420;
            assert!(inside.abs() < 1.0 || is_colored == (inside > 0.0), "{settings}: {x}, {y}");
            covered += usize::from(is_colored);
        }
        assert!(covered > 500, "{settings}");
    }
}

#[test]
fn dividing_first_goes_wrong_only_behind_the_eye() {
    let mut bench = Bench::open("clipping", 600, 300);
    let mut window = |settings| readout(&bench.set(settings).render(), "window").to_string();
    assert_eq!(window("divide-first=off"), window("divide-first=on"));
    assert_ne!(window("b=0.5,-0.4,2 divide-first=off"), window("divide-first=on"));
}

#[test]
fn the_depth_grows_as_known_and_the_gpu_takes_the_same_pixels() {
    let mut bench = Bench::open("rasterizer", 400, 200);
    let picture = bench.set("pixels=100").render();
    assert!((number(&picture, "depth-step") - 9.3 / 3167.0).abs() < 1e-7);
    assert!((number(&picture, "fragments") - 3167.0 / 2.0).abs() < 10.0);
    for settings in [
        "pixels=100",
        "neighbor=on snap=on",
        "pixels=12 a=0.1,0.1,0 b=0.9,0.1,0 c=0.9,0.9,0 d=0.1,0.9,0",
    ] {
        assert_eq!(number(&bench.set(settings).render(), "differing"), 0.0, "{settings}");
    }
    // A square of 9 × 9 pixels, with 10 × 10 centers on it or inside, 10 of them on its diagonal.
    let fragments = ["top-left", "always", "never"]
        .map(|rule| number(&bench.set(&format!("fill-rule={rule}")).render(), "fragments"));
    assert_eq!(fragments, [81.0, 110.0, 56.0]);
}

#[test]
fn the_stored_depth_is_that_of_the_formula() {
    let mut bench = Bench::open("depth", 65, 65);
    // The wall is at z = −7.
    bench.camera("0,0,5,0,6,0");
    for (near, far, bits) in
        [(0.1, 100.0, "depth24"), (4.0, 20.0, "float"), (2.0, 500.0, "depth16")]
    {
        let picture = bench.set(&format!("near={near} far={far} bits={bits}")).render();
        let expected: f32 = far * (12.0 - near) / (12.0 * (far - near));
        assert!((number(&picture, "stored-depth") - expected).abs() < 2e-5, "{bits}");
        assert!((number(&picture, "distance") - 12.0).abs() < 0.01);
    }
}

#[test]
fn the_painter_fails_on_the_cycle_and_few_bits_fail_on_the_posters() {
    let mut bench = Bench::open("depth", 320, 180);
    let right = bench.render();
    assert!((0.001..0.02).contains(&differing(&bench.set("method=painter").render(), &right, 30)));
    assert!(differing(&bench.set("method=z-buffer bits=depth16").render(), &right, 30) > 0.01);
    assert!(differing(&bench.set("near=3").render(), &right, 30) < 0.003);
}

#[test]
fn half_red_over_half_green_over_blue() {
    let mut bench = Bench::open("transparency", 65, 65);
    bench.camera("0,0,9,0,1.8,0");
    assert_eq!(vector(&bench.render(), "red-over-both"), vec3(0.5, 0.25, 0.25));
    for (settings, expected) in
        [("sort=on", [128, 64, 64]), ("sort=off", [64, 128, 64]), ("write-depth=on", [128, 0, 128])]
    {
        assert!(
            distance(pixel(&bench.set(settings).render(), 32, 32), expected) <= 1,
            "{settings}"
        );
    }
    bench.set("sort=on");
    for settings in [
        "opacity=0.3 destination=one",
        "equation=reverse-subtract",
        "equation=max red=off",
        "equation=add source=dst-color",
    ] {
        let picture = bench.set(settings).render();
        let expected = vector(&picture, "red-over-both").map(|share| (share * 255.0).round() as u8);
        assert!(distance(pixel(&picture, 32, 32), expected.into()) <= 1, "{settings}");
    }
}

#[test]
fn with_no_depth_test_the_bsp_tree_gives_the_z_buffers_picture() {
    let mut bench = Bench::open("bsp", 400, 240);
    for (orbit, splitter) in [
        ("0,20,12", "first"),
        ("100,8,9", "fewest-splits"),
        ("-140,50,12", "first"),
        ("40,10,2.5,0,0.4,0", "first"),
    ] {
        bench.camera(orbit).set(&format!("splitter={splitter} order=back-to-front"));
        let right = bench.set("depth-test=on").render();
        assert!(differing(&bench.set("depth-test=off").render(), &right, 8) < 0.0005, "{orbit}");
        assert!(
            differing(&bench.set("order=front-to-back").render(), &right, 8) > 0.002,
            "{orbit}"
        );
    }
}
