use rasterlab::lab::Picture;

use crate::support::Bench;
use crate::support::pictures::differing;

/// The largest difference, in steps of 255, from `expected(channel)` over all channels.
fn error(picture: &Picture, expected: impl Fn(usize) -> f32) -> f32 {
    let channels = picture.pixels.as_flattened().iter().enumerate();
    channels
        .map(|(index, &found)| (f32::from(found) - expected(index).min(255.0)).abs())
        .fold(0.0, f32::max)
}

fn channel(picture: &Picture, index: usize) -> f32 {
    picture.pixels.as_flattened()[index].into()
}

fn single_passes(bench: &mut Bench, count: u32) -> Vec<Picture> {
    let passes =
        (1..=count).map(|pass| bench.set(&format!("single-pass={pass}")).render()).collect();
    bench.set(&format!("single-pass=0 samples={count}"));
    passes
}

#[test]
fn n_passes_give_the_mean_of_n_single_frames() {
    for effect in ["antialiasing", "motion-blur", "depth-of-field"] {
        let mut bench = Bench::open("accumulation", 160, 90);
        let passes = single_passes(bench.set(&format!("effect={effect}")), 24);
        assert_ne!(passes[0].pixels, passes[1].pixels);
        let mean = |index| passes.iter().map(|pass| channel(pass, index)).sum::<f32>() / 24.0;
        assert!(error(&bench.render(), mean) <= 0.51, "{effect}");
        assert!(
            error(&bench.set("add=0.2 gain=0.5").render(), |index| 0.5 * (mean(index) + 51.0))
                <= 0.51
        );
        assert!(
            error(&bench.set("add=0 gain=1 precision=byte").render(), mean) > 5.0,
            "8 bits are too few"
        );
    }
}

#[test]
fn a_trail_is_the_earlier_frames_dimmed_once_for_each_pass_since() {
    let mut bench = Bench::open("accumulation", 320, 180);
    bench.set("effect=trails decay=0.5");
    let mut at = |time, settings| {
        bench.view.time = time;
        bench.set(settings).render()
    };
    let frames = [at(0.968, "single-pass=1"), at(0.984, "single-pass=2"), at(1.0, "single-pass=3")];
    let sum = |index| {
        0.25 * channel(&frames[0], index)
            + 0.5 * channel(&frames[1], index)
            + channel(&frames[2], index)
    };
    assert!(error(&at(1.0, "single-pass=0 samples=3"), sum) <= 2.0);
}

#[test]
fn the_focal_plane_stays_sharp() {
    // Straight down on the table's white line, 4 units away, with no ball in sight.
    let mut bench = Bench::open("accumulation", 160, 90);
    let pinhole = bench.camera("0,90,4,-6,0,1").set("aperture=0").render();
    assert_eq!(differing(&bench.set("aperture=0.5 focus=4").render(), &pinhole, 8), 0.0);
    assert!(differing(&bench.set("focus=6").render(), &pinhole, 8) > 0.05);
}
