//! glTF 2.0, as JSON or packed into a GLB.
//!
//! The gltf crate parses both. Its readers above that index without checking, and panic on a
//! damaged file, so we follow the references ourselves.

mod accessor;
mod buffers;
mod materials;
mod nodes;
mod primitive;

use std::collections::hash_map::Entry;
use std::collections::{HashMap, HashSet};

use gltf::json::{Index, Root};
use nalgebra_glm::DMat4;

use super::assembly::{Assembly, Goal};
use super::error::{Fault, Result, quoted};
use super::limits;
use buffers::Buffers;
use primitive::Primitive;

/// Those that a file may require. All but the first two only refine a material.
const EXTENSIONS: [&str; 5] = [
    "KHR_mesh_quantization",
    "KHR_texture_transform",
    "KHR_materials_pbrSpecularGlossiness",
    "KHR_materials_unlit",
    "KHR_lights_punctual",
];

pub fn read(json: &str, assembly: &mut Assembly) -> Result<()> {
    let root = parse(json.as_bytes()).map_err(|(line, cause)| Fault { line, cause })?;
    assemble(&root, None, assembly)
}

pub fn read_binary(bytes: &[u8], assembly: &mut Assembly) -> Result<()> {
    const HEADER: usize = 12;
    let length = bytes.get(8..HEADER).and_then(|own| own.try_into().ok()).map(u32::from_le_bytes);
    let whole =
        length.and_then(|length| bytes.get(..length as usize)).filter(|own| own.len() > HEADER);
    let glb = gltf::Glb::from_slice(whole.ok_or("the GLB is cut off, or its length is wrong")?)
        .map_err(|error| format!("the GLB is damaged, or not of version 2 ({error})"))?;
    // The JSON should be padded with spaces, but some exporters take zeros.
    let end = glb.json.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1);
    let root = parse(&glb.json[..end]).map_err(|(_, cause)| cause)?;
    assemble(&root, glb.bin.as_deref(), assembly)
}

/// What is wrong comes with its line, if it has one.
fn parse(json: &[u8]) -> std::result::Result<Root, (Option<usize>, String)> {
    // An extension or another version may change any field, so these two are read first.
    #[derive(serde::Deserialize)]
    #[serde(rename_all = "camelCase")]
    struct Demands {
        asset: gltf::json::Asset,
        #[serde(default)]
        extensions_required: Vec<String>,
    }
    let damaged = |error: serde_json::Error| {
        let state = if error.is_eof() { "cut off" } else { "not valid" };
        (Some(error.line()), format!("the glTF is {state}: {}", quoted(&error.to_string())))
    };
    let Demands { asset, extensions_required } = serde_json::from_slice(json).map_err(damaged)?;
    if !asset.version.starts_with('2') {
        return Err((
            None,
            format!("this is glTF {}; export it as glTF 2.0", quoted(&asset.version)),
        ));
    }
    if let Some(name) = extensions_required.iter().find(|name| !EXTENSIONS.contains(&name.as_str()))
    {
        return Err((
            None,
            format!("it requires the extension {}; export it without that", quoted(name)),
        ));
    }
    Root::from_slice(json).map_err(damaged)
}

fn assemble(root: &Root, packed: Option<&[u8]>, assembly: &mut Assembly) -> Result<()> {
    let placed = nodes::placed_meshes(root)?;
    let buffers = Buffers::read(root, packed, assembly.folder)?;

    // Everything is counted first, since a small file can repeat a mesh without end.
    let (mut primitives, mut triangles, mut vertices, mut skipped) = (Vec::new(), 0, 0, 0);
    for (mesh, transform) in &placed {
        for (number, own) in item(&root.meshes, *mesh, "mesh")?.primitives.iter().enumerate() {
            let within = |cause| format!("mesh {}, primitive {number}: {cause}", mesh.value());
            match Primitive::of(own, &buffers).map_err(within)? {
                Some(primitive) => {
                    triangles += primitive.triangle_count();
                    vertices += primitive.vertex_count();
                    primitives.push((primitive, transform, mesh.value(), number));
                }
                None => skipped += 1,
            }
            limits::check(triangles, vertices)?;
            if primitives.len() + skipped > limits::PRIMITIVES {
                return Err("its nodes place more primitives than the limit of 1 million".into());
            }
        }
    }
    match (triangles, skipped) {
        (0, 0) => return Err("it has no triangles".into()),
        (0, _) => return Err("it has only lines and points, and no triangles".into()),
        (_, 0) => {}
        (_, _) => {
            assembly.warn(assembly.path, format!("{skipped} sets of lines or points are left out"))
        }
    }

    if assembly.goal == Goal::Scene {
        assembly.nodes = nodes::tree(root)?;
    }
    let (mut known_materials, mut known_primitives, mut done) = (HashMap::new(), HashSet::new(), 0);
    for (primitive, world, mesh, number) in primitives {
        assembly.progress.reach(0.8 * done as f32 / triangles as f32)?;
        done += primitive.triangle_count();
        let (into_mesh, transform) = match assembly.goal {
            Goal::Model => (0, *world),
            Goal::Scene if known_primitives.insert((mesh, number)) => (mesh, DMat4::identity()),
            Goal::Scene => continue,
        };
        let (material, uv_set) = match known_materials.entry(primitive.material()) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(new) => {
                let (material, uv_set) = materials::read(*new.key(), &buffers, assembly)?;
                *new.insert((assembly.add_material(material)?, uv_set))
            }
        };
        let data = primitive
            .read(&transform, uv_set, assembly)
            .map_err(|cause| format!("mesh {mesh}: {cause}"))?;
        assembly.add(into_mesh, material, data)?;
    }
    Ok(())
}

type Checked<T> = std::result::Result<T, String>;

fn item<'a, T>(all: &'a [T], index: Index<T>, kind: &str) -> Checked<&'a T> {
    let index = index.value();
    all.get(index).ok_or_else(|| format!("there is no {kind} {index}: the file has {}", all.len()))
}

/// `None` for a number that glTF gives no meaning.
fn valid<T: Clone>(value: &gltf::json::validation::Checked<T>) -> Option<T> {
    match value {
        gltf::json::validation::Checked::Valid(value) => Some(value.clone()),
        gltf::json::validation::Checked::Invalid => None,
    }
}
