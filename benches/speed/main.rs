//! The figures of docs/performance.md: `cargo bench`, or `cargo bench -- draws`, `labs`, `retro`,
//! `models`, `geometry`, `exercises` or `grading`. `frames` is the last column of `labs` alone.
//! Numbers after those choose labs.
//!
//! The things compared are measured in turns in one run, so the ratios hold on a busy machine.

mod draws;
mod exercises;
mod geometry;
mod grading;
mod labs;
mod models;
mod retro;
#[allow(dead_code)]
#[path = "../../tests/suite/support/mod.rs"]
mod support;

use std::process::Command;

fn main() {
    let parts: Vec<String> = std::env::args().skip(1).filter(|arg| !arg.starts_with('-')).collect();
    if let [command, reader, path] = &parts[..]
        && command == "import"
    {
        return models::import(reader, path.as_ref());
    }
    let wants = |part: &str| parts.is_empty() || parts.iter().any(|wanted| wanted == part);

    if wants("draws") {
        // Mesa then draws nothing, which leaves the cost of submitting. It reads this at start-up.
        if std::env::var_os("GALLIUM_NOOP").is_some() {
            draws::report();
        } else {
            let mut again = Command::new(std::env::current_exe().unwrap());
            assert!(again.arg("draws").env("GALLIUM_NOOP", "1").status().unwrap().success());
        }
    }
    if wants("retro") {
        retro::report();
    }
    if wants("exercises") {
        exercises::report();
    }
    if wants("grading") {
        grading::report();
    }
    if wants("models") {
        models::report();
    }
    if parts.iter().any(|part| part == "frames") {
        labs::report_frames();
    }
    if wants("geometry") {
        geometry::report();
    }
    if wants("labs") {
        labs::report();
    }
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// Whether the lab of this `slug` is among those asked for, if any are.
fn is_chosen(slug: &str) -> bool {
    let numbers = Vec::from_iter(std::env::args().flat_map(|arg| arg.parse::<u32>()));
    numbers.is_empty() || numbers.iter().any(|number| slug.starts_with(&format!("{number:02}-")))
}
