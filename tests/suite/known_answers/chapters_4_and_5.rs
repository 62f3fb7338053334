//! Labs 25 to 27, 29 to 31, 34 and 35.

use std::f32::consts::{PI, TAU};

use rasterlab::glm::{vec2, vec3};

use crate::support::cli::Folder;
use crate::support::models::BOX;
use crate::support::pictures::{differing, distance, encoded, pixel};
use crate::support::{Bench, number, readout, vector};

#[test]
fn a_bilinear_sample_is_the_one_worked_by_hand() {
    let folder = Folder::new();
    let texels = [[[255, 0, 0], [0, 255, 0]], [[0, 0, 255], [255, 255, 255]]];
    image::RgbImage::from_fn(2, 2, |x, y| texels[1 - y as usize][x as usize].into())
        .save(folder.path("a.png"))
        .unwrap();
    let mut bench = Bench::open("texturing", 33, 33);
    // s = 0.4 and t = 0.35 lie 0.3 and 0.2 of the way between the texels' centers.
    bench.camera("0,90,1,-0.6,0,-2.1").set(&format!("image={}", folder.path("a.png").display()));
    let expected = [0.7 * 0.8 + 0.3 * 0.2, 0.3, 0.2].map(encoded);
    assert!(distance(pixel(&bench.render(), 16, 16), expected) <= 2);
    assert_eq!(pixel(&bench.set("magnify=nearest").render(), 16, 16), [255, 0, 0]);
}

#[test]
fn each_mapping_gives_the_coordinates_of_its_formula() {
    let folder = Folder::new();
    folder.write("box.obj", BOX);
    let mut bench = Bench::open("uv-mapping", 33, 33);
    // A point of the box's +x side, which is 1/√3 from the middle.
    let p = vec3(1.0 / 3f32.sqrt(), 0.3, 0.4);
    bench
        .camera("90,0,3,0,0.3,0.4")
        .set(&format!("coordinates=on cage=off model={}", folder.path("box.obj").display()));
    let around = 0.5 + p.x.atan2(p.z) / TAU;
    for (mapping, uv) in [
        ("plane", vec2(0.5 + p.x / 2.0, 0.65)),
        ("cylinder", vec2(around, 0.65)),
        ("sphere", vec2(around, 0.5 + p.normalize().y.asin() / PI)),
        ("box", vec2(0.3, 0.65)),
    ] {
        let own = pixel(&bench.set(&format!("mapping={mapping}")).render(), 16, 16);
        assert!(
            distance(own, (uv * 255.0).push(0.0).map(|part| part.round() as u8).into()) <= 1,
            "{mapping}"
        );
    }
}

#[test]
fn the_known_direction_meets_the_known_texel_and_the_sky_is_the_panoramas() {
    let mut bench = Bench::open("cube-mapping", 33, 33);
    let picture = bench.render();
    assert_eq!(
        ["face", "s", "t"].map(|name| readout(&picture, name).to_string()),
        ["+x", "0.35", "0.25"]
    );
    assert!((vector(&picture, "hit") - vec3(1.0, 0.5, 0.3)).norm() < 1e-6);

    // Red grows around the panorama, and green upward.
    let folder = Folder::new();
    image::Rgb32FImage::from_fn(256, 128, |x, y| {
        [(x as f32 + 0.5) / 256.0, (127.5 - y as f32) / 128.0, 0.0].into()
    })
    .save(folder.path("a.exr"))
    .unwrap();
    bench.set(&format!("unfold=off panorama={}", folder.path("a.exr").display()));
    for (yaw, pitch) in
        [(0f32, 10f32), (80.0, -20.0), (-100.0, 30.0), (160.0, 5.0), (30.0, 70.0), (-20.0, -65.0)]
    {
        let shown = |light: f32| encoded(light / light.hypot(1.0));
        let own = pixel(
            &bench.camera(&format!("{yaw},{pitch},1,50,50,500")).set("dynamic=off").render(),
            16,
            16,
        );
        assert!(
            distance(own, [shown(0.5 - yaw / 360.0), shown(0.5 - pitch / 180.0), 0]) <= 2,
            "{yaw}, {pitch}: {own:?}"
        );
    }
}

