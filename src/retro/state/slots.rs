//! The inputs of the vertex shader. Each is a `vec4`, which a draw can give for each vertex, for
//! each instance, or once as a uniform.

use std::ops::{BitAnd, BitOr, Sub};

use nalgebra_glm::{Vec4, vec4};

pub type Slot = usize;

pub const POSITION: Slot = 0;
pub const NORMAL: Slot = 1;
pub const COLOR: Slot = 2;
pub const SECONDARY_COLOR: Slot = 3;
pub const FOG_COORD: Slot = 4;
/// The first of one for each texture unit.
pub const TEX_COORD: Slot = 5;
/// The first of eight: ambient, diffuse, specular and emission for the front, then for the back.
/// Lighting ignores a specular alpha, so the shininess travels in its place.
pub const MATERIAL: Slot = 9;
/// Only the CPU reads it.
pub const EDGE_FLAG: Slot = 17;
/// Where in a point, line or pixel rectangle a corner made by the CPU is.
pub const PLACE: Slot = 18;
/// The first of four columns.
pub const MODELVIEW: Slot = 19;
/// The first of three columns.
pub const NORMAL_MATRIX: Slot = 23;
pub const SLOTS: usize = 26;

/// As in glsl/retro/inputs.glsl.
pub const SLOT_NAMES: [&str; SLOTS] = [
    "a_position",
    "a_normal",
    "a_color",
    "a_secondary_color",
    "a_fog_coord",
    "a_tex_coord0",
    "a_tex_coord1",
    "a_tex_coord2",
    "a_tex_coord3",
    "a_front_ambient",
    "a_front_diffuse",
    "a_front_specular",
    "a_front_emission",
    "a_back_ambient",
    "a_back_diffuse",
    "a_back_specular",
    "a_back_emission",
    "a_edge_flag",
    "a_place",
    "a_modelview0",
    "a_modelview1",
    "a_modelview2",
    "a_modelview3",
    "a_normal_matrix0",
    "a_normal_matrix1",
    "a_normal_matrix2",
];

/// A value for each slot.
pub type Values = [Vec4; SLOTS];

pub fn initial_values() -> Values {
    let mut values = [vec4(0.0, 0.0, 0.0, 1.0); SLOTS];
    values[NORMAL].z = 1.0;
    values[COLOR] = Vec4::repeat(1.0);
    values[EDGE_FLAG].x = 1.0;
    for face in [MATERIAL, MATERIAL + 4] {
        values[face] = vec4(0.2, 0.2, 0.2, 1.0);
        values[face + 1] = vec4(0.8, 0.8, 0.8, 1.0);
        values[face + 2] = Vec4::zeros();
    }
    values
}

/// A set of slots, which iterates in ascending order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Slots(u32);

impl Slots {
    pub const NONE: Self = Self(0);
    pub const MATERIALS: Self = Self::run(MATERIAL, 8);
    pub const MATRICES: Self = Self::run(MODELVIEW, 7);

    #[inline]
    pub const fn of(slot: Slot) -> Self {
        Self(1 << slot)
    }

    #[inline]
    pub const fn run(first: Slot, count: usize) -> Self {
        Self(((1 << count) - 1) << first)
    }

    #[inline]
    pub fn only_if(self, condition: bool) -> Self {
        if condition { self } else { Self::NONE }
    }

    #[inline]
    pub fn has(self, slot: Slot) -> bool {
        self.0 >> slot & 1 == 1
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    #[inline]
    pub fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    /// How many of the set come before `slot`, if it is in the set.
    #[inline]
    pub fn place_of(self, slot: Slot) -> Option<usize> {
        self.has(slot).then(|| (self & Self::run(0, slot)).len())
    }

    #[inline]
    pub fn iter(self) -> impl Iterator<Item = Slot> {
        let mut left = self.0;
        std::iter::from_fn(move || {
            let slot = (left != 0).then(|| left.trailing_zeros() as Slot)?;
            left &= left - 1;
            Some(slot)
        })
    }

    #[inline]
    pub fn filter(self, keep: impl Fn(Slot) -> bool) -> Self {
        self.iter().fold(Self::NONE, |kept, slot| kept | Self::of(slot).only_if(keep(slot)))
    }
}

impl BitOr for Slots {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitAnd for Slots {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Sub for Slots {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}
