//! What a lab is: the [`Lab`] trait, its [`options!`](crate::options), the [`Frame`] that it draws,
//! and the [`Runner`] that drives it for the window, the command line and the tests alike.

mod about;
mod call_log;
mod config;
mod entry;
mod error;
mod fly_camera;
mod frame;
mod handle;
pub(crate) mod input;
pub(crate) mod names;
mod open;
#[doc(hidden)]
pub mod options;
mod picture;
mod readout;
mod runner;
mod simulation;
#[cfg(test)]
mod tests;
mod variation;
mod view;

pub use about::About;
pub(crate) use call_log::CallLog;
pub use config::Config;
pub use entry::{Entry, find};
pub use error::{Error, Result};
pub(crate) use fly_camera::FLY_KEYS;
pub use fly_camera::FlyCamera;
pub use frame::Frame;
pub(crate) use handle::DrawnHandle;
pub use handle::Handle;
pub use input::{Input, Key, KeyLog};
pub use options::{Color, ImageFile, ModelFile, PanoramaFile};
pub use picture::Picture;
pub use readout::{Listing, Plot, Readout, Timing};
pub use runner::Runner;
pub(crate) use variation::Variation;
pub use view::{Pixel, View};

use crate::gl::{Context, Shaders};

/// One idea of computer graphics, drawn.
///
/// A lab's picture should depend only on what `update` and `draw` are given. The same command line
/// then gives the same picture, and the window can rest while nothing changes.
pub trait Lab: Sized + 'static {
    /// Its number, name, lesson and first view.
    const ABOUT: About;

    /// The struct that [`options!`](crate::options) declares.
    type Options: options::OptionSet;

    /// Makes what lasts from frame to frame: programs, meshes, textures.
    fn new(gl: &Context, shaders: &Shaders) -> Result<Self>;

    /// Updates what depends on the options or on the picture's size: fills a buffer again, uploads
    /// the user's file, resizes a framebuffer. It is called before the first frame, and then before
    /// each frame for which an option or the size has changed.
    fn configure(&mut self, config: &Config<Self::Options>) -> Result<()> {
        let _ = config;
        Ok(())
    }

    /// Moves a game on by one step. It is called once at time 0, and then 120 times for each second
    /// of the lab's clock, however many frames are drawn.
    ///
    /// Change the game's state here and not in `draw`, and use nothing but `self`, `input` and
    /// `options` for it: no system clock, and only seeded random numbers. To show an earlier time,
    /// the lab is opened again and gets the same steps again.
    fn update(&mut self, input: &Input, options: &Self::Options) -> Result<()> {
        let _ = options;
        input.is_ignored.set(true);
        Ok(())
    }

    /// Adds [`imgui`] widgets below the options, or windows of the lab's own. Only the
    /// window calls it, and it draws the picture again when they are used.
    ///
    /// A command line cannot repeat what a widget has changed. Use an option where that matters.
    fn ui(&mut self, ui: &imgui::Ui) {
        let _ = ui;
        open::note_default_ui();
    }

    /// Draws one frame. It should create no OpenGL object.
    fn draw(&mut self, frame: &Frame, options: &Self::Options) -> Result<()>;
}