#[test]
fn a_billboard_faces_the_eye_from_everywhere() {
    let folder = Folder::new();
    // A tall sliver, whose quad is nearly all clear and has its middle 1.7 above the ground.
    folder.write("pole.obj", "v 0 0 0\nv 0.001 0 0\nv 0 9 0\nf 1 2 3");
    let mut bench = Bench::open("billboards", 240, 160);
    bench
        .set(&format!("count=1 quads=on clouds=fixed model={}", folder.path("pole.obj").display()));
    let mut area = |facing: &str, yaw: f32, pitch: f32| {
        let picture = bench
            .camera(&format!("{yaw},{pitch},12,1.9,1.7,1"))
            .set(&format!("trees={facing}"))
            .render();
        let near = (30..130).flat_map(|y| (70..170).map(move |x| (x, y)));
        near.filter(|&(x, y)| matches!(pixel(&picture, x, y), [255, ..160, ..160])).count() as f32
    };
    let whole = (160.0 * 1.7 / 12.0 / 17.5f32.to_radians().tan()).powi(2);
    for (yaw, pitch) in [(0.0, 20.0), (70.0, 35.0), (-130.0, 60.0), (180.0, 89.0)] {
        assert!((area("screen", yaw, pitch) / whole - 1.0).abs() < 0.06, "{yaw}, {pitch}");
        assert!(
            (area("axial", yaw, pitch) / whole - pitch.to_radians().cos()).abs() < 0.06,
            "{yaw}, {pitch}"
        );
    }
    assert!(area("fixed", 90.0, 20.0) < 0.02 * whole);
}

#[test]
fn a_is_in_column_1_and_row_4_and_a_bitmap_keeps_its_size() {
    let mut bench = Bench::open("text", 400, 240);
    let picture = bench.set("text=A").render();
    assert_eq!(["code", "column", "row"].map(|name| number(&picture, name)), [65.0, 1.0, 4.0]);
    assert_eq!(number(&bench.set("text=→").render(), "code"), f32::from(b'?'));

    let mut inks = |orbit: &str| {
        let picture = bench.set("text=HH").camera(orbit).render();
        [[217, 46, 46], [33, 92, 219]]
            .map(|ink| picture.pixels.iter().filter(|&&own| distance(own, ink) <= 1).count())
    };
    let (near, far) = (inks("0,10,10,-1,1,0"), inks("0,10,30,-1,1,0"));
    assert!(
        near[0] > 200 && near[0].abs_diff(far[0]) < 12 && near[1] > 5 * far[1],
        "{near:?} {far:?}"
    );
}

#[test]
fn diffusion_keeps_the_total_and_an_empty_framebuffer_is_incomplete() {
    let mut bench = Bench::open("render-to-texture", 32, 32);
    assert_eq!(readout(&bench.render(), "status").to_string(), "complete");
    assert_ne!(readout(&bench.set("attachments=none").render(), "status").to_string(), "complete");
    for (iterations, peak) in [(0, 1.0..1.1), (300, 0.1..0.6)] {
        let picture = bench.set(&format!("topic=diffusion iterations={iterations}")).render();
        // 32 rows of Pascal's triangle have 3⁵ odd numbers.
        assert!((number(&picture, "total") - 243.0 * 36.0).abs() < 0.5);
        assert!(peak.contains(&number(&picture, "peak")));
    }
}

#[test]
fn an_edge_pixel_nears_its_exact_coverage() {
    let mut bench = Bench::open("antialiasing", 32, 32);
    // In the pixel whose bottom left is the middle, the edge y = x·tan 20° leaves a triangle of light.
    bench.set("scene=edge angle=20 pixels=16 magnifier=0.01,0.01,0");
    let exact = 20f32.to_radians().tan() / 2.0;
    let mut error = |settings: &str| (number(&bench.set(settings).render(), "pixel") - exact).abs();
    assert!(error("method=none") > 0.18);
    for method in ["grid", "rotated", "jittered"] {
        assert!(error(&format!("method={method} grid=8")) < 0.025, "{method}");
    }
    let card = bench.set("scene=card pixels=80 grid=4").render();
    let error = |method: &str| number(&card, &format!("{method}-error"));
    assert!(
        error("rotated") < 0.2 * error("none")
            && error("rotated") < error("msaa")
            && error("msaa") < error("none")
    );
}

#[test]
fn deferred_and_forward_give_one_picture() {
    let mut bench = Bench::open("deferred", 240, 135);
    for (orbit, settings) in
        [("24,30,19", "lights=200"), ("70,12,2,1,0.5,1", "lights=40 radius=3 hidden-floors=2")]
    {
        let deferred = bench.camera(orbit).set(settings).set("method=deferred").render();
        assert!(
            differing(&bench.set("method=forward").render(), &deferred, 6) < 0.003,
            "{settings}"
        );
    }
}
