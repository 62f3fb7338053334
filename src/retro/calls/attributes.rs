//! The attribute stacks.

use super::prelude::*;
use crate::retro::objects::{Parameters, TextureRef};
use crate::retro::state::{ClientSaved, EDGE_FLAG, MATERIAL, State, UNITS};

pub(super) const ATTRIB_STACK_DEPTH: usize = 16;

/// What `glPushAttrib` saved: all of the state, and the groups to take back from it.
pub struct Saved {
    bits: Bits,
    state: Box<State>,
    /// By unit, then by target.
    textures: Vec<(TextureRef, Parameters)>,
}

/// # Attribute stacks
impl Gl {
    /// `glPushAttrib`.
    pub fn push_attrib(&mut self, bits: Bits) {
        self.command(call!(glPushAttrib, bits), move |machine| {
            require(machine.attribute_stack.len() < ATTRIB_STACK_DEPTH, Error::StackOverflow)?;
            machine.state.settle_color_material();
            let bound =
                machine.textures.bound.as_flattened().iter().filter(|_| bits.has(Bits::TEXTURE));
            let textures =
                bound.map(|texture| (texture.clone(), texture.lock().parameters)).collect();
            machine.attribute_stack.push(Saved {
                bits,
                state: Box::new(machine.state.clone()),
                textures,
            });
            Ok(())
        });
    }

    /// `glPopAttrib`.
    pub fn pop_attrib(&mut self) {
        self.command(call!(glPopAttrib), |machine| {
            let Saved { bits, state, textures } =
                machine.attribute_stack.pop().ok_or(Error::StackUnderflow)?;
            machine.change().restore(bits, &state);
            for (place, (texture, parameters)) in textures.into_iter().enumerate() {
                machine.restore_texture(place / 4, place % 4, texture, parameters);
            }
            Ok(())
        });
    }

    /// `glPushClientAttrib`.
    #[inline]
    pub fn push_client_attrib(&mut self, bits: ClientBits) {
        self.immediate(call!(glPushClientAttrib, bits), |machine| {
            require(machine.client_stack.len() < ATTRIB_STACK_DEPTH, Error::StackOverflow)?;
            machine.client_stack.push(ClientSaved {
                arrays: bits
                    .has(ClientBits::VERTEX_ARRAY)
                    .then(|| Box::new(machine.client.arrays.clone())),
                stores: bits.has(ClientBits::PIXEL_STORE).then_some(machine.client.stores),
            });
            Ok(())
        });
    }

    /// `glPopClientAttrib`.
    #[inline]
    pub fn pop_client_attrib(&mut self) {
        self.immediate(call!(glPopClientAttrib), |machine| {
            let saved = machine.client_stack.pop().ok_or(Error::StackUnderflow)?;
            machine.client.stores = saved.stores.unwrap_or(machine.client.stores);
            if let Some(arrays) = saved.arrays {
                machine.client.arrays = *arrays;
            }
            Ok(())
        });
    }

    /// `glXCopyContext`.
    #[doc(hidden)]
    pub fn copy_state_from(&mut self, other: &mut Self, bits: Bits) {
        other.machine.state.settle_color_material();
        self.machine.change().restore(bits, &other.machine.state);
    }
}

impl Machine {
    /// A texture that has been deleted since does not come back.
    fn restore_texture(
        &mut self,
        unit: usize,
        target: usize,
        texture: TextureRef,
        parameters: Parameters,
    ) {
        let name = texture.lock().name;
        let lives =
            name == 0 || self.shared.lock().textures.get(name).is_some_and(|own| own.is(&texture));
        texture.lock().parameters = parameters;
        self.textures.bound[unit][target] =
            if lives { texture } else { self.textures.defaults[target].clone() };
    }
}

impl State {
    fn restore(&mut self, bits: Bits, saved: &Self) {
        self.settle_color_material();
        macro_rules! restore {
            ($($bit:ident: $($field:ident),+;)*) => {$(
                if bits.has(Bits::$bit) {
                    $(self.$field = saved.$field.clone();)+
                }
            )*};
        }
        restore! {
            CURRENT: current_index, raster;
            POINT: point;
            LINE: line;
            POLYGON: polygon;
            POLYGON_STIPPLE: polygon_stipple;
            PIXEL_MODE: pixel;
            LIGHTING: lighting;
            FOG: fog;
            COLOR_BUFFER: color;
            DEPTH_BUFFER: depth;
            STENCIL_BUFFER: stencil;
            ACCUM_BUFFER: clear_accum;
            VIEWPORT: viewport;
            TRANSFORM: matrix_mode, clip_planes;
            HINT: hints;
            EVAL: grids;
            LIST: list_base;
            TEXTURE: units, active_unit;
            SCISSOR: scissor;
            MULTISAMPLE: sample_coverage;
        }
        let of_vertices = (0..MATERIAL).chain([EDGE_FLAG]).filter(|_| bits.has(Bits::CURRENT));
        let of_materials = (MATERIAL..EDGE_FLAG).filter(|_| bits.has(Bits::LIGHTING));
        of_vertices.chain(of_materials).for_each(|slot| self.current[slot] = saved.current[slot]);
        for &capability in Capability::ALL.iter().filter(|own| bits.has(own.group() | Bits::ENABLE))
        {
            self.enabled.set(capability, saved.enabled.has(capability));
        }
        if bits.has(Bits::ENABLE) {
            (0..UNITS).for_each(|unit| self.units[unit].enabled = saved.units[unit].enabled);
        }
    }
}

impl Capability {
    /// The group that saves it, besides `ENABLE`.
    fn group(self) -> Bits {
        let firsts = [
            (Self::Normalize, Bits::TRANSFORM),
            (Self::Fog, Bits::FOG),
            (Self::PointSmooth, Bits::POINT),
            (Self::LineSmooth, Bits::LINE),
            (Self::CullFace, Bits::POLYGON),
            (Self::Multisample, Bits::MULTISAMPLE),
            (Self::ScissorTest, Bits::SCISSOR),
            (Self::StencilTest, Bits::STENCIL_BUFFER),
            (Self::DepthTest, Bits::DEPTH_BUFFER),
            (Self::AlphaTest, Bits::COLOR_BUFFER),
            (Self::AutoNormal, Bits::EVAL),
            (Self::Texture1D, Bits::TEXTURE),
        ];
        let group = firsts.into_iter().rfind(|(first, _)| *first as u32 <= self as u32);
        group.map_or(Bits::LIGHTING, |(_, bits)| bits)
    }
}
