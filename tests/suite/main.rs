//! All the integration tests, as one program so that it is linked only once.

mod bad_input;
mod calls;
mod commands;
mod cube_maps;
mod docs;
mod every_lab;
mod exercises;
mod games;
mod geometry;
mod images;
mod known_answers;
mod live_window;
mod models;
mod new_crate;
mod options;
mod panoramas;
mod runner;
mod source_rules;
mod support;
mod window;
mod wrappers;
