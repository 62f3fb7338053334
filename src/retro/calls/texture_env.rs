//! The active texture unit's environment, and the coordinates that it generates.

use super::prelude::*;
use crate::retro::math::{saturate_color, transform_plane};
use crate::retro::state::Combination;
use crate::retro::trace::{Arguments, Call};

const ENV: Name<&str> = Name("TEXTURE_ENV");

/// As in `GL_SRC0_RGB`.
fn part_name(part: &str, argument: usize, combiner: Combiner) -> Name<String> {
    Name(format!("{part}{argument}{}", combiner.name().trim_start_matches("COMBINE")))
}

/// # Texture environments and generated coordinates
impl Gl {
    /// `glTexEnvi(…, GL_TEXTURE_ENV_MODE, …)`.
    pub fn tex_env_mode(&mut self, mode: EnvMode) {
        self.set(call!(glTexEnvi, ENV, Name("TEXTURE_ENV_MODE"), mode), move |state| {
            state.unit_mut().env_mode = mode
        });
    }

    /// `glTexEnvfv(…, GL_TEXTURE_ENV_COLOR, …)`.
    pub fn tex_env_color(&mut self, color: [f32; 4]) {
        let call = call!(glTexEnvfv, ENV, Name("TEXTURE_ENV_COLOR"), color);
        self.set(call, move |state| state.unit_mut().env_color = saturate_color(color));
    }

    /// `glTexEnvi(…, GL_COMBINE_RGB, …)` or `GL_COMBINE_ALPHA`.
    pub fn tex_env_combine(&mut self, combiner: Combiner, function: CombineFunction) {
        let is_dot = function as u8 >= CombineFunction::Dot3Rgb as u8;
        self.edit_combiner(call!(glTexEnvi, ENV, combiner, function), combiner, move |own| {
            require(combiner == Combiner::CombineRgb || !is_dot, Error::InvalidEnum)
                .map(|()| own.function = function)
        });
    }

    /// `glTexEnvi(…, GL_SRC0_RGB, …)` and its like. `argument` is 0, 1 or 2.
    pub fn tex_env_source(&mut self, combiner: Combiner, argument: usize, source: CombineSource) {
        let call = call!(glTexEnvi, ENV, part_name("SRC", argument, combiner), source);
        self.edit_combiner(call, combiner, move |own| {
            own.sources.get_mut(argument).map(|old| *old = source).ok_or(Error::InvalidEnum)
        });
    }

    /// `glTexEnvi(…, GL_OPERAND0_RGB, …)` and its like. `argument` is 0, 1 or 2.
    pub fn tex_env_operand(&mut self, combiner: Combiner, argument: usize, operand: Operand) {
        let fits = combiner == Combiner::CombineRgb || operand as u8 >= Operand::SrcAlpha as u8;
        let call = call!(glTexEnvi, ENV, part_name("OPERAND", argument, combiner), operand);
        self.edit_combiner(call, combiner, move |own| {
            own.operands
                .get_mut(argument)
                .filter(|_| fits)
                .map(|old| *old = operand)
                .ok_or(Error::InvalidEnum)
        });
    }

    /// `glTexEnvf(…, GL_RGB_SCALE, …)` or `GL_ALPHA_SCALE`: 1, 2 or 4.
    pub fn tex_env_scale(&mut self, combiner: Combiner, scale: f32) {
        let call =
            call!(glTexEnvf, ENV, Name(["RGB_SCALE", "ALPHA_SCALE"][combiner as usize]), scale);
        self.edit_combiner(call, combiner, move |own| {
            require([1.0, 2.0, 4.0].contains(&scale), Error::InvalidValue)
                .map(|()| own.scale = scale as u8)
        });
    }

    /// `glTexEnvf(GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS, …)`.
    pub fn tex_env_lod_bias(&mut self, bias: f32) {
        let call = call!(glTexEnvf, Name("TEXTURE_FILTER_CONTROL"), Name("TEXTURE_LOD_BIAS"), bias);
        self.set(call, move |state| state.unit_mut().lod_bias = bias);
    }

    /// `glTexGeni(…, GL_TEXTURE_GEN_MODE, …)`.
    pub fn tex_gen_mode(&mut self, coord: Coord, mode: TexGenMode) {
        let coords = match mode {
            TexGenMode::ObjectLinear | TexGenMode::EyeLinear => 4,
            TexGenMode::ReflectionMap | TexGenMode::NormalMap => 3,
            TexGenMode::SphereMap => 2,
        };
        self.command(call!(glTexGeni, coord, Name("TEXTURE_GEN_MODE"), mode), move |machine| {
            require((coord as usize) < coords, Error::InvalidEnum)?;
            machine.change().unit_mut().gen_modes[coord as usize] = mode;
            Ok(())
        });
    }

    /// `glTexGenfv(…, GL_OBJECT_PLANE, …)`.
    pub fn tex_gen_object_plane(&mut self, coord: Coord, plane: [f32; 4]) {
        let call = call!(glTexGenfv, coord, Name("OBJECT_PLANE"), plane);
        self.set(call, move |state| state.unit_mut().object_planes[coord as usize] = plane.into());
    }

    /// `glTexGenfv(…, GL_EYE_PLANE, …)`, moved by the modelview matrix of this moment.
    pub fn tex_gen_eye_plane(&mut self, coord: Coord, plane: [f32; 4]) {
        self.command(call!(glTexGenfv, coord, Name("EYE_PLANE"), plane), move |machine| {
            let in_eye_space = transform_plane(&machine.matrices.modelview.top, plane.into());
            machine.change().unit_mut().eye_planes[coord as usize] = in_eye_space;
            Ok(())
        });
    }

    fn edit_combiner(
        &mut self,
        call: Call<impl Arguments>,
        combiner: Combiner,
        edit: impl Fn(&mut Combination) -> Outcome + Send + Sync + 'static,
    ) {
        self.command(call, move |machine| {
            edit(&mut machine.change().unit_mut().combiners[combiner as usize])
        });
    }
}
