//! The GLX functions that the layer has to take part in. The rest go straight to the system.

#![allow(non_snake_case, reason = "the names are GLX's")]

mod contexts;
mod creation;
mod drawables;
mod fonts;
mod lookup;
pub mod system;

pub use contexts::*;
pub use creation::*;
pub use drawables::*;
pub use fonts::*;
pub use lookup::*;
