//! An OBJ file's materials. Whatever is wrong here is only a warning.
//!
//! tobj's own reader gives up at the first odd line, panics on `Kd 0.5`, and takes a map's options
//! for a part of its name.

use std::collections::HashMap;
use std::path::PathBuf;
use std::rc::Rc;

use nalgebra_glm::{self as glm, Vec2, Vec3};

use super::statements::{self, first_word};
use crate::gl::{Sampling, Wrap};
use crate::import::model::assembly::{AS_IT_IS, Assembly, Conversion};
use crate::import::model::error::{Fault, quoted};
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
    let find = |name: &str| files::find(assembly.path.parent()?, name);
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
        let has_d = entry.statements.iter().any(|(_, keyword, _)| keyword == "d");
        for (line, keyword, rest) in &entry.statements {
            let mut map = |conversion: Conversion| {
                let map = Map::of(rest);
                (assembly.image_file(map.name, (&entry.file, Some(*line)), conversion), map)
            };
            let mut understood = Some(());
            match &**keyword {
                "kd" => understood = color(rest).map(|own| material.color = own),
                "ke" => understood = color(rest).map(|own| material.emission = own),
                "ks" => understood = color(rest).map(|own| material.gloss = own.mean()),
                "d" => understood = color(rest).map(|own| material.opacity = own.x),
                "tr" if !has_d => {
                    understood = color(rest).map(|own| material.opacity = 1.0 - own.x)
                }
                "map_kd" => {
                    let (image, map) = map(AS_IT_IS);
                    material.color_map = image;
                    material.uv_transform =
                        glm::translation2d(&map.offset) * glm::scaling2d(&map.scale);
                    material.sampling = Sampling::trilinear(map.wrap);
                }
                "map_ke" => material.emission_map = map(AS_IT_IS).0,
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
        Some(as_meant(material))
    }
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

/// What follows `map_Kd` and its like: options, and then a name that may have spaces.
struct Map<'a> {
    name: &'a str,
    scale: Vec2,
    offset: Vec2,
    bump: f32,
    wrap: Wrap,
}

impl<'a> Map<'a> {
    fn of(rest: &'a str) -> Self {
        let mut map = Self {
            name: rest,
            scale: Vec2::repeat(1.0),
            offset: Vec2::zeros(),
            bump: 1.0,
            wrap: Wrap::Repeat,
        };
        loop {
            let (option, mut after) = first_word(map.name);
            let mut numbers = |most: usize, into: &mut [f32]| {
                for place in 0..most {
                    let (word, next) = first_word(after);
                    let Some(number) = statements::number(word) else { break };
                    into.get_mut(place).into_iter().for_each(|own| *own = number as f32);
                    after = next;
                }
            };
            match option {
                "-s" => numbers(3, map.scale.as_mut_slice()),
                "-o" => numbers(3, map.offset.as_mut_slice()),
                "-bm" => numbers(1, std::slice::from_mut(&mut map.bump)),
                "-t" | "-mm" | "-boost" | "-texres" => numbers(3, &mut []),
                "-clamp" | "-blendu" | "-blendv" | "-cc" | "-imfchan" | "-type" | "-colorspace" => {
                    let word;
                    (word, after) = first_word(after);
                    if (option, word) == ("-clamp", "on") {
                        map.wrap = Wrap::ClampToEdge;
                    }
                }
                _ => break,
            }
            map.name = after;
        }
        // Some put the bump's strength last, and some a comment.
        map.name = [" -bm ", " # "]
            .iter()
            .fold(map.name, |name, end| name.split(end).next().unwrap_or(name));
        map.bump = map.bump.clamp(-10.0, 10.0);
        map
    }
}
