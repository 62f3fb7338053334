//! Writes files that are either complete or not there, whenever the program is ended.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

/// Writes `path`. Whatever had that name is replaced, and a link is not followed.
pub fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    draft(bytes, folder_of(path))?.persist(path)?;
    Ok(())
}

/// Writes `path` unless something has that name, and says whether it did.
pub fn add(path: &Path, bytes: &[u8]) -> io::Result<bool> {
    if path.symlink_metadata().is_ok() {
        return Ok(false);
    }
    match draft(bytes, folder_of(path))?.persist_noclobber(path) {
        Ok(_) => Ok(true),
        Err(refusal) if refusal.error.kind() == io::ErrorKind::AlreadyExists => Ok(false),
        Err(refusal) => Err(refusal.error),
    }
}

/// Gives `place` the names `stem.ext`, `stem-2.ext` and so on after `path`, until it takes one.
pub fn under_a_free_name(
    path: &Path,
    mut place: impl FnMut(&Path) -> io::Result<bool>,
) -> io::Result<PathBuf> {
    let [stem, extension] =
        [path.file_stem(), path.extension()].map(|part| part.unwrap_or_default().display());
    let (mut free, mut copy) = (path.to_owned(), 1);
    while !place(&free)? {
        copy += 1;
        free.set_file_name(format!("{stem}-{copy}.{extension}"));
    }
    Ok(free)
}

/// Writes an embedded folder into `folder`, over any files of the same names.
pub fn unpack(files: &include_dir::Dir, folder: &Path) -> io::Result<()> {
    std::fs::create_dir_all(folder)?;
    files.extract(folder)
}

/// Whether nothing is there, or a folder with nothing in it.
pub fn is_vacant(path: &Path) -> bool {
    match path.read_dir() {
        Ok(mut entries) => entries.next().is_none(),
        Err(cause) => cause.kind() == io::ErrorKind::NotFound,
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."))
}

/// A temporary file of `bytes` in `folder`, with the permissions of any new file.
fn draft(bytes: &[u8], folder: &Path) -> io::Result<NamedTempFile> {
    let mut file =
        tempfile::Builder::new().make_in(folder, |path| std::fs::File::create_new(path))?;
    file.write_all(bytes)?;
    // Or a power cut could leave the new name on an empty file.
    file.as_file().sync_data()?;
    Ok(file)
}
