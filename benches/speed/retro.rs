//! Unmodified OpenGL 1.x programs, on Mesa's own fixed functions and on the layer, in turns.

use std::path::Path;

use crate::median;
use crate::support::c_programs::{Side, command_for, compile};
use crate::support::desktop::Desktop;

const ROUNDS: usize = 15;
const WORKLOADS: [(&str, f64); 8] = [
    ("particles", 0.15),
    ("lists", 0.7),
    ("materials", 0.6),
    ("strips", 1.05),
    ("arrays", 1.05),
    ("select", 0.2),
    ("text", 0.3),
    ("accum", 1.0),
];

pub fn report() {
    let desktop = Desktop::start();
    let [bench, growth] = ["legacy_bench", "growth"]
        .map(|name| compile(&format!("benches/programs/{name}.c"), &["glut", "GLU", "GL", "m"]));
    println!(
        "\n| workload | Mesa | the layer | ratio | target | ratio under `GALLIUM_NOOP=1` |\n|---|---|---|---|---|---|"
    );
    for (workload, target) in WORKLOADS {
        let in_turns = |rounds, draws: bool| {
            let round = |_| {
                let [mesa, ours] = [Side::Mesa, Side::Layer]
                    .map(|side| numbers(&desktop, side, &bench, &[workload], draws));
                assert_eq!(mesa[1], ours[1], "the check values of {workload}");
                [mesa[0], ours[0], ours[0] / mesa[0]]
            };
            let rounds: Vec<[f64; 3]> = (0..rounds).map(round).collect();
            [0, 1, 2].map(|column| median(rounds.iter().map(|round| round[column]).collect()))
        };
        // Mesa takes seconds over the particles, and their ratio is far from its target.
        let rounds = if target < 0.2 { ROUNDS / 5 } else { ROUNDS };
        let ([mesa, ours, ratio], [.., of_submission]) =
            (in_turns(rounds, true), in_turns(ROUNDS / 3, false));
        println!(
            "| {workload} | {mesa:.2} ms | {ours:.2} ms | {ratio:.2} | {target} | {of_submission:.2} |"
        );
    }

    let frame_time = |objects| numbers(&desktop, Side::Layer, &growth, &[objects, "15"], true)[0];
    let ratio = median((0..ROUNDS).map(|_| frame_time("50000") / frame_time("5000")).collect());
    println!("\n50,000 objects take {ratio:.1} times as long as 5,000.");
    let memory = numbers(&desktop, Side::Layer, &growth, &["100", "10000"], true);
    println!(
        "Resident memory is {:.1} MB after 1,000 frames and {:.1} MB after 10,000.",
        memory[1] / 1e3,
        memory[2] / 1e3
    );
}

/// The numbers that `program` prints.
fn numbers(
    desktop: &Desktop,
    side: Side,
    program: &Path,
    arguments: &[&str],
    draws: bool,
) -> Vec<f64> {
    let mut command = command_for(side, program, &desktop.display);
    // The layer asks the allocator for this. Mesa gets it too, so that it is no part of the ratio.
    command
        .env("MALLOC_MMAP_THRESHOLD_", (32 << 20).to_string())
        .env("MALLOC_TRIM_THRESHOLD_", (64 << 20).to_string());
    let output =
        command.env("GALLIUM_NOOP", (!draws).to_string()).args(arguments).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8_lossy(&output.stdout)
        .split_whitespace()
        .filter_map(|word| word.parse().ok())
        .collect()
}
