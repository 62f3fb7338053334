//! A lab that has been opened, with its type forgotten.

use super::options::{OptionSet, Value};
use super::{Config, Frame, Lab, Result};
use crate::gl::{Context, Shaders, Size};

/// What a [`Runner`](super::Runner) asks of any lab.
pub(crate) trait AnyLab {
    /// Configures the lab if that is due, and draws.
    fn draw(&mut self, frame: &Frame) -> Result<()>;
}

pub(super) struct OpenLab<L> {
    lab: L,
    /// What it was last configured for.
    configured: Option<(Size, Vec<Value>)>,
}

impl<L: Lab> OpenLab<L> {
    pub fn open(gl: &Context, shaders: &Shaders) -> Result<Box<dyn AnyLab>> {
        L::new(gl, shaders).map(Self::of)
    }

    pub fn of(lab: L) -> Box<dyn AnyLab> {
        Box::new(Self { lab, configured: None })
    }

    fn configure(&mut self, frame: &Frame, options: &L::Options) -> Result<()> {
        let (size, values) = (frame.size(), &frame.view.values);
        if self.configured.as_ref().is_some_and(|known| known.0 == size && known.1 == *values) {
            return Ok(());
        }
        // If the lab fails halfway, nothing is known to be done, and next time all has changed.
        let previous = self.configured.take();
        let previous = previous.map(|(size, values)| (size, L::Options::from_values(&values)));
        self.lab.configure(&Config { gl: frame.gl(), size, options, previous })?;
        self.configured = Some((size, values.clone()));
        Ok(())
    }
}

impl<L: Lab> AnyLab for OpenLab<L> {
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        let options = L::Options::from_values(&frame.view.values);
        self.configure(frame, &options)?;
        let pass_override = frame.variation.pass_override.as_ref();
        frame.gl().with_override(pass_override, || self.lab.draw(frame, &options))
    }
}
