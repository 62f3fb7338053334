//! A model on the GPU.

use std::collections::hash_map::{Entry, HashMap};
use std::error::Error;
use std::path::Path;
use std::sync::Arc;

use nalgebra_glm::Vec3;

use super::{Mesh, Object};
use crate::geometry::{MeshData, Vertex};
use crate::gl::{Context, Sampling, Texture};
use crate::import::{Image, ImageError, Material, Model, ModelError, Part, srgb};

/// A part of a model or of a scene, ready to draw. Its textures hold the maps as they are stored,
/// unless it comes from [`Scene::upload_srgb`](super::Scene::upload_srgb).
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
    /// [`Material::metallic_roughness_map`] on the GPU.
    pub metallic_roughness_map: Option<Texture>,
    /// [`Material::occlusion_map`] on the GPU.
    pub occlusion_map: Option<Texture>,
    /// [`Material::specular_map`] on the GPU.
    pub specular_map: Option<Texture>,
    /// [`Material::shininess_map`] on the GPU.
    pub shininess_map: Option<Texture>,
}

impl Model {
    /// An object for each of its materials, with that material's color, gloss and texture.
    pub fn objects(&self, gl: &Context) -> Result<Vec<Object>, ModelError> {
        Ok(self.surfaces(gl)?.into_iter().map(|surface| surface.object).collect())
    }

    /// Copies each of its parts to the GPU, with all maps.
    pub fn surfaces(&self, gl: &Context) -> Result<Vec<Surface>, ModelError> {
        Uploader::new(gl, self.path(), Colors::AsStored).surfaces(self.parts())
    }
}

/// What a shader sees of a color.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Colors {
    AsStored,
    /// Decoded from sRGB to linear light.
    Linear,
}

impl Colors {
    pub fn convert(self, color: Vec3) -> Vec3 {
        if self == Self::Linear { color.map(srgb::decode) } else { color }
    }
}

/// Copies parts to the GPU. A picture that several of them use is copied once.
pub(super) struct Uploader<'a> {
    gl: &'a Context,
    /// Of the file, for messages.
    path: &'a Path,
    colors: Colors,
    textures: HashMap<(*const Image, Colors), Texture>,
}

impl<'a> Uploader<'a> {
    pub fn new(gl: &'a Context, path: &'a Path, colors: Colors) -> Self {
        Self { gl, path, colors, textures: HashMap::new() }
    }

    pub fn surfaces(&mut self, parts: &[Part]) -> Result<Vec<Surface>, ModelError> {
        let surfaces: Result<_, _> = parts.iter().map(|part| self.surface(part)).collect();
        surfaces.map_err(|cause| ModelError::refusal(self.path, &cause))
    }

    fn surface(&mut self, Part { mesh, material }: &Part) -> Result<Surface, Box<dyn Error>> {
        let colors = self.colors;
        let plain = Object::of(Mesh::shared(self.gl, self.with_converted_colors(mesh))?)
            .colored(colors.convert(material.color))
            .glossy(material.gloss);
        let mut map = |image: &Option<Arc<Image>>, colors| {
            image.as_ref().map(|image| self.texture(image, material.sampling, colors)).transpose()
        };
        let color_map = map(&material.color_map, colors)?;
        Ok(Surface {
            object: color_map.as_ref().map_or(plain.clone(), |texture| plain.textured(texture)),
            material: material.clone(),
            color_map,
            opacity_map: map(&material.opacity_map, Colors::AsStored)?,
            emission_map: map(&material.emission_map, colors)?,
            normal_map: map(&material.normal_map, Colors::AsStored)?,
            metallic_roughness_map: map(&material.metallic_roughness_map, Colors::AsStored)?,
            occlusion_map: map(&material.occlusion_map, Colors::AsStored)?,
            specular_map: map(&material.specular_map, Colors::AsStored)?,
            shininess_map: map(&material.shininess_map, Colors::AsStored)?,
        })
    }

    fn with_converted_colors(&self, mesh: &Arc<MeshData>) -> Arc<MeshData> {
        let is_white = |vertex: &Vertex| vertex.color.xyz() == Vec3::repeat(1.0);
        if self.colors == Colors::AsStored || mesh.vertices.iter().all(is_white) {
            return mesh.clone();
        }
        Arc::new(MeshData::clone(mesh).edited(|vertex| {
            vertex.color = self.colors.convert(vertex.color.xyz()).push(vertex.color.w);
        }))
    }

    fn texture(
        &mut self,
        image: &Arc<Image>,
        sampling: Sampling,
        colors: Colors,
    ) -> Result<Texture, ImageError> {
        Ok(match self.textures.entry((Arc::as_ptr(image), colors)) {
            Entry::Occupied(known) => known.get().clone(),
            Entry::Vacant(new) => {
                let texture = match colors {
                    Colors::AsStored => image.sampled_texture(self.gl, sampling)?,
                    Colors::Linear => image.srgb_texture(self.gl, sampling)?,
                };
                new.insert(texture).clone()
            }
        })
    }
}
