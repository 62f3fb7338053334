use crate::support::Bench;
use crate::support::pictures::{distance, pixel, to_image};

#[test]
fn at_the_centroid_each_corners_color_weighs_a_third() {
    let picture =
        Bench::open("triangle", 801, 600).set("second-vao=off clear-color=0,0,0").render();
    let image = to_image(&picture);
    let covered: Vec<_> =
        image.enumerate_pixels().filter(|(.., color)| color.0 != [0; 3]).collect();
    let (x, y) = covered.iter().fold((0, 0), |sum, (x, y, _)| (sum.0 + x, sum.1 + y));
    let centroid = pixel(&picture, x / covered.len() as u32, y / covered.len() as u32);
    assert!(distance(centroid, [85; 3]) <= 1, "{centroid:?}");
}

#[test]
fn without_a_clear_the_last_frame_stays() {
    let mut bench = Bench::open("triangle", 160, 90);
    bench.set("second-vao=off vertex-colors=off color=1,1,1 clear-color=0,0,0 animate=on");
    let first = bench.render();
    bench.view.time = 1.0;
    let both = bench.set("clear=off").render();
    let second = bench.set("clear=on").render();

    let is_white = |color: &[u8; 3]| *color == [255; 3];
    assert_ne!(first.pixels, second.pixels);
    for ((first, second), both) in first.pixels.iter().zip(&second.pixels).zip(&both.pixels) {
        assert!(is_white(both) || !(is_white(first) || is_white(second)));
        assert!(*both == [0; 3] || *first != [0; 3] || *second != [0; 3]);
    }
}
