//! A glTF's bytes: packed into the GLB, spelled out in a data URI, or in a file beside it.

use std::borrow::Cow;
use std::path::Path;

use base64::Engine;
use base64::engine::general_purpose::STANDARD_NO_PAD;
use gltf::json::buffer::View;
use gltf::json::{Index, Root};
use percent_encoding::percent_decode_str;

use super::{Checked, item};
use crate::import::files;
use crate::import::model::error::quoted;
use crate::import::model::limits;

pub struct Buffers<'a> {
    pub root: &'a Root,
    all: Vec<Cow<'a, [u8]>>,
    /// Of all together.
    pub bytes: usize,
}

/// What a URI stands for.
pub enum Target {
    Data(Vec<u8>),
    /// With its percent signs decoded.
    File(String),
}

impl<'a> Buffers<'a> {
    pub fn read(root: &'a Root, packed: Option<&'a [u8]>, folder: Option<&Path>) -> Checked<Self> {
        let (mut all, mut bytes) = (Vec::new(), 0);
        for (number, buffer) in root.buffers.iter().enumerate() {
            let room = limits::MEBIBYTES.saturating_sub(bytes as u64 >> 20);
            let read = || -> Checked<Cow<[u8]>> {
                let Some(uri) = &buffer.uri else {
                    return Ok(packed.filter(|_| number == 0).ok_or("it has no data")?.into());
                };
                Ok(Cow::Owned(match target_of(uri)? {
                    Target::Data(bytes) => bytes,
                    Target::File(name) => {
                        let folder = folder.ok_or_else(|| {
                            let name = quoted(&name);
                            format!("{name} cannot be read from memory; export the scene as a GLB")
                        })?;
                        let found = files::find(folder, &name).or_else(|| files::find(folder, uri));
                        let path = found
                            .ok_or_else(|| format!("{} was not found beside it", quoted(&name)))?;
                        files::read(&path, room)
                            .map_err(|cause| format!("{}: {cause}", path.display()))?
                    }
                }))
            };
            let data = read().map_err(|cause| format!("buffer {number}: {cause}"))?;
            let (claimed, found) = (buffer.byte_length.0, data.len());
            if claimed > found as u64 {
                return Err(format!(
                    "buffer {number} is cut off: it claims {claimed} bytes, and has {found}"
                ));
            }
            bytes += found;
            all.push(data);
        }
        Ok(Self { root, all, bytes })
    }

    /// Its bytes, and its stride if it has one.
    pub fn view(&self, index: Index<View>) -> Checked<(&[u8], Option<usize>)> {
        let view = item(&self.root.buffer_views, index, "buffer view")?;
        item(&self.root.buffers, view.buffer, "buffer")?;
        let start = view.byte_offset.map_or(0, |offset| offset.0) as usize;
        let rest = self.all[view.buffer.value()].get(start..);
        let bytes = rest.and_then(|rest| rest.get(..view.byte_length.0 as usize));
        let bytes = bytes
            .ok_or_else(|| format!("buffer view {index} reaches past the end of its buffer"))?;
        Ok((bytes, view.byte_stride.map(|stride| stride.0).filter(|&stride| stride > 0)))
    }
}

pub fn target_of(uri: &str) -> Checked<Target> {
    if let Some((kind, data)) = uri.strip_prefix("data:").and_then(|rest| rest.split_once(',')) {
        let mut bytes = Vec::from_iter(percent_decode_str(data));
        if kind.ends_with(";base64") {
            bytes.retain(|byte| !byte.is_ascii_whitespace() && *byte != b'=');
            bytes = STANDARD_NO_PAD.decode(bytes).map_err(|_| "its data URI is damaged")?;
        }
        return Ok(Target::Data(bytes));
    }
    if uri.starts_with("//") || (uri.contains("://") && !uri.starts_with("file:")) {
        return Err(format!("{} is on a network, from which nothing is read", quoted(uri)));
    }
    Ok(Target::File(percent_decode_str(uri).decode_utf8_lossy().into()))
}
