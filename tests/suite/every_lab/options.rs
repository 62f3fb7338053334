//! Each option changes the picture, and does the same whether it is set before the lab opens or
//! while it is open.

use std::collections::HashSet;

use image::{ImageFormat, RgbImage};
use rasterlab::lab::{Picture, Pixel, Readout};
use serde_json::Value as Json;

use super::chosen_labs;
use crate::support::Bench;
use crate::support::cli::{Folder, course, slug};
use crate::support::models::BOX;

/// The options that by design leave every pixel as it is: a lab, an option and the reason. Each
/// must change a readout instead.
const READOUTS_ONLY: &[(&str, &str, &str)] = &[
    ("03-indexed-mesh", "pipeline", "both pipelines draw the same mesh"),
    ("21-fog", "cull", "it skips only what the fog hides"),
    ("21-fog", "probe", "it chooses where a readout is taken"),
    ("32-color-picking", "one-pixel", "it only makes a pick cheaper"),
    ("35-deferred", "hidden-floors", "the floors are hidden"),
    ("35-deferred", "compare", "it only times the other method"),
    ("36-immediate-mode", "wheel-list", "a display list draws the same wheel"),
    ("36-immediate-mode", "all-calls", "it chooses what a listing has"),
    ("36-immediate-mode", "shaders-of", "it chooses what a listing has"),
    ("37-submission", "method", "all methods send the same mesh"),
    ("38-selection", "cull", "it changes only the depths in the hit records"),
    ("40-capabilities", "ask-first", "it changes only how a missing extension is found out"),
    ("41-instancing", "method", "both methods draw the same rocks"),
    ("47-collision", "broad", "both methods find the same pairs"),
];

/// The options that by design change neither pixels nor readouts. Each must change the OpenGL calls.
const CALLS_ONLY: &[(&str, &str, &str)] =
    &[("05-rotations", "form", "each form holds the same rotation")];

/// The options whose effect depends by design on the frames before. Each of their settings is drawn
/// in a lab that has just opened.
const FIRST_FRAME_ONLY: &[(&str, &str, &str)] = &[
    ("01-triangle", "clear", "without it the last frame stays"),
    ("32-color-picking", "hover", "without it the last pick stays"),
];

fn is_listed(list: &[(&str, &str, &str)], lab: &str, option: &str) -> bool {
    list.iter().any(|&(listed_lab, listed_option, _)| (listed_lab, listed_option) == (lab, option))
}

/// A file of each kind that an option accepts, named after the kind.
fn sample_files() -> Folder {
    let folder = Folder::new();
    let image = RgbImage::from_fn(9, 9, |x, y| [x as u8 * 28, y as u8 * 28, 200].into());
    image.save_with_format(folder.path("image"), ImageFormat::Png).unwrap();
    let sky = RgbImage::from_fn(16, 8, |x, y| [x as u8 * 16, y as u8 * 32, 200].into());
    sky.save_with_format(folder.path("panorama"), ImageFormat::Png).unwrap();
    folder.write("model", BOX);
    folder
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

/// What else holds while an option is tried. Some options show only beside another's setting, or
/// only after a click.
#[derive(Clone, Copy, Debug)]
struct Situation<'a> {
    other_settings: &'a str,
    clicked: bool,
}

impl Situation<'_> {
    /// The lab under `setting`, a moment after it opened, with the pointer on it.
    fn draw(self, bench: &mut Bench, setting: &str) -> Picture {
        bench.reset();
        bench.view.time = 0.7;
        bench.view.hover = Some(Pixel { x: 48, y: 40 });
        if self.clicked {
            bench.click(48, 40);
        }
        let picture = bench.set(self.other_settings).set(setting).render();
        for (name, readout) in &picture.readouts {
            let text = readout.to_string();
            let is_finite = !text.contains("NaN") && !text.contains("inf");
            let is_listing = matches!(readout, Readout::Listing(_));
            assert!(is_finite || is_listing, "{setting} in {self:?}: {name} is {text}");
        }
        picture
    }
}

fn open(lab: &str) -> Bench {
    Bench::open(lab, 96, 54)
}

/// How many different values `part` takes among `pictures`.
fn count_different<T: PartialEq>(pictures: &[Picture], part: fn(&Picture) -> &T) -> usize {
    let is_new = |&index: &usize| {
        pictures[..index].iter().all(|earlier| part(earlier) != part(&pictures[index]))
    };
    (0..pictures.len()).filter(is_new).count()
}

fn differ_by_rounding(a: &Picture, b: &Picture) -> bool {
    let mut channels = a.pixels.as_flattened().iter().zip(b.pixels.as_flattened());
    channels.all(|(a, b)| a.abs_diff(*b) <= 2)
}

/// One option of one lab, with the settings to try.
struct Trial<'a> {
    lab: &'a str,
    option: &'a str,
    /// The last is not the default.
    settings: Vec<String>,
    situations: Vec<Situation<'a>>,
}

