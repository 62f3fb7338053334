//! Tells from a file's contents which reader it is for.

use super::assembly::Assembly;
use super::error::Result;
use super::{gltf, obj, text};

pub(super) fn read(bytes: Vec<u8>, assembly: &mut Assembly) -> Result<()> {
    if let Some(cause) = why_not_a_model(&bytes) {
        return Err(cause.into());
    }
    if bytes.starts_with(b"glTF") {
        return gltf::read_binary(&bytes, assembly);
    }
    match text::decode(bytes) {
        json if json.trim_start().starts_with('{') => gltf::read(&json, assembly),
        statements => obj::read(statements, assembly),
    }
}

/// For the files that are most often mistaken for one that we read.
fn why_not_a_model(bytes: &[u8]) -> Option<String> {
    const OTHERS: [(&[u8], &str); 9] = [
        (b"\x89PNG", "a picture"),
        (b"\xFF\xD8\xFF", "a picture"),
        (b"PK\x03\x04", "a ZIP archive"),
        (b"Kaydara FBX", "an FBX file"),
        (b"BLENDER", "a Blender file"),
        (b"ply", "a PLY file"),
        (b"solid", "an STL file"),
        (b"<", "XML or a web page"),
        (b"version https://git-lfs", "a pointer of Git LFS"),
    ];
    if bytes.is_empty() {
        return Some("the file is empty".into());
    }
    let (_, kind) = OTHERS.iter().find(|(start, _)| bytes.starts_with(start))?;
    Some(format!("this is {kind}, not an OBJ, glTF or GLB model"))
}
