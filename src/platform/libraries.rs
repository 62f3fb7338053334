//! The libraries that winit and glutin load at run time on Linux. Without some of them winit
//! panics, so we try them first and name the package.

use std::path::PathBuf;

use super::Error;

pub(super) struct Library {
    file: &'static str,
    /// In Debian, Fedora and Arch.
    packages: [&'static str; 3],
}

const fn library(file: &'static str, packages: [&'static str; 3]) -> Library {
    Library { file, packages }
}

pub(super) const EGL: &[Library] = &[library("libEGL.so.1", ["libegl1", "mesa-libEGL", "mesa"])];

pub(super) const X11: &[Library] = &[
    library("libX11.so.6", ["libx11-6", "libX11", "libx11"]),
    library("libX11-xcb.so.1", ["libx11-xcb1", "libX11-xcb", "libx11"]),
    library("libXcursor.so.1", ["libxcursor1", "libXcursor", "libxcursor"]),
    library("libXi.so.6", ["libxi6", "libXi", "libxi"]),
    library(
        "libxkbcommon-x11.so.0",
        ["libxkbcommon-x11-0", "libxkbcommon-x11", "libxkbcommon-x11"],
    ),
];

pub(super) const WAYLAND: &[Library] = &[
    library("libwayland-client.so.0", ["libwayland-client0", "libwayland-client", "wayland"]),
    library("libwayland-egl.so.1", ["libwayland-egl1", "libwayland-egl", "wayland"]),
    library("libxkbcommon.so.0", ["libxkbcommon0", "libxkbcommon", "libxkbcommon"]),
];

const INSTALLERS: [&str; 3] = [
    "Debian, Ubuntu  sudo apt install",
    "Fedora          sudo dnf install",
    "Arch            sudo pacman -S",
];

pub(super) fn require(libraries: &[Library]) -> Result<(), Error> {
    let missing: Vec<&Library> = libraries.iter().filter(|library| !loads(library.file)).collect();
    if missing.is_empty() {
        return Ok(());
    }
    let mut install = String::from("Install it:");
    for (system, installer) in INSTALLERS.iter().enumerate() {
        let packages: Vec<&str> = missing.iter().map(|library| library.packages[system]).collect();
        install += &format!("\n  {installer} {}", packages.join(" "));
    }
    let files: Vec<&str> = missing.iter().map(|library| library.file).collect();
    Err(Error::MissingLibrary { libraries: files.join(", "), install })
}

/// The file that the system's GLX is in: glvnd's library, or an older driver's `libGL`.
pub(crate) fn system_glx() -> Result<PathBuf, Error> {
    let name = if loads("libGLX.so.0") { "libGLX.so" } else { "libGL.so" };
    if name == "libGL.so" {
        require(&[library("libGL.so.1", ["libgl1", "mesa-libGL", "mesa"])])?;
    }
    let mapped = std::fs::read_to_string("/proc/self/maps").map_err(Error::no_driver)?;
    let mut files = mapped.lines().filter_map(|line| line.find('/').map(|start| &line[start..]));
    let file = files.find(|file| file.rsplit('/').next().is_some_and(|own| own.starts_with(name)));
    file.map(PathBuf::from)
        .ok_or_else(|| Error::no_driver(format!("{name} is not among the loaded files")))
}

fn loads(file: &str) -> bool {
    // SAFETY: these system libraries have harmless initializers, and are about to be loaded anyway.
    let library = unsafe { libloading::Library::new(file) };
    // Kept loaded, since not every library survives being unloaded.
    library.map(std::mem::forget).is_ok()
}
