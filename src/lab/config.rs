//! What a lab is handed when its options or the picture's size have changed.

use crate::gl::{Context, Size};

/// The options and the picture's size, with what they were before.
/// [`Lab::configure`](super::Lab::configure) gets one.
pub struct Config<'a, Options> {
    pub(super) gl: &'a Context,
    pub(super) size: Size,
    pub(super) options: &'a Options,
    /// `None` before the first frame.
    pub(super) previous: Option<(Size, Options)>,
}

impl<Options> Config<'_, Options> {
    /// The context, for creating and updating objects.
    pub fn gl(&self) -> &Context {
        self.gl
    }

    /// The picture's size in pixels.
    pub fn size(&self) -> Size {
        self.size
    }

    /// The options' new values.
    pub fn options(&self) -> &Options {
        self.options
    }

    /// Whether the options that `select` picks out have changed. Before the first frame, all have.
    ///
    /// ```
    /// # use rasterlab::prelude::*;
    /// # options! {
    /// #     /// Rows.
    /// #     rows: u32 = 8, in 2..=64;
    /// #     /// Columns.
    /// #     columns: u32 = 8, in 2..=64;
    /// # }
    /// # fn example(config: &Config<Options>) {
    /// if config.changed(|options| (options.rows, options.columns)) {
    ///     // Fill the grid's vertex buffer again.
    /// }
    /// # }
    /// ```
    pub fn changed<'s, T: PartialEq>(&'s self, select: impl Fn(&'s Options) -> T) -> bool {
        self.previous.as_ref().is_none_or(|(_, before)| select(before) != select(self.options))
    }

    /// Whether the picture's size has changed. Before the first frame, it has.
    pub fn resized(&self) -> bool {
        self.previous.as_ref().is_none_or(|(before, _)| *before != self.size)
    }
}
