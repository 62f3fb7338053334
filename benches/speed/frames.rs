//! Each lab's frame time at 1280 × 720 with its defaults, while the camera turns.

use std::time::Instant;

use crate::median;
use crate::support::Bench;
use crate::support::cli::{course, slug};

pub fn report() {
    println!("\n| lab | opening and first whole picture | each frame |\n|---|---|---|");
    for lab in course().iter().map(slug) {
        let start = Instant::now();
        let mut bench = Bench::open(&lab, 1280, 720);
        bench.render();
        let first = start.elapsed().as_secs_f64();
        // As in the window, a long picture gets only a part of its steps, and nothing is read back.
        let frames = (0..15).map(|_| {
            bench.view.orbit.yaw += 0.5;
            bench.view.time += 0.05;
            let start = Instant::now();
            bench.update();
            start.elapsed().as_secs_f64()
        });
        println!("| {lab} | {:.0} ms | {:.0} ms |", first * 1e3, median(frames.collect()) * 1e3);
    }
}
