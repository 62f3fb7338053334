//! What holds for every lab. A new lab gets these tests by being in the list.
//!
//! `RASTERLAB_LAB=21,22` narrows them to the labs with those numbers or names.

use image::codecs::png::{CompressionType, FilterType, PngEncoder};
use image::{RgbImage, imageops};
use rasterlab::gl::{Program, Shaders, Size};
use rasterlab::lab::{Picture, Pixel, Readout};
use serde_json::Value as Json;

use crate::support::cli::{Folder, course, slug};
use crate::support::driver::live_objects;
use crate::support::models::BOX;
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

/// An option's choices, or its extremes, as `name=value`.
fn extremes(option: &Json, samples: &Folder) -> Vec<String> {
    let (min, max) = (&option["min"], &option["max"]);
    let values: Vec<String> = match option["kind"].as_str().unwrap() {
        "bool" => vec!["true".into(), "false".into()],
        "choice" => option["choices"]
            .as_array()
            .unwrap()
            .iter()
            .map(|choice| choice.as_str().unwrap().into())
            .collect(),
        "int" | "float" => vec![min.to_string(), max.to_string()],
        "vector" => vec![format!("{min},{min},{min}"), format!("{max},{max},{max}")],
        "color" => vec!["0,0,0".into(), "1,1,1".into()],
        "text" => vec![String::new(), "Größe→".into()],
        "file" => vec![
            String::new(),
            samples.path(option["accepts"].as_str().unwrap()).display().to_string(),
        ],
        kind => panic!("unknown kind {kind}"),
    };
    values.iter().map(|value| format!("{}={value}", option["name"].as_str().unwrap())).collect()
}

/// The lab under `settings`, a moment after it opened, with the pointer on it.
fn look(bench: &mut Bench, settings: &str, clicked: bool) -> Picture {
    bench.reset();
    bench.view.time = 0.7;
    bench.view.hover = Some(Pixel { x: 48, y: 40 });
    if clicked {
        bench.click(48, 40);
    }
    let picture = bench.set(settings).render();
    for (name, readout) in
        picture.readouts.iter().filter(|(_, own)| !matches!(own, Readout::Listing(_)))
    {
        let text = readout.to_string();
        assert!(!text.contains("NaN") && !text.contains("inf"), "{settings}: {name} is {text}");
    }
    picture
}

/// Every other lab, so that two threads share the work.
fn assert_options_draw_and_matter(half: usize) {
    let folder = Folder::new();
    RgbImage::from_fn(9, 9, |x, y| [x as u8 * 28, y as u8 * 28, 200].into())
        .save_with_format(folder.path("image"), image::ImageFormat::Png)
        .unwrap();
    folder.write("model", BOX);
    let sky = RgbImage::from_fn(16, 8, |x, y| [x as u8 * 16, y as u8 * 32, 200].into());
    sky.save_with_format(folder.path("panorama"), image::ImageFormat::Png).unwrap();

    let mut faults = Vec::new();
    for lab in chosen_labs().iter().skip(half).step_by(2) {
        let name = slug(lab);
        let options = lab["options"].as_array().unwrap();
        let options = Vec::from_iter(options.iter().map(|option| extremes(option, &folder)));
        let mut bench = Bench::open(&name, 96, 54);
        for (index, settings) in options.iter().enumerate() {
            // Some options show only beside another's setting, after a click, or in a first frame.
            let others = options.iter().enumerate().filter(|&(other, _)| other != index);
            let others = others.flat_map(|(_, settings)| settings).map(|own| (&**own, true));
            let situations = Vec::from_iter([("", true), ("", false)].into_iter().chain(others));
            let tells_all_apart = [false, true].into_iter().any(|is_fresh| {
                situations.iter().any(|&(base, clicked)| {
                    let pictures = Vec::from_iter(settings.iter().map(|own| {
                        if is_fresh {
                            bench = Bench::open(&name, 96, 54);
                        }
                        look(&mut bench, &format!("{base} {own}"), clicked)
                    }));
                    pictures.iter().enumerate().all(|(index, own)| !pictures[..index].contains(own))
                })
            });
            faults.extend(
                (!tells_all_apart).then(|| format!("{name}: nothing tells {settings:?} apart")),
            );
        }
        let [least, most] = [<[String]>::first, <[String]>::last].map(|end| {
            let all = Vec::from_iter(options.iter().map(|settings| end(settings).unwrap().clone()));
            look(&mut bench, &all.join(" "), true)
        });
        assert!(least != most, "{name}");
    }
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn in_odd_labs_each_choice_and_extreme_of_each_option_draws_and_changes_something() {
    assert_options_draw_and_matter(0);
}

#[test]
fn in_even_labs_each_choice_and_extreme_of_each_option_draws_and_changes_something() {
    assert_options_draw_and_matter(1);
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
            let all = picture.readouts.iter().filter(|(_, own)| !matches!(own, Readout::Timing(_)));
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
