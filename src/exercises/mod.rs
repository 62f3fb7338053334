//! Exercises that check themselves.
//!
//! An exercise takes one piece out of a lab, a GLSL function or a host [setting](crate::lab), and
//! puts the student's file in its place. The lab as it stands is the solution.

mod catalog;
mod checker;
mod error;
mod forms;
mod function;
mod judge;
mod progress;
#[cfg(test)]
mod tests;
mod triptych;
mod verdict;
mod workspace;

pub use catalog::{Exercise, all, find};
pub use checker::{CHECKER_FLAG, CheckEvent, Checker, serve};
pub use error::{Error, Result};
pub use progress::Progress;
pub use verdict::{Status, Verdict};
pub use workspace::Workspace;
