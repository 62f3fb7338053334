//! `rasterlab retro`: starts a program with the drop-in library in the place of the system's OpenGL.

use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};

/// Why the program was not started.
#[derive(Debug, thiserror::Error)]
#[cfg_attr(not(target_os = "linux"), allow(dead_code))]
pub enum Error {
    #[cfg(not(target_os = "linux"))]
    #[error(
        "`retro` works only on Linux, where a program's OpenGL library can be replaced. Use a \
         Linux machine or WSL. The layer itself works here: try `rasterlab run immediate-mode`."
    )]
    NotLinux,

    #[error(
        "the retro layer's library, {LIBRARY}, is not in {} or {}.\n\
         In a checkout, `cargo build` makes it (add `--release` for a release build).\n\
         `cargo install` leaves it out: run `scripts/install` in a checkout to install both parts.",
        .0[0].display(), .0[1].display()
    )]
    NoLibrary([PathBuf; 2]),

    #[error("there is no program `{name}`{hint}")]
    NoProgram { name: String, hint: String },

    #[error("cannot run `{name}`: {cause}")]
    Start { name: String, cause: io::Error },

    #[error("cannot write {}: {cause}", path.display())]
    Write { path: PathBuf, cause: io::Error },

    #[error(transparent)]
    Platform(#[from] crate::platform::Error),
}

const LIBRARY: &str = "librasterlab_dropin.so";

#[cfg(not(target_os = "linux"))]
pub fn run(_: &[OsString], _: Option<&Path>) -> Result<(), Error> {
    Err(Error::NotLinux)
}

#[cfg(target_os = "linux")]
pub use linux::run;

#[cfg(target_os = "linux")]
mod linux {
    use std::hash::{DefaultHasher, Hash, Hasher};
    use std::os::unix::fs::symlink;
    use std::os::unix::process::CommandExt;
    use std::process::Command;
    use std::{env, fs};

    use super::*;

    /// Programs find OpenGL under any of these, and the system's GLU under the third.
    const NAMES: [&str; 6] =
        ["libGL.so.1", "libGL.so", "libOpenGL.so.0", "libOpenGL.so", "libGLX.so.0", "libGLX.so"];
    /// The library reads these two.
    const SYSTEM_GLX: &str = "RASTERLAB_RETRO_SYSTEM_GLX";
    const TRACE: &str = "RASTERLAB_RETRO_TRACE";

    /// Becomes the program, so that its signals and its exit status need no passing on. Returns
    /// only if that fails.
    pub fn run(program_and_arguments: &[OsString], trace: Option<&Path>) -> Result<(), Error> {
        let [program, arguments @ ..] = program_and_arguments else { return Ok(()) };
        let mut search = OsString::from(folder_of_links(&library()?)?);
        if let Some(earlier) = env::var_os("LD_LIBRARY_PATH").filter(|own| !own.is_empty()) {
            search.extend([":".into(), earlier]);
        }
        let mut command = Command::new(program);
        command.args(arguments).env("LD_LIBRARY_PATH", search);
        // Under another `retro`, a search would find the drop-in itself.
        if env::var_os(SYSTEM_GLX).is_none() {
            command.env(SYSTEM_GLX, crate::platform::system_glx()?);
        }
        // SDL would choose Wayland and EGL, past the layer.
        if env::var_os("DISPLAY").is_some() && env::var_os("SDL_VIDEODRIVER").is_none() {
            command.env("SDL_VIDEODRIVER", "x11");
        }
        let name = program.to_string_lossy().into_owned();
        require_program(&name)?;
        if let Some(path) = trace {
            // The program may change its folder.
            let created = fs::write(path, "").and_then(|()| std::path::absolute(path));
            command.env(TRACE, created.map_err(|cause| Error::Write { path: path.into(), cause })?);
        }
        Err(Error::Start { name, cause: command.exec() })
    }

    /// Checked before the trace file is emptied.
    fn require_program(name: &str) -> Result<(), Error> {
        let (path, is_path) = (env::var_os("PATH").unwrap_or_default(), name.contains('/'));
        let is_here = Path::new(name).exists();
        let hint = match (is_path, is_here) {
            (true, true) => return Ok(()),
            (true, false) => ". Check the path, and that it has been compiled.".into(),
            _ if env::split_paths(&path).any(|folder| folder.join(name).is_file()) => return Ok(()),
            (false, true) => format!(" on the PATH. For the one in this folder, write ./{name}"),
            (false, false) => " on the PATH. Install it, or give its path.".into(),
        };
        Err(Error::NoProgram { name: name.into(), hint })
    }

    /// Beside this program in a checkout, and in `lib/rasterlab` after an install or in a package.
    fn library() -> Result<PathBuf, Error> {
        let program = env::current_exe().unwrap_or_default();
        let beside = program.parent().unwrap_or(Path::new("."));
        let installed = beside.parent().unwrap_or(beside).join("lib/rasterlab");
        // `cargo test` leaves it in `deps`, and an older one from `cargo build` where it was.
        let candidates =
            [beside, &beside.join("deps"), &installed].map(|folder| folder.join(LIBRARY));
        let dated = candidates
            .into_iter()
            .filter_map(|file| Some((file.metadata().ok()?.modified().ok()?, file)));
        dated
            .max()
            .map(|(_, file)| file)
            .ok_or_else(|| Error::NoLibrary([beside.into(), installed]))
    }

    /// A folder where `library` goes by OpenGL's names: beside it, or else in the user's cache.
    fn folder_of_links(library: &Path) -> Result<PathBuf, Error> {
        let beside = library.with_file_name("as-opengl");
        // The linker's search path cannot hold these characters.
        let is_searchable = !beside.to_string_lossy().contains([':', ';', '$']);
        if is_searchable && link(&beside, &Path::new("..").join(LIBRARY)).is_ok() {
            return Ok(beside);
        }
        let home = || env::home_dir().unwrap_or_default().join(".cache");
        let cache = env::var_os("XDG_CACHE_HOME").map_or_else(home, PathBuf::from);
        let mut hasher = DefaultHasher::new();
        library.hash(&mut hasher);
        let path = cache.join(format!("rasterlab/as-opengl-{:016x}", hasher.finish()));
        match link(&path, library) {
            Ok(()) => Ok(path),
            Err(cause) => Err(Error::Write { path, cause }),
        }
    }

    fn link(folder: &Path, target: &Path) -> io::Result<()> {
        fs::create_dir_all(folder)?;
        NAMES.iter().map(|name| folder.join(name)).try_for_each(|link| {
            // Another `retro` may be making it at this moment.
            symlink(target, &link).or_else(|error| if link.exists() { Ok(()) } else { Err(error) })
        })
    }
}
