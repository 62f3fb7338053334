//! Texture objects and their parameters.

use super::prelude::*;
use crate::retro::math::saturate;
use crate::retro::objects::{BaseFormat, Parameters, TextureObject, TextureRef};
use crate::retro::trace::Show;

/// A parameter of `glTexParameter`, with its value.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum TexParameter {
    /// `GL_TEXTURE_MIN_FILTER`. It starts out needing mipmaps.
    MinFilter(Filter),
    /// `GL_TEXTURE_MAG_FILTER`
    MagFilter(Filter),
    /// `GL_TEXTURE_WRAP_S`
    WrapS(Wrap),
    /// `GL_TEXTURE_WRAP_T`
    WrapT(Wrap),
    /// `GL_TEXTURE_WRAP_R`
    WrapR(Wrap),
    /// `GL_TEXTURE_BORDER_COLOR`
    BorderColor([f32; 4]),
    /// `GL_TEXTURE_PRIORITY`
    Priority(f32),
    /// `GL_TEXTURE_MIN_LOD`
    MinLod(f32),
    /// `GL_TEXTURE_MAX_LOD`
    MaxLod(f32),
    /// `GL_TEXTURE_LOD_BIAS`
    LodBias(f32),
    /// `GL_TEXTURE_BASE_LEVEL`
    BaseLevel(u32),
    /// `GL_TEXTURE_MAX_LEVEL`
    MaxLevel(u32),
    /// `GL_GENERATE_MIPMAP`: each change of the base level makes the others anew.
    GenerateMipmap(bool),
    /// `GL_DEPTH_TEXTURE_MODE`: `Luminance`, `Intensity` or `Alpha`.
    DepthTextureMode(InternalFormat),
    /// `GL_TEXTURE_COMPARE_MODE`
    CompareMode(CompareMode),
    /// `GL_TEXTURE_COMPARE_FUNC`
    CompareFunc(Compare),
}

/// # Texture objects
impl Gl {
    /// `glGenTextures`.
    pub fn gen_textures(&mut self, count: u32) -> Vec<u32> {
        self.immediate(call!(glGenTextures, count, Omitted), |machine| {
            Ok(machine.shared.lock().textures.reserve(count)?.collect())
        })
    }

    /// `glDeleteTextures`.
    pub fn delete_textures(&mut self, names: &[u32]) {
        self.immediate(call!(glDeleteTextures, names.len(), *names), |machine| {
            machine.change();
            for name in names {
                let Some(Some(gone)) = machine.shared.lock().textures.0.remove(name) else {
                    continue;
                };
                let target = gone.lock().target as usize;
                for unit in machine.textures.bound.iter_mut().filter(|unit| unit[target].is(&gone))
                {
                    unit[target] = machine.textures.defaults[target].clone();
                }
                machine.submitter.textures.forget(&gone);
            }
            Ok(())
        });
    }

    /// `glIsTexture`.
    pub fn is_texture(&mut self, name: u32) -> bool {
        self.immediate(call!(glIsTexture, name), |machine| {
            Ok(machine.shared.lock().textures.get(name).is_some())
        })
    }

    /// `glActiveTexture`: the unit that texture calls mean from now on.
    pub fn active_texture(&mut self, unit: Unit) {
        self.command(call!(glActiveTexture, unit), move |machine| {
            machine.state.active_unit = unit as usize;
            Ok(())
        });
    }

    /// `glBindTexture`.
    pub fn bind_texture(&mut self, target: TextureTarget, name: u32) {
        self.command(call!(glBindTexture, target, name), move |machine| {
            let texture = match name {
                0 => machine.textures.defaults[target as usize].clone(),
                _ => machine
                    .shared
                    .lock()
                    .textures
                    .get_or_make(name, || TextureObject::new(name, target)),
            };
            require(texture.lock().target == target, Error::InvalidOperation)?;
            let unit = machine.change().active_unit;
            machine.textures.bound[unit][target as usize] = texture;
            Ok(())
        });
    }

    /// `glTexParameter`.
    pub fn tex_parameter(&mut self, target: TextureTarget, parameter: TexParameter) {
        self.command(call!(glTexParameterfv, target, parameter), move |machine| {
            machine.change();
            machine.bound_texture(target).lock().parameters.set(parameter)
        });
    }

