//! Importing an OBJ until it can be drawn, against tobj's bare load of it.

use std::path::Path;
use std::process::Command;
use std::time::Instant;

use rasterlab::scene::Model;

use crate::median;
use crate::support::cli::Folder;
use crate::support::{gl, models};

const ROUNDS: usize = 5;

pub fn report() {
    let folder = Folder::new();
    println!("\n| OBJ | triangles | tobj | ours | ratio | our memory |\n|---|---|---|---|---|---|");
    for (kind, has_normals) in [("with normals", true), ("without", false)] {
        let [small, large] = [100_000, 1_000_000].map(|triangles| {
            let path = folder.path("knot.obj");
            std::fs::write(&path, models::knot(triangles, has_normals)).unwrap();
            let rounds = [(); ROUNDS]
                .map(|()| ["tobj", "ours"].map(|reader| in_a_new_process(reader, &path)));
            let typical =
                |reader: usize, figure: usize| median(rounds.map(|own| own[reader][figure]).into());
            let (theirs, ours, memory) = (typical(0, 0), typical(1, 0), typical(1, 1));
            println!(
                "| {kind} | {triangles} | {:.0} ms | {:.0} ms | {:.2} | {:.0} MB |",
                theirs * 1e3,
                ours * 1e3,
                ours / theirs,
                memory / 1e6
            );
            [ours, memory]
        });
        println!(
            "| | ten times as many | | {:.1} × | | {:.1} × |",
            large[0] / small[0],
            large[1] / small[1]
        );
    }
}

/// The seconds and the bytes that it takes. A process has only one peak of memory.
fn in_a_new_process(reader: &str, path: &Path) -> [f64; 2] {
    let output = Command::new(std::env::current_exe().unwrap())
        .args(["import", reader])
        .arg(path)
        .output()
        .unwrap();
    let figures = String::from_utf8(output.stdout).unwrap();
    Vec::from_iter(figures.split_whitespace().map(|own| own.parse().unwrap())).try_into().unwrap()
}

pub fn import(reader: &str, path: &Path) {
    let gl = gl();
    let (start, before) = (Instant::now(), crate::labs::peak_memory(std::process::id()));
    let _result: Box<dyn std::any::Any> = match reader {
        "tobj" => Box::new(tobj::load_obj(path, &tobj::GPU_LOAD_OPTIONS).unwrap()),
        _ => Box::new(Model::open(path).unwrap().objects(&gl).unwrap()),
    };
    gl.finish();
    println!(
        "{} {}",
        start.elapsed().as_secs_f64(),
        crate::labs::peak_memory(std::process::id()) - before
    );
}
