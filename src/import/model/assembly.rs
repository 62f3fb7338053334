//! Collects what a reader finds, for `fitting` to make a model of, or `scene` a scene.

use std::collections::HashMap;
use std::path::Path;
use std::sync::Arc;

use nalgebra_glm::{DVec3, Vec2, Vec3, Vec4};

use super::error::{Fault, Result, quoted};
use super::nodes::FoundNode;
use super::{Material, Tangents, limits};
use crate::geometry::MeshData;
use crate::import::{Image, Progress, files};

const MOST_WARNINGS: usize = 20;

/// What is made of the file.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    /// One mesh, with the transforms of the nodes applied to its vertices.
    Model,
    /// The nodes, their meshes in their own coordinates, and every kind of map.
    Scene,
}

/// The triangles of one material in one mesh.
pub(super) struct FoundPart {
    pub mesh: usize,
    pub material: usize,
    pub data: MeshData,
}

pub(super) struct Assembly<'a> {
    pub path: &'a Path,
    /// Where the files that it names are. A file that came from memory has no folder.
    pub folder: Option<&'a Path>,
    pub goal: Goal,
    pub progress: &'a Progress,
    pub materials: Vec<Material>,
    pub parts: Vec<FoundPart>,
    /// The place in `parts` of each pair of a mesh and a material.
    part_numbers: HashMap<(usize, usize), usize>,
    /// Only a scene uses them.
    pub nodes: Vec<FoundNode>,
    /// The first position of a model. The others are kept relative to it, since an `f32` has too
    /// few digits for a house in the coordinates of a map. A scene keeps the file's origin.
    pub origin: Option<DVec3>,
    /// By where they were read from; `None` for one that could not be.
    images: HashMap<String, Option<Arc<Image>>>,
    texels: u64,
    pub warnings: Vec<String>,
}

impl<'a> Assembly<'a> {
    pub fn new(path: &'a Path, goal: Goal, progress: &'a Progress) -> Self {
        Self {
            path,
            folder: Some(path.parent().unwrap_or(path)),
            goal,
            progress,
            materials: Vec::new(),
            parts: Vec::new(),
            part_numbers: HashMap::new(),
            nodes: Vec::new(),
            origin: (goal == Goal::Scene).then(DVec3::zeros),
            images: HashMap::new(),
            texels: 0,
            warnings: Vec::new(),
        }
    }

    /// What a vertex at `position` is to hold.
    pub fn local(&mut self, position: DVec3) -> Vec3 {
        (position - *self.origin.get_or_insert(position)).cast()
    }

    /// Returns the number of the new material.
    pub fn add_material(&mut self, material: Material) -> Result<usize> {
        if self.materials.len() == limits::MATERIALS {
            return Err(format!(
                "the model has more materials than the limit of {}",
                limits::MATERIALS
            )
            .into());
        }
        self.materials.push(material);
        Ok(self.materials.len() - 1)
    }

    /// Adds triangles to the mesh of this number. A normal or a tangent of zero is a missing one.
    pub fn add(&mut self, mesh: usize, material: usize, mut data: MeshData) -> Result<()> {
        let uv_transform = self.materials[material].uv_transform;
        for vertex in &mut data.vertices {
            if !is_finite(vertex.position.as_slice()) {
                return Err("a vertex has a coordinate that is too large, or no number".into());
            }
            let uv = (uv_transform * vertex.uv.push(1.0)).xy();
            vertex.uv = if is_finite(uv.as_slice()) { uv } else { Vec2::zeros() };
            vertex.normal = direction(vertex.normal);
            vertex.tangent = direction(vertex.tangent.xyz()).push(1f32.copysign(vertex.tangent.w));
            vertex.color = vertex.color.map(|share| if share > 0.0 { share.min(1.0) } else { 0.0 });
        }
        let part = *self.part_numbers.entry((mesh, material)).or_insert(self.parts.len());
        if part == limits::PARTS {
            let limit = limits::PARTS;
            return Err(
                format!("the scene has more parts of meshes than the limit of {limit}").into()
            );
        } else if part == self.parts.len() {
            self.parts.push(FoundPart { mesh, material, data: MeshData::default() });
        }
        self.parts[part].data.append(data);
        Ok(())
    }

    pub fn warn(&mut self, file: &Path, fault: impl Into<Fault>) {
        let warning = fault.into().in_file(file).to_string();
        if self.warnings.len() < MOST_WARNINGS && !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    /// The picture that `read` gives, or else a warning. Each `key` is read only once.
    pub fn image(
        &mut self,
        key: String,
        (file, line): (&Path, Option<usize>),
        read: impl FnOnce() -> std::result::Result<Image, String>,
    ) -> Option<Arc<Image>> {
        if let Some(known) = self.images.get(&key) {
            return known.clone();
        }
        let image = match self.texels {
            ..limits::TEXELS => read(),
            _ => Err("the textures have more texels than the limit of 32 times 4096x4096".into()),
        };
        let image = image.map(Arc::new).inspect_err(|cause| {
            self.warn(file, Fault { line, cause: format!("a texture is left out: {cause}") });
        });
        self.texels += image.as_ref().map_or(0, |image| image.size().area());
        self.images.entry(key).or_insert(image.ok()).clone()
    }

    /// The picture that a `line` of `file` calls `name`, after `convert`.
    pub fn image_file(
        &mut self,
        name: &str,
        (file, line): (&Path, Option<usize>),
        (purpose, convert): Conversion,
    ) -> Option<Arc<Image>> {
        let found = self.folder.and_then(|folder| {
            files::find(file.parent().unwrap_or(file), name).or_else(|| files::find(folder, name))
        });
        let key = format!("{purpose} {}", found.as_deref().unwrap_or(name.as_ref()).display());
        self.image(key, (file, line), || {
            let path = found.ok_or_else(|| format!("{} was not found", quoted(name)))?;
            Image::open(&path).map(convert).map_err(|error| error.to_string())
        })
    }
}

/// Makes the normals that `mesh` lacks, and the tangents that it lacks and needs.
pub(super) fn complete(mesh: &mut MeshData, material: &Material, tangents: Tangents) -> Result<()> {
    mesh.make_missing_normals();
    let lacks_tangents = mesh.vertices.iter().any(|vertex| vertex.tangent.xyz() == Vec3::zeros());
    if tangents == Tangents::Everywhere
        && mesh.vertices.iter().all(|vertex| vertex.uv == mesh.vertices[0].uv)
    {
        limits::check(0, 3 * mesh.triangles.len())?;
        *mesh = mesh.with_box_uvs();
        mesh.make_mikktspace_tangents();
    } else if lacks_tangents && (tangents == Tangents::Everywhere || material.normal_map.is_some())
    {
        mesh.make_mikktspace_tangents();
    }
    Ok(limits::check(mesh.triangles.len(), mesh.vertices.len())?)
}

/// What a picture is for, and what makes it fit for that.
pub(super) type Conversion = (&'static str, fn(Image) -> Image);
pub(super) const AS_IT_IS: Conversion = ("color", |image| image);
/// A tangent for a vertex that has none yet.
pub(super) const NO_TANGENT: Vec4 = Vec4::new(0.0, 0.0, 0.0, 1.0);

fn is_finite(numbers: &[f32]) -> bool {
    numbers.iter().all(|number| number.is_finite())
}

/// Of length 1, or else zero.
fn direction(vector: Vec3) -> Vec3 {
    let length = vector.norm();
    if length > 1e-15 && length.is_finite() { vector / length } else { Vec3::zeros() }
}
