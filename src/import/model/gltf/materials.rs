//! A glTF's materials and textures.

use std::sync::Arc;

use gltf::json::texture::{Info, MagFilter, Texture, WrappingMode};
use gltf::json::{self, Index};
use nalgebra_glm::{self as glm, Mat3, Vec3, Vec4, vec2};

use super::buffers::{Buffers, Target, target_of};
use super::{Checked, item, valid};
use crate::gl::{Filter, Sampling, Wrap};
use crate::import::Image;
use crate::import::model::assembly::{AS_IT_IS, Assembly, Goal};
use crate::import::model::error::quoted;
use crate::import::model::material::shininess_for;
use crate::import::model::{AlphaMode, Material};

/// With the number of the texture coordinates that its maps read.
pub fn read(
    index: Option<Index<json::Material>>,
    buffers: &Buffers,
    assembly: &mut Assembly,
) -> Checked<(Material, u32)> {
    let Some(index) = index else { return Ok((Material::plain(), 0)) };
    let found = item(&buffers.root.materials, index, "material")?;
    let usual = &found.pbr_metallic_roughness;
    let older = found.extensions.as_ref().and_then(|all| all.pbr_specular_glossiness.as_ref());
    let (color, painted, smoothness) = match older {
        Some(older) => (older.diffuse_factor.0, &older.diffuse_texture, older.glossiness_factor.0),
        None => {
            (usual.base_color_factor.0, &usual.base_color_texture, 1.0 - usual.roughness_factor.0)
        }
    };
    let smoothness = smoothness.clamp(0.0, 1.0);
    let color = Vec4::from(color);
    let mut map = |texture: Option<Index<Texture>>| {
        texture.map_or(Ok(None), |texture| image_of(texture, buffers, assembly))
    };
    let name = found.name.clone().unwrap_or_else(|| format!("material {index}"));
    let moved =
        painted.as_ref().and_then(|map| map.extensions.as_ref()?.texture_transform.as_ref());
    let mut material = Material {
        color_map: map(painted.as_ref().map(|map| map.index))?,
        emission_map: map(found.emissive_texture.as_ref().map(|map| map.index))?,
        normal_map: map(found.normal_texture.as_ref().map(|map| map.index))?,
        opacity: color.w.clamp(0.0, 1.0),
        emission: for_the_screen(found.emissive_factor.0.into()),
        bump: found.normal_texture.as_ref().map_or(1.0, |map| map.scale.clamp(-10.0, 10.0)),
        metallic: if older.is_some() { 0.0 } else { usual.metallic_factor.0.clamp(0.0, 1.0) },
        roughness: 1.0 - smoothness,
        shininess: shininess_for(1.0 - smoothness),
        alpha_mode: match valid(&found.alpha_mode) {
            Some(json::material::AlphaMode::Blend) => AlphaMode::Blend,
            Some(json::material::AlphaMode::Mask) => {
                AlphaMode::Mask(found.alpha_cutoff.map_or(0.5, |cutoff| cutoff.0))
            }
            _ => AlphaMode::Mask(0.0),
        },
        sampling: sampling_of(painted.as_ref(), buffers.root),
        // glTF counts v from a picture's top, and OpenGL from its bottom.
        uv_transform: Mat3::new(1.0, 0.0, 0.0, 0.0, -1.0, 1.0, 0.0, 0.0, 1.0)
            * moved.map_or(Mat3::identity(), |moved| {
                glm::translation2d(&moved.offset.0.into())
                    * glm::rotation2d(-moved.rotation.0)
                    * glm::scaling2d(&vec2(moved.scale.0[0], moved.scale.0[1]))
            }),
        ..Material::new(&name, for_the_screen(color.xyz()), smoothness.powi(2))
    };
    // Without the map that says where it glows, the whole part would.
    if found.emissive_texture.is_some() && material.emission_map.is_none() {
        material.emission = Vec3::zeros();
    }
    let uv_set = (moved.and_then(|map| map.tex_coord))
        .or(painted.as_ref().map(|map| map.tex_coord))
        .or(found.normal_texture.as_ref().map(|map| map.tex_coord));
    if let Some(older) = older {
        material.specular = Vec3::from(older.specular_factor.0).map(|share| share.clamp(0.0, 1.0));
    }
    if assembly.goal == Goal::Model {
        return Ok((material, uv_set.unwrap_or(0)));
    }

    // A vertex has one set of texture coordinates, which the first map that asks for one decides.
    let mut uv_set = uv_set.or(found.emissive_texture.as_ref().map(|map| map.tex_coord));
    let mut scene_map = |kind: &str, map: Option<(Index<Texture>, u32)>| match map {
        Some((texture, set)) if *uv_set.get_or_insert(set) == set => {
            image_of(texture, buffers, assembly)
        }
        Some(_) => {
            let cause = "it has other texture coordinates than the material's other maps";
            let name = quoted(&name);
            assembly.warn(assembly.path, format!("the {kind} map of {name} is left out: {cause}"));
            Ok(None)
        }
        None => Ok(None),
    };
    let source = |map: &Option<Info>| map.as_ref().map(|map| (map.index, map.tex_coord));
    if let Some(older) = older {
        material.specular_map = scene_map("specular", source(&older.specular_glossiness_texture))?;
    } else {
        material.metallic_roughness_map =
            scene_map("metallic-roughness", source(&usual.metallic_roughness_texture))?;
    }
    if let Some(map) = &found.occlusion_texture {
        material.occlusion_map = scene_map("occlusion", Some((map.index, map.tex_coord)))?;
        material.occlusion_strength = map.strength.0.clamp(0.0, 1.0);
    }
    Ok((material, uv_set.unwrap_or(0)))
}

