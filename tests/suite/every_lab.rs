//! What holds for every lab. A new lab gets these tests by being in the list.
//!
//! `RASTERLAB_LAB=21,22` narrows them to the labs with those numbers or names.

mod options;

use image::codecs::png::{CompressionType, FilterType, PngEncoder};
use image::{RgbImage, imageops};
use rasterlab::gl::{Program, Shaders, Size};
use rasterlab::lab::{Picture, Readout};
use serde_json::Value as Json;

use crate::support::cli::{course, slug};
use crate::support::driver::live_objects;
use crate::support::pictures::{matches_reference, to_image};
use crate::support::{Bench, gl, in_repository, is_blessing};

/// The labs that `RASTERLAB_LAB` names, or else all of them.
fn chosen_labs() -> Vec<Json> {
    let mut labs = course();
    if let Ok(names) = std::env::var("RASTERLAB_LAB") {
        let number = |name: &str| rasterlab::labs::find(name.trim()).unwrap().number();
        let numbers: Vec<_> = names.split(',').map(number).collect();
        labs.retain(|lab| numbers.iter().any(|&number| lab["number"] == number));
    }
    labs
}

fn reference_view(lab: &str) -> Bench {
    Bench::open(lab, 640, 360)
}

fn reference(slug: &str) -> RgbImage {
    let path = in_repository(&format!("assets/gallery/{slug}.png"));
    image::open(&path)
        .unwrap_or_else(|error| panic!("{}: {error}; run scripts/bless", path.display()))
        .into_rgb8()
}

#[test]
fn each_lab_draws_its_reference_picture() {
    for slug in chosen_labs().iter().map(slug) {
        let picture = to_image(&reference_view(&slug).render());
        if is_blessing() {
            let file = std::fs::File::create(in_repository(&format!("assets/gallery/{slug}.png")))
                .unwrap();
            picture
                .write_with_encoder(PngEncoder::new_with_quality(
                    file,
                    CompressionType::Best,
                    FilterType::Adaptive,
                ))
                .unwrap();
        }
        if !matches_reference(&picture, &reference(&slug)) {
            let actual = format!("{}/{slug}.png", env!("CARGO_TARGET_TMPDIR"));
            picture.save(&actual).unwrap();
            panic!("{slug} now draws {actual}; if that is right, run scripts/bless");
        }
    }
}

#[test]
fn the_tolerance_admits_rounding_and_rejects_wrong_pictures() {
    let mapped = |picture: &RgbImage, change: fn([u8; 3]) -> [u8; 3]| {
        RgbImage::from_fn(640, 360, |x, y| change(picture.get_pixel(x, y).0).into())
    };
    for slug in chosen_labs().iter().map(slug) {
        let right = reference(&slug);
        assert!(matches_reference(
            &mapped(&right, |color| color.map(|byte| byte.saturating_add(2))),
            &right
        ));
        for (fault, wrong) in [
            ("upside down", imageops::flip_vertical(&right)),
            ("red for blue", mapped(&right, |[red, green, blue]| [blue, green, red])),
            ("too dark", mapped(&right, |color| color.map(|byte| byte - byte / 8))),
            (
                "shifted",
                RgbImage::from_fn(640, 360, |x, y| *right.get_pixel(x.saturating_sub(4), y)),
            ),
        ] {
            assert!(!matches_reference(&wrong, &right), "{slug} passes {fault}");
        }
    }
    for (slug, mistake) in [
        ("14-polygon-offset", "offset=off"),
        ("17-stencil-reflection", "stencil=off"),
        ("21-fog", "mode=exp"),
        ("28-normal-mapping", "green=down"),
        ("33-accumulation", "aperture=0"),
    ] {
        let wrong = to_image(&reference_view(slug).set(mistake).render());
        assert!(!matches_reference(&wrong, &reference(slug)), "{slug} passes with {mistake}");
    }
}

#[test]
fn a_picture_does_not_depend_on_what_was_drawn_before() {
    for slug in chosen_labs().iter().map(slug) {
        let mut bench = Bench::open(&slug, 96, 54);
        let (first, view) = (bench.render(), bench.view.clone());
        for (width, height, orbit) in [
            (1, 1, "0,90,0.2"),
            (301, 2, "180,-90,100"),
            (3, 200, "45,0,5,1000,0,0"),
            (96, 54, "90,10,4"),
        ] {
            bench.view.size = Size::new(width, height);
            bench.view.time = 86_400.0;
            bench.camera(orbit).render();
        }
        bench.view = view;
        let again = bench.render();
        assert!(again.pixels == first.pixels, "{slug}");
        let lines = |picture: &Picture| {
            let all =
                picture.readouts.iter().filter(|(_, value)| !matches!(value, Readout::Timing(_)));
            all.map(|(name, value)| format!("{name}: {value}\n")).collect::<String>()
        };
        for (again, first) in lines(&again).lines().zip(lines(&first).lines()) {
            assert_eq!(again, first, "{slug}");
        }
        assert!(again == first, "{slug}");
    }
}

#[test]
fn opening_and_closing_each_lab_100_times_leaks_no_gl_object() {
    let gl = gl();
    for slug in chosen_labs().iter().map(slug) {
        for round in 0..100 {
            let mut bench = Bench::open(&slug, 8, 8);
            // Software rendering spends its time on a program's first draw, so not every round draws.
            if round % 20 == 0 {
                bench.click(4, 4).render();
            }
            if round == 0 {
                assert!(!live_objects(&gl).is_empty(), "the count sees an open lab's objects");
            }
        }
        // Mesa holds on to the program that follows one with a geometry shader, until the next such.
        let files = ["common/mark.vert", "common/mark.geom", "common/mark.frag"];
        Program::new(&gl, &Shaders::default(), &files).unwrap().set("u_zoom", 1.0).unwrap();
        assert_eq!(live_objects(&gl), [], "{slug}");
    }
}

#[test]
fn each_lesson_has_its_parts_and_points_at_files_that_exist() {
    for slug in chosen_labs().iter().map(slug) {
        let lesson =
            std::fs::read_to_string(in_repository(&format!("assets/lessons/{slug}.md"))).unwrap();
        crate::support::assert_mentions(
            &lesson,
            &["# The idea", "```", "# Try this", "# The code", "`src/labs/"],
        );
        assert!(lesson.lines().count() <= 60, "{slug}: a lesson is one page");
        for path in
            lesson.split('`').filter(|code| code.starts_with("src/") || code.starts_with("glsl/"))
        {
            assert!(in_repository(path).exists(), "{slug} points at {path}");
        }
    }
}
