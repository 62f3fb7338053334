//! An OBJ file's materials. Whatever is wrong here is only a warning.
//!
//! tobj's own reader gives up at the first odd line, panics on `Kd 0.5`, and takes a map's options
//! for a part of its name.

use std::collections::HashMap;
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;

use nalgebra_glm::{self as glm, Vec3};

use super::map_options::Map;
use super::statements;
use crate::gl::Sampling;
use crate::import::model::assembly::{AS_IT_IS, Assembly, Conversion, Goal};
use crate::import::model::error::{Fault, quoted};
use crate::import::model::material::{MAX_SHININESS, roughness_for, shininess_for};
use crate::import::model::{AlphaMode, Material, text};
use crate::import::{Image, files};

const MEBIBYTES: u64 = 64;

#[derive(Default)]
pub struct Library {
    /// By their names in lower case. They are made only when used, which spares unused textures.
    entries: HashMap<String, Vec<Entry>>,
    /// Whether a file was named that could not be read.
    pub is_missing: bool,
}

struct Entry {
    file: Rc<PathBuf>,
    name: String,
    /// Each with its line, and its keyword in lower case.
    statements: Vec<(usize, String, String)>,
}

/// `named` are the OBJ file's `mtllib`s, with their lines.
pub fn read(named: &[(String, usize)], assembly: &mut Assembly) -> Library {
    let (mut library, mut paths) = (Library::default(), Vec::new());
    let find = |name: &str| files::find(assembly.folder?, name);
    // After both files are renamed, the OBJ still holds the old name.
    let namesake = find(
        &assembly.path.with_extension("mtl").file_name().unwrap_or_default().to_string_lossy(),
    );
    let mut missing = Vec::new();
    for (names, line) in named {
        // One name with spaces in it, or else several names.
        let each = || names.split_ascii_whitespace().take(100).filter_map(find).collect();
        let found: Vec<_> = find(names).map_or_else(each, |one| vec![one]);
        if found.is_empty() && namesake.is_none() {
            missing.push(Fault::at(
                *line,
                format!("{} was not found, so the model is plain", quoted(names)),
            ));
        }
        paths.extend(if found.is_empty() { Vec::from_iter(namesake.clone()) } else { found });
    }
    library.is_missing = !missing.is_empty();
    missing.into_iter().for_each(|fault| assembly.warn(assembly.path, fault));

    let mut seen = std::collections::HashSet::new();
    for path in paths.into_iter().filter(|path| seen.insert(path.clone())) {
        match files::read(&path, MEBIBYTES) {
            Ok(bytes) => library.add(path, &text::decode(bytes)),
            Err(cause) => {
                library.is_missing = true;
                assembly.warn(&path, cause);
            }
        }
    }
    library
}

impl Library {
    fn add(&mut self, file: PathBuf, text: &str) {
        let (file, mut entries) = (Rc::new(file), Vec::<Entry>::new());
        for statement in statements::of(text) {
            let (keyword, rest) = (statement.keyword.to_lowercase(), statement.rest.into_owned());
            if keyword == "newmtl" {
                entries.push(Entry { file: file.clone(), name: rest, statements: Vec::new() });
            } else if let Some(entry) = entries.last_mut() {
                entry.statements.push((statement.line, keyword, rest));
            }
        }
        for entry in entries {
            self.entries.entry(key_of(&entry.name)).or_default().push(entry);
        }
    }