/// glTF's colors are in linear light.
pub fn for_the_screen(linear: Vec3) -> Vec3 {
    linear.map(crate::import::srgb::encode)
}

/// `None`, with a warning, if the picture cannot be read.
fn image_of(
    index: Index<Texture>,
    buffers: &Buffers,
    assembly: &mut Assembly,
) -> Checked<Option<Arc<Image>>> {
    let (source, place) =
        (item(&buffers.root.textures, index, "texture")?.source, (assembly.path, None));
    let name = format!("image {source}");
    let decoded =
        |bytes: &[u8]| Image::decode(name.as_ref(), bytes).map_err(|error| error.to_string());
    let image = item(&buffers.root.images, source, "image")?;
    Ok(match (image.buffer_view, image.uri.as_deref().map(target_of)) {
        (Some(view), _) => {
            let (bytes, _) = buffers.view(view)?;
            assembly.image(name.clone(), place, || decoded(bytes))
        }
        (None, Some(Ok(Target::File(file)))) => assembly.image_file(&file, place, AS_IT_IS),
        (None, Some(Ok(Target::Data(bytes)))) => {
            assembly.image(name.clone(), place, || decoded(&bytes))
        }
        (None, Some(Err(cause))) => assembly.image(name.clone(), place, || Err(cause)),
        (None, None) => assembly.image(name.clone(), place, || Err(format!("{name} has no data"))),
    })
}

fn sampling_of(painted: Option<&Info>, root: &json::Root) -> Sampling {
    let sampler = painted.and_then(|map| root.get(root.get(map.index)?.sampler?));
    let wrap = match sampler.map(|sampler| (valid(&sampler.wrap_s), valid(&sampler.wrap_t))) {
        Some((Some(WrappingMode::ClampToEdge), Some(WrappingMode::ClampToEdge))) => {
            Wrap::ClampToEdge
        }
        Some((Some(WrappingMode::MirroredRepeat), _) | (_, Some(WrappingMode::MirroredRepeat))) => {
            Wrap::MirroredRepeat
        }
        _ => Wrap::Repeat,
    };
    let filter = match sampler.and_then(|sampler| valid(sampler.mag_filter.as_ref()?)) {
        Some(MagFilter::Nearest) => Filter::Nearest,
        _ => Filter::Linear,
    };
    Sampling::new(filter, wrap).mipmaps(Filter::Linear)
}
