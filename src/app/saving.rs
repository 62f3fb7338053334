//! Writes pictures and listings where the user asks for them.

use std::path::{Path, PathBuf};

use super::Failure;
use crate::lab::Picture;
use crate::storage;

pub fn save_picture(picture: &Picture, path: &Path) -> Result<(), Failure> {
    save(&picture.to_png().map_err(Failure::writing(path))?, path)
}

pub fn save_new_picture(picture: &Picture, stem: &str) -> Result<PathBuf, Failure> {
    save_new(&picture.to_png().map_err(Failure::writing(stem))?, stem, "png")
}

/// Writes `path`, replacing what was there.
pub fn save(bytes: &[u8], path: &Path) -> Result<(), Failure> {
    // Renaming would replace a device or a link itself.
    let written = match path.metadata() {
        Ok(existing) if !existing.is_file() => std::fs::write(path, bytes),
        _ => storage::replace(&path.canonicalize().unwrap_or_else(|_| path.into()), bytes),
    };
    written.map_err(Failure::writing(path))
}

/// Writes `stem.extension` in the current folder or, if that exists, `stem-2.extension` and so on.
pub fn save_new(bytes: &[u8], stem: &str, extension: &str) -> Result<PathBuf, Failure> {
    let path = PathBuf::from(format!("{stem}.{extension}"));
    storage::under_a_free_name(&path, |free| storage::add(free, bytes))
        .map_err(Failure::writing(&path))
}
