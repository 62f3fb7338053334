//! Saving pictures. A file is written whole or not at all.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use image::codecs::png::PngEncoder;
use image::{ExtendedColorType, ImageEncoder};
use tempfile::NamedTempFile;

use super::Failure;
use crate::lab::Picture;

/// Writes `path`, replacing what was there.
pub fn save(picture: &Picture, path: &Path) -> Result<(), Failure> {
    let write = || {
        let bytes = encode(picture)?;
        // Renaming would replace a device or a link itself.
        if path.metadata().is_ok_and(|existing| !existing.is_file()) {
            return std::fs::write(path, bytes);
        }
        let target = path.canonicalize().unwrap_or_else(|_| path.into());
        draft(&bytes, target.parent().unwrap_or(Path::new(".")))?.persist(&target)?;
        Ok(())
    };
    write().map_err(|cause| Failure::Write { path: path.into(), cause })
}

/// Writes `stem.png` in the current folder or, if that exists, `stem-2.png` and so on.
pub fn save_new(picture: &Picture, stem: &str) -> Result<PathBuf, Failure> {
    let mut path = PathBuf::from(format!("{stem}.png"));
    let mut write = || {
        let mut file = draft(&encode(picture)?, Path::new("."))?;
        let mut copy = 1;
        while let Err(refusal) = file.persist_noclobber(&path) {
            if refusal.error.kind() != io::ErrorKind::AlreadyExists {
                return Err(refusal.error);
            }
            copy += 1;
            (file, path) = (refusal.file, format!("{stem}-{copy}.png").into());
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
