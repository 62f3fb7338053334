//! The `new` command: a crate with a lab of the student's own.
//!
//! The library is on no registry, and whoever has the program may not have its source. So the
//! program carries the source, and writes a copy into the crate.

use std::fs;
use std::io;
use std::path::Path;

use include_dir::{Dir, include_dir};

use crate::app::Failure;
use crate::gl::shader::BUILT_IN;
use crate::storage;

static LOCK: &str = include_str!("../../Cargo.lock");
static EXAMPLE: Dir = include_dir!("$CARGO_MANIFEST_DIR/examples/own_lab");
static LIBRARY: [(&str, &Dir); 5] = [
    ("src", &include_dir!("$CARGO_MANIFEST_DIR/src")),
    ("build", &include_dir!("$CARGO_MANIFEST_DIR/build")),
    ("assets", &include_dir!("$CARGO_MANIFEST_DIR/assets")),
    ("glsl", &BUILT_IN),
    ("examples/own_lab", &EXAMPLE),
];

pub fn write(folder: &Path) -> Result<String, Failure> {
    if !storage::is_vacant(folder) {
        return Err(Failure::Folder {
            path: folder.into(),
            cause: "it exists, and is no empty folder",
        });
    }
    write_files(folder).map_err(Failure::writing(folder))?;
    Ok(format!(
        "Wrote a crate to {}. To open its lab, go there and run:\n\n    cargo run\n",
        folder.display()
    ))
}

fn write_files(folder: &Path) -> io::Result<()> {
    storage::unpack(&EXAMPLE, &folder.join("src"))?;
    for (name, files) in LIBRARY {
        storage::unpack(files, &folder.join("rasterlab").join(name))?;
    }
    let name = package_name(&folder.canonicalize()?);
    let files = [
        (
            "Cargo.toml",
            &*include_str!("../../assets/new-crate/manifest.toml").replace("NAME", &name),
        ),
        // With the very versions that the library is tested with.
        ("Cargo.lock", LOCK),
        ("README.md", include_str!("../../assets/new-crate/README.md")),
        (".gitignore", "/target\n"),
        ("rasterlab/Cargo.toml", &library_manifest().map_err(io::Error::other)?),
        // The copy embeds these, as this file does.
        ("rasterlab/Cargo.lock", LOCK),
        ("rasterlab/LICENSE", include_str!("../../LICENSE")),
    ];
    files.into_iter().try_for_each(|(name, text)| fs::write(folder.join(name), text))
}

/// Our own manifest, less what needs files that are not copied.
fn library_manifest() -> Result<String, toml::de::Error> {
    let mut manifest: toml::Table = include_str!("../../Cargo.toml").parse()?;
    manifest.retain(|key, _| {
        ["package", "features", "dependencies", "build-dependencies", "target"].contains(&key)
    });
    let targets = manifest.get_mut("target").and_then(toml::Value::as_table_mut);
    for (_, target) in targets.into_iter().flatten() {
        target.as_table_mut().map(|own| own.remove("dev-dependencies"));
    }
    if let Some(package) = manifest.get_mut("package").and_then(toml::Value::as_table_mut) {
        package.retain(|key, _| !["readme", "autolib", "resolver"].contains(&key));
    }
    Ok(manifest.to_string())
}

/// The folder's name, as far as Cargo allows it.
fn package_name(folder: &Path) -> String {
    let name = folder.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    let words = name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let name = words.collect::<Vec<_>>().join("-");
    let is_taken = ["rasterlab", "build", "deps", "examples", "incremental"].contains(&&*name);
    match name.starts_with(|c: char| c.is_ascii_alphabetic()) && !is_taken {
        true => name,
        false => format!("lab-{name}").trim_end_matches('-').into(),
    }
}
