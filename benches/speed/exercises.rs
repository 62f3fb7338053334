//! How long a student waits: for a save to show in `watch`, and for `check`.
//!
//! Every answer is one that the driver has never compiled, as a student's are.

use std::time::{Instant, SystemTime};

use serde_json::Value as Json;

use crate::support::cli::Folder;
use crate::support::desktop::{Desktop, wait_for};
use crate::{is_chosen, median};

const ROUNDS: usize = 3;
/// Inside your picture, above where an error would be.
const YOURS: ((i16, i16), (u16, u16)) = ((330, 130), (780, 290));

pub fn report() {
    let (desktop, folder) = (Desktop::start(), Folder::of_exercises());
    let all = folder.json("rasterlab exercises list --json");
    println!(
        "\n| lab | save on screen | check that passes | check that fails |\n|---|---|---|---|"
    );
    let labs = all.as_array().unwrap().chunk_by(|a, b| a["lab"] == b["lab"]);
    for of_lab in labs.filter(|own| is_chosen(own[0]["lab"].as_str().unwrap())) {
        let times = Vec::from_iter(of_lab.iter().map(|exercise| measure(&desktop, exercise)));
        let column = |column: usize| {
            let own = Vec::from_iter(times.iter().map(|row| row[column]));
            format!("{:.0} / {:.0} ms", median(own.clone()), own.into_iter().fold(0.0, f64::max))
        };
        println!(
            "| {} | {} | {} | {} |",
            of_lab[0]["lab"].as_str().unwrap(),
            column(0),
            column(1),
            column(2)
        );
    }
}

fn measure(desktop: &Desktop, exercise: &Json) -> [f64; 3] {
    let [id, file] = ["id", "file"].map(|field| exercise[field].as_str().unwrap());
    let folder = Folder::of_exercises();
    let starter = folder.read(file);
    folder.output(&format!("rasterlab exercises solve {id}"));
    let solution = folder.read(file);

    let check = |text: &str, status| {
        folder.write(file, never_seen(text));
        let start = Instant::now();
        assert_eq!(folder.run(&format!("rasterlab exercises check {id}")).status, status, "{id}");
        start.elapsed().as_secs_f64() * 1e3
    };
    // The starter is none of the usual mistakes, so each of those is drawn too.
    let [passing, failing] = [(&solution, 0), (&starter, 1)]
        .map(|(text, status)| median((0..ROUNDS).map(|_| check(text, status)).collect()));

    let app = desktop.open_in(folder, &format!("exercises watch {id}"), 1.0);
    app.wait_for_title("not yet");
    let save = |round: usize, (corner, size)| {
        // A student takes longer than this between two saves.
        std::thread::sleep(std::time::Duration::from_millis(400));
        let (text, verdict) =
            if round.is_multiple_of(2) { (&solution, "passed") } else { (&starter, "not yet") };
        let (before, start) = (app.capture(corner, size), Instant::now());
        app.folder.write(file, never_seen(text));
        wait_for(id, || (app.capture(corner, size) != before).then_some(()));
        let took = start.elapsed().as_secs_f64() * 1e3;
        app.wait_for_title(verdict);
        (took, before)
    };
    // Looking at the whole picture would slow the window down, so two saves find a pixel that changes.
    let [(_, wrong), (_, right)] = [0, 1].map(|round| save(round, YOURS));
    let (x, y, _) =
        wrong.enumerate_pixels().find(|&(x, y, own)| own != right.get_pixel(x, y)).unwrap();
    let pixel = ((YOURS.0.0 + x as i16, YOURS.0.1 + y as i16), (1, 1));
    [median((0..ROUNDS).map(|round| save(round, pixel).0).collect()), passing, failing]
}

/// `text` with a branch that is never taken, and that differs from every earlier one.
fn never_seen(text: &str) -> String {
    let Some((head, body)) = text.split_once(") {\n") else { return format!("{text}\n# edited\n") };
    let result = head.lines().last().unwrap().split(' ').next().unwrap();
    let nothing = if result == "void" { String::new() } else { format!("{result}(0)") };
    let number = SystemTime::UNIX_EPOCH.elapsed().unwrap().subsec_nanos() % 1_000_000;
    format!(
        "uniform float u_unset;\n{head}) {{\nif (u_unset > {number}.5) return {nothing};\n{body}"
    )
}
