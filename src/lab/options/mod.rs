//! A lab's options. Each is declared once, and its widget, its tooltip, `--set`, `describe` and the
//! reference page all come from that.
//!
//! The items here are public for the macros' sake only, and may change.

mod files;
mod macros;
mod spec;
mod types;

pub use files::{File, FileKind, ImageFile, ModelFile, PanoramaFile};
pub(crate) use spec::path;
pub use spec::{Choice, Kind, Spec, Value};
pub use types::{Color, OptionType};

/// What [`options!`](crate::options) implements.
pub trait OptionSet {
    fn specs() -> Vec<Spec>;

    /// `values` are in the order, and of the kinds, of [`specs`](Self::specs).
    fn from_values(values: &[Value]) -> Self;

    fn in_effect(self) -> Vec<bool>;
}
