//! A glTF's materials and textures, brought down to what our lights can show.

use std::sync::Arc;

use gltf::json::texture::{Info, MagFilter, Texture, WrappingMode};
use gltf::json::{self, Index};
use nalgebra_glm::{self as glm, Mat3, Vec3, Vec4, vec2};

use super::buffers::{Buffers, Target, target_of};
use super::{Checked, item, valid};
use crate::gl::{Filter, Sampling, Wrap};
use crate::import::Image;
use crate::import::model::assembly::{AS_IT_IS, Assembly};
use crate::import::model::{AlphaMode, Material};

/// With the number of the texture coordinates that its maps read.
pub fn read(
    index: Option<Index<json::Material>>,
    buffers: &Buffers,
    assembly: &mut Assembly,
) -> Checked<(Material, u32)> {
    let Some(index) = index else { return Ok((Material::plain(), 0)) };
    let own = item(&buffers.root.materials, index, "material")?;
    let usual = &own.pbr_metallic_roughness;
    let (color, painted, smoothness) =
        match own.extensions.as_ref().and_then(|own| own.pbr_specular_glossiness.as_ref()) {
            Some(old) => (old.diffuse_factor.0, &old.diffuse_texture, old.glossiness_factor.0),
            None => (
                usual.base_color_factor.0,
                &usual.base_color_texture,
                1.0 - usual.roughness_factor.0,
            ),
        };
    let color = Vec4::from(color);
    let mut map = |texture: Option<Index<Texture>>| {
        texture.map_or(Ok(None), |texture| image_of(texture, buffers, assembly))
    };
    let name = own.name.clone().unwrap_or_else(|| format!("material {index}"));
    let moved =
        painted.as_ref().and_then(|own| own.extensions.as_ref()?.texture_transform.as_ref());
    let mut material = Material {
        color_map: map(painted.as_ref().map(|own| own.index))?,
        emission_map: map(own.emissive_texture.as_ref().map(|own| own.index))?,
        normal_map: map(own.normal_texture.as_ref().map(|own| own.index))?,
        opacity: color.w.clamp(0.0, 1.0),
        emission: for_the_screen(own.emissive_factor.0.into()),
        bump: own.normal_texture.as_ref().map_or(1.0, |own| own.scale.clamp(-10.0, 10.0)),
        alpha_mode: match valid(&own.alpha_mode) {
            Some(json::material::AlphaMode::Blend) => AlphaMode::Blend,
            Some(json::material::AlphaMode::Mask) => {
                AlphaMode::Mask(own.alpha_cutoff.map_or(0.5, |own| own.0))
            }
            _ => AlphaMode::Mask(0.0),
        },
        sampling: sampling_of(painted.as_ref(), buffers.root),
        // glTF counts v from a picture's top, and OpenGL from its bottom.
        uv_transform: Mat3::new(1.0, 0.0, 0.0, 0.0, -1.0, 1.0, 0.0, 0.0, 1.0)
            * moved.map_or(Mat3::identity(), |own| {
                glm::translation2d(&own.offset.0.into())
                    * glm::rotation2d(-own.rotation.0)
                    * glm::scaling2d(&vec2(own.scale.0[0], own.scale.0[1]))
            }),
        ..Material::new(&name, for_the_screen(color.xyz()), smoothness.clamp(0.0, 1.0).powi(2))
    };
    // Without the map that says where it glows, the whole part would.
    if own.emissive_texture.is_some() && material.emission_map.is_none() {
        material.emission = Vec3::zeros();
    }
    let uv_set = (moved.and_then(|own| own.tex_coord))
        .or(painted.as_ref().map(|own| own.tex_coord))
        .or(own.normal_texture.as_ref().map(|own| own.tex_coord));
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
    let sampler = painted.and_then(|own| root.get(root.get(own.index)?.sampler?));
    let wrap = match sampler.map(|own| (valid(&own.wrap_s), valid(&own.wrap_t))) {
        Some((Some(WrappingMode::ClampToEdge), Some(WrappingMode::ClampToEdge))) => {
            Wrap::ClampToEdge
        }
        Some((Some(WrappingMode::MirroredRepeat), _) | (_, Some(WrappingMode::MirroredRepeat))) => {
            Wrap::MirroredRepeat
        }
        _ => Wrap::Repeat,
    };
    let filter = match sampler.and_then(|own| valid(own.mag_filter.as_ref()?)) {
        Some(MagFilter::Nearest) => Filter::Nearest,
        _ => Filter::Linear,
    };
    Sampling::new(filter, wrap).mipmaps(Filter::Linear)
}
