//! Each lab in the real window: the wait for its first frame, its idling and its memory; and its
//! frame time.

use std::time::{Duration, Instant};

use crate::support::Bench;
use crate::support::cli::{Folder, PROGRAM, course, slug};
use crate::support::desktop::{App, Desktop, wait_for};
use crate::{is_chosen, median};

const ROUNDS: usize = 3;
const IDLE: Duration = Duration::from_secs(2);

pub fn report() {
    let desktop = Desktop::start();
    let labs: Vec<String> = course().iter().map(slug).filter(|lab| is_chosen(lab)).collect();
    // The first round also fills Mesa's shader cache, and the median drops it.
    let cached = in_turns(&labs, |lab| first_frame(&desktop, lab, false).0);
    let uncached = in_turns(&labs, |lab| first_frame(&desktop, lab, true).0);

    println!(
        "\n| lab | first frame | × lab 01 | with no shader cache | × lab 01 | idle, of a core | peak memory | each frame |"
    );
    println!("|---|---|---|---|---|---|---|---|");
    for (index, lab) in labs.iter().enumerate() {
        let cell = |times: &[f64]| {
            format!("{:.0} ms | {:.2}", times[index] * 1e3, times[index] / times[0])
        };
        let (_, app) = first_frame(&desktop, lab, true);
        let (idle, memory) = (idle_share(&app) * 100.0, peak_memory(app.process.id()) / 1_000_000);
        println!(
            "| {lab} | {} | {} | {idle:.1} % | {memory} MB | {:.0} ms |",
            cell(&cached),
            cell(&uncached),
            frame_time(lab) * 1e3
        );
    }
}

pub fn report_frames() {
    for lab in course().iter().map(slug).filter(|lab| is_chosen(lab)) {
        println!("{lab}: {:.0} ms", frame_time(&lab) * 1e3);
    }
}

/// Seconds at 1280 × 720 while the camera turns. As in the window, a long picture gets only some of
/// its steps.
fn frame_time(lab: &str) -> f64 {
    let mut bench = Bench::open(lab, 1280, 720);
    while bench.update() {}
    let frame = |_| {
        bench.view.orbit.yaw += 0.5;
        bench.view.time += 0.05;
        let start = Instant::now();
        bench.update();
        start.elapsed().as_secs_f64()
    };
    median((0..15).map(frame).collect())
}

fn in_turns(labs: &[String], measure: impl Fn(&str) -> f64) -> Vec<f64> {
    let rounds: Vec<Vec<f64>> =
        (0..ROUNDS).map(|_| labs.iter().map(|lab| measure(lab)).collect()).collect();
    (0..labs.len()).map(|lab| median(rounds.iter().map(|round| round[lab]).collect())).collect()
}

/// Seconds from starting the process until the window shows the lab, with its clock stopped.
fn first_frame<'a>(desktop: &'a Desktop, lab: &str, without_cache: bool) -> (f64, App<'a>) {
    let folder = Folder::new();
    let mut command = folder.command(PROGRAM);
    command
        .args(["run", lab, "--time", "0"])
        .env("MESA_SHADER_CACHE_DISABLE", without_cache.to_string());
    let start = Instant::now();
    let app = desktop.launch(command, folder, 1.0);
    // The window is black until its first frame, which holds the panels and the picture.
    let (width, height) = app.size();
    let is_drawn =
        || app.capture((width as i16 / 2, height as i16 - 1), (1, 1)).into_raw() != [0; 3];
    wait_for("the first frame", || is_drawn().then_some(()));
    (start.elapsed().as_secs_f64(), app)
}

fn idle_share(app: &App) -> f64 {
    // A long picture has to be finished first.
    app.wait_until_idle();
    let before = app.ticks();
    std::thread::sleep(IDLE);
    (app.ticks() - before) as f64 / 100.0 / IDLE.as_secs_f64()
}

/// The most that a process has had resident, in bytes.
pub fn peak_memory(process: u32) -> u64 {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).unwrap();
    let line = status.lines().find(|line| line.starts_with("VmHWM")).unwrap();
    line.split_whitespace().nth(1).unwrap().parse::<u64>().unwrap() * 1024
}
