//! The user's models: OBJ with MTL, glTF and GLB, however they were saved.

mod assembly;
mod bounds;
mod error;
mod fitting;
mod formats;
mod gltf;
mod limits;
mod material;
mod nodes;
mod obj;
mod scene;
mod text;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use nalgebra_glm::{DVec3, Vec3};

use super::{Progress, files};
use crate::geometry::MeshData;
use assembly::{Assembly, Goal};
pub use bounds::Bounds;
use error::Fault;
pub use error::ModelError;
pub use material::{AlphaMode, Material};
pub use nodes::{Node, NodeId};
pub use scene::Scene;

/// Triangles with materials, moved and scaled so that they just fit into the sphere of radius 1
/// around the origin. A [`Scene`] keeps a file's real size and its nodes instead.
pub struct Model {
    path: PathBuf,
    parts: Vec<Part>,
    /// Of the sphere that held it in its own coordinates.
    center: DVec3,
    radius: f64,
    /// Half the sides of the box that holds it now.
    extent: Vec3,
    warnings: Vec<String>,
}

/// The triangles of one material.
#[derive(Clone)]
#[non_exhaustive]
pub struct Part {
    /// Its vertices and triangles.
    pub mesh: Arc<MeshData>,
    /// What they look like.
    pub material: Material,
}

/// Tangents take longer to make than all the rest takes to read.
#[derive(Clone, Copy, Debug, PartialEq)]
#[doc(hidden)]
pub enum Tangents {
    ForNormalMaps,
    /// A part with no texture coordinates gets some too.
    Everywhere,
}

impl Model {
    /// Reads an OBJ, a glTF or a GLB, whatever its name ends in, with the files that it names. It
    /// may be up to 1 GiB, and have up to 20 million triangles.
    pub fn open(path: &Path) -> Result<Self, ModelError> {
        Self::read(path, Tangents::ForNormalMaps, &Progress::default())
    }

    pub(crate) fn read(
        path: &Path,
        tangents: Tangents,
        progress: &Progress,
    ) -> Result<Self, ModelError> {
        let import = || {
            let bytes = files::read(path, limits::MEBIBYTES)?;
            let mut assembly = Assembly::new(path, Goal::Model, progress);
            formats::read(bytes, &mut assembly)?;
            fitting::model_of(assembly, tangents)
        };
        import().map_err(|fault: Fault| fault.in_file(path))
    }

    /// A model made by code, from meshes that have their normals.
    pub fn from_parts(parts: impl IntoIterator<Item = (MeshData, Material)>) -> Self {
        fitting::fitted(parts.into_iter().collect(), DVec3::zeros())
            .finished(PathBuf::new(), Vec::new())
    }

    /// The file that it was read from.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The triangles of each material.
    pub fn parts(&self) -> &[Part] {
        &self.parts
    }

    /// Half the sides of the box around it, which is centered on the origin.
    pub fn half_size(&self) -> Vec3 {
        self.extent
    }

    /// The sides of that box in the file's own units.
    pub fn original_size(&self) -> Vec3 {
        (self.extent.cast() * 2.0 * self.radius).cast()
    }

    /// The center of that box in the file's own coordinates.
    pub fn original_center(&self) -> Vec3 {
        self.center.cast()
    }

    /// What was missing or left out, each with the name of its file.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// All of it as one mesh, with the colors of its materials and textures on the vertices.
    pub fn mesh(&self) -> MeshData {
        let painted = |Part { mesh, material }: &Part| {
            MeshData::clone(mesh).edited(|vertex| {
                vertex.color =
                    vertex.color.xyz().component_mul(&material.color_at(vertex.uv)).push(1.0);
            })
        };
        self.parts.iter().map(painted).collect()
    }

    /// A line for each part, and one for each warning.
    pub fn description(&self) -> String {
        let part = |Part { mesh, material }: &Part| {
            let Material { name, color_map, opacity_map, emission_map, normal_map, .. } = material;
            let maps = [
                ("color", color_map),
                ("opacity", opacity_map),
                ("emission", emission_map),
                ("normal", normal_map),
            ];
            let maps = maps
                .into_iter()
                .flat_map(|(kind, map)| Some(format!(", {kind} map {}", map.as_ref()?.size())));
            format!(
                "{}: {} triangles{}\n",
                error::quoted(name),
                mesh.triangles.len(),
                String::from_iter(maps)
            )
        };
        self.parts
            .iter()
            .map(part)
            .chain(self.warnings.iter().map(|own| format!("warning: {own}\n")))
            .collect()
    }

    /// Of all its parts.
    pub fn triangle_count(&self) -> usize {
        self.parts.iter().map(|part| part.mesh.triangles.len()).sum()
    }
}

impl std::fmt::Debug for Model {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "Model({:?}, {} triangles)", self.path, self.triangle_count())
    }
}
