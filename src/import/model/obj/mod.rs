//! Wavefront OBJ. tobj reads the geometry, once `tidy` has brought it into the form that tobj
//! reads right.

mod groups;
mod map_options;
mod mtl;
mod statements;
mod tidy;

use std::io::{self, BufReader};

use nalgebra_glm::{DVec2, DVec3, Vec4};

use super::assembly::{Assembly, Goal, NO_TANGENT};
use super::error::{Fault, Result, quoted};
use super::{Material, limits};
use crate::geometry::{MeshData, Vertex, polygons};
use crate::import::Progress;
use tidy::{Form, Tidied};

pub fn read(text: String, assembly: &mut Assembly) -> Result<()> {
    let (goal, progress) = (assembly.goal, assembly.progress);
    // tobj does not say where a number is bad, so only then do we parse them all ourselves.
    let located = |fault: Fault| tidy::check(&text, progress).err().unwrap_or(fault);
    // Each triangle and each vertex takes a blank, so only a file with many can be past a limit.
    let blanks = text
        .as_bytes()
        .chunks(255)
        .map(|own| own.iter().map(|&byte| u8::from(byte <= b' ')).sum::<u8>());
    if limits::check(blanks.map(usize::from).sum(), 0).is_err() {
        tidy::tidy(&text, Form::Colored, goal, io::sink(), &Progress::default())?;
    }
    let (mut tidied, mut models) = load(&text, Form::Plain, goal, progress)?;
    if tidied.has_colors {
        (tidied, models) = load(&text, Form::Colored, goal, progress)?;
    }
    let Tidied { groups, materials, libraries, skipped, named, .. } = tidied;
    match (groups.is_empty(), skipped) {
        (true, 0) => return Err("it has no faces; is it an OBJ, glTF or GLB model?".into()),
        (true, _) => return Err("it has only lines and points, and no faces".into()),
        (false, 0) => {}
        (false, _) => {
            assembly.warn(assembly.path, format!("{skipped} lines and points are left out"))
        }
    }

    let models = models.map_err(|error| located(error.to_string().into()))?;

    let library = mtl::read(&libraries, assembly);
    let mut add_material = |(name, line): &(String, usize)| {
        let material = library.material(name, assembly).unwrap_or_else(|| {
            if !name.is_empty() && !library.is_missing {
                let cause = format!("no MTL file has the material {}", quoted(name));
                assembly.warn(assembly.path, Fault::at(*line, cause));
            }
            Material::plain()
        });
        progress.reach(0.7)?;
        assembly.add_material(material)
    };
    let materials: Vec<usize> = materials.iter().map(&mut add_material).collect::<Result<_>>()?;

    // Scanners write colors from 0 to 255.
    let has_bytes = models
        .iter()
        .flat_map(|model| &model.mesh.vertex_color)
        .any(|&own| own > 1.5 && own.is_finite());
    for (model, group) in models.into_iter().zip(groups) {
        let mut mesh = mesh_of(&model.mesh, if has_bytes { 255.0 } else { 1.0 }, assembly);
        if group.is_flat && model.mesh.normals.is_empty() {
            mesh = mesh.with_face_normals();
        }
        assembly.add(group.node, materials[group.material], mesh).map_err(located)?;
    }
    assembly.nodes = named.nodes;
    Ok(())
}

/// tobj reads on one thread what is tidied on another.
fn load(
    text: &str,
    form: Form,
    goal: Goal,
    progress: &Progress,
) -> Result<(Tidied, std::result::Result<Vec<tobj::Model>, tobj::LoadError>)> {
    let (reader, writer) = io::pipe().map_err(|error| error.to_string())?;
    std::thread::scope(|scope| {
        let models = scope.spawn(move || {
            let options = tobj::LoadOptions { single_index: true, ..Default::default() };
            let mut reader = BufReader::with_capacity(1 << 16, reader);
            let loaded = tobj::load_obj_buf(&mut reader, &options, |_| Ok(Default::default()));
            // After an error the rest is still taken, so that the writer never meets a closed pipe.
            let _ = io::copy(&mut reader, &mut io::sink());
            loaded.map(|(models, _)| models)
        });
        let tidied = tidy::tidy(text, form, goal, writer, progress)?;
        Ok((tidied, models.join().map_err(|_| "tobj could not read it")?))
    })
}

fn mesh_of(mesh: &tobj::Mesh, white: f64, assembly: &mut Assembly) -> MeshData {
    let triple =
        |all: &[f64], index: usize| all.get(3 * index..3 * index + 3).map(DVec3::from_column_slice);
    let vertex = |index: usize| Vertex {
        position: assembly.local(triple(&mesh.positions, index).unwrap_or_default()),
        normal: triple(&mesh.normals, index).unwrap_or_default().cast(),
        uv: (mesh.texcoords.get(2 * index..2 * index + 2).map(DVec2::from_column_slice))
            .unwrap_or_default()
            .cast(),
        color: triple(&mesh.vertex_color, index)
            .map_or(Vec4::repeat(1.0), |color| (color / white).cast().push(1.0)),
        tangent: NO_TANGENT,
    };
    let vertices = Vec::from_iter((0..mesh.positions.len() / 3).map(vertex));
    if mesh.face_arities.is_empty() {
        return MeshData { vertices, triangles: mesh.indices.as_chunks().0.into() };
    }
    // tobj would cut each polygon into a fan, which spills out of a concave one.
    let (mut triangles, mut rest) = (Vec::new(), &mesh.indices[..]);
    for &count in &mesh.face_arities {
        let corners = rest.split_off(..count as usize).unwrap_or_default();
        polygons::triangulate(corners, |index| vertices[index as usize].position, &mut triangles);
    }
    MeshData { vertices, triangles }
}
