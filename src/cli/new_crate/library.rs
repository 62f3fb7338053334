//! The library's source, inside the program.
//!
//! The library is on no registry, and whoever has the program may not have its source. So the
//! program carries the source, and writes a copy into each new crate.

use std::path::Path;
use std::{fs, io};

use include_dir::{Dir, include_dir};

use crate::gl::shader::BUILT_IN;
use crate::storage;

pub const MANIFEST: &str = include_str!("../../../Cargo.toml");
pub const LOCK: &str = include_str!("../../../Cargo.lock");
pub const RUSTFMT: &str = include_str!("../../../rustfmt.toml");
pub static EXAMPLE: Dir = include_dir!("$CARGO_MANIFEST_DIR/examples/own_lab");
static FOLDERS: [(&str, &Dir); 5] = [
    ("src", &include_dir!("$CARGO_MANIFEST_DIR/src")),
    ("build", &include_dir!("$CARGO_MANIFEST_DIR/build")),
    ("assets", &include_dir!("$CARGO_MANIFEST_DIR/assets")),
    ("glsl", &BUILT_IN),
    ("examples/own_lab", &EXAMPLE),
];

/// The text of a file, by its path from the top of the repository.
pub fn text_of(path: &str) -> Option<&'static str> {
    FOLDERS.iter().find_map(|(name, files)| {
        files.get_file(path.strip_prefix(name)?.strip_prefix('/')?)?.contents_utf8()
    })
}

pub fn write(folder: &Path) -> io::Result<()> {
    for (name, files) in FOLDERS {
        storage::unpack(files, &folder.join(name))?;
    }
    let files = [
        ("Cargo.toml", &*library_manifest().map_err(io::Error::other)?),
        // The copy embeds these, as this file does.
        ("Cargo.lock", LOCK),
        ("rustfmt.toml", RUSTFMT),
        ("LICENSE", include_str!("../../../LICENSE")),
    ];
    files.into_iter().try_for_each(|(name, text)| fs::write(folder.join(name), text))
}

/// Our own manifest, less what needs files that are not copied.
fn library_manifest() -> Result<String, toml::de::Error> {
    let mut manifest: toml::Table = MANIFEST.parse()?;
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
