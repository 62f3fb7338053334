//! The libraries that winit and glutin load at run time on Linux. Without some of them winit
//! panics, so we try them first and name the package.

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

fn loads(file: &str) -> bool {
    // SAFETY: these system libraries have harmless initializers, and are about to be loaded anyway.
    let library = unsafe { libloading::Library::new(file) };
    // Kept loaded, since not every library survives being unloaded.
    library.map(std::mem::forget).is_ok()
}
