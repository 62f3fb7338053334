//! `rasterlab new`. `scripts/test-install` also builds the crate.

use crate::support::assert_mentions;
use crate::support::cli::Folder;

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
