//! Writes the library's C functions from the Khronos registry.

mod extensions;
mod gl;
mod glx;

use std::fmt::Write;
use std::path::Path;

/// A function that the library exports.
struct Export {
    name: String,
    /// Empty if it is written by hand.
    code: String,
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=build");
    let mut exports = gl::offered();
    exports.extend(gl::refused(&exports));
    exports.extend(glx::exports());
    exports.sort_by(|a, b| a.name.cmp(&b.name));

    let mut code = String::new();
    for export in exports.iter().filter(|export| !export.code.is_empty()) {
        writeln!(
            code,
            "#[unsafe(no_mangle)]\nunsafe extern \"C\" fn {}{}",
            export.name, export.code
        )?;
    }
    writeln!(code, "pub const EXTENSIONS: &CStr = c\"{} \";", extensions::OFFERED.join(" "))?;
    writeln!(code, "pub static ALL: [(&str, Address); {}] = [", exports.len())?;
    for Export { name, .. } in &exports {
        writeln!(code, "(\"{name}\", Address({name} as *const c_void)),")?;
    }
    writeln!(code, "];")?;
    Ok(std::fs::write(Path::new(&std::env::var("OUT_DIR")?).join("exports.rs"), code)?)
}
