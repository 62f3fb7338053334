//! What a part of a model looks like, as far as OBJ and glTF agree.

use std::sync::Arc;

use nalgebra_glm::{Mat3, Vec2, Vec3};

use crate::gl::{Sampling, Wrap};
use crate::import::Image;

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
