//! The functions that pick a parameter by an enum, and take its values in any type.

use rasterlab::retro::names::*;
use rasterlab::retro::{
    Combiner, Coord, DataType, Enum, Error, Face, PixelMap, PixelStore, Scalar, TexParameter,
    TextureTarget,
};

use super::convert::{Code, Number, enumerant};
use super::pointers::{FromAnswer, In, Out};
use super::vectors::{normalized, plain};
use crate::layer::{Layer, Outcome};

/// The last argument of `glFogf`, `glFogi`, `glFogfv` or `glFogiv`, and of their like.
pub trait Values: Copy {
    type Each: Scalar;

    fn first<const N: usize>(self) -> Outcome<[Self::Each; N]>;

    fn float(self) -> Outcome<f32> {
        self.first::<1>().map(|one| plain(one)[0])
    }

    fn integer(self) -> Outcome<i32> {
        let is_whole = Self::Each::TYPE == DataType::Int;
        self.first().map(|[one]| if is_whole { one.as_f64() } else { one.as_f64().round() } as i32)
    }

    fn flag(self) -> Outcome<bool> {
        self.float().map(|value| value != 0.0)
    }

    fn choice<E: Enum>(self) -> Outcome<E> {
        enumerant(self.integer()? as u32)
    }

    fn color(self) -> Outcome<[f32; 4]> {
        self.first::<4>().map(normalized)
    }

    fn vector<const N: usize>(self) -> Outcome<[f32; N]> {
        Ok(self.first::<N>()?.map(|one| one.as_f64() as f32))
    }
}

impl<T: Scalar> Values for In<T> {
    type Each = T;

    #[inline]
    fn first<const N: usize>(self) -> Outcome<[T; N]> {
        self.array()
    }
}

macro_rules! single_values {
    ($($type:ty),*) => {$(
        impl Values for $type {
            type Each = Self;

            /// For a parameter of several values, drivers take zeros for the rest, and programs rely on it.
            #[inline]
            fn first<const N: usize>(self) -> Outcome<[Self; N]> {
                Ok(std::array::from_fn(|n| if n == 0 { self } else { Self::default() }))
            }
        }
    )*};
}
single_values!(i32, f32, f64);

impl Layer {
    pub fn fog(&mut self, name: u32, values: impl Values) -> Outcome {
        match name {
            FOG_MODE => self.gl.fog_mode(values.choice()?),
            FOG_DENSITY => self.gl.fog_density(values.float()?),
            FOG_START => self.gl.fog_start(values.float()?),
            FOG_END => self.gl.fog_end(values.float()?),
            FOG_INDEX => self.gl.fog_index(values.float()?),
            FOG_COLOR => self.gl.fog_color(values.color()?),
            FOG_COORD_SRC => self.gl.fog_coord_src(values.choice()?),
            _ => return Err(Error::InvalidEnum),
        }
        Ok(())
    }

    pub fn light(&mut self, light: usize, name: u32, values: impl Values) -> Outcome {
        match name {
            AMBIENT => self.gl.light_ambient(light, values.color()?),
            DIFFUSE => self.gl.light_diffuse(light, values.color()?),
            SPECULAR => self.gl.light_specular(light, values.color()?),
            POSITION => self.gl.light_position(light, values.vector()?),
            SPOT_DIRECTION => self.gl.light_spot_direction(light, values.vector()?),
            _ => self.gl.light(light, enumerant(name)?, values.float()?),
        }
        Ok(())
    }

    pub fn light_model(&mut self, name: u32, values: impl Values) -> Outcome {
        match name {
            LIGHT_MODEL_AMBIENT => self.gl.light_model_ambient(values.color()?),
            LIGHT_MODEL_LOCAL_VIEWER => self.gl.light_model_local_viewer(values.flag()?),
            LIGHT_MODEL_TWO_SIDE => self.gl.light_model_two_side(values.flag()?),
            LIGHT_MODEL_COLOR_CONTROL => self.gl.light_model_color_control(values.choice()?),
            _ => return Err(Error::InvalidEnum),
        }
        Ok(())
    }

    #[inline]
    pub fn material(&mut self, face: Face, name: u32, values: impl Values) -> Outcome {
        match name {
            SHININESS => self.gl.material_shininess(face, values.float()?),
            COLOR_INDEXES => self.gl.material_color_indexes(face, values.vector()?),
            _ => self.gl.material(face, enumerant(name)?, values.color()?),
        }
        Ok(())
    }

    pub fn point_parameter(&mut self, name: u32, values: impl Values) -> Outcome {
        match name {
            POINT_DISTANCE_ATTENUATION => self.gl.point_distance_attenuation(values.vector()?),
            _ => self.gl.point_parameter(enumerant(name)?, values.float()?),
        }
        Ok(())
    }

