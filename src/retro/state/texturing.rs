//! A texture unit: how it gets its coordinates, and what it does with its texel.

use nalgebra_glm::Vec4;

use super::Enabled;
use crate::retro::enums::{
    Capability, CombineFunction, CombineSource, Enum, EnvMode, Operand, TexGenMode, TextureTarget,
};
use crate::retro::math::IDENTITY;

pub const UNITS: usize = 4;

#[derive(Clone)]
pub struct TextureUnit {
    pub enabled: Enabled,
    /// For s, t, r and q.
    pub gen_modes: [TexGenMode; 4],
    pub object_planes: [Vec4; 4],
    pub eye_planes: [Vec4; 4],
    pub env_mode: EnvMode,
    pub env_color: Vec4,
    /// For color and for alpha.
    pub combiners: [Combination; 2],
    pub lod_bias: f32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Combination {
    pub function: CombineFunction,
    pub sources: [CombineSource; 3],
    pub operands: [Operand; 3],
    pub scale: u8,
}

impl Default for TextureUnit {
    fn default() -> Self {
        let planes = [IDENTITY[0], IDENTITY[1], Vec4::zeros(), Vec4::zeros()];
        let combination = |operand| Combination {
            function: CombineFunction::Modulate,
            sources: [CombineSource::Texture, CombineSource::Previous, CombineSource::Constant],
            operands: [operand, operand, Operand::SrcAlpha],
            scale: 1,
        };
        Self {
            enabled: Enabled::default(),
            gen_modes: [TexGenMode::EyeLinear; 4],
            object_planes: planes,
            eye_planes: planes,
            env_mode: EnvMode::Modulate,
            env_color: Vec4::zeros(),
            combiners: [combination(Operand::SrcColor), combination(Operand::SrcAlpha)],
            lod_bias: 0.0,
        }
    }
}

impl TextureUnit {
    /// Of several enabled targets, the one with the most dimensions wins.
    #[inline]
    pub fn enabled_target(&self) -> Option<TextureTarget> {
        let is_on = |target| self.enabled.has_after(Capability::Texture1D, target as usize);
        TextureTarget::ALL.iter().copied().rfind(|&target| is_on(target))
    }

    /// For s, t, r and q, how it is generated, if it is.
    pub fn generated(&self) -> [Option<TexGenMode>; 4] {
        std::array::from_fn(|coord| {
            self.enabled.has_after(Capability::TextureGenS, coord).then_some(self.gen_modes[coord])
        })
    }
}

impl Combination {
    /// The sources that its function reads.
    pub fn used_sources(&self) -> &[CombineSource] {
        match self.function {
            CombineFunction::Replace => &self.sources[..1],
            CombineFunction::Interpolate => &self.sources,
            _ => &self.sources[..2],
        }
    }
}
