//! The queries of lights, materials, textures, maps and buffers.

use super::answer::Answer;
use super::prelude::*;
use crate::retro::names::*;
use crate::retro::objects::{BaseFormat, Level};
use crate::retro::state::{MAP_COMPONENTS, MATERIAL, specular_slot};

impl Gl {
    /// `glGetLightfv`. Positions and directions are in eye coordinates.
    pub fn get_light(&mut self, light: usize, name: u32) -> Answer {
        self.immediate(
            call!(glGetLightfv, Name(format!("LIGHT{light}")), name, Omitted),
            |machine| {
                let light = machine.state.lighting.lights.get(light).ok_or(Error::InvalidEnum)?;
                Ok(match name {
                    AMBIENT => Answer::color(light.ambient),
                    DIFFUSE => Answer::color(light.diffuse),
                    SPECULAR => Answer::color(light.specular),
                    POSITION => light.position.into(),
                    SPOT_DIRECTION => light.spot_direction.into(),
                    _ => light.scalars
                        [LightScalar::from_code(name).ok_or(Error::InvalidEnum)? as usize]
                        .into(),
                })
            },
        )
    }

    /// `glGetMaterialfv`, of the front or of the back.
    pub fn get_material(&mut self, face: Face, name: u32) -> Answer {
        self.immediate(call!(glGetMaterialfv, face, name, Omitted), |machine| {
            require(face != Face::FrontAndBack, Error::InvalidEnum)?;
            machine.state.settle_color_material();
            let (state, side) = (&machine.state, face.sides().start);
            let color = |which: MaterialColor| state.current[MATERIAL + 4 * side + which as usize];
            Ok(match name {
                AMBIENT => Answer::color(color(MaterialColor::Ambient)),
                DIFFUSE => Answer::color(color(MaterialColor::Diffuse)),
                EMISSION => Answer::color(color(MaterialColor::Emission)),
                SPECULAR => Answer::color(
                    color(MaterialColor::Specular).xyz().push(state.lighting.specular_alpha[side]),
                ),
                SHININESS => state.current[specular_slot(side)].w.into(),
                COLOR_INDEXES => state.lighting.color_indexes[side].into(),
                _ => return Err(Error::InvalidEnum),
            })
        })
    }

    /// `glGetClipPlane`, in eye coordinates.
    pub fn get_clip_plane(&mut self, plane: usize) -> Answer {
        self.immediate(
            call!(glGetClipPlane, Name(format!("CLIP_PLANE{plane}")), Omitted),
            |machine| {
                machine
                    .state
                    .clip_planes
                    .get(plane)
                    .map(|&own| own.into())
                    .ok_or(Error::InvalidEnum)
            },
        )
    }

    /// `glGetTexEnvfv`. `target` is `TEXTURE_ENV` or `TEXTURE_FILTER_CONTROL`.
    pub fn get_tex_env(&mut self, target: u32, name: u32) -> Answer {
        self.immediate(call!(glGetTexEnvfv, target, name, Omitted), |machine| {
            let unit = machine.state.unit();
            let ([rgb, alpha], after) = (unit.combiners, |first: u32| (name - first) as usize);
            Ok(match (target, name) {
                (TEXTURE_FILTER_CONTROL, TEXTURE_LOD_BIAS) => unit.lod_bias.into(),
                (TEXTURE_ENV, TEXTURE_ENV_MODE) => Answer::code(unit.env_mode),
                (TEXTURE_ENV, TEXTURE_ENV_COLOR) => Answer::color(unit.env_color),
                (TEXTURE_ENV, COMBINE_RGB) => Answer::code(rgb.function),
                (TEXTURE_ENV, COMBINE_ALPHA) => Answer::code(alpha.function),
                (TEXTURE_ENV, SRC0_RGB..=SRC2_RGB) => Answer::code(rgb.sources[after(SRC0_RGB)]),
                (TEXTURE_ENV, SRC0_ALPHA..=SRC2_ALPHA) => {
                    Answer::code(alpha.sources[after(SRC0_ALPHA)])
                }
                (TEXTURE_ENV, OPERAND0_RGB..=OPERAND2_RGB) => {
                    Answer::code(rgb.operands[after(OPERAND0_RGB)])
                }
                (TEXTURE_ENV, OPERAND0_ALPHA..=OPERAND2_ALPHA) => {
                    Answer::code(alpha.operands[after(OPERAND0_ALPHA)])
                }
                (TEXTURE_ENV, RGB_SCALE) => u32::from(rgb.scale).into(),
                (TEXTURE_ENV, ALPHA_SCALE) => u32::from(alpha.scale).into(),
                _ => return Err(Error::InvalidEnum),
            })
        })
    }

    /// `glGetTexGenfv`.
    pub fn get_tex_gen(&mut self, coord: Coord, name: u32) -> Answer {
        self.immediate(call!(glGetTexGenfv, coord, name, Omitted), |machine| {
            let (unit, coord) = (machine.state.unit(), coord as usize);
            match name {
                TEXTURE_GEN_MODE => Ok(Answer::code(unit.gen_modes[coord])),
                OBJECT_PLANE => Ok(unit.object_planes[coord].into()),
                EYE_PLANE => Ok(unit.eye_planes[coord].into()),
                _ => Err(Error::InvalidEnum),
            }
        })
    }