    /// `glPrioritizeTextures`, for one. Every texture is always resident, so only a query reads it.
    pub fn prioritize_texture(&mut self, name: u32, priority: f32) {
        self.command(call!(glPrioritizeTextures, 1, [name], [priority]), move |machine| {
            let texture = machine.shared.lock().textures.get(name);
            texture
                .map_or(Ok(()), |own| own.lock().parameters.set(TexParameter::Priority(priority)))
        });
    }

    /// `glAreTexturesResident`: true, if they all exist.
    pub fn are_textures_resident(&mut self, names: &[u32]) -> bool {
        self.immediate(call!(glAreTexturesResident, names.len(), *names, Omitted), |machine| {
            let objects = machine.shared.lock();
            require(
                names.iter().all(|name| objects.textures.0.contains_key(name)),
                Error::InvalidValue,
            )
            .map(|()| true)
        })
    }
}

impl Machine {
    pub(super) fn bound_texture(&self, target: TextureTarget) -> &TextureRef {
        &self.textures.bound[self.state.active_unit][target as usize]
    }
}

impl Parameters {
    fn set(&mut self, parameter: TexParameter) -> Outcome {
        use TexParameter::*;
        match parameter {
            MinFilter(filter) => self.min_filter = filter,
            MagFilter(filter @ (Filter::Nearest | Filter::Linear)) => self.mag_filter = filter,
            WrapS(wrap) => self.wrap[0] = wrap,
            WrapT(wrap) => self.wrap[1] = wrap,
            WrapR(wrap) => self.wrap[2] = wrap,
            BorderColor(color) => self.border_color = color.map(saturate),
            Priority(priority) => self.priority = saturate(priority),
            MinLod(lod) => self.lod_range[0] = lod,
            MaxLod(lod) => self.lod_range[1] = lod,
            LodBias(bias) => self.lod_bias = bias,
            BaseLevel(level) => self.base_level = level,
            MaxLevel(level) => self.max_level = level,
            GenerateMipmap(on) => self.generate_mipmap = on,
            DepthTextureMode(
                mode @ (InternalFormat::Luminance
                | InternalFormat::Intensity
                | InternalFormat::Alpha),
            ) => self.depth_mode = BaseFormat::of(mode),
            CompareMode(mode) => self.compare_mode = mode,
            CompareFunc(func) => self.compare_func = func,
            MagFilter(_) | DepthTextureMode(_) => return Err(Error::InvalidEnum),
        }
        Ok(())
    }
}

/// As the last two arguments of `glTexParameterfv`.
impl Show for TexParameter {
    fn show(&self) -> String {
        use TexParameter::*;
        let (name, values) = match *self {
            MinFilter(filter) => ("TEXTURE_MIN_FILTER", [filter].show()),
            MagFilter(filter) => ("TEXTURE_MAG_FILTER", [filter].show()),
            WrapS(wrap) => ("TEXTURE_WRAP_S", [wrap].show()),
            WrapT(wrap) => ("TEXTURE_WRAP_T", [wrap].show()),
            WrapR(wrap) => ("TEXTURE_WRAP_R", [wrap].show()),
            BorderColor(color) => ("TEXTURE_BORDER_COLOR", color.show()),
            Priority(priority) => ("TEXTURE_PRIORITY", [priority].show()),
            MinLod(lod) => ("TEXTURE_MIN_LOD", [lod].show()),
            MaxLod(lod) => ("TEXTURE_MAX_LOD", [lod].show()),
            LodBias(bias) => ("TEXTURE_LOD_BIAS", [bias].show()),
            BaseLevel(level) => ("TEXTURE_BASE_LEVEL", [level].show()),
            MaxLevel(level) => ("TEXTURE_MAX_LEVEL", [level].show()),
            GenerateMipmap(on) => ("GENERATE_MIPMAP", [on].show()),
            DepthTextureMode(mode) => ("DEPTH_TEXTURE_MODE", [mode].show()),
            CompareMode(mode) => ("TEXTURE_COMPARE_MODE", [mode].show()),
            CompareFunc(func) => ("TEXTURE_COMPARE_FUNC", [func].show()),
        };
        format!("GL_{name}, {values}")
    }
}
