//! What glsl/retro/lighting.glsl does.

use nalgebra_glm::{Vec3, Vec4, vec3};

use crate::retro::enums::ColorControl;
use crate::retro::math::{direction, saturate_color};
use crate::retro::state::{COLOR, MATERIAL, State, Values, specular_slot};

/// The primary and the secondary color of one `side` of a vertex.
pub fn light(state: &State, values: &Values, side: usize, eye: &Vec4, normal: Vec3) -> [Vec4; 2] {
    let tracked = state.tracked_materials();
    let [ambient, diffuse, specular, emission] = [0, 1, 2, 3].map(|color| {
        let slot = MATERIAL + 4 * side + color;
        values[if tracked.has(slot) { COLOR } else { slot }]
    });
    let shininess = values[specular_slot(side)].w;
    let times = |material: &Vec4, light: &Vec4| material.component_mul(light).xyz();
    let point = if eye.w == 0.0 { eye.xyz() } else { eye.xyz() / eye.w };
    let to_viewer = if state.lighting.local_viewer { direction(-point) } else { Vec3::z() };

    let mut matte = emission.xyz() + times(&ambient, &state.lighting.ambient);
    let mut highlight = Vec3::zeros();
    for light in state.enabled_lights() {
        let (mut to_light, mut strength) = (light.position.xyz(), 1.0);
        if light.is_positional() {
            to_light = to_light / light.position.w - point;
            let far = to_light.norm();
            strength /= light.attenuation().dot(&vec3(1.0, far, far * far));
        }
        let to_light = direction(to_light);
        if let Some(cosine) = light.spot_cosine() {
            let along = -to_light.dot(&direction(light.spot_direction));
            strength *= if along >= cosine { along.powf(light.spot_exponent()) } else { 0.0 };
        }
        let facing = normal.dot(&to_light).max(0.0);
        matte +=
            (times(&ambient, &light.ambient) + times(&diffuse, &light.diffuse) * facing) * strength;
        if facing > 0.0 {
            let gloss = normal.dot(&direction(to_light + to_viewer)).max(0.0).powf(shininess);
            highlight += times(&specular, &light.specular) * (strength * gloss);
        }
    }
    if state.lighting.color_control == ColorControl::SingleColor {
        (matte, highlight) = (matte + highlight, Vec3::zeros());
    }
    [matte.push(diffuse.w), highlight.push(1.0)].map(saturate_color)
}
