//! Lights and materials.

use nalgebra_glm::Vec4;

use super::prelude::*;
use crate::retro::math::{Columns, transform};
use crate::retro::state::{Light, Slots, material_slots, specular_slot};
use crate::retro::trace::{Arguments, Call};

fn light_name(light: usize) -> Name<String> {
    Name(format!("LIGHT{light}"))
}

/// # Lighting
///
/// `light` is the n of `GL_LIGHTn`.
impl Gl {
    /// `glLightfv(…, GL_AMBIENT, …)`.
    pub fn light_ambient(&mut self, light: usize, color: [f32; 4]) {
        let call = call!(glLightfv, light_name(light), Name("AMBIENT"), color);
        self.edit_light(call, light, true, move |light, _| light.ambient = color.into());
    }

    /// `glLightfv(…, GL_DIFFUSE, …)`.
    pub fn light_diffuse(&mut self, light: usize, color: [f32; 4]) {
        let call = call!(glLightfv, light_name(light), Name("DIFFUSE"), color);
        self.edit_light(call, light, true, move |light, _| light.diffuse = color.into());
    }

    /// `glLightfv(…, GL_SPECULAR, …)`.
    pub fn light_specular(&mut self, light: usize, color: [f32; 4]) {
        let call = call!(glLightfv, light_name(light), Name("SPECULAR"), color);
        self.edit_light(call, light, true, move |light, _| light.specular = color.into());
    }

    /// `glLightfv(…, GL_POSITION, …)`, moved by the modelview matrix of this moment. With a w of 0
    /// it is the direction to a distant light.
    pub fn light_position(&mut self, light: usize, position: [f32; 4]) {
        let call = call!(glLightfv, light_name(light), Name("POSITION"), position);
        self.edit_light(call, light, true, move |light, modelview| {
            light.position = transform(modelview, &position.into());
        });
    }

    /// `glLightfv(…, GL_SPOT_DIRECTION, …)`, turned by the modelview matrix of this moment.
    pub fn light_spot_direction(&mut self, light: usize, direction @ [x, y, z]: [f32; 3]) {
        let call = call!(glLightfv, light_name(light), Name("SPOT_DIRECTION"), direction);
        self.edit_light(call, light, true, move |light, modelview| {
            light.spot_direction = transform(modelview, &Vec4::new(x, y, z, 0.0)).xyz();
        });
    }

    /// `glLightf`. A spot's cutoff is 0 to 90 degrees, or 180 for no cone.
    pub fn light(&mut self, light: usize, parameter: LightScalar, value: f32) {
        let is_valid = match parameter {
            LightScalar::SpotExponent => (0.0..=128.0).contains(&value),
            LightScalar::SpotCutoff => (0.0..=90.0).contains(&value) || value == 180.0,
            _ => value >= 0.0,
        };
        let call = call!(glLightf, light_name(light), parameter, value);
        self.edit_light(call, light, is_valid, move |light, _| {
            light.scalars[parameter as usize] = value
        });
    }

    /// `glLightModelfv(GL_LIGHT_MODEL_AMBIENT, …)`: light from everywhere.
    pub fn light_model_ambient(&mut self, color: [f32; 4]) {
        let call = call!(glLightModelfv, Name("LIGHT_MODEL_AMBIENT"), color);
        self.set(call, move |state| state.lighting.ambient = color.into());
    }

    /// `glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, …)`: highlights as seen from the eye, not from
    /// far down the z axis.
    pub fn light_model_local_viewer(&mut self, on: bool) {
        let call = call!(glLightModeli, Name("LIGHT_MODEL_LOCAL_VIEWER"), on);
        self.set(call, move |state| state.lighting.local_viewer = on);
    }

    /// `glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, …)`: a polygon's back gets its own material.
    pub fn light_model_two_side(&mut self, on: bool) {
        let call = call!(glLightModeli, Name("LIGHT_MODEL_TWO_SIDE"), on);
        self.set(call, move |state| state.lighting.two_side = on);
    }

    /// `glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, …)`.
    pub fn light_model_color_control(&mut self, control: ColorControl) {
        let call = call!(glLightModeli, Name("LIGHT_MODEL_COLOR_CONTROL"), control);
        self.set(call, move |state| state.lighting.color_control = control);
    }

    /// `glMaterialfv`.
    #[inline]
    pub fn material(&mut self, face: Face, which: MaterialColor, color: [f32; 4]) {
        self.anywhere(call!(glMaterialfv, face, which, color), move |machine| {
            let slots = material_slots(face, which) - machine.state.tracked_materials();
            machine.before_material(slots);
            slots.iter().for_each(|slot| machine.state.set_material(slot, color.into()));
            Ok(())
        });
    }

    /// `glMaterialf(…, GL_SHININESS, …)`: the highlight's exponent, from 0 to 128.
    pub fn material_shininess(&mut self, face: Face, shininess: f32) {
        self.anywhere(call!(glMaterialf, face, Name("SHININESS"), shininess), move |machine| {
            require((0.0..=128.0).contains(&shininess), Error::InvalidValue)?;
            machine.before_material(material_slots(face, MaterialColor::Specular));
            face.sides().for_each(|side| machine.state.current[specular_slot(side)].w = shininess);
            Ok(())
        });
    }

    /// `glMaterialfv(…, GL_COLOR_INDEXES, …)`. In RGBA mode only a query reads them.
    pub fn material_color_indexes(&mut self, face: Face, indexes: [f32; 3]) {
        self.anywhere(call!(glMaterialfv, face, Name("COLOR_INDEXES"), indexes), move |machine| {
            machine.state.lighting.color_indexes[face.sides()].fill(indexes);
            Ok(())
        });
    }

    /// `glColorMaterial`: what follows the current color while `ColorMaterial` is enabled.
    pub fn color_material(&mut self, face: Face, which: MaterialColor) {
        self.set(call!(glColorMaterial, face, which), move |state| {
            state.settle_color_material();
            state.lighting.color_material = (face, which);
        });
    }

    /// `glShadeModel`.
    pub fn shade_model(&mut self, model: ShadeModel) {
        self.set(call!(glShadeModel, model), move |state| state.lighting.shade_model = model);
    }

    fn edit_light(
        &mut self,
        call: Call<impl Arguments>,
        light: usize,
        is_valid: bool,
        edit: impl Fn(&mut Light, &Columns) + Send + Sync + 'static,
    ) {
        self.command(call, move |machine| {
            let modelview = machine.matrices.modelview.top;
            let light =
                machine.change().lighting.lights.get_mut(light).ok_or(Error::InvalidEnum)?;
            require(is_valid, Error::InvalidValue).map(|()| edit(light, &modelview))
        });
    }
}

impl Machine {
    /// In mid-primitive, the vertices so far have to keep the values that `slots` have now.
    #[inline]
    fn before_material(&mut self, slots: Slots) {
        let vertices = &mut self.recorder.shape.vertices;
        if self.open.is_some() && vertices.len() > 0 && !(slots - vertices.slots()).is_empty() {
            vertices.widen(slots, &self.state.current);
        }
    }
}
