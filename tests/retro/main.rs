//! The tests of the retro layer and of its C library.

mod generator;
mod oracle;
mod random_programs;
#[allow(dead_code)]
#[path = "../suite/support/mod.rs"]
mod support;
