//! The values that a specialized shader reads. Only those, so that a change to any other ends no
//! batch.

use nalgebra_glm::{Vec4, vec4};

use super::{Coverage, Key};
use crate::retro::enums::{EnvMode, TexGenMode};
use crate::retro::math::direction;
use crate::retro::state::{Light, Matrices, State, UNITS, whole_pixels};
use crate::retro::submit::Sampled;

pub const MAX_LOD_BIAS: f32 = 16.0;

/// Two with the same [`Key`] have the same entries.
pub struct Uniforms {
    pub entries: Vec<Entry>,
    pub values: Vec<Vec4>,
}

pub struct Entry {
    pub name: &'static str,
    pub range: std::ops::Range<usize>,
    pub is_matrix: bool,
}

impl Uniforms {
    pub fn new(
        key: &Key,
        state: &State,
        matrices: &Matrices,
        textures: &[Option<Sampled>; UNITS],
    ) -> Self {
        let mut all = Self { entries: Vec::with_capacity(16), values: Vec::with_capacity(32) };
        if !key.is_finished {
            all.add_matrices("u_projection", matrices.projection.top);
        }
        if key.clip_planes > 0 {
            all.add("u_clip_planes", state.enabled_clip_planes().copied());
        }
        if key.is_points {
            all.add("u_point_size", [Vec4::repeat(whole_pixels(state.point.size_at(0.0)))]);
        }
        if let Some(lights) = key.lights {
            all.add_lights(state, lights.positional | lights.spots != 0);
        }
        if key.any_stage(|_| true) {
            all.add_textures(key, state, matrices, textures);
        }
        if key.fog.is_some() {
            let fog = &state.fog;
            let scale = if fog.start == fog.end { 1.0 } else { 1.0 / (fog.end - fog.start) };
            all.add("u_fog", [vec4(fog.density, fog.end, scale, 0.0)]);
            all.add("u_fog_color", [fog.color]);
        }
        all.add_coverage(key.coverage, state);
        if key.alpha_test.is_some() {
            all.add("u_alpha_reference", [Vec4::repeat(state.color.alpha_reference)]);
        }
        all
    }

    fn add(&mut self, name: &'static str, values: impl IntoIterator<Item = Vec4>) {
        self.add_entry(name, values, false);
    }

    fn add_matrices(&mut self, name: &'static str, columns: impl IntoIterator<Item = Vec4>) {
        self.add_entry(name, columns, true);
    }

    fn add_entry(
        &mut self,
        name: &'static str,
        values: impl IntoIterator<Item = Vec4>,
        is_matrix: bool,
    ) {
        let start = self.values.len();
        self.values.extend(values);
        if self.values.len() > start {
            self.entries.push(Entry { name, range: start..self.values.len(), is_matrix });
        }
    }

    fn add_lights(&mut self, state: &State, has_lamps: bool) {
        self.add("u_scene_ambient", [state.lighting.ambient]);
        let lights: Vec<&Light> = state.enabled_lights().collect();
        let mut add =
            |name, value: fn(&Light) -> Vec4| self.add(name, lights.iter().copied().map(value));
        add("u_light_ambient", |light| light.ambient);
        add("u_light_diffuse", |light| light.diffuse);
        add("u_light_specular", |light| light.specular);
        add("u_light_position", |light| match light.is_positional() {
            true => light.position / light.position.w,
            false => direction(light.position.xyz()).push(0.0),
        });
        if has_lamps {
            add("u_light_falloff", |light| light.attenuation().push(light.spot_exponent()));
            add("u_light_spot", |light| {
                direction(light.spot_direction).push(light.spot_cosine().unwrap_or(-1.0))
            });
        }
    }

    fn add_textures(
        &mut self,
        key: &Key,
        state: &State,
        matrices: &Matrices,
        textures: &[Option<Sampled>; UNITS],
    ) {
        let units = &state.units;
        if key.generated().next().is_some() {
            let planes = units.iter().flat_map(|unit| {
                (0..4).map(|coord| match unit.gen_modes[coord] {
                    TexGenMode::ObjectLinear => unit.object_planes[coord],
                    _ => unit.eye_planes[coord],
                })
            });
            self.add("u_texgen_planes", planes);
        }
        if key.any_stage(|stage| stage.has_matrix) {
            self.add_matrices(
                "u_texture_matrices",
                matrices.texture.iter().flat_map(|stack| stack.top),
            );
        }
        if key.any_stage(|stage| matches!(stage.env_mode, Some(EnvMode::Blend | EnvMode::Combine)))
        {
            self.add("u_env_colors", units.iter().map(|unit| unit.env_color));
        }
        if key.any_stage(|stage| stage.is_biased) {
            let own =
                |unit: usize| textures[unit].as_ref().map_or(0.0, |own| own.parameters.lod_bias);
            let bias =
                |unit: usize| (units[unit].lod_bias + own(unit)).clamp(-MAX_LOD_BIAS, MAX_LOD_BIAS);
            self.add("u_lod_bias", [Vec4::from_fn(|unit, _| bias(unit))]);
        }
        if key.any_stage(|stage| stage.has_border) {
            let bordered = textures.each_ref().map(|own| own.as_ref().and_then(|own| own.bordered));
            for (n, name) in
                ["u_border_size", "u_border_wrap", "u_border_filters"].into_iter().enumerate()
            {
                self.add(name, bordered.map(|values| values.unwrap_or_default()[n]));
            }
        }
    }

    fn add_coverage(&mut self, coverage: Coverage, state: &State) {
        match coverage {
            Coverage::PolygonStipple => {
                // Half a row fits a float exactly.
                let halves = |rows: &[u32]| {
                    Vec4::from(
                        [rows[0] >> 16, rows[0], rows[1] >> 16, rows[1]]
                            .map(|n| f32::from(n as u16)),
                    )
                };
                self.add("u_polygon_stipple", state.polygon_stipple.chunks(2).map(halves));
            }
            Coverage::Line { .. } => {
                let line = state.line;
                let (pattern, factor) = (line.stipple_pattern.into(), line.stipple_factor as f32);
                self.add("u_line", [vec4(pattern, factor, line.smooth_width() / 2.0, 0.0)]);
            }
            _ => {}
        }
    }
}
