//! Grades a class.

mod archive;
mod submission;
