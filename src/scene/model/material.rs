//! What a part of a model looks like, as far as OBJ and glTF agree.

use std::sync::Arc;

use nalgebra_glm::{Mat3, Vec2, Vec3};

use crate::gl::{Sampling, Wrap};
use crate::scene::Image;

/// Its colors are as the screen shows them. Each map multiplies the value beside it.
#[derive(Clone)]
pub(crate) struct Material {
    pub name: String,
    pub color: Vec3,
    pub color_map: Option<Arc<Image>>,
    pub opacity: f32,
    pub opacity_map: Option<Arc<Image>>,
    pub emission: Vec3,
    pub emission_map: Option<Arc<Image>>,
    /// How strongly the normal map tilts.
    pub bump: f32,
    pub normal_map: Option<Arc<Image>>,
    /// From 0 for matte to 1.
    pub gloss: f32,
    pub coverage: Coverage,
    pub sampling: Sampling,
    /// Applied to the texture coordinates as they are read.
    pub uv_transform: Mat3,
}

/// What alpha does.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Coverage {
    /// Fragments with less than this are left out, and the others are opaque.
    Cutout(f32),
    Blended,
}

impl Material {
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
            coverage: Coverage::Cutout(0.5),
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
