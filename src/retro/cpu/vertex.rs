//! What glsl/retro/vertex.vert does.

use nalgebra_glm::{Vec3, Vec4};

use super::lighting::light;
use crate::retro::enums::{Capability, FogSource, TexGenMode};
use crate::retro::machine::Machine;
use crate::retro::math::{direction, saturate_color, transform, transform_normal};
use crate::retro::state::{
    COLOR, EDGE_FLAG, FOG_COORD, NORMAL, NORMAL_MATRIX, POSITION, SECONDARY_COLOR, Slots,
    TEX_COORD, UNITS, Values,
};

/// A vertex, transformed and lit.
#[derive(Clone, Copy, Default)]
pub struct Vertex {
    pub clip: Vec4,
    pub eye: Vec4,
    /// Primary and secondary, for the front and then for the back.
    pub colors: [[Vec4; 2]; 2],
    pub fog: f32,
    pub tex_coords: [Vec4; UNITS],
    /// Whether the edge that starts here is drawn.
    pub starts_edge: bool,
}

impl Vertex {
    pub fn toward(&self, other: &Self, share: f32) -> Self {
        let mix = |a: &Vec4, b: &Vec4| a + (b - a) * share;
        let colors =
            |side: usize| [0, 1].map(|n| mix(&self.colors[side][n], &other.colors[side][n]));
        Self {
            clip: mix(&self.clip, &other.clip),
            eye: mix(&self.eye, &other.eye),
            colors: [colors(0), colors(1)],
            fog: self.fog + (other.fog - self.fog) * share,
            tex_coords: std::array::from_fn(|n| mix(&self.tex_coords[n], &other.tex_coords[n])),
            starts_edge: self.starts_edge,
        }
    }
}

impl Machine {
    /// Only its place, which is all that selection needs.
    #[inline]
    pub(super) fn place(&self, position: &Vec4) -> Vertex {
        let eye = transform(&self.matrices.modelview.top, position);
        Vertex { eye, clip: transform(&self.matrices.projection.top, &eye), ..Vertex::default() }
    }

    /// `values` must hold the normal matrix. Of the texture coordinates, only those `wanted` are
    /// worked out.
    pub(super) fn process(&self, values: &Values, wanted: Slots) -> Vertex {
        let (state, mut vertex) = (&self.state, self.place(&values[POSITION]));
        let matrix = std::array::from_fn(|column| values[NORMAL_MATRIX + column]);
        let mut normal = transform_normal(&matrix, &values[NORMAL]).xyz();
        if state.enabled.has(Capability::Normalize) {
            normal = direction(normal);
        }
        vertex.colors = if state.enabled.has(Capability::Lighting) {
            let front = light(state, values, 0, &vertex.eye, normal);
            let back =
                state.lighting.two_side.then(|| light(state, values, 1, &vertex.eye, -normal));
            [front, back.unwrap_or(front)]
        } else {
            [[values[COLOR], values[SECONDARY_COLOR]].map(saturate_color); 2]
        };
        vertex.fog = match state.fog.source {
            FogSource::FogCoord => values[FOG_COORD].x,
            FogSource::FragmentDepth => vertex.eye.z,
        };
        for unit in (0..UNITS).filter(|unit| wanted.has(TEX_COORD + unit)) {
            vertex.tex_coords[unit] = self.tex_coord(unit, values, &vertex.eye, &normal);
        }
        vertex.starts_edge = values[EDGE_FLAG].x != 0.0;
        vertex
    }

    fn tex_coord(&self, number: usize, values: &Values, eye: &Vec4, normal: &Vec3) -> Vec4 {
        let (unit, mut coord) = (&self.state.units[number], values[TEX_COORD + number]);
        let mirrored = || {
            let ray = direction(eye.xyz());
            ray - normal * (2.0 * normal.dot(&ray))
        };
        for (n, mode) in unit.generated().into_iter().enumerate() {
            coord[n] = match mode {
                None => continue,
                Some(TexGenMode::ObjectLinear) => unit.object_planes[n].dot(&values[POSITION]),
                Some(TexGenMode::EyeLinear) => unit.eye_planes[n].dot(eye),
                Some(TexGenMode::SphereMap) => 0.5 * direction(mirrored() + Vec3::z())[n] + 0.5,
                Some(TexGenMode::ReflectionMap) => mirrored()[n],
                Some(TexGenMode::NormalMap) => normal[n],
            };
        }
        transform(&self.matrices.texture[number].top, &coord)
    }
}
