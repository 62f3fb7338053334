//! `rasterlab new`. `scripts/test-copies` also builds the crates, and compares their pictures.

use crate::support::cli::Folder;
use crate::support::{assert_mentions, in_repository};

#[test]
fn cargo_accepts_the_crate_whatever_its_folder_is_called() {
    let folder = Folder::new();
    for (name, package) in [("My Lab", "my-lab"), ("3d", "lab-3d"), ("rasterlab", "lab-rasterlab")]
    {
        folder.output(&format!("rasterlab new '{name}'"));
        let line = format!(
            "cd '{name}' && {} metadata --no-deps --offline --format-version 1",
            env!("CARGO")
        );
        assert_eq!(folder.json(&line)["packages"][0]["name"], package);
    }
}

#[test]
fn a_folder_with_anything_in_it_is_left_alone() {
    let folder = Folder::new();
    folder.write("notes", "mine");
    for name in [".", "notes"] {
        let outcome = folder.run(&format!("rasterlab new {name}"));
        assert_eq!(outcome.status, 1);
        assert_mentions(&outcome.stderr, &[name, "exists"]);
    }
    assert_eq!(folder.files(), ["notes"]);
}

#[test]
fn the_copy_of_the_library_has_every_file_that_it_embeds() {
    let folder = Folder::new();
    folder.output("rasterlab new mine");
    let (mut folders, mut embedded) = (vec![folder.path("mine/rasterlab/src")], 0);
    while let Some(parent) = folders.pop() {
        for path in std::fs::read_dir(&parent).unwrap().map(|entry| entry.unwrap().path()) {
            if path.is_dir() {
                folders.push(path);
                continue;
            }
            let source = std::fs::read_to_string(&path).unwrap();
            let code = source.lines().filter(|line| !line.trim_start().starts_with("//"));
            for rest in code.flat_map(|line| line.split("include_str!(\"").skip(1)) {
                let name = rest.split('"').next().unwrap();
                assert!(parent.join(name).is_file(), "{} embeds {name}", path.display());
                embedded += 1;
            }
        }
    }
    assert!(embedded > 50);
}

#[test]
fn a_copy_has_the_labs_own_files_unchanged_and_only_the_helpers_that_it_uses() {
    let folder = Folder::new();
    folder.output("rasterlab new mine --from 21_FOG");
    for path in [
        "src/labs/l21_fog.rs",
        "src/helpers/props/forest.rs",
        "glsl/21-fog/fog.glsl",
        "glsl/common/camera.glsl",
        "assets/lessons/21-fog.md",
    ] {
        let original = std::fs::read_to_string(in_repository(path)).unwrap();
        assert!(folder.read(&format!("mine/{path}")) == original, "{path}");
    }
    for path in ["src/helpers/props/maze.rs", "src/helpers/algorithms/tests", "glsl/22-microfacet"]
    {
        assert!(!folder.path(&format!("mine/{path}")).exists(), "{path}");
    }
    assert!(!folder.read("mine/src/helpers/props/mod.rs").contains("maze"));
    assert_mentions(&folder.read("mine/README.md"), &["run fog --glsl glsl", "l21_fog.rs"]);
}

#[test]
fn an_unknown_lab_is_refused_before_anything_is_written() {
    let folder = Folder::new();
    let outcome = folder.run("rasterlab new mine --from fogg");
    assert_eq!(outcome.status, 2);
    assert_mentions(&outcome.stderr, &["fogg", "21-fog"]);
    assert_eq!(folder.files(), [""; 0]);
}
