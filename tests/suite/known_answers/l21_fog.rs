use crate::support::pictures::{differing, distance, pixel};
use crate::support::{Bench, number};

const FOG: [f32; 3] = [255.0, 0.0, 255.0];

/// Looks straight down at bare meadow from `z` above, and checks one pixel against C = f·Cᵢ + (1 − f)·C_fog.
fn assert_fogged(settings: &str, z: f32, x: u32, f: f32) {
    let mut bench = Bench::open("fog", 301, 201);
    bench.camera(&format!("0,90,{z},60,0,60")).set("color=1,0,1");
    let fogged = pixel(&bench.set(settings).render(), x, 100);
    let own = pixel(&bench.set("fog=off").render(), x, 100);
    let expected = [0, 1, 2].map(|i| (f * f32::from(own[i]) + (1.0 - f) * FOG[i]).round() as u8);
    assert!(distance(fogged, expected) <= 1, "{settings}: {fogged:?} for {expected:?}");
}

#[test]
fn pixels_and_readout_have_the_known_factors() {
    for (settings, z, f) in [
        ("mode=exp density=0.35", 2.0, 0.4966),
        ("mode=exp2 density=0.35", 2.0, 0.6126),
        ("mode=linear start=1 end=10", 5.5, 0.5),
        ("mode=linear start=6 end=6", 5.5, 1.0),
        ("mode=linear start=9 end=2", 5.5, 0.0),
    ] {
        assert_fogged(settings, z, 150, f);
        let picture = Bench::open("fog", 8, 8).set(settings).set(&format!("probe={z}")).render();
        assert!((number(&picture, "factor") - f).abs() < 1e-4, "{settings}");
    }
}

#[test]
fn at_the_side_radial_distance_is_longer_than_depth() {
    // 150 pixels from the middle, where 100.5 pixels are 22.5 degrees.
    let tangent = 150.0 / 100.5 * 22.5f32.to_radians().tan();
    assert_fogged("mode=exp density=0.35 distance=depth", 2.0, 0, 0.4966);
    assert_fogged(
        "mode=exp density=0.35 distance=radial",
        2.0,
        0,
        (-0.7 * tangent.hypot(1.0)).exp(),
    );
}

#[test]
fn thick_fog_hides_the_far_plane_and_whatever_is_culled() {
    for settings in ["density=0.12", "mode=exp density=0.3 distance=radial", "mode=linear end=20"] {
        let mut bench = Bench::open("fog", 320, 180);
        let culled = bench.set(settings).render();
        assert!(number(&culled, "culled") > 150.0);
        assert_eq!(differing(&bench.set("cull=off").render(), &culled, 1), 0.0, "{settings}");
        assert!(differing(&bench.set("far=25").render(), &culled, 2) < 0.001, "{settings}");
        assert!(differing(&bench.set("fog=off").render(), &bench.set("far=50").render(), 2) > 0.02);
    }
}
