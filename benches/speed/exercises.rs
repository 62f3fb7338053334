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

/// In milliseconds, as the table's columns. A TOML file can have no loop.
type Times = [Option<f64>; 4];

pub fn report() {
    let (desktop, folder) = (Desktop::start(), Folder::of_exercises());
    let all = folder.json("rasterlab exercises list --json");
    let is_wanted = |exercise: &&Json| is_chosen(exercise["lab"].as_str().unwrap());
    let chosen = Vec::from_iter(all.as_array().unwrap().iter().filter(is_wanted));
    println!(
        "\n| lab | save on screen | with a loop added | check that passes | check that fails |"
    );
    println!("|---|---|---|---|---|");
    let mut of_all = Vec::new();
    for of_lab in chosen.chunk_by(|a, b| a["lab"] == b["lab"]) {
        let times = Vec::from_iter(of_lab.iter().map(|exercise| measure(&desktop, exercise)));
        print_row(of_lab[0]["lab"].as_str().unwrap(), &times);
        of_all.extend(times);
    }
    print_row(&format!("all {} exercises", of_all.len()), &of_all);
}

/// The median exercise and the slowest, for each column.
fn print_row(name: &str, times: &[Times]) {
    let cells = [0, 1, 2, 3].map(|column| {
        let own = Vec::from_iter(times.iter().filter_map(|row| row[column]));
        let slowest = own.iter().copied().reduce(f64::max);
        slowest.map(|most| format!("{:.0} / {most:.0} ms", median(own))).unwrap_or_default()
    });
    println!("| {name} | {} |", cells.join(" | "));
}

fn measure(desktop: &Desktop, exercise: &Json) -> Times {
    let [id, file] = ["id", "file"].map(|field| exercise[field].as_str().unwrap());
    let folder = Folder::of_exercises();
    let starter = folder.read(file);
    folder.output(&format!("rasterlab exercises solve {id}"));
    let solution = folder.read(file);

    let check = |text: &str, status| {
        folder.write(file, never_seen(text, Addition::Branch));
        let start = Instant::now();
        assert_eq!(folder.run(&format!("rasterlab exercises check {id}")).status, status, "{id}");
        start.elapsed().as_secs_f64() * 1e3
    };
    // The starter is none of the usual mistakes, so each of those is tried too.
    let [passing, failing] = [(&solution, 0), (&starter, 1)]
        .map(|(text, status)| median((0..ROUNDS).map(|_| check(text, status)).collect()));

    let app = desktop.open_in(folder, &format!("exercises watch {id}"), 1.0);
    app.wait_for_title("not yet");
    let save = |round: usize, (corner, size), addition| {
        // A student takes longer than this between two saves.
        std::thread::sleep(std::time::Duration::from_millis(400));
        let (text, verdict) =
            if round.is_multiple_of(2) { (&solution, "passed") } else { (&starter, "not yet") };
        let (before, start) = (app.capture(corner, size), Instant::now());
        app.folder.write(file, never_seen(text, addition));
        wait_for(id, || (app.capture(corner, size) != before).then_some(()));
        let took = start.elapsed().as_secs_f64() * 1e3;
        app.wait_for_title(verdict);
        (took, before)
    };
    // Looking at the whole picture would slow the window down, so two saves find a pixel that changes.
    let [(_, wrong), (_, right)] = [0, 1].map(|round| save(round, YOURS, Addition::Branch));
    let changes = |&(x, y, own): &(u32, u32, _)| own != right.get_pixel(x, y);
    let changing = Vec::from_iter(wrong.enumerate_pixels().filter(changes));
    // The first would be on an edge, which a ray tracer's first, coarse picture can miss.
    let (x, y, _) = changing[changing.len() / 2];
    let pixel = ((YOURS.0.0 + x as i16, YOURS.0.1 + y as i16), (1, 1));
    let saves = |first: usize, addition| {
        median((first..first + ROUNDS).map(|round| save(round, pixel, addition).0).collect())
    };
    let plain = saves(0, Addition::Branch);
    let with_loop = file.ends_with(".glsl").then(|| saves(ROUNDS, Addition::Loop));
    [Some(plain), with_loop, Some(passing), Some(failing)]
}

#[derive(Clone, Copy)]
pub enum Addition {
    Branch,
    Loop,
}

/// `text` with an addition that is never entered, and that differs from every earlier one.
pub fn never_seen(text: &str, addition: Addition) -> String {
    let Some((head, body)) = text.split_once(") {\n") else { return format!("{text}\n# edited\n") };
    let result = head.lines().last().unwrap().split(' ').next().unwrap();
    let nothing = if result == "void" { String::new() } else { format!("{result}(0)") };
    let number = SystemTime::UNIX_EPOCH.elapsed().unwrap().subsec_nanos() % 1_000_000;
    let never = match addition {
        // A compiler would see that a loop which only returns is none.
        Addition::Loop => format!("while (unset > {number}.5) unset *= 0.5;\nif (unset > 0.5)"),
        Addition::Branch => format!("if (unset > {number}.5)"),
    };
    let start = format!("float unset = u_unset;\n{never} return {nothing};");
    format!("uniform float u_unset;\n{head}) {{\n{start}\n{body}")
}
