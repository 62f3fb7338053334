//! The `exercises` commands. `src/exercises/tests.rs` tries each exercise's answers and mistakes.

mod answers;
mod assignments;
mod commands;
mod diagnoses;
mod folder;
mod grading;
mod loops;

use serde_json::Value as Json;

use crate::support::cli::Folder;

const COLOR: &str = "01-triangle/uniform-color.glsl";
const RIGHT_COLOR: &str = "vec3 plain_color() {\n    return u_color;\n}\n";

/// The result of one check, whose exit status must agree with it.
fn check(folder: &Folder, id: &str) -> Json {
    let outcome = folder.run(&format!("rasterlab exercises check {id} --json"));
    let result = serde_json::from_str::<Json>(&outcome.stdout).expect(&outcome.stderr)[0].take();
    assert_eq!(outcome.status, i32::from(result["passed"] != true), "{outcome:?}");
    result
}

/// Puts `body` into the function of the exercise `file`, in place of what it has, and checks it.
fn check_body(folder: &Folder, file: &str, body: &str) -> Json {
    let text = folder.read(file);
    let heading = text.lines().find(|line| !line.starts_with("//") && line.ends_with('{')).unwrap();
    folder.write(file, format!("{heading}\n{body}\n}}\n"));
    check(folder, file)
}

#[track_caller]
fn text<'a>(result: &'a Json, field: &str) -> &'a str {
    result[field].as_str().unwrap_or_else(|| panic!("no {field} in {result}"))
}

fn list(folder: &Folder) -> Vec<Json> {
    folder.json("rasterlab exercises list --json").as_array().unwrap().clone()
}

fn done(folder: &Folder) -> Vec<String> {
    let done = list(folder).into_iter().filter(|exercise| exercise["done"] == true);
    done.map(|exercise| exercise["id"].as_str().unwrap().into()).collect()
}
