//! Collects what a reader finds, and makes a model of it.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use nalgebra_glm::{DVec3, Vec2, Vec3, Vec4};

use super::error::{Fault, Result, quoted};
use super::{Material, Model, Part, Tangents, limits};
use crate::geometry::MeshData;
use crate::import::{Image, Progress, files};

const MOST_WARNINGS: usize = 20;

pub(super) struct Assembly<'a> {
    pub path: &'a Path,
    pub progress: &'a Progress,
    parts: Vec<(MeshData, Material)>,
    /// The first position. The others are kept relative to it, since an `f32` has too few digits
    /// for a house in the coordinates of a map.
    origin: Option<DVec3>,
    /// By where they were read from; `None` for one that could not be.
    images: HashMap<String, Option<Arc<Image>>>,
    texels: u64,
    warnings: Vec<String>,
}

impl<'a> Assembly<'a> {
    pub fn new(path: &'a Path, progress: &'a Progress) -> Self {
        let (parts, images, warnings) = Default::default();
        Self { path, progress, parts, origin: None, images, texels: 0, warnings }
    }

    pub fn folder(&self) -> &'a Path {
        self.path.parent().unwrap_or(self.path)
    }

    /// What a vertex at `position` is to hold.
    pub fn local(&mut self, position: DVec3) -> Vec3 {
        (position - *self.origin.get_or_insert(position)).cast()
    }

    /// Returns the number of the new part.
    pub fn add_part(&mut self, material: Material) -> Result<usize> {
        if self.parts.len() == limits::MATERIALS {
            return Err(format!(
                "the model has more materials than the limit of {}",
                limits::MATERIALS
            )
            .into());
        }
        self.parts.push((MeshData::default(), material));
        Ok(self.parts.len() - 1)
    }

    /// A normal or a tangent of zero is a missing one.
    pub fn add(&mut self, part: usize, mut mesh: MeshData) -> Result<()> {
        let (whole, material) = &mut self.parts[part];
        for vertex in &mut mesh.vertices {
            if !is_finite(vertex.position.as_slice()) {
                return Err("a vertex has a coordinate that is too large, or no number".into());
            }
            let uv = (material.uv_transform * vertex.uv.push(1.0)).xy();
            vertex.uv = if is_finite(uv.as_slice()) { uv } else { Vec2::zeros() };
            vertex.normal = direction(vertex.normal);
            vertex.tangent = direction(vertex.tangent.xyz()).push(1f32.copysign(vertex.tangent.w));
            vertex.color = vertex.color.map(|share| if share > 0.0 { share.min(1.0) } else { 0.0 });
        }
        whole.append(mesh);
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
        let found = [file.parent().unwrap_or(file), self.folder()]
            .into_iter()
            .find_map(|folder| files::find(folder, name));
        let key = format!("{purpose} {}", found.as_deref().unwrap_or(name.as_ref()).display());
        self.image(key, (file, line), || {
            let path = found.ok_or_else(|| format!("{} was not found", quoted(name)))?;
            Image::open(&path).map(convert).map_err(|error| error.to_string())
        })
    }

    pub fn finish(mut self, tangents: Tangents) -> Result<Model> {
        self.parts.retain(|(mesh, _)| !mesh.triangles.is_empty());
        let mut whole = fitted(self.parts, self.origin.unwrap_or_default());
        if whole.radius == 0.0 {
            return Err("all of its vertices are in one place".into());
        }
        let count = whole.parts.len() as f32;
        for (done, (mesh, material)) in (0u16..).zip(&mut whole.parts) {
            self.progress.reach(0.8 + 0.2 * f32::from(done) / count)?;
            mesh.make_missing_normals();
            let lacks_tangents = mesh.vertices.iter().any(|own| own.tangent.xyz() == Vec3::zeros());
            if tangents == Tangents::Everywhere
                && mesh.vertices.iter().all(|own| own.uv == mesh.vertices[0].uv)
            {
                limits::check(0, 3 * mesh.triangles.len())?;
                *mesh = mesh.with_box_uvs();
                mesh.make_mikktspace_tangents();
            } else if lacks_tangents
                && (tangents == Tangents::Everywhere || material.normal_map.is_some())
            {
                mesh.make_mikktspace_tangents();
            }
            limits::check(mesh.triangles.len(), mesh.vertices.len())?;
        }
        Ok(whole.finished(self.path.into(), self.warnings))
    }
}

/// What a picture is for, and what makes it fit for that.
pub(super) type Conversion = (&'static str, fn(Image) -> Image);
pub(super) const AS_IT_IS: Conversion = ("color", |image| image);
/// A tangent for a vertex that has none yet.
pub(super) const NO_TANGENT: Vec4 = Vec4::new(0.0, 0.0, 0.0, 1.0);

pub(super) struct Fitted {
    parts: Vec<(MeshData, Material)>,
    center: DVec3,
    radius: f64,
    extent: Vec3,
}

/// Moves and scales `parts`, whose positions count from `origin`, into the unit sphere.
pub(super) fn fitted(mut parts: Vec<(MeshData, Material)>, origin: DVec3) -> Fitted {
    let positions =
        || parts.iter().flat_map(|(mesh, _)| &mesh.vertices).map(|own| own.position.cast::<f64>());
    let nothing = (DVec3::repeat(f64::MAX), DVec3::repeat(f64::MIN));
    let (low, high) = positions().fold(nothing, |(low, high), at| (low.inf(&at), high.sup(&at)));
    let middle = (low + high) / 2.0;
    let radius = positions().map(|at| (at - middle).norm_squared()).fold(0.0, f64::max).sqrt();
    for vertex in parts.iter_mut().flat_map(|(mesh, _)| &mut mesh.vertices) {
        vertex.position = ((vertex.position.cast() - middle) / radius).cast();
    }
    Fitted { parts, center: origin + middle, radius, extent: ((high - middle) / radius).cast() }
}

impl Fitted {
    pub fn finished(self, path: PathBuf, warnings: Vec<String>) -> Model {
        let Self { parts, center, radius, extent } = self;
        let part = |(mesh, material)| Part { mesh: Arc::new(mesh), material };
        Model {
            path,
            parts: parts.into_iter().map(part).collect(),
            center,
            radius,
            extent,
            warnings,
        }
    }
}

fn is_finite(numbers: &[f32]) -> bool {
    numbers.iter().all(|number| number.is_finite())
}

/// Of length 1, or else zero.
fn direction(vector: Vec3) -> Vec3 {
    let length = vector.norm();
    if length > 1e-15 && length.is_finite() { vector / length } else { Vec3::zeros() }
}
