//! Exercises that check themselves.
//!
//! An exercise takes one piece out of a lab, such as a GLSL function or the state of a pass, and
//! puts the student's file in its place. The lab as it stands gives the expected values or pictures.

mod adapters;
mod assignment;
mod catalog;
mod checker;
mod error;
mod exercise;
mod forbidden;
mod forms;
mod function;
pub mod grading;
mod judge;
pub mod mutation;
mod outline;
mod passes;
mod progress;
mod selection;
#[cfg(test)]
mod tests;
pub mod validation;
mod values;
mod verdict;
mod workspace;

pub use assignment::Assignment;
pub use catalog::{Catalog, all};
pub use checker::{
    CHECKER_FLAG, CheckEvent, Checker, CheckerProcess, Setup, USUAL_MEMORY_MIB, serve,
};
pub use error::{Error, Result};
pub use exercise::Exercise;
pub use judge::Purpose;
pub use progress::Progress;
pub use values::Plot;
pub use verdict::{Status, Verdict};
pub use workspace::Workspace;
