//! The labs and their helpers, compiled once more as a crate of their own. The compiler then refuses
//! any use of an item that is private to the library, as it would in a student's copy.

#![allow(dead_code, unused_imports, reason = "nothing here runs")]

#[path = "../../src/helpers/mod.rs"]
mod helpers;
#[path = "../../src/labs/mod.rs"]
mod labs;
