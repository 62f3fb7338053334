//! The user's panoramas.

use image::{Rgb32FImage, RgbImage};

use crate::support::cli::Folder;
use crate::support::pictures::distance;
use crate::support::{Bench, assert_mentions};

const RENDER: &str = "rasterlab render environment-lighting -o out.png --size 64x48";

#[test]
fn every_format_gives_the_same_light() {
    let folder = Folder::new();
    let half = Rgb32FImage::from_pixel(50, 25, [0.5; 3].into());
    half.save(folder.path("a.exr")).unwrap();
    half.save(folder.path("a.hdr")).unwrap();
    RgbImage::from_pixel(2, 1, [188; 3].into()).save(folder.path("a.png")).unwrap();
    let radiance = std::fs::read(folder.path("a.hdr")).unwrap();
    folder.write("other.PIC", [b"#?RGBE", &radiance[b"#?RADIANCE".len()..]].concat());

    let mut bench = Bench::open("environment-lighting", 32, 24);
    for name in ["a.exr", "a.hdr", "a.png", "other.PIC"] {
        let picture = bench
            .set(&format!("show=reflection tone-map=off panorama={}", folder.path(name).display()))
            .render();
        assert!(picture.pixels.iter().all(|&own| distance(own, [188; 3]) <= 1), "{name}");
    }
}

#[test]
fn infinite_and_nan_texels_do_not_spread() {
    let folder = Folder::new();
    let mut sky = Rgb32FImage::from_pixel(64, 32, [0.5; 3].into());
    for (x, y, value) in [(0, 31, f32::NAN), (20, 10, f32::INFINITY), (40, 20, f32::NEG_INFINITY)] {
        sky.put_pixel(x, y, [value, 0.5, 0.5].into());
    }
    sky.save(folder.path("a.exr")).unwrap();
    let outcome = folder
        .run(&format!("{RENDER} --set panorama=a.exr --set show=reflection --set tone-map=off"));
    assert_mentions(&outcome.stderr, &["warning: a.exr", "3 infinite or NaN"]);
    assert!(folder.image("out.png").pixels().all(|own| distance(own.0, [188; 3]) <= 1));
}

#[test]
fn one_that_is_cut_off_too_large_or_of_the_wrong_shape_is_named() {
    let folder = Folder::new();
    let noise =
        |width, height| Rgb32FImage::from_fn(width, height, |x, y| [(x * y % 7) as f32; 3].into());
    noise(32, 32).save(folder.path("square.hdr")).unwrap();
    for name in ["cut.hdr", "cut.exr"] {
        noise(64, 32).save(folder.path(name)).unwrap();
        let whole = std::fs::read(folder.path(name)).unwrap();
        folder.write(name, &whole[..whole.len() * 2 / 3]);
    }
    folder.write("huge.hdr", "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 20000 +X 40000\n");
    folder.write("text.hdr", "hello");
    for (name, cause) in [
        ("square.hdr", "twice as wide"),
        ("cut.hdr", "cut off"),
        ("cut.exr", "cut off"),
        ("huge.hdr", "the limit is"),
        ("text.hdr", "not a Radiance"),
    ] {
        let outcome = folder.run(&format!("{RENDER} --set panorama={name}"));
        assert_eq!(outcome.status, 1);
        assert_mentions(&outcome.stderr, &[name, cause]);
    }
}
