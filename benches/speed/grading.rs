//! What checking costs a teacher: processor time for a solved folder, and memory for a class.
//!
//! With `RASTERLAB_BASELINE=PROGRAM`, another build of rasterlab checks a solved folder in turns.

use std::collections::HashMap;
use std::process::Stdio;
use std::time::{Duration, Instant};

use crate::exercises::{Addition, never_seen};
use crate::median;
use crate::support::cli::Folder;

const ROUNDS: usize = 3;
const PROGRAM: &str = env!("CARGO_BIN_EXE_rasterlab");
/// Six exercises that are judged by values, and one by pictures.
const SELECTORS: [&str; 2] = ["fog", "depth-test"];

pub fn report() {
    let programs =
        Vec::from_iter([PROGRAM.into()].into_iter().chain(std::env::var("RASTERLAB_BASELINE")));
    let folders = Vec::from_iter(programs.iter().map(|program| solved(program, "")));
    println!(
        "\n| processor time to check a solved folder | {} |",
        ["this build", "baseline"][..programs.len()].join(" | ")
    );
    println!("|---|{}", "---|".repeat(programs.len()));
    for (name, is_cold) in [("without Mesa's shader cache", true), ("with it", false)] {
        let mut times = vec![Vec::new(); programs.len()];
        // The first round of the second kind fills the cache.
        for _ in 0..ROUNDS {
            for ((program, folder), times) in programs.iter().zip(&folders).zip(&mut times) {
                let cache = format!(
                    "MESA_SHADER_CACHE_DISABLE={is_cold} MESA_SHADER_CACHE_DIR=$PWD/.cache"
                );
                times.push(processor_seconds(
                    folder,
                    &format!("{cache} '{program}' exercises check"),
                ));
            }
        }
        let cells = Vec::from_iter(times.into_iter().map(|own| format!("{:.1} s", median(own))));
        println!("| {name} | {} |", cells.join(" | "));
    }

    println!(
        "\n| folders | time for each answer | peak memory of `grade` | of its largest checker |"
    );
    println!("|---|---|---|---|");
    [30, 300].into_iter().for_each(grade);
}

fn solved(program: &str, selectors: &str) -> Folder {
    let folder = Folder::new();
    folder.output(&format!("'{program}' exercises init . {selectors}"));
    for exercise in folder.json(&format!("'{program}' exercises list --json")).as_array().unwrap() {
        folder.output(&format!("'{program}' exercises solve {}", exercise["id"]));
    }
    folder
}

/// Of the command and of all processes that it starts, in user and system mode together.
fn processor_seconds(folder: &Folder, command: &str) -> f64 {
    let printed = folder.output(&format!("{command} >/dev/null && times"));
    let seconds = |time: &str| {
        let (minutes, seconds) = time.trim_end_matches('s').split_once('m').unwrap();
        60.0 * minutes.parse::<f64>().unwrap() + seconds.parse::<f64>().unwrap()
    };
    printed.lines().last().unwrap().split(' ').map(seconds).sum()
}

/// Every answer differs from all others, and one folder in three has only wrong ones.
fn grade(students: usize) {
    let (right, wrong, class) =
        (solved(PROGRAM, &SELECTORS.join(" ")), Folder::of_exercises(), Folder::new());
    let exercises = right.json("rasterlab exercises list --json");
    let files = Vec::from_iter(
        exercises.as_array().unwrap().iter().map(|own| own["file"].as_str().unwrap()),
    );
    for student in 0..students {
        for file in &files {
            let (model, path) =
                (if student % 3 == 0 { &wrong } else { &right }, format!("{student}/{file}"));
            std::fs::create_dir_all(class.path(&path).parent().unwrap()).unwrap();
            class.write(&path, never_seen(&model.read(file), Addition::Branch));
        }
    }
    let mut command = class.command(PROGRAM);
    command.args(["exercises", "grade", "--csv", "a.csv", "--junit", "a.xml", "--html", "a.html"]);
    command.args(SELECTORS.map(|selector| format!("--only={selector}")));
    command.args((0..students).map(|student| student.to_string())).stdout(Stdio::null());

    let (start, mut process) = (Instant::now(), command.spawn().unwrap());
    let (parent, mut peaks) = (process.id().to_string(), HashMap::new());
    while process.try_wait().unwrap().is_none() {
        for id in children_of(&parent).into_iter().chain([parent.clone()]) {
            peaks.extend(peak_megabytes(&id).map(|peak| (id, peak)));
        }
        std::thread::sleep(Duration::from_millis(10));
    }
    assert!(process.wait().unwrap().success());
    let each = start.elapsed().as_secs_f64() * 1e3 / (students * files.len()) as f64;
    let own = peaks.remove(&parent).unwrap();
    let checker = peaks.into_values().fold(0.0, f64::max);
    println!("| {students} | {each:.0} ms | {own:.1} MB | {checker:.1} MB |");
}

fn children_of(id: &str) -> Vec<String> {
    let threads = std::fs::read_dir(format!("/proc/{id}/task")).into_iter().flatten().flatten();
    let lists = threads.flat_map(|thread| std::fs::read_to_string(thread.path().join("children")));
    String::from_iter(lists).split_whitespace().map(String::from).collect()
}

fn peak_megabytes(id: &str) -> Option<f64> {
    let status = std::fs::read_to_string(format!("/proc/{id}/status")).ok()?;
    let kibibytes = status.split_once("VmHWM:")?.1.split_whitespace().next()?;
    Some(kibibytes.parse::<f64>().ok()? * 1024.0 / 1e6)
}
