//! The `new` command: a crate with a lab of the student's own, or with a copy of one of the course's.

mod lab_copy;
mod library;

use std::path::Path;
use std::{fs, io};

use crate::app::Failure;
use crate::lab::Entry;
use crate::storage;
use lab_copy::LabCopy;

const MANIFEST: &str = include_str!("../../../assets/new-crate/manifest.toml");

pub fn write(folder: &Path, from: Option<Entry>) -> Result<String, Failure> {
    if !storage::is_vacant(folder) {
        return Err(Failure::Folder {
            path: folder.into(),
            cause: "it exists, and is no empty folder",
        });
    }
    write_files(folder, from).map_err(Failure::writing(folder))?;
    Ok(format!(
        "Wrote a crate to {}. To open its lab, go there and run:\n\n    cargo run\n",
        folder.display()
    ))
}

fn write_files(folder: &Path, from: Option<Entry>) -> io::Result<()> {
    library::write(&folder.join("rasterlab"))?;
    let dependencies = match from {
        Some(lab) => {
            let copy = LabCopy::of(lab)?;
            copy.write(folder)?;
            copy.dependencies()?
        }
        None => {
            storage::unpack(&library::EXAMPLE, &folder.join("src"))?;
            let readme = include_str!("../../../assets/new-crate/README.md");
            fs::write(folder.join("README.md"), readme)?;
            String::new()
        }
    };
    let name = package_name(&folder.canonicalize()?);
    let manifest = MANIFEST.replace("# DEPENDENCIES\n", &dependencies).replace("NAME", &name);
    let files = [
        ("Cargo.toml", &*manifest),
        // With the very versions that the library is tested with.
        ("Cargo.lock", library::LOCK),
        ("rustfmt.toml", library::RUSTFMT),
        (".gitignore", "/target\n"),
    ];
    files.into_iter().try_for_each(|(name, text)| fs::write(folder.join(name), text))
}

/// The folder's name, as far as Cargo allows it.
fn package_name(folder: &Path) -> String {
    let name = folder.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    let words = name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let name = words.collect::<Vec<_>>().join("-");
    let is_taken = ["build", "deps", "examples", "incremental"].contains(&&*name)
        || library::LOCK.contains(&format!("name = \"{name}\""));
    match name.starts_with(|c: char| c.is_ascii_alphabetic()) && !is_taken {
        true => name,
        false => format!("lab-{name}").trim_end_matches('-').into(),
    }
}
