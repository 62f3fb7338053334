//! Unpacks a student's ZIP archive, within limits and never outside the given folder.

use std::fs::{self, File};
use std::io::{self, BufReader, Read};
use std::path::{Path, PathBuf};

use zip::ZipArchive;

const MAX_ENTRIES: usize = 20_000;
const MAX_UNPACKED_BYTES: u64 = 64 << 20;
/// One byte more than an answer may have, so that its check still says that it is too large.
const MAX_FILE_BYTES: u64 = (1 << 20) + 1;
/// No answer includes such a file.
const PICTURES: [&str; 6] = ["png", "jpg", "jpeg", "gif", "pdf", "mp4"];

pub(super) fn is_zip(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("zip"))
}

/// Whether a file or folder of this name was added by the operating system or by a tool.
pub(super) fn is_clutter(name: &str) -> bool {
    name.starts_with('.') || name == "__MACOSX"
}

pub(super) fn unpack(path: &Path, folder: &Path) -> io::Result<()> {
    // Opening a pipe would wait for ever.
    if !path.metadata()?.is_file() {
        return Err(io::Error::other("it is neither a folder nor an ordinary file"));
    }
    let mut archive = ZipArchive::new(BufReader::new(File::open(path)?)).map_err(|error| {
        io::Error::other(format!(
            "it is neither a folder nor a ZIP archive that can be read ({error})"
        ))
    })?;
    if archive.len() > MAX_ENTRIES {
        return Err(io::Error::other(format!("an archive can have at most {MAX_ENTRIES} files")));
    }
    let mut unpacked = 0;
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(|error| {
            io::Error::other(format!("the archive cannot be unpacked ({error})"))
        })?;
        let name = String::from_utf8_lossy(entry.name_raw()).into_owned();
        let Some(inside) = place_of(&name).filter(|_| !entry.is_symlink()) else { continue };
        let place = folder.join(&inside);
        let write = || {
            fs::create_dir_all(place.parent().unwrap_or(folder))?;
            let most = if is_zip(&inside) { MAX_UNPACKED_BYTES + 1 } else { MAX_FILE_BYTES };
            io::copy(&mut entry.take(most), &mut File::create(&place)?)
        };
        unpacked += write()
            .map_err(|error| io::Error::other(format!("`{name}` cannot be unpacked ({error})")))?;
        if unpacked > MAX_UNPACKED_BYTES {
            return Err(io::Error::other("an archive can unpack to at most 64 MiB"));
        }
    }
    Ok(())
}

/// `None` for a folder, for what is not needed, and for a name that leads outside.
fn place_of(name: &str) -> Option<PathBuf> {
    // Windows PowerShell writes backslashes.
    let parts = Vec::from_iter(name.split(['/', '\\']).filter(|part| !matches!(*part, "" | ".")));
    let is_safe = !parts.is_empty()
        && parts.iter().all(|part| !is_clutter(part) && !part.contains([':', '\0']));
    let path = PathBuf::from_iter(parts);
    let is_picture = path
        .extension()
        .is_some_and(|own| PICTURES.iter().any(|kind| own.eq_ignore_ascii_case(kind)));
    (is_safe && !is_picture && !name.ends_with(['/', '\\'])).then_some(path)
}

#[cfg(test)]
mod tests {
    use super::place_of;

    #[test]
    fn every_place_is_inside_the_folder() {
        for name in
            ["../a.glsl", "a/../../b", "..\\a", "C:\\a", "a/", "", "__MACOSX/a", "results/a.PNG"]
        {
            assert_eq!(place_of(name), None, "{name}");
        }
        for name in ["a/b.glsl", "./a/b.glsl", "/a/b.glsl", "a\\b.glsl"] {
            assert_eq!(place_of(name), Some(["a", "b.glsl"].iter().collect()), "{name}");
        }
    }
}