impl Trial<'_> {
    /// `bench` has the lab open, and has drawn it under other options before.
    fn run(&self, bench: &mut Bench) -> Result<(), String> {
        if is_listed(READOUTS_ONLY, self.lab, self.option) {
            self.changes_only_readouts(bench)
        } else if is_listed(CALLS_ONLY, self.lab, self.option) {
            self.changes_calls()
        } else if is_listed(FIRST_FRAME_ONLY, self.lab, self.option) {
            self.changes_first_frame()
        } else {
            self.changes_pixels(bench)
        }
    }

    fn changes_pixels(&self, bench: &mut Bench) -> Result<(), String> {
        for &situation in &self.situations {
            let pictures = self.draw_each(bench, situation);
            if count_different(&pictures, |picture| &picture.pixels) == pictures.len() {
                return self.matches_fresh_lab(situation, &pictures);
            }
        }
        Err(format!("no pixel tells {:?} apart", self.settings))
    }

    fn changes_first_frame(&self) -> Result<(), String> {
        let situation = Situation { other_settings: "", clicked: false };
        let draw = |setting: &String| situation.draw(&mut open(self.lab), setting);
        let pictures: Vec<_> = self.settings.iter().map(draw).collect();
        if count_different(&pictures, |picture| &picture.pixels) == pictures.len() {
            return Ok(());
        }
        Err(format!("no pixel of the first frame tells {:?} apart", self.settings))
    }

    fn changes_calls(&self) -> Result<(), String> {
        let (folder, lab) = (Folder::new(), self.lab);
        let calls_with = |setting: &String| {
            folder.output(&format!(
                "rasterlab render {lab} --set {setting} --size 8x8 -o a.png --calls a.txt"
            ));
            folder.read("a.txt")
        };
        let different: HashSet<String> = self.settings.iter().map(calls_with).collect();
        if different.len() == self.settings.len() {
            return Ok(());
        }
        Err(format!("no OpenGL call tells {:?} apart", self.settings))
    }

    fn changes_only_readouts(&self, bench: &mut Bench) -> Result<(), String> {
        let mut telling = None;
        for &situation in &self.situations {
            let pictures = self.draw_each(bench, situation);
            if !pictures.iter().all(|picture| differ_by_rounding(picture, &pictures[0])) {
                return Err(format!("it is in READOUTS_ONLY, but changes pixels in {situation:?}"));
            }
            if count_different(&pictures, |picture| &picture.readouts) == pictures.len() {
                telling.get_or_insert((situation, pictures));
            }
        }
        match telling {
            Some((situation, pictures)) => self.matches_fresh_lab(situation, &pictures),
            None => Err(format!("no readout tells {:?} apart", self.settings)),
        }
    }

    fn draw_each(&self, bench: &mut Bench, situation: Situation) -> Vec<Picture> {
        self.settings.iter().map(|setting| situation.draw(bench, setting)).collect()
    }

    /// Opens the lab afresh with the last setting, and goes back through the others. If `configure`
    /// misses a change of this option, the two labs keep objects that were made for different values.
    fn matches_fresh_lab(&self, situation: Situation, pictures: &[Picture]) -> Result<(), String> {
        let mut fresh = open(self.lab);
        for (setting, picture) in self.settings.iter().zip(pictures).rev() {
            if situation.draw(&mut fresh, setting) != *picture {
                return Err(format!(
                    "{setting} in {situation:?} depends on the settings before it"
                ));
            }
        }
        Ok(())
    }
}

/// What is wrong with the options of `lab`.
fn faults_of(lab: &Json, samples: &Folder) -> Vec<String> {
    let (lab, options) = (&slug(lab), lab["options"].as_array().unwrap());
    let settings: Vec<_> = options.iter().map(|option| extremes(option, samples)).collect();
    let after_click = |other_settings| Situation { other_settings, clicked: true };
    let mut bench = open(lab);
    let mut faults = Vec::new();
    for (index, option) in options.iter().enumerate() {
        let others = settings[..index].iter().chain(&settings[index + 1..]).flatten();
        let mut trial = Trial {
            lab,
            option: option["name"].as_str().unwrap(),
            settings: settings[index].clone(),
            situations: [""]
                .into_iter()
                .chain(others.map(String::as_str))
                .map(after_click)
                .collect(),
        };
        let default = format!("{}={}", trial.option, option["default"]).replace('"', "");
        trial.settings.sort_by_key(|setting| *setting != default);
        if let Err(fault) = trial.run(&mut bench) {
            faults.push(format!("{lab}, {}: {fault}", trial.option));
        }
    }

    let all_least: Vec<_> = settings.iter().map(|values| values[0].as_str()).collect();
    let all_most: Vec<_> = settings.iter().map(|values| values.last().unwrap().as_str()).collect();
    let [least, most] =
        [all_least, all_most].map(|all| after_click("").draw(&mut bench, &all.join(" ")));
    assert!(least != most, "{lab}");
    faults
}

/// Takes every other lab, so that two threads share the work.
fn assert_options_work(half: usize) {
    let samples = sample_files();
    let mut faults = Vec::new();
    for lab in chosen_labs().iter().skip(half).step_by(2) {
        faults.extend(faults_of(lab, &samples));
    }
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn in_odd_labs_each_option_changes_the_picture_whenever_it_is_set() {
    assert_options_work(0);
}

#[test]
fn in_even_labs_each_option_changes_the_picture_whenever_it_is_set() {
    assert_options_work(1);
}

#[test]
fn each_option_that_is_listed_as_an_exception_exists() {
    let labs = course();
    for (lab, option, reason) in READOUTS_ONLY.iter().chain(CALLS_ONLY).chain(FIRST_FRAME_ONLY) {
        let found = labs.iter().find(|candidate| slug(candidate) == *lab);
        let options = found.and_then(|found| found["options"].as_array());
        let exists = options.is_some_and(|all| all.iter().any(|other| other["name"] == *option));
        assert!(exists, "{lab} has no option {option}, which is listed because {reason}");
    }
}
