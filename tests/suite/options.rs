//! Options of every kind, from their declaration through text to the lab.

use proptest::prelude::*;
use rasterlab::gl::Size;
use rasterlab::lab::options::OptionSet;
use rasterlab::lab::{Entry, ImageFile, Runner, View};
use rasterlab::prelude::*;

use crate::support::{gl, readout, seeded};

choices! {
    enum Space {
        /// One.
        Object,
        /// Another.
        TangentSpace,
    }
}

options! {
    /// A switch.
    is_on: bool = true;
    /// A choice.
    space: Space = Space::Object, if !is_on;
    /// A count.
    count: i32 = 0, in -5..=5, if is_on && space == Space::Object;
    /// A measure.
    amount: f32 = 0.5, in -1.0..=1.0;
    /// A color.
    tint: Color = Color::new(0.0, 0.0, 0.0);
    /// A vector.
    place: Vec3 = Vec3::zeros(), in -2.0..=2.0;
    /// A file.
    picture: ImageFile = ImageFile::NONE;
}

/// Reports its options back.
struct Echo;

impl Lab for Echo {
    const ABOUT: About = About::new(100, "echo", "Echo");
    type Options = Options;

    fn new(_: &Context, _: &Shaders) -> Result<Self> {
        Ok(Self)
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        frame.readout("is-on", options.is_on.to_string());
        frame.readout("space", format!("{:?}", options.space));
        frame.readout("count", options.count);
        frame.readout("amount", options.amount);
        frame.readout("tint", options.tint.rgb);
        frame.readout("place", options.place);
        frame.readout("picture", options.picture.image().map(|image| image.size().to_string()));
        frame.readout("in-effect", format!("{:?}", &options.clone().in_effect()[..3]));
        Ok(())
    }
}

const ECHO: Entry = Entry::of::<Echo>();

fn echoed(view: &View, name: &str) -> String {
    let mut view = view.clone();
    view.size = Size::new(1, 1);
    readout(&Runner::open(&gl(), &Shaders::default(), ECHO).unwrap().render(&view).unwrap(), name)
        .to_string()
}

#[test]
fn values_are_read_as_people_type_them() {
    let _context = gl();
    let gallery = crate::support::in_repository("assets/gallery/21-fog.png");
    let quoted = format!("\"{}\"", gallery.display());
    for (name, text, expected) in [
        ("is-on", "OFF", "false"),
        ("is-on", "0", "false"),
        ("is-on", " yes", "true"),
        ("space", "Tangent_Space", "TangentSpace"),
        ("count", "-5", "-5"),
        ("count", "3.0", "3"),
        ("amount", "-.25", "-0.25"),
        ("amount", "1e-2", "0.01"),
        ("tint", "#FF0033", "1, 0, 0.2"),
        ("tint", "[0.1, 0.2, 1.0]", "0.1, 0.2, 1"),
        ("place", "-2,0,1.5", "-2, 0, 1.5"),
        ("picture", &quoted, "640x360"),
        ("picture", "", "none"),
    ] {
        let mut view = View::of(ECHO);
        view.set(name, text).unwrap();
        assert_eq!(echoed(&view, name), expected);
    }
}

#[test]
fn a_refused_value_leaves_the_old_one() {
    let mut view = View::of(ECHO);
    view.set("place", "1,1,1").unwrap();
    for wrong in ["1,1", "1,1,1,1", "1,3,1", "1,NaN,1", ""] {
        assert!(view.set("place", wrong).unwrap_err().to_string().contains("X,Y,Z from -2 to 2"));
    }
    assert_eq!(echoed(&view, "place"), "1, 1, 1");
}

#[test]
fn a_condition_says_when_an_option_is_in_effect() {
    let mut view = View::of(ECHO);
    assert_eq!(echoed(&view, "in-effect"), "[true, false, true]");
    view.set("is-on", "false").unwrap();
    assert_eq!(echoed(&view, "in-effect"), "[true, true, false]");
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn any_text_is_taken_or_refused_by_the_options_name(
        name in prop::sample::select(vec!["is-on", "space", "count", "amount", "tint", "place"]),
        text in "[-+0-9.,#efa nNé€\\[\\]]{0,9}",
    ) {
        if let Err(error) = View::of(ECHO).set(name, &text) {
            prop_assert!(error.to_string().contains(name));
        }
    }

    #[test]
    fn an_orbit_survives_being_written_and_read(yaw in -180f32..180.0, pitch in -90f32..90.0, distance in 0.2f32..100.0, x in -9f32..9.0) {
        let orbit = Orbit::new(yaw, pitch, distance).around(x, -x, 0.0);
        prop_assert_eq!(orbit.to_string().parse(), Ok(orbit));
    }
}
