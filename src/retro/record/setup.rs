//! A setup: all that the primitives of one draw must have in common.

use std::rc::Rc;

use super::{Key, Kind, Reason, Stage, Uniforms};
use crate::gl::device::{Image, Raster};
use crate::retro::enums::{EnvMode, TexGenMode};
use crate::retro::error::Outcome;
use crate::retro::machine::Machine;
use crate::retro::math::IDENTITY;
use crate::retro::objects::BaseFormat;
use crate::retro::state::{Slots, UNITS};
use crate::retro::submit::Sampled;

/// The way that a primitive takes to the rasterizer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Route {
    /// Through the vertex shader.
    Shaded(Kind),
    /// In window coordinates, from the CPU.
    Finished(Part),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Part {
    Polygon,
    ThinLine,
    WideLine,
    Point,
    Bitmap,
    Colors,
    Depths,
    /// Depths that come with stencil values, and like them pass by every test.
    OnlyDepths,
    /// Stencil pixels are drawn as zeros, and then a bit at a time.
    StencilZeros,
    StencilBit(u8),
}

impl Route {
    pub fn makes_fragments(self) -> bool {
        !matches!(self, Self::Finished(Part::OnlyDepths | Part::StencilZeros | Part::StencilBit(_)))
    }
}

pub struct Setup {
    pub kind: Kind,
    pub key: Key,
    pub raster: Raster,
    pub uniforms: Uniforms,
    pub images: [Option<Rc<Image>>; UNITS],
    pub inputs: Slots,
    /// If so, its vertices cannot be transformed ahead of the shader.
    pub reads_object_space: bool,
    /// Whether an occlusion query counts its pixels.
    pub makes_fragments: bool,
}

impl Setup {
    pub fn has_images_of(&self, other: &Self) -> bool {
        let address = |image: &Option<Rc<Image>>| image.as_ref().map(Rc::as_ptr);
        self.images.iter().map(address).eq(other.images.iter().map(address))
    }

    fn draws_like(&self, other: &Self) -> bool {
        (self.kind, &self.key, &self.raster) == (other.kind, &other.key, &other.raster)
            && self.uniforms.values == other.uniforms.values
            && self.has_images_of(other)
    }
}

impl Machine {
    /// If it is equal to the waiting batch's, it is the very same one.
    #[inline]
    pub fn setup(&mut self, route: Route) -> Outcome<Rc<Setup>> {
        if route != Route::Finished(Part::Bitmap) {
            self.close_sheet();
        }
        match self.recorder.setups.iter().find(|(own, _)| *own == route) {
            Some((_, setup)) => Ok(setup.clone()),
            None => self.make_setup(route),
        }
    }

    #[inline(never)]
    fn make_setup(&mut self, route: Route) -> Outcome<Rc<Setup>> {
        let target = self.target()?;
        self.close_sheet();
        let mut textures: [Option<Sampled>; UNITS] = Default::default();
        for (unit, sampled) in textures.iter_mut().enumerate() {
            *sampled = self.texture_of(unit)?;
        }
        let stages = std::array::from_fn(|unit| self.stage(unit, &textures));
        let key = Key {
            buffers: self.buffers_drawn(),
            ..Key::new(&self.state, route, stages, self.is_multisampling())
        };
        let setup = Setup {
            kind: match route {
                Route::Shaded(kind) => kind,
                Route::Finished(Part::ThinLine) => Kind::Lines,
                Route::Finished(_) => Kind::Triangles,
            },
            raster: self.raster_for(route, &target),
            uniforms: Uniforms::new(&key, &self.state, &self.matrices, &textures),
            images: textures.map(|sampled| sampled.map(|sampled| sampled.image)),
            inputs: key.inputs(),
            reads_object_space: key.generated().any(|mode| mode == TexGenMode::ObjectLinear),
            makes_fragments: route.makes_fragments(),
            key,
        };
        let waiting =
            self.recorder.batch.setup.as_ref().filter(|waiting| waiting.draws_like(&setup));
        let setup = waiting.cloned().unwrap_or_else(|| Rc::new(setup));
        self.recorder.setups.push((route, setup.clone()));
        Ok(setup)
    }

    /// The unit's texture on the GPU, if it has an enabled and complete one.
    fn texture_of(&mut self, unit: usize) -> Outcome<Option<Sampled>> {
        let Some(target) = self.state.units[unit].enabled_target() else { return Ok(None) };
        let texture = self.textures.bound[unit][target as usize].clone();
        let object = texture.lock();
        if let Some(sampled) = self.submitter.textures.current(&texture, &object) {
            return Ok(Some(sampled));
        }
        if object.levels_in_use().is_none() {
            return Ok(None);
        }
        // The waiting batch may read the copy that is about to change.
        if self.submitter.textures.has(&texture) {
            self.end_batch(Reason::TextureChanged);
        }
        let sampled = self.submitter.update_texture(&texture, &object);
        self.driven(sampled)
    }

    fn stage(&self, number: usize, textures: &[Option<Sampled>; UNITS]) -> Option<Stage> {
        let (unit, sampled) = (&self.state.units[number], textures[number].as_ref()?);
        let combiners = (unit.env_mode == EnvMode::Combine).then_some(unit.combiners);
        let mut sources = combiners.iter().flatten().flat_map(|combiner| combiner.used_sources());
        let reads_disabled = sources.any(|&from| matches!(textures.get(from as usize), Some(None)));
        let is_depth = sampled.format == BaseFormat::Depth;
        Some(Stage {
            target: sampled.target,
            format: if is_depth { sampled.parameters.depth_mode } else { sampled.format },
            is_depth,
            compares: sampled.compares,
            is_biased: unit.lod_bias + sampled.parameters.lod_bias != 0.0,
            has_border: sampled.bordered.is_some(),
            clamps: sampled.clamps,
            generated: unit.generated(),
            has_matrix: self.matrices.texture[number].top != IDENTITY,
            env_mode: (!reads_disabled).then_some(unit.env_mode),
            combiners,
        })
    }
}
