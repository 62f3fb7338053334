//! Draws every lab into floats, which unlike bytes can hold a NaN.

use super::options::{Kind, Spec};
use super::{Frame, Variation, View};
use crate::gl::{Format, Framebuffer, Size};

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

#[test]
fn no_lab_writes_a_nan_at_any_extreme_of_its_options() {
    let (gl, size, mut faults) =
        (crate::platform::headless().unwrap(), Size::new(65, 49), Vec::new());
    let target = Framebuffer::new(&gl, size, &[Format::Rgba32F, Format::Depth24Stencil8]).unwrap();
    for &lab in crate::labs::ALL {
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
