//! Lights, and the part of materials that does not travel with vertices.

use nalgebra_glm::{Vec3, Vec4, vec3, vec4};

use super::{COLOR, MATERIAL, Slot, Slots, State};
use crate::retro::enums::{Capability, ColorControl, Face, LightScalar, MaterialColor, ShadeModel};

pub const LIGHTS: usize = 8;

#[derive(Clone)]
pub struct Lighting {
    pub lights: [Light; LIGHTS],
    pub ambient: Vec4,
    pub local_viewer: bool,
    pub two_side: bool,
    pub color_control: ColorControl,
    pub shade_model: ShadeModel,
    pub color_material: (Face, MaterialColor),
    /// For each face. Only queries read these two.
    pub specular_alpha: [f32; 2],
    pub color_indexes: [[f32; 3]; 2],
}

/// Its position and direction are in eye coordinates.
#[derive(Clone, Copy)]
pub struct Light {
    pub ambient: Vec4,
    pub diffuse: Vec4,
    pub specular: Vec4,
    pub position: Vec4,
    pub spot_direction: Vec3,
    /// By [`LightScalar`].
    pub scalars: [f32; 5],
}

impl Default for Lighting {
    fn default() -> Self {
        let black = vec4(0.0, 0.0, 0.0, 1.0);
        let light = |color| Light {
            ambient: black,
            diffuse: color,
            specular: color,
            position: vec4(0.0, 0.0, 1.0, 0.0),
            spot_direction: vec3(0.0, 0.0, -1.0),
            scalars: [0.0, 180.0, 1.0, 0.0, 0.0],
        };
        Self {
            lights: std::array::from_fn(|n| light(if n == 0 { Vec4::repeat(1.0) } else { black })),
            ambient: vec4(0.2, 0.2, 0.2, 1.0),
            local_viewer: false,
            two_side: false,
            color_control: ColorControl::SingleColor,
            shade_model: ShadeModel::Smooth,
            color_material: (Face::FrontAndBack, MaterialColor::AmbientAndDiffuse),
            specular_alpha: [1.0; 2],
            color_indexes: [[0.0, 1.0, 1.0]; 2],
        }
    }
}

impl Light {
    pub fn is_positional(&self) -> bool {
        self.position.w != 0.0
    }

    /// The cosine of the cone's half angle. A cutoff of 180 means that there is no cone at all.
    pub fn spot_cosine(&self) -> Option<f32> {
        let cutoff = self.scalars[LightScalar::SpotCutoff as usize];
        (cutoff != 180.0).then(|| cutoff.to_radians().cos().max(0.0))
    }

    pub fn spot_exponent(&self) -> f32 {
        self.scalars[LightScalar::SpotExponent as usize]
    }

    /// Constant, linear and quadratic.
    pub fn attenuation(&self) -> Vec3 {
        Vec3::from_column_slice(&self.scalars[LightScalar::ConstantAttenuation as usize..])
    }
}

impl Face {
    /// 0 for the front, 1 for the back.
    #[inline]
    pub(crate) fn sides(self) -> std::ops::Range<usize> {
        match self {
            Self::Front => 0..1,
            Self::Back => 1..2,
            Self::FrontAndBack => 0..2,
        }
    }
}

#[inline]
pub fn material_slots(face: Face, color: MaterialColor) -> Slots {
    let (first, count) = match color {
        MaterialColor::AmbientAndDiffuse => (0, 2),
        one => (one as usize, 1),
    };
    face.sides().fold(Slots::NONE, |all, side| all | Slots::run(MATERIAL + 4 * side + first, count))
}

pub const fn specular_slot(side: usize) -> Slot {
    MATERIAL + 4 * side + MaterialColor::Specular as usize
}

impl State {
    pub fn enabled_lights(&self) -> impl Iterator<Item = &Light> {
        let is_on = |light: &usize| self.enabled.has_after(Capability::Light0, *light);
        (0..LIGHTS).filter(is_on).map(|light| &self.lighting.lights[light])
    }

    /// The material colors that follow the current color.
    #[inline]
    pub fn tracked_materials(&self) -> Slots {
        let (face, color) = self.lighting.color_material;
        match self.enabled.has(Capability::ColorMaterial) {
            true => material_slots(face, color),
            false => Slots::NONE,
        }
    }

    #[inline]
    pub fn set_material(&mut self, slot: Slot, color: Vec4) {
        let shininess = self.current[slot].w;
        self.current[slot] = color;
        let side = (slot - MATERIAL) / 4;
        if slot == specular_slot(side) {
            (self.current[slot].w, self.lighting.specular_alpha[side]) = (shininess, color.w);
        }
    }

    /// Writes the current color into the materials that follow it. `glColor` does not, to stay
    /// cheap, so this comes before they are read or stop following.
    pub fn settle_color_material(&mut self) {
        for slot in self.tracked_materials().iter() {
            self.set_material(slot, self.current[COLOR]);
        }
    }
}
