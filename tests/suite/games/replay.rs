//! A game's state is a function of its view.

use std::time::{Duration, Instant};

use proptest::prelude::*;
use rasterlab::gl::Size;
use rasterlab::lab::{Entry, Error, Picture, Runner, View};
use rasterlab::prelude::*;

use super::probe::Probe;
use crate::support::cli::Folder;
use crate::support::{assert_mentions, gl, number, readout, seeded, vector};

const PROBE: Entry = Entry::of::<Probe>();

fn runner() -> Runner {
    Runner::open(&gl(), &Shaders::default(), PROBE).unwrap()
}

fn view(time: f32, keys: &str) -> View {
    let mut view = View::of(PROBE);
    (view.size, view.time) = (Size::new(2, 2), time);
    view.set_keys(keys).unwrap();
    view
}

fn state(picture: &Picture) -> Vec<String> {
    picture.readouts.iter().map(|(name, value)| format!("{name} {value:?}")).collect()
}

#[test]
fn a_second_has_120_steps_and_their_lengths_add_up_to_it() {
    let mut runner = runner();
    assert_eq!(number(&runner.render(&view(0.0, "d:0-")).unwrap(), "x"), 0.0);
    for step in 1..=240 {
        let picture = runner.render(&view(step as f32 / 120.0, "d:0-")).unwrap();
        assert_eq!(number(&picture, "steps"), 1.0 + step as f32);
    }
    let picture = runner.render(&view(3.0, "d:0-1.5,a:1-2.25,d:0.5-0.7")).unwrap();
    assert!((number(&picture, "x") - 0.25).abs() < 1e-5);
}

#[test]
fn a_press_that_is_shorter_than_a_step_is_not_lost() {
    let picture = runner().render(&view(2.0, "space:0.501-0.502,space:1-1")).unwrap();
    assert_eq!(["presses", "releases", "steps-down"].map(|name| number(&picture, name)), [2.0; 3]);
}

#[test]
fn the_mouse_reaches_the_step_in_which_it_moved() {
    let mut view = view(1.0, "mouse-right:0.5-0.6");
    let events = "0.2:at:7:9,0.55:at:1:1,0.1:move:3:-4,0.3:wheel:2,0.9:move:0.5:0,1:move:99:99";
    view.set_mouse(events).unwrap();
    let picture = runner().render(&view).unwrap();
    assert_eq!(vector(&picture, "motion"), vec3(3.5, -4.0, 2.0));
    assert_eq!(readout(&picture, "clicked").to_string(), "7,9");
}

#[test]
fn a_picture_does_not_depend_on_the_views_that_were_drawn_before_it() {
    let press = (prop::sample::select(vec!["a", "d", "space"]), 0..1500, 0..400).prop_map(
        |(key, start, length)| {
            format!("{key}:{}-{}", start as f32 / 1e3, (start + length) as f32 / 1e3)
        },
    );
    // The views of a case share a log, and each has the first few of its presses.
    let views = prop::collection::vec((0..2000u32, 0..=5usize, 1..3u32, 0..2u32), 1..6);
    let _gl = gl();
    proptest!(seeded(48), |(presses in prop::collection::vec(press, 5), views in views)| {
        let mut used = runner();
        for (milliseconds, count, speed, notches) in views {
            let mut view = view(milliseconds as f32 / 1e3, &presses[..count].join(","));
            view.set("speed", &speed.to_string()).unwrap();
            view.set_mouse(&format!("1:wheel:{notches}")).unwrap();
            let expected = state(&runner().render(&view).unwrap());
            prop_assert_eq!(&state(&used.render(&view).unwrap()), &expected);
            view.size = Size::new(3, 3);
            prop_assert_eq!(&state(&used.render(&view).unwrap()), &expected);
        }
    });
}

#[test]
fn after_a_panic_in_a_step_the_game_starts_afresh() {
    let mut runner = runner();
    let failure = runner.render(&view(1.0, "x:0.5-0.6"));
    assert!(matches!(failure, Err(Error::Panicked(message)) if message == "a student's bug"));
    assert_eq!(number(&runner.render(&view(1.0, "")).unwrap(), "steps"), 121.0);
}

#[test]
fn a_game_that_would_take_too_long_is_refused_quickly() {
    let (mut runner, start) = (runner(), Instant::now());
    let too_late = runner.render(&view(3601.0, "")).unwrap_err();
    assert_mentions(&too_late.to_string(), &["`time`", "3600 seconds"]);

    let mut slow = view(600.0, "");
    slow.set("delay", "10").unwrap();
    let too_slow = runner.render(&slow).unwrap_err();
    assert_mentions(&too_slow.to_string(), &["would take about", "the limit is 60"]);
    assert!(start.elapsed() < Duration::from_secs(30));
    assert_eq!(number(&runner.render(&view(1.0, "")).unwrap(), "steps"), 121.0);
}

#[test]
fn bad_input_flags_are_wrong_calls() {
    let folder = Folder::new();
    for (flags, expected) in [
        ("driving --keys spcae:0-1", "did you mean `space`?"),
        ("driving --keys up:2-1", "KEY:FROM-TO"),
        ("driving --keys up:nan-1", "KEY:FROM-TO"),
        ("driving --keys up", "KEY:FROM-TO"),
        ("driving --keys space:0-1", "up, down, left and right"),
        ("driving --keys @missing.txt", "cannot read missing.txt"),
        ("driving --mouse 1:move:inf:0", "TIME:move:RIGHT:DOWN"),
        ("driving --mouse 1", "TIME:move:RIGHT:DOWN"),
        ("triangle --keys w:0-1", "takes none"),
        ("triangle --mouse 1:wheel:1", "takes none"),
        ("triangle --set-at 1:animate=on", "takes none"),
        ("triangle --set-at animate=on", "TIME:NAME=VALUE"),
        ("triangle --eye 1,2,3", "no fly camera"),
        ("triangle --eye 1,2,3,0,91", "pitch from -90 to 90"),
    ] {
        let outcome = folder.run(&format!("rasterlab render {flags} --size 8x8 -o a.png"));
        assert_eq!(outcome.status, 2, "{flags}: {outcome:?}");
        assert_mentions(&outcome.stderr, &[expected]);
    }
    assert_eq!(folder.files(), [""; 0]);
}

#[test]
fn the_car_takes_letters_for_arrows_and_keys_from_a_file() {
    let folder = Folder::new();
    let utf16 = "\u{feff}up:0-3\r\nleft:1-2\r\n".encode_utf16().flat_map(u16::to_le_bytes);
    folder.write("keys.txt", Vec::from_iter(utf16));
    let [arrows, letters, file, none] =
        ["up:0-3,left:1-2", "W:0-3,a:1-2", "@keys.txt", "''"].map(|keys| {
            folder.output(&format!(
                "rasterlab render driving --size 8x8 -o a.png --time 3 --keys {keys}"
            ))
        });
    assert!(arrows == letters && arrows == file && arrows != none, "{arrows}{letters}{file}");
}
