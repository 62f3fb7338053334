//! Texture objects, and which of them a context has bound.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::{BaseFormat, Level, Locked, fresh_revision};
use crate::retro::enums::{Compare, CompareMode, Enum, Filter, TextureTarget, Wrap};
use crate::retro::state::UNITS;

/// After so many changed parts, a stale copy is simply made again.
const MAX_PATCHES: usize = 256;

pub type TextureRef = Locked<TextureObject>;

pub struct Textures {
    /// By unit, then by target.
    pub bound: [[TextureRef; 4]; UNITS],
    /// The objects named 0.
    pub defaults: [TextureRef; 4],
    /// Their levels have no texels.
    pub proxies: [TextureRef; 4],
}

impl Default for Textures {
    fn default() -> Self {
        let unnamed = || std::array::from_fn(|i| TextureObject::new(0, TextureTarget::ALL[i]));
        let defaults: [TextureRef; 4] = unnamed();
        Self { bound: std::array::from_fn(|_| defaults.clone()), defaults, proxies: unnamed() }
    }
}

pub struct TextureObject {
    pub name: u32,
    pub target: TextureTarget,
    pub parameters: Parameters,
    /// By level, then by face.
    pub levels: BTreeMap<(usize, usize), Level>,
    /// Stands for the levels as they were before `patches`.
    pub revision: u64,
    pub patches: Vec<Patch>,
}

/// A part of a level that has changed.
#[derive(Clone, Copy)]
pub struct Patch {
    pub level: usize,
    pub face: usize,
    pub at: [u32; 3],
    pub size: [u32; 3],
}

#[derive(Clone, Copy, PartialEq)]
pub struct Parameters {
    pub min_filter: Filter,
    pub mag_filter: Filter,
    pub wrap: [Wrap; 3],
    pub border_color: [f32; 4],
    pub priority: f32,
    pub lod_range: [f32; 2],
    pub lod_bias: f32,
    pub base_level: u32,
    pub max_level: u32,
    pub generate_mipmap: bool,
    pub depth_mode: BaseFormat,
    pub compare_mode: CompareMode,
    pub compare_func: Compare,
}

impl TextureObject {
    pub fn new(name: u32, target: TextureTarget) -> TextureRef {
        let parameters = Parameters {
            min_filter: Filter::NearestMipmapLinear,
            mag_filter: Filter::Linear,
            wrap: [Wrap::Repeat; 3],
            border_color: [0.0; 4],
            priority: 1.0,
            lod_range: [-1000.0, 1000.0],
            lod_bias: 0.0,
            base_level: 0,
            max_level: 1000,
            generate_mipmap: false,
            depth_mode: BaseFormat::Luminance,
            compare_mode: CompareMode::NoComparison,
            compare_func: Compare::Lequal,
        };
        let (levels, patches) = (BTreeMap::new(), Vec::new());
        Locked::new(Self { name, target, parameters, levels, revision: fresh_revision(), patches })
    }

    pub fn faces(&self) -> usize {
        if self.target == TextureTarget::TextureCubeMap { 6 } else { 1 }
    }

    pub fn set_level(&mut self, level: usize, face: usize, image: Level) {
        let size = image.size;
        let layout = |level: &Level| (level.format, level.size, level.border);
        let new_layout = layout(&image);
        match self.levels.insert((level, face), image) {
            // A program that sends each frame of a film this way gets no new texture for each.
            Some(old) if layout(&old) == new_layout => {
                self.note(Patch { level, face, at: [0; 3], size })
            }
            _ => self.start_over(),
        }
    }

    pub fn note(&mut self, patch: Patch) {
        self.patches.push(patch);
        if self.patches.len() > MAX_PATCHES {
            self.start_over();
        }
    }

    /// `GL_GENERATE_MIPMAP`, after `changed` has changed.
    pub fn update_mipmaps(&mut self, changed: usize, face: usize) {
        let Parameters { generate_mipmap, base_level, max_level, .. } = self.parameters;
        if !generate_mipmap || changed != base_level as usize {
            return;
        }
        for level in changed..max_level as usize {
            let Some(next) = self.levels.get(&(level, face)).and_then(Level::halved) else { break };
            self.set_level(level + 1, face, next);
        }
    }

    /// The levels that its filters read. `None` if one is missing or does not fit, in which case
    /// the texture is incomplete and its unit acts as if disabled.
    pub fn levels_in_use(&self) -> Option<RangeInclusive<usize>> {
        let Parameters { base_level, max_level, min_filter, .. } = self.parameters;
        let base = self.levels.get(&(base_level as usize, 0))?;
        let size = base.inner_size();
        let mut last = base_level;
        if !matches!(min_filter, Filter::Nearest | Filter::Linear) {
            last = max_level.min(base_level + size.iter().max()?.checked_ilog2()?);
        }
        let fits = |level: u32, face| {
            let expected = size.map(|side| (side >> (level - base_level)).max(1));
            self.levels.get(&(level as usize, face)).is_some_and(|own| {
                (own.inner_size(), own.border, own.base()) == (expected, base.border, base.base())
            })
        };
        let complete =
            (base_level..=last).all(|level| (0..self.faces()).all(|face| fits(level, face)));
        (complete && last >= base_level).then_some(base_level as usize..=last as usize)
    }

    fn start_over(&mut self) {
        self.revision = fresh_revision();
        self.patches.clear();
    }
}