    pub fn tex_env(&mut self, Code(target): Code, name: u32, values: impl Values) -> Outcome {
        use Combiner::{CombineAlpha, CombineRgb};
        let (gl, after) = (&mut self.gl, |first: u32| (name - first) as usize);
        match name {
            TEXTURE_LOD_BIAS if target == TEXTURE_FILTER_CONTROL => {
                gl.tex_env_lod_bias(values.float()?)
            }
            _ if target != TEXTURE_ENV => return Err(Error::InvalidEnum),
            TEXTURE_ENV_MODE => gl.tex_env_mode(values.choice()?),
            TEXTURE_ENV_COLOR => gl.tex_env_color(values.color()?),
            SRC0_RGB..=SRC2_RGB => gl.tex_env_source(CombineRgb, after(SRC0_RGB), values.choice()?),
            SRC0_ALPHA..=SRC2_ALPHA => {
                gl.tex_env_source(CombineAlpha, after(SRC0_ALPHA), values.choice()?)
            }
            OPERAND0_RGB..=OPERAND2_RGB => {
                gl.tex_env_operand(CombineRgb, after(OPERAND0_RGB), values.choice()?)
            }
            OPERAND0_ALPHA..=OPERAND2_ALPHA => {
                gl.tex_env_operand(CombineAlpha, after(OPERAND0_ALPHA), values.choice()?)
            }
            RGB_SCALE => gl.tex_env_scale(CombineRgb, values.float()?),
            ALPHA_SCALE => gl.tex_env_scale(CombineAlpha, values.float()?),
            _ => gl.tex_env_combine(enumerant(name)?, values.choice()?),
        }
        Ok(())
    }

    pub fn get_tex_env(&mut self, Code(target): Code, name: u32) -> rasterlab::retro::Answer {
        self.gl.get_tex_env(target, name)
    }

    pub fn tex_gen(&mut self, coord: Coord, name: u32, values: impl Values) -> Outcome {
        match name {
            TEXTURE_GEN_MODE => self.gl.tex_gen_mode(coord, values.choice()?),
            OBJECT_PLANE => self.gl.tex_gen_object_plane(coord, values.vector()?),
            EYE_PLANE => self.gl.tex_gen_eye_plane(coord, values.vector()?),
            _ => return Err(Error::InvalidEnum),
        }
        Ok(())
    }

    pub fn tex_parameter(
        &mut self,
        target: TextureTarget,
        name: u32,
        values: impl Values,
    ) -> Outcome {
        use TexParameter::*;
        let parameter = match name {
            TEXTURE_MIN_FILTER => MinFilter(values.choice()?),
            TEXTURE_MAG_FILTER => MagFilter(values.choice()?),
            TEXTURE_WRAP_S => WrapS(values.choice()?),
            TEXTURE_WRAP_T => WrapT(values.choice()?),
            TEXTURE_WRAP_R => WrapR(values.choice()?),
            TEXTURE_BORDER_COLOR => BorderColor(values.color()?),
            TEXTURE_PRIORITY => Priority(values.float()?),
            TEXTURE_MIN_LOD => MinLod(values.float()?),
            TEXTURE_MAX_LOD => MaxLod(values.float()?),
            TEXTURE_LOD_BIAS => LodBias(values.float()?),
            TEXTURE_BASE_LEVEL => BaseLevel(Number::from_c(values.integer()?)?),
            TEXTURE_MAX_LEVEL => MaxLevel(Number::from_c(values.integer()?)?),
            GENERATE_MIPMAP => GenerateMipmap(values.flag()?),
            DEPTH_TEXTURE_MODE => DepthTextureMode(values.choice()?),
            TEXTURE_COMPARE_MODE => CompareMode(values.choice()?),
            TEXTURE_COMPARE_FUNC => CompareFunc(values.choice()?),
            _ => return Err(Error::InvalidEnum),
        };
        self.gl.tex_parameter(target, parameter);
        Ok(())
    }

    #[inline]
    pub fn pixel_store(&mut self, name: u32, value: impl Values) -> Outcome {
        use PixelStore::*;
        let parameter = enumerant(name)?;
        let is_flag =
            matches!(parameter, UnpackSwapBytes | UnpackLsbFirst | PackSwapBytes | PackLsbFirst);
        self.gl
            .pixel_store(parameter, if is_flag { value.flag()?.into() } else { value.integer()? });
        Ok(())
    }

    pub fn pixel_transfer(&mut self, name: u32, value: impl Values) -> Outcome {
        self.gl.pixel_transfer(enumerant(name)?, value.float()?);
        Ok(())
    }

    pub fn pixel_map<T: Scalar>(&mut self, map: PixelMap, size: usize, entries: In<T>) -> Outcome {
        /// More than any map takes, and so as good an error as a larger size.
        const TOO_MANY: usize = 1 << 16;
        let convert =
            if matches!(map, PixelMap::IToI | PixelMap::SToS) { T::as_f64 } else { T::normalized };
        let entries = entries.to_vec(if size < TOO_MANY { size } else { 0 })?;
        self.gl.pixel_map(
            map,
            &entries.into_iter().map(|entry| convert(entry) as f32).collect::<Vec<_>>(),
        );
        Ok(())
    }

    pub fn get_pixel_map<T: Copy + FromAnswer>(&mut self, map: PixelMap, entries: Out<T>) {
        entries.answer(&self.gl.get_pixel_map(map));
    }
}