    pub fn material(&self, name: &str, assembly: &mut Assembly) -> Option<Material> {
        let alike = self.entries.get(&key_of(name))?;
        let entry = alike.iter().find(|entry| entry.name == name).unwrap_or(&alike[0]);
        let mut material = Material::new(name, Vec3::repeat(1.0), 0.0);
        let has = |wanted: &str| entry.statements.iter().any(|(_, keyword, _)| keyword == wanted);
        let (has_d, is_scene) = (has("d"), assembly.goal == Goal::Scene);
        let (mut metallic_map, mut roughness_map) = (None, None);
        for (line, keyword, rest) in &entry.statements {
            let mut map = |conversion: Conversion| {
                let map = Map::of(rest);
                (assembly.image_file(map.name, (&entry.file, Some(*line)), conversion), map)
            };
            let mut understood = Some(());
            match &**keyword {
                "kd" => understood = color(rest).map(|color| material.color = color),
                "ke" => understood = color(rest).map(|color| material.emission = color),
                "ks" => {
                    understood = color(rest)
                        .map(|color| (material.specular, material.gloss) = (color, color.mean()))
                }
                "ns" if is_scene => {
                    understood = shininess(rest).map(|value| material.shininess = value)
                }
                "pm" if is_scene => understood = color(rest).map(|gray| material.metallic = gray.x),
                "pr" if is_scene => {
                    understood = color(rest).map(|gray| material.roughness = gray.x)
                }
                "d" => understood = color(rest).map(|gray| material.opacity = gray.x),
                "tr" if !has_d => {
                    understood = color(rest).map(|gray| material.opacity = 1.0 - gray.x)
                }
                "map_kd" => {
                    let (image, map) = map(AS_IT_IS);
                    material.color_map = image;
                    material.uv_transform =
                        glm::translation2d(&map.offset) * glm::scaling2d(&map.scale);
                    material.sampling = Sampling::trilinear(map.wrap);
                }
                "map_ke" => material.emission_map = map(AS_IT_IS).0,
                "map_ks" if is_scene => material.specular_map = map(AS_IT_IS).0,
                "map_ns" if is_scene => material.shininess_map = map(AS_IT_IS).0,
                "map_pm" if is_scene => metallic_map = map(AS_IT_IS).0,
                "map_pr" if is_scene => roughness_map = map(AS_IT_IS).0,
                "map_d" => material.opacity_map = map(("opacity", Image::into_opacities)).0,
                "map_bump" | "bump" | "norm" | "map_kn" => {
                    let (image, map) = map(("normal", Image::into_normal_map));
                    (material.normal_map, material.bump) = (image, map.bump);
                }
                _ => {}
            }
            if understood.is_none() {
                let cause = format!("{} is left out: it is not one number or three", quoted(rest));
                assembly.warn(&entry.file, Fault::at(*line, cause));
            }
        }
        match (has("ns"), has("pr")) {
            (true, false) => material.roughness = roughness_for(material.shininess),
            (false, true) => material.shininess = shininess_for(material.roughness),
            _ => {}
        }
        // A map that comes without its factor counts in full.
        if metallic_map.is_some() && !has("pm") {
            material.metallic = 1.0;
        }
        if roughness_map.is_some() && !has("pr") {
            material.roughness = 1.0;
        }
        material.metallic_roughness_map = packed(metallic_map, roughness_map, assembly);
        Some(as_meant(material))
    }
}

/// The two maps of an MTL file as the one that a glTF has.
fn packed(
    metallic: Option<Arc<Image>>,
    roughness: Option<Arc<Image>>,
    assembly: &mut Assembly,
) -> Option<Arc<Image>> {
    let (metallic, roughness) = (metallic.as_deref(), roughness.as_deref());
    metallic.or(roughness)?;
    let key = format!("packed {:?}", [metallic, roughness].map(|map| map.map(Image::path)));
    assembly
        .image(key, (assembly.path, None), || Ok(Image::metallic_roughness(metallic, roughness)))
}

fn shininess(words: &str) -> Option<f32> {
    let word = words.split('#').next()?.split_ascii_whitespace().next()?;
    Some((statements::number(word)? as f32).clamp(1.0, MAX_SHININESS))
}

fn key_of(name: &str) -> String {
    Vec::from_iter(name.split_whitespace()).join(" ").to_lowercase()
}

/// Exporters write black beside a map that is to count in full, and disagree on which end of `d`
/// and `Tr` is opaque. Nobody means an invisible model.
fn as_meant(mut material: Material) -> Material {
    for (color, map) in [
        (&mut material.color, &material.color_map),
        (&mut material.emission, &material.emission_map),
        (&mut material.specular, &material.specular_map),
    ] {
        if map.is_some() && *color == Vec3::zeros() {
            *color = Vec3::repeat(1.0);
        }
    }
    match material.opacity {
        0.0 | 1.0 => Material { opacity: 1.0, ..material },
        _ => Material { alpha_mode: AlphaMode::Blend, ..material },
    }
}

/// One number stands for three alike.
fn color(words: &str) -> Option<Vec3> {
    let words = words.split('#').next()?.split_ascii_whitespace().filter(|word| *word != "-halo");
    let share = |word| Some(statements::number(word)?.clamp(0.0, 1.0) as f32);
    match words.take(3).map(share).collect::<Option<Vec<_>>>()?[..] {
        [gray] => Some(Vec3::repeat(gray)),
        [red, green, blue] => Some(Vec3::new(red, green, blue)),
        _ => None,
    }
}
