//! The tests of the retro layer and of its C library.

mod command;
mod generator;
mod labs;
mod oracle;
mod pitfalls;
mod random_programs;
mod real_programs;
mod rust_interface;
mod scope;
#[allow(dead_code)]
#[path = "../suite/support/mod.rs"]
mod support;
