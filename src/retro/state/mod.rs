//! OpenGL's state as plain data, with its initial values.

mod client;
mod evaluators;
mod fragments;
mod lighting;
mod matrices;
mod pixels;
mod rasterizing;
mod slots;
mod texturing;

use nalgebra_glm::{Vec4, vec4};

pub use client::*;
pub use evaluators::*;
pub use fragments::*;
pub use lighting::*;
pub use matrices::*;
pub use pixels::*;
pub use rasterizing::*;
pub use slots::*;
pub use texturing::*;

use super::enums::{Capability, Hint, MatrixMode};

pub const CLIP_PLANES: usize = 6;

/// What `glPushAttrib` can save, in its groups.
#[derive(Clone)]
pub struct State {
    pub enabled: Enabled,
    /// The values that the next vertex gets. Materials are among them.
    pub current: Values,
    pub current_index: f32,
    pub raster: RasterPosition,
    pub matrix_mode: MatrixMode,
    /// In eye coordinates.
    pub clip_planes: [Vec4; CLIP_PLANES],
    pub viewport: Viewport,
    pub lighting: Lighting,
    pub active_unit: usize,
    pub units: [TextureUnit; UNITS],
    pub point: Point,
    pub line: Line,
    pub polygon: Polygon,
    /// A row in each number, with the leftmost pixel in the highest bit.
    pub polygon_stipple: [u32; 32],
    pub fog: Fog,
    pub sample_coverage: (f32, bool),
    pub scissor: [i32; 4],
    pub stencil: Stencil,
    pub depth: Depth,
    pub color: Color,
    pub clear_accum: Vec4,
    pub pixel: PixelMode,
    pub grids: Grids,
    pub hints: [Hint; 7],
    pub list_base: u32,
}

impl Default for State {
    fn default() -> Self {
        Self {
            enabled: Enabled::of(&[Capability::Dither, Capability::Multisample]),
            current: initial_values(),
            current_index: 1.0,
            raster: RasterPosition::default(),
            matrix_mode: MatrixMode::Modelview,
            clip_planes: [Vec4::zeros(); CLIP_PLANES],
            viewport: Viewport { rect: [0; 4], depth_range: [0.0, 1.0] },
            lighting: Lighting::default(),
            active_unit: 0,
            units: Default::default(),
            point: Point::default(),
            line: Line::default(),
            polygon: Polygon::default(),
            polygon_stipple: [!0; 32],
            fog: Fog::default(),
            sample_coverage: (1.0, false),
            scissor: [0; 4],
            stencil: Stencil::default(),
            depth: Depth::default(),
            color: Color::default(),
            clear_accum: Vec4::zeros(),
            pixel: PixelMode::default(),
            grids: Grids::default(),
            hints: [Hint::DontCare; 7],
            list_base: 0,
        }
    }
}

impl State {
    /// For a capability that each texture unit has, the active unit answers.
    #[inline]
    pub fn is_on(&self, capability: Capability) -> bool {
        match capability.is_per_unit() {
            true => self.unit().enabled.has(capability),
            false => self.enabled.has(capability),
        }
    }

    #[inline]
    pub fn unit(&self) -> &TextureUnit {
        &self.units[self.active_unit]
    }

    pub fn unit_mut(&mut self) -> &mut TextureUnit {
        &mut self.units[self.active_unit]
    }

    pub fn enabled_clip_planes(&self) -> impl Iterator<Item = &Vec4> {
        let is_on = |plane: &usize| self.enabled.has_after(Capability::ClipPlane0, *plane);
        (0..CLIP_PLANES).filter(is_on).map(|plane| &self.clip_planes[plane])
    }
}

/// A bit for each [`Capability`].
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Enabled(u128);

impl Enabled {
    pub fn of(capabilities: &[Capability]) -> Self {
        Self(capabilities.iter().fold(0, |bits, &capability| bits | 1 << capability as u32))
    }

    #[inline]
    pub fn has(self, capability: Capability) -> bool {
        self.has_after(capability, 0)
    }

    /// As in C's `GL_LIGHT0 + steps`.
    #[inline]
    pub fn has_after(self, first: Capability, steps: usize) -> bool {
        self.0 >> (first as usize + steps) & 1 == 1
    }

    pub fn set(&mut self, capability: Capability, on: bool) {
        self.0 = self.0 & !(1 << capability as u32) | u128::from(on) << capability as u32;
    }
}

impl Capability {
    #[inline]
    pub(crate) fn is_per_unit(self) -> bool {
        self as u32 >= Self::Texture1D as u32
    }
}

#[derive(Clone, Copy)]
pub struct Viewport {
    pub rect: [i32; 4],
    pub depth_range: [f64; 2],
}

impl Viewport {
    /// From clip to window coordinates. w stays the clip w.
    #[inline]
    pub fn to_window(self, clip: &Vec4) -> Vec4 {
        let [x, y, width, height] = self.rect.map(|n| n as f32);
        let [near, far] = self.depth_range.map(|depth| depth as f32);
        let place = |ndc: f32, start: f32, length: f32| ndc * length / 2.0 + (start + length / 2.0);
        let ndc = clip / clip.w;
        vec4(
            place(ndc.x, x, width),
            place(ndc.y, y, height),
            place(ndc.z, near, far - near),
            clip.w,
        )
    }
}
