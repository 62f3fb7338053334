//! Reads the values of `--eye`, `--keys` and `--mouse`.

use std::io::Read;

use nalgebra_glm::{Vec3, vec3};

/// Hours of constant mouse motion fit into this.
const MAX_FILE_BYTES: u64 = 64 << 20;
const MAX_COORDINATE: f32 = 1e9;

/// The pose of a fly camera.
#[derive(Clone, Copy)]
pub struct Eye {
    pub position: Vec3,
    /// Yaw and pitch.
    pub angles: Option<(f32, f32)>,
}

pub fn eye(text: &str) -> Result<Eye, &'static str> {
    let numbers: Result<Vec<f32>, _> = text.split(',').map(|part| part.trim().parse()).collect();
    let (position, angles) = match numbers.as_deref() {
        Ok(&[x, y, z]) => (vec3(x, y, z), None),
        Ok(&[x, y, z, yaw, pitch]) => (vec3(x, y, z), Some((yaw, pitch))),
        _ => return Err("write it as X,Y,Z or X,Y,Z,YAW,PITCH"),
    };
    if !position.iter().all(|coordinate| coordinate.abs() <= MAX_COORDINATE) {
        return Err("x, y and z go from -1e9 to 1e9");
    }
    if !angles.is_none_or(|(yaw, pitch)| yaw.abs() <= 360.0 && pitch.abs() <= 90.0) {
        return Err("yaw goes from -360 to 360, and pitch from -90 to 90");
    }
    Ok(Eye { position, angles })
}

/// The text itself, or for `@FILE` what that file holds. There, a line break counts as a comma.
pub fn text_or_file(text: &str) -> Result<String, String> {
    let Some(path) = text.strip_prefix('@') else { return Ok(text.into()) };
    let mut bytes = Vec::new();
    std::fs::File::open(path)
        .and_then(|file| file.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes))
        .map_err(|cause| format!("cannot read {path}: {cause}"))?;
    if bytes.len() as u64 > MAX_FILE_BYTES {
        return Err(format!("{path} is larger than the limit of {} MiB", MAX_FILE_BYTES >> 20));
    }
    // This follows a byte-order mark, which Windows editors write.
    let (text, ..) = encoding_rs::UTF_8.decode(&bytes);
    let items = text.split([',', '\n', '\r']).map(str::trim).filter(|item| !item.is_empty());
    Ok(Vec::from_iter(items).join(","))
}
