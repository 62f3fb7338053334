//! Rules that every lab keeps. `RASTERLAB_LAB=21,22` narrows these tests to some labs.

use std::collections::BTreeSet;

use super::options::{Kind, Spec};
use super::{About, Entry, Frame, Lab, Pixel, Result, Runner, Variation, View};
use crate::gl::{Buffer, Context, Format, Framebuffer, Shaders, Size, inspect};

fn chosen_labs() -> Vec<Entry> {
    match std::env::var("RASTERLAB_LAB") {
        Ok(names) => names.split(',').map(|name| crate::labs::find(name.trim()).unwrap()).collect(),
        Err(_) => crate::labs::ALL.to_vec(),
    }
}

fn extremes(option: &Spec) -> Vec<String> {
    let thrice = |number: f32| format!("{number},{number},{number}");
    match &option.kind {
        Kind::Bool => vec!["off".into(), "on".into()],
        Kind::Choice(choices) => choices.iter().map(|choice| choice.name.clone()).collect(),
        Kind::Int(range) => vec![range.start().to_string(), range.end().to_string()],
        Kind::Float(range) => vec![range.start().to_string(), range.end().to_string()],
        Kind::Vector(range) => {
            [*range.start(), 0f32.clamp(*range.start(), *range.end()), *range.end()]
                .map(thrice)
                .into()
        }
        Kind::Color => vec![thrice(0.0), thrice(1.0)],
        Kind::Text | Kind::File(_) => vec![String::new()],
    }
}

/// It draws into floats, which unlike bytes can hold a NaN.
#[test]
fn no_lab_writes_a_nan_at_any_extreme_of_its_options() {
    let (gl, size, mut faults) =
        (crate::platform::headless().unwrap(), Size::new(65, 49), Vec::new());
    let target = Framebuffer::new(&gl, size, &[Format::Rgba32F, Format::Depth24Stencil8]).unwrap();
    for lab in chosen_labs() {
        let mut open = lab.open(&gl, &Variation::default()).unwrap();
        let first = View { size, ..View::of(lab) };
        let settings =
            Vec::from_iter(first.options.iter().map(|own| {
                Vec::from_iter(extremes(own).into_iter().map(|value| (&own.name, value)))
            }));
        let alone = settings.iter().flatten().map(|own| vec![own]);
        // Each choice also meets the extremes of all numbers at once.
        let is_number = |own: &&Vec<(&String, String)>| {
            own[0].1.starts_with(|letter: char| letter == '-' || letter.is_ascii_digit())
        };
        let ends = [<[_]>::first, <[_]>::last].map(|end| {
            Vec::from_iter(settings.iter().filter(is_number).filter_map(|own| end(own)))
        });
        let choices = settings.iter().filter(|own| !is_number(own) && own.len() > 2).flatten();
        let together =
            choices.flat_map(|choice| ends.clone().map(|all| [all, vec![choice]].concat()));
        for case in alone.chain(ends.clone()).chain(together) {
            let mut view = first.clone();
            case.iter().for_each(|(name, value)| view.set(name, value).unwrap());
            let (variation, report) = (&Variation::default(), Default::default());
            let frame = Frame {
                gl: &gl,
                target: &target,
                view: &view,
                variation,
                click: None,
                allowed_steps: 0..16,
                report,
            };
            open.draw(&frame).unwrap();
            if target
                .read_color_floats(0, size.into())
                .unwrap()
                .as_flattened()
                .iter()
                .any(|own| own.is_nan())
            {
                faults.push(format!("{}: {case:?}", lab.name()));
                target
                    .pass("start over", |pass| pass.clear(crate::gl::Clear::all([0.0; 3])))
                    .unwrap();
            }
        }
    }
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

fn creates_an_object(function: &str) -> bool {
    (function.starts_with("glGen") && function != "glGenerateMipmap")
        || function.starts_with("glCreate")
        || ["glCompileShader", "glLinkProgram"].contains(&function)
}

/// A line for each setting under which `lab` creates objects when only time or camera has changed.
fn objects_made_while_drawing(gl: &Context, lab: Entry) -> Vec<String> {
    let first = View { size: Size::new(48, 36), ..View::of(lab) };
    let mut views = vec![("the defaults".to_owned(), first.clone())];
    for option in
        first.options.iter().filter(|option| matches!(option.kind, Kind::Bool | Kind::Choice(_)))
    {
        for value in extremes(option) {
            let mut view = first.clone();
            view.set(&option.name, &value).unwrap();
            if view.values != first.values {
                views.push((format!("{}={value}", option.name), view));
            }
        }
    }

    let mut faults = Vec::new();
    let mut runner = Runner::open(gl, &Shaders::default(), lab).unwrap();
    for (setting, view) in &views {
        for click in [None, Some(Pixel { x: 24, y: 18 })] {
            // This frame may create objects, since its options or its click are new.
            click.into_iter().for_each(|pixel| runner.click(pixel));
            runner.update(view).unwrap();
            let ((), calls) = inspect::log_calls(gl, || {
                for (time, turn, zoom) in [(0.7, 0.0, 1.0), (0.7, 100.0, 0.6), (13.1, -150.0, 1.7)]
                {
                    let mut later = View { time, ..view.clone() };
                    later.orbit.yaw += turn;
                    later.orbit.distance *= zoom;
                    runner.update(&later).unwrap();
                }
            });
            assert!(!calls.contains("more calls"), "the log of {} is incomplete", lab.name());
            let called = calls.lines().filter_map(|line| Some(line.split_once('(')?.0));
            let made = BTreeSet::from_iter(called.filter(|name| creates_an_object(name)));
            if !made.is_empty() {
                let clicked = if click.is_some() { " and a click" } else { "" };
                faults.push(format!("{} with {setting}{clicked}: {made:?}", lab.about.slug()));
                break;
            }
        }
    }
    faults
}

#[test]
fn no_lab_creates_an_object_when_only_time_or_camera_changed() {
    let gl = crate::platform::headless().unwrap();
    let faults = chosen_labs().into_iter().flat_map(|lab| objects_made_while_drawing(&gl, lab));
    let faults = Vec::from_iter(faults);
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn a_lab_that_creates_an_object_while_drawing_is_caught() {
    crate::options! {
        /// Whether it makes a buffer in each frame.
        waste: bool = false;
    }
    struct Wasteful;
    impl Lab for Wasteful {
        const ABOUT: About = About::new(99, "wasteful", "Wasteful");
        type Options = Options;

        fn new(_: &Context, _: &Shaders) -> Result<Self> {
            Ok(Self)
        }

        fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
            if options.waste && frame.time() > 10.0 {
                Buffer::new(frame.gl(), &[0.0f32])?;
            }
            Ok(())
        }
    }
    let gl = crate::platform::headless().unwrap();
    let faults = objects_made_while_drawing(&gl, Entry::of::<Wasteful>());
    assert_eq!(faults, [r#"99-wasteful with waste=on: {"glGenBuffers"}"#]);
}