    /// `glGetTexParameterfv`.
    pub fn get_tex_parameter(&mut self, target: TextureTarget, name: u32) -> Answer {
        self.immediate(call!(glGetTexParameterfv, target, name, Omitted), |machine| {
            let own = machine.bound_texture(target).lock().parameters;
            Ok(match name {
                TEXTURE_MIN_FILTER => Answer::code(own.min_filter),
                TEXTURE_MAG_FILTER => Answer::code(own.mag_filter),
                TEXTURE_WRAP_S => Answer::code(own.wrap[0]),
                TEXTURE_WRAP_T => Answer::code(own.wrap[1]),
                TEXTURE_WRAP_R => Answer::code(own.wrap[2]),
                TEXTURE_BORDER_COLOR => Answer::color(own.border_color),
                TEXTURE_PRIORITY => Answer::color(own.priority),
                TEXTURE_RESIDENT => true.into(),
                TEXTURE_MIN_LOD => own.lod_range[0].into(),
                TEXTURE_MAX_LOD => own.lod_range[1].into(),
                TEXTURE_LOD_BIAS => own.lod_bias.into(),
                TEXTURE_BASE_LEVEL => own.base_level.into(),
                TEXTURE_MAX_LEVEL => own.max_level.into(),
                GENERATE_MIPMAP => own.generate_mipmap.into(),
                DEPTH_TEXTURE_MODE => Answer::code(own.depth_mode.internal()),
                TEXTURE_COMPARE_MODE => Answer::code(own.compare_mode),
                TEXTURE_COMPARE_FUNC => Answer::code(own.compare_func),
                _ => return Err(Error::InvalidEnum),
            })
        })
    }

    /// `glGetTexLevelParameteriv`.
    pub fn get_tex_level_parameter(
        &mut self,
        target: ImageTarget,
        level: u32,
        name: u32,
    ) -> Answer {
        self.immediate(call!(glGetTexLevelParameteriv, target, level, name, Omitted), |machine| {
            let texture = machine.texture_for(target, level)?.lock();
            of_level(texture.levels.get(&(level as usize, target.face())), name).map(Answer::from)
        })
    }

    /// `glGetMapfv`: `COEFF`, `ORDER` or `DOMAIN`.
    pub fn get_map(&mut self, target: Capability, name: u32) -> Answer {
        self.immediate(call!(glGetMapfv, target, name, Omitted), |machine| {
            let which = target.map_number().ok_or(Error::InvalidEnum)?;
            let (map, axes) = (&machine.evaluators.0[which], 1 + which / 9);
            let numbers =
                map.points.iter().flat_map(|point| &point.as_slice()[..MAP_COMPONENTS[which % 9]]);
            match name {
                COEFF => Ok(numbers.copied().collect::<Vec<_>>()[..].into()),
                ORDER => Ok(map.orders[..axes].into()),
                DOMAIN => Ok(map.domains[..axes].as_flattened().into()),
                _ => Err(Error::InvalidEnum),
            }
        })
    }

    /// `glGetBufferParameteriv`.
    pub fn get_buffer_parameter(&mut self, target: BufferTarget, name: u32) -> Answer {
        self.immediate(call!(glGetBufferParameteriv, target, name, Omitted), |machine| {
            let buffer = machine.bound_buffer(target)?.lock();
            match name {
                BUFFER_SIZE => Ok(buffer.bytes.len().into()),
                BUFFER_USAGE => Ok(Answer::code(buffer.usage)),
                BUFFER_ACCESS => Ok(Answer::code(buffer.access)),
                BUFFER_MAPPED => Ok(buffer.is_mapped.into()),
                _ => Err(Error::InvalidEnum),
            }
        })
    }
}

fn of_level(level: Option<&Level>, name: u32) -> Outcome<u32> {
    use BaseFormat::*;
    let size = |axis: usize| level.map_or(0, |level| level.size[axis]);
    let bits = |formats: &[BaseFormat]| {
        8 * u32::from(level.is_some_and(|own| formats.contains(&own.base())))
    };
    Ok(match name {
        TEXTURE_WIDTH => size(0),
        TEXTURE_HEIGHT => size(1),
        TEXTURE_DEPTH => size(2),
        TEXTURE_BORDER => level.map_or(0, |level| level.border[0]),
        TEXTURE_INTERNAL_FORMAT => {
            level.map_or(1, |level| match level.format.name().starts_with("COMPRESSED") {
                true => level.base().internal().code(),
                false => level.format.code(),
            })
        }
        TEXTURE_RED_SIZE | TEXTURE_GREEN_SIZE | TEXTURE_BLUE_SIZE => bits(&[Rgb, Rgba]),
        TEXTURE_ALPHA_SIZE => bits(&[Alpha, LuminanceAlpha, Rgba]),
        TEXTURE_LUMINANCE_SIZE => bits(&[Luminance, LuminanceAlpha]),
        TEXTURE_INTENSITY_SIZE => bits(&[Intensity]),
        TEXTURE_DEPTH_SIZE => 3 * bits(&[Depth]),
        TEXTURE_STENCIL_SIZE => 8 * u32::from(level.is_some_and(Level::has_stencil)),
        TEXTURE_COMPRESSED => 0,
        TEXTURE_COMPRESSED_IMAGE_SIZE => return Err(Error::InvalidOperation),
        _ => return Err(Error::InvalidEnum),
    })
}
