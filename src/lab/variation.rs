//! The ways in which an exercise, or the inspector, makes an open lab differ from its source.

use std::rc::Rc;

use super::open::{AnyLab, OpenLab};
use super::options::OptionType;
use super::{About, CallLog, Config, Error, Frame, Lab, Result};
use crate::gl::overrides::PassOverride;
use crate::gl::{Context, Shaders};

type Opener = dyn Fn(&Context, &Shaders) -> Result<Box<dyn AnyLab>>;
type DrawFunction<L> = dyn Fn(&mut L, &Frame, &<L as Lab>::Options) -> Result<()>;

/// The default changes nothing.
#[derive(Clone, Default)]
pub(crate) struct Variation {
    pub shaders: Shaders,
    /// Whether the user's shader code may have a loop.
    pub may_loop: bool,
    pub pass_override: Option<PassOverride>,
    /// Opens the lab, in place of its entry.
    pub opener: Option<Rc<Opener>>,
    pub call_log: Option<CallLog>,
}

impl Variation {
    /// Lab `L`, with `edit` done to it after [`Lab::new`].
    pub fn edited<L: Lab>(edit: impl Fn(&mut L, &Context) -> Result<()> + 'static) -> Self {
        let open = move |gl: &Context, shaders: &Shaders| {
            let mut lab = L::new(gl, shaders)?;
            edit(&mut lab, gl)?;
            Ok(OpenLab::of(lab))
        };
        Self { opener: Some(Rc::new(open)), ..Self::default() }
    }

    /// Lab `L`, with `draw` in place of its [`Lab::draw`].
    pub fn drawn_by<L: Lab>(
        draw: impl Fn(&mut L, &Frame, &L::Options) -> Result<()> + 'static,
    ) -> Self {
        let draw: Rc<DrawFunction<L>> = Rc::new(draw);
        Self::edited(move |lab: &mut WithDraw<L>, _| {
            lab.draw = draw.clone();
            Ok(())
        })
    }
}

impl From<Shaders> for Variation {
    fn from(shaders: Shaders) -> Self {
        Self { shaders, ..Self::default() }
    }
}

/// A lab whose `draw` can be replaced.
struct WithDraw<L: Lab> {
    lab: L,
    draw: Rc<DrawFunction<L>>,
}

impl<L: Lab> Lab for WithDraw<L> {
    const ABOUT: About = L::ABOUT;
    type Options = L::Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        Ok(Self { lab: L::new(gl, shaders)?, draw: Rc::new(L::draw) })
    }

    fn configure(&mut self, config: &Config<L::Options>) -> Result<()> {
        self.lab.configure(config)
    }

    fn draw(&mut self, frame: &Frame, options: &L::Options) -> Result<()> {
        (self.draw)(&mut self.lab, frame, options)
    }
}

impl Frame<'_> {
    /// For code outside a lab's file, to which the fields of its `Options` are private.
    pub(crate) fn option<T: OptionType>(&self, name: &str) -> Result<T> {
        let value = &self.view.values[self.view.place_of(name)?];
        T::from_value(value).ok_or_else(|| Error::bad_value(name, "", "it is of another type"))
    }
}
