//! When a lab is drawn, and what happens when it fails.

use rasterlab::gl::Size;
use rasterlab::lab::{Entry, Error, Pixel, Runner, View};
use rasterlab::prelude::*;

use crate::support::{assert_mentions, gl, number};

options! {
    /// Ask for the time.
    animated: bool = false;
    /// Ask for the pointer.
    hovering: bool = false;
    /// Have a bug.
    panics: bool = false;
}

struct Counter(u32);

impl Lab for Counter {
    const ABOUT: About = About::new(100, "counter", "Counter");
    type Options = Options;

    fn new(_: &Context, _: &Shaders) -> Result<Self> {
        Ok(Self(0))
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        assert!(!options.panics, "a student's bug");
        self.0 += 1;
        frame.readout("frames", self.0);
        frame.readout("time", options.animated.then(|| frame.time()));
        frame.readout("x", options.hovering.then(|| frame.hover()).flatten().map(|pixel| pixel.x));
        Ok(())
    }
}

fn open() -> (Runner, View) {
    let lab = Entry::of::<Counter>();
    let mut view = View::of(lab);
    view.size = Size::new(4, 4);
    (Runner::open(&gl(), &Shaders::default(), lab).unwrap(), view)
}

#[test]
fn a_lab_is_drawn_again_only_when_something_that_it_reads_has_changed() {
    let (mut runner, mut view) = open();
    let mut frames_after = |change: fn(&mut View)| {
        change(&mut view);
        number(&runner.render(&view).unwrap(), "frames")
    };
    assert_eq!(frames_after(|_| {}), 1.0);
    assert_eq!(frames_after(|view| view.time = 1.0), 1.0);
    assert_eq!(frames_after(|view| view.hover = Some(Pixel { x: 1, y: 1 })), 1.0);
    assert_eq!(frames_after(|view| view.orbit.yaw = 1.0), 2.0);
    assert_eq!(frames_after(|view| view.set("animated", "on").unwrap()), 3.0);
    assert_eq!(frames_after(|view| view.time = 2.0), 4.0);
    assert_eq!(frames_after(|view| view.set("hovering", "on").unwrap()), 5.0);
    assert_eq!(frames_after(|view| view.hover = None), 6.0);
    assert_eq!(frames_after(|_| {}), 6.0);
}

#[test]
fn a_panic_becomes_an_error_and_the_lab_can_go_on() {
    let (mut runner, mut view) = open();
    view.set("panics", "on").unwrap();
    assert!(
        matches!(runner.render(&view), Err(Error::Panicked(message)) if message == "a student's bug")
    );
    view.set("panics", "off").unwrap();
    assert_eq!(number(&runner.render(&view).unwrap(), "frames"), 1.0);
}

#[test]
fn a_view_of_another_lab_is_refused() {
    let other = View::of(rasterlab::labs::ALL[0]);
    assert_mentions(&open().0.render(&other).unwrap_err().to_string(), &["another lab"]);
}

#[test]
fn a_lab_opens_with_replaced_shader_files() {
    let broken = Shaders::default()
        .with("21-fog/fog.glsl", "float fog_factor(vec3 p) {\n  return thick;\n}");
    let error = Runner::open(&gl(), &broken, rasterlab::labs::find("fog").unwrap()).err().unwrap();
    assert_mentions(&error.to_string(), &["21-fog/fog.glsl:2:", "    2 | return thick;"]);
}
