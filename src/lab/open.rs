//! A lab that has been opened, with its type forgotten.

use std::cell::Cell;

use super::options::{OptionSet, Value};
use super::{Config, Frame, Input, Lab, Result};
use crate::gl::{Context, Shaders, Size};

thread_local! {
    /// Rust cannot ask whether a type overrides a method, so the default [`Lab::ui`] reports here.
    static DEFAULT_UI_RAN: Cell<bool> = const { Cell::new(false) };
}

pub(super) fn note_default_ui() {
    DEFAULT_UI_RAN.set(true);
}

/// What a [`Runner`](super::Runner) asks of any lab.
pub(crate) trait AnyLab {
    fn is_configured_for(&self, size: Size, values: &[Value]) -> bool;

    /// Configures the lab, unless it already is for this size and these values.
    fn configure(&mut self, gl: &Context, size: Size, values: &[Value]) -> Result<()>;

    fn update(&mut self, input: &Input, values: &[Value]) -> Result<()>;

    /// Says whether the lab has a `ui` of its own.
    fn ui(&mut self, ui: &imgui::Ui) -> bool;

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
}

impl<L: Lab> AnyLab for OpenLab<L> {
    fn is_configured_for(&self, size: Size, values: &[Value]) -> bool {
        self.configured.as_ref().is_some_and(|known| known.0 == size && known.1 == *values)
    }

    fn configure(&mut self, gl: &Context, size: Size, values: &[Value]) -> Result<()> {
        if self.is_configured_for(size, values) {
            return Ok(());
        }
        // If the lab fails halfway, nothing is known to be done, and next time all has changed.
        let previous = self.configured.take();
        let previous = previous.map(|(size, values)| (size, L::Options::from_values(&values)));
        let options = &L::Options::from_values(values);
        self.lab.configure(&Config { gl, size, options, previous })?;
        self.configured = Some((size, values.to_vec()));
        Ok(())
    }

    fn update(&mut self, input: &Input, values: &[Value]) -> Result<()> {
        self.lab.update(input, &L::Options::from_values(values))
    }

    fn ui(&mut self, ui: &imgui::Ui) -> bool {
        DEFAULT_UI_RAN.set(false);
        self.lab.ui(ui);
        !DEFAULT_UI_RAN.get()
    }

    fn draw(&mut self, frame: &Frame) -> Result<()> {
        let values = &frame.view.values;
        self.configure(frame.gl(), frame.size(), values)?;
        let options = L::Options::from_values(values);
        let pass_override = frame.variation.pass_override.as_ref();
        frame.gl().with_override(pass_override, || self.lab.draw(frame, &options))
    }
}
