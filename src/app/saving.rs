//! Writes pictures and listings. A file is either complete or not there.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use image::codecs::png::PngEncoder;
use image::{ExtendedColorType, ImageEncoder};
use tempfile::NamedTempFile;

use super::Failure;
use crate::lab::Picture;

pub fn save_picture(picture: &Picture, path: &Path) -> Result<(), Failure> {
    save(&encode(picture).map_err(|cause| Failure::Write { path: path.into(), cause })?, path)
}

pub fn save_new_picture(picture: &Picture, stem: &str) -> Result<PathBuf, Failure> {
    save_new(
        &encode(picture).map_err(|cause| Failure::Write { path: stem.into(), cause })?,
        stem,
        "png",
    )
}

/// Writes `path`, replacing what was there.
pub fn save(bytes: &[u8], path: &Path) -> Result<(), Failure> {
    let write = || {
        // Renaming would replace a device or a link itself.
        if path.metadata().is_ok_and(|existing| !existing.is_file()) {
            return std::fs::write(path, bytes);
        }
        let target = path.canonicalize().unwrap_or_else(|_| path.into());
        draft(bytes, target.parent().unwrap_or(Path::new(".")))?.persist(&target)?;
        Ok(())
    };
    write().map_err(|cause| Failure::Write { path: path.into(), cause })
}

/// Writes `stem.extension` in the current folder or, if that exists, `stem-2.extension` and so on.
pub fn save_new(bytes: &[u8], stem: &str, extension: &str) -> Result<PathBuf, Failure> {
    let mut path = PathBuf::from(format!("{stem}.{extension}"));
    let mut write = || {
        let mut file = draft(bytes, Path::new("."))?;
        let mut copy = 1;
        while let Err(refusal) = file.persist_noclobber(&path) {
            if refusal.error.kind() != io::ErrorKind::AlreadyExists {
                return Err(refusal.error);
            }
            copy += 1;
            (file, path) = (refusal.file, format!("{stem}-{copy}.{extension}").into());
        }
        Ok(())
    };
    match write() {
        Ok(()) => Ok(path),
        Err(cause) => Err(Failure::Write { path, cause }),
    }
}

fn encode(picture: &Picture) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    PngEncoder::new(&mut bytes)
        .write_image(
            picture.pixels.as_flattened(),
            picture.size.width,
            picture.size.height,
            ExtendedColorType::Rgb8,
        )
        .map_err(io::Error::other)?;
    Ok(bytes)
}

/// A temporary file of `bytes` in `folder`, with the permissions of any new file.
fn draft(bytes: &[u8], folder: &Path) -> io::Result<NamedTempFile> {
    let mut file =
        tempfile::Builder::new().make_in(folder, |path| std::fs::File::create_new(path))?;
    file.write_all(bytes)?;
    Ok(file)
}
