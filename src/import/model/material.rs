//! What a part of a model looks like.

use std::sync::Arc;

use nalgebra_glm::{Mat3, Vec2, Vec3};

use crate::gl::{Sampling, Wrap};
use crate::import::Image;

const USUAL_SHININESS: f32 = 32.0;
/// The largest exponent that an MTL file may give.
pub(super) const MAX_SHININESS: f32 = 1000.0;

/// What a part of a model looks like. Its colors are as the screen shows them, and each map
/// multiplies the value of the same name.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Material {
    /// As the file calls it.
    pub name: String,
    /// The base color.
    pub color: Vec3,
    /// A picture of the base color, with alpha.
    pub color_map: Option<Arc<Image>>,
    /// From 0 for invisible to 1.
    pub opacity: f32,
    /// A gray picture of the opacity.
    pub opacity_map: Option<Arc<Image>>,
    /// The light that it gives off.
    pub emission: Vec3,
    /// A picture of that light.
    pub emission_map: Option<Arc<Image>>,
    /// How strongly the normal map tilts the normals.
    pub bump: f32,
    /// Normals in tangent space.
    pub normal_map: Option<Arc<Image>>,
    /// From 0 for matte to 1.
    pub gloss: f32,
    /// From 0 for a non-metal to 1 for a metal.
    pub metallic: f32,
    /// From 0 for a mirror to 1.
    pub roughness: f32,
    /// The roughness in its green channel, and `metallic` in its blue one. Like the three maps
    /// below, it is read for a [`Scene`](super::Scene), and not for a [`Model`](super::Model).
    pub metallic_roughness_map: Option<Arc<Image>>,
    /// How much the occlusion map counts, from 0 to 1.
    pub occlusion_strength: f32,
    /// In its red channel, the share of the ambient light that reaches the surface.
    pub occlusion_map: Option<Arc<Image>>,
    /// The strength of highlights in the Phong model, for each of red, green and blue.
    pub specular: Vec3,
    /// A picture of that strength.
    pub specular_map: Option<Arc<Image>>,
    /// The exponent of the Phong model. If a file gives only this or only the roughness, the other
    /// is estimated from it.
    pub shininess: f32,
    /// A gray picture of the shininess.
    pub shininess_map: Option<Arc<Image>>,
    /// What its opacity does.
    pub alpha_mode: AlphaMode,
    /// How its maps are filtered and wrapped.
    pub sampling: Sampling,
    /// Applied to the texture coordinates as they are read.
    pub(crate) uv_transform: Mat3,
}

/// What a material's alpha does.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum AlphaMode {
    /// Fragments with less alpha than this are discarded, and the others are opaque.
    Mask(f32),
    /// Fragments are blended with what is behind them.
    Blend,
}

impl Material {
    /// An opaque material without maps.
    pub fn new(name: &str, color: Vec3, gloss: f32) -> Self {
        Self {
            name: name.into(),
            color,
            color_map: None,
            opacity: 1.0,
            opacity_map: None,
            emission: Vec3::zeros(),
            emission_map: None,
            bump: 1.0,
            normal_map: None,
            gloss,
            metallic: 0.0,
            roughness: roughness_for(USUAL_SHININESS),
            metallic_roughness_map: None,
            occlusion_strength: 1.0,
            occlusion_map: None,
            specular: Vec3::repeat(gloss),
            specular_map: None,
            shininess: USUAL_SHININESS,
            shininess_map: None,
            alpha_mode: AlphaMode::Mask(0.5),
            sampling: Sampling::trilinear(Wrap::Repeat),
            uv_transform: Mat3::identity(),
        }
    }

    /// For triangles that name none.
    pub(super) fn plain() -> Self {
        Self::new("none", Vec3::repeat(0.85), 0.25)
    }

    pub(super) fn color_at(&self, uv: Vec2) -> Vec3 {
        self.color_map
            .as_ref()
            .map_or(self.color, |map| map.color_at(uv).component_mul(&self.color))
    }
}

/// The roughness whose highlight is about as wide as that of this Phong exponent.
pub(super) fn roughness_for(shininess: f32) -> f32 {
    (2.0 / (shininess + 2.0)).powf(0.25)
}

/// The inverse of [`roughness_for`].
pub(super) fn shininess_for(roughness: f32) -> f32 {
    (2.0 / roughness.powi(4) - 2.0).clamp(1.0, MAX_SHININESS)
}
