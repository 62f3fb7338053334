//! Makes a model of what a reader found, by moving and scaling it into the unit sphere.

use std::path::PathBuf;
use std::sync::Arc;

use nalgebra_glm::{DVec3, Vec3};

use super::assembly::{self, Assembly, FoundPart};
use super::error::Result;
use super::{Material, Model, Part, Tangents};
use crate::geometry::MeshData;

pub(super) fn model_of(assembly: Assembly, tangents: Tangents) -> Result<Model> {
    let Assembly { path, progress, materials, parts, origin, warnings, .. } = assembly;
    let parts = (parts.into_iter())
        .filter(|part| !part.data.triangles.is_empty())
        .map(|FoundPart { material, data, .. }| (data, materials[material].clone()));
    let mut whole = fitted(parts.collect(), origin.unwrap_or_default());
    if whole.radius == 0.0 {
        return Err("all of its vertices are in one place".into());
    }
    let count = whole.parts.len() as f32;
    for (done, (mesh, material)) in (0u16..).zip(&mut whole.parts) {
        progress.reach(0.8 + 0.2 * f32::from(done) / count)?;
        assembly::complete(mesh, material, tangents)?;
    }
    Ok(whole.finished(path.into(), warnings))
}

pub(super) struct Fitted {
    parts: Vec<(MeshData, Material)>,
    center: DVec3,
    radius: f64,
    extent: Vec3,
}

/// Moves and scales `parts`, whose positions count from `origin`, into the unit sphere.
pub(super) fn fitted(mut parts: Vec<(MeshData, Material)>, origin: DVec3) -> Fitted {
    let positions = || {
        parts
            .iter()
            .flat_map(|(mesh, _)| &mesh.vertices)
            .map(|vertex| vertex.position.cast::<f64>())
    };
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
