//! A model on the GPU.

use std::collections::HashMap;
use std::sync::Arc;

use super::{Mesh, Object};
use crate::gl::{Context, Texture};
use crate::import::{Image, ImageError, Material, Model, Part};

/// A part of a model, ready to draw. Its textures hold the maps as they are stored, with no sRGB
/// decoding.
#[derive(Clone)]
#[non_exhaustive]
pub struct Surface {
    /// With its material's color, gloss and color map.
    pub object: Object,
    /// What it looks like.
    pub material: Material,
    /// [`Material::color_map`] on the GPU.
    pub color_map: Option<Texture>,
    /// [`Material::opacity_map`] on the GPU.
    pub opacity_map: Option<Texture>,
    /// [`Material::emission_map`] on the GPU.
    pub emission_map: Option<Texture>,
    /// [`Material::normal_map`] on the GPU.
    pub normal_map: Option<Texture>,
}

impl Model {
    /// An object for each of its materials, with that material's color, gloss and texture.
    pub fn objects(&self, gl: &Context) -> Result<Vec<Object>, super::ModelError> {
        Ok(self.surfaces(gl)?.into_iter().map(|surface| surface.object).collect())
    }

    /// Copies each of its parts to the GPU, with all maps.
    pub fn surfaces(&self, gl: &Context) -> Result<Vec<Surface>, super::ModelError> {
        let mut textures: HashMap<*const Image, Texture> = HashMap::new();
        let mut surface =
            |Part { mesh, material }: &Part| -> Result<_, Box<dyn std::error::Error>> {
                let mut upload = |image: &Arc<Image>| -> Result<Texture, ImageError> {
                    if let Some(shared) = textures.get(&Arc::as_ptr(image)) {
                        return Ok(shared.clone());
                    }
                    let texture = image.sampled_texture(gl, material.sampling)?;
                    Ok(textures.entry(Arc::as_ptr(image)).or_insert(texture).clone())
                };
                let mut map =
                    |image: &Option<Arc<Image>>| image.as_ref().map(&mut upload).transpose();
                let color_map = map(&material.color_map)?;
                let plain = Object::of(Mesh::shared(gl, mesh.clone())?)
                    .colored(material.color)
                    .glossy(material.gloss);
                Ok(Surface {
                    object: color_map
                        .as_ref()
                        .map_or(plain.clone(), |texture| plain.textured(texture)),
                    material: material.clone(),
                    color_map,
                    opacity_map: map(&material.opacity_map)?,
                    emission_map: map(&material.emission_map)?,
                    normal_map: map(&material.normal_map)?,
                })
            };
        let all: Result<_, _> = self.parts().iter().map(&mut surface).collect();
        all.map_err(|cause| self.refusal(&cause))
    }
}
