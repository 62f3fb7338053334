//! Writes code from the Khronos registry, and watches the embedded folders.

mod logged;

use std::fmt::Write;
use std::path::Path;

use gl_generator::{Api, Fallbacks, Profile, Registry};

/// The registry's reader loses the names that start with a digit.
const NUMBERED: [(&str, &str); 8] = [
    ("_2D", "0x0600"),
    ("_3D", "0x0601"),
    ("_3D_COLOR", "0x0602"),
    ("_3D_COLOR_TEXTURE", "0x0603"),
    ("_4D_COLOR_TEXTURE", "0x0604"),
    ("_2_BYTES", "0x1407"),
    ("_3_BYTES", "0x1408"),
    ("_4_BYTES", "0x1409"),
];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // Cargo cannot see by itself that a file was added to an embedded folder.
    println!("cargo::rerun-if-changed=glsl");
    println!("cargo::rerun-if-changed=assets");

    let out = std::path::PathBuf::from(std::env::var("OUT_DIR")?);
    if std::env::var_os("CARGO_FEATURE_COURSE").is_some() {
        logged::write(&out)?;
    }
    write_constants(&out)
}

/// OpenGL 1.5's, for the retro layer.
fn write_constants(out: &Path) -> Result<(), Box<dyn std::error::Error>> {
    let registry = Registry::new(Api::Gl, (1, 5), Profile::Compatibility, Fallbacks::None, []);
    let mut constants = String::new();
    let read = registry.enums.iter().map(|own| (own.ident.as_str(), own.value.as_str()));
    for (name, value) in read.chain(NUMBERED) {
        writeln!(constants, "/// `GL_{}`", name.trim_start_matches('_'))?;
        writeln!(constants, "pub const {name}: u32 = {value};")?;
    }
    Ok(std::fs::write(out.join("names.rs"), constants)?)
}
