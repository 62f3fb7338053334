//! The GPU's copies of texture objects, brought up to date when a draw needs them.

use std::borrow::Cow;
use std::ops::RangeInclusive;
use std::rc::Rc;
use std::sync::Mutex;

use nalgebra_glm::{Vec4, vec4};

use super::Copies;
use crate::gl::device::{Image, Region, Sampler, Texels};
use crate::gl::{self, Context, Format};
use crate::retro::enums::{CompareMode, Enum, Filter, TextureTarget, Wrap};
use crate::retro::names;
use crate::retro::objects::{BaseFormat, Level, Parameters, Patch, TextureObject, TextureRef};

/// A complete texture, as a draw needs to know it.
#[derive(Clone)]
pub struct Sampled {
    pub image: Rc<Image>,
    pub target: TextureTarget,
    pub format: BaseFormat,
    pub parameters: Parameters,
    /// Whether it gives the results of comparisons in place of its depths.
    pub compares: bool,
    /// For each axis, whether the shader has to make up for `GL_CLAMP`.
    pub clamps: [bool; 3],
    /// If border.glsl filters it, that file's three uniforms.
    pub bordered: Option<[Vec4; 3]>,
}

pub struct TextureCopy {
    sampled: Sampled,
    revision: u64,
    patches: usize,
    levels: RangeInclusive<usize>,
}

#[derive(Default)]
pub struct TextureCopies(Copies<Mutex<TextureObject>, TextureCopy>);

impl TextureCopies {
    /// The copy, if it is up to date.
    pub fn current(&self, texture: &TextureRef, object: &TextureObject) -> Option<Sampled> {
        let copy = self.0.get(&texture.0)?;
        let has_texels = (copy.revision, copy.patches) == (object.revision, object.patches.len());
        (has_texels && copy.sampled.parameters == object.parameters).then(|| copy.sampled.clone())
    }

    /// Whether there is a copy, up to date or not.
    pub fn has(&self, texture: &TextureRef) -> bool {
        self.0.get(&texture.0).is_some()
    }

    pub fn forget(&mut self, texture: &TextureRef) {
        self.0.remove(&texture.0);
    }

    /// Returns the bytes that it has sent.
    pub fn update(
        &mut self,
        gl: &Context,
        texture: &TextureRef,
        object: &TextureObject,
    ) -> gl::Result<usize> {
        let Some(levels) = object.levels_in_use() else { return Ok(0) };
        let (parameters, base) = (object.parameters, &object.levels[&(*levels.start(), 0)]);
        let bordered =
            reads_border(base, &parameters).then(|| border_uniforms(base, &levels, &parameters));
        let old = self.0.remove(&texture.0).filter(|old| {
            let has_border = base.border != [0; 3];
            (old.revision, &old.levels) == (object.revision, &levels) && !has_border
        });
        let mut bytes = 0;
        let image = match old {
            Some(old) => {
                let patches = &object.patches[old.patches..];
                for patch in patches.iter().filter(|patch| levels.contains(&patch.level)) {
                    bytes +=
                        send(&old.sampled.image, object, *levels.start(), *patch, Some(patch.at))?;
                }
                old.sampled.image
            }
            None if bordered.is_some() => {
                Rc::new(laid_end_to_end(gl, object, &levels, &mut bytes)?)
            }
            None => Rc::new(new_image(gl, object, &levels, &mut bytes)?),
        };
        let mixes = parameters.min_filter.is_linear() || parameters.mag_filter.is_linear();
        if bordered.is_none() {
            image.set_sampler(&sampler(object, base, &levels, mixes));
        }
        let axes = if object.target == TextureTarget::TextureCubeMap {
            0
        } else {
            object.target as usize + 1
        };
        let clamps = std::array::from_fn(|i| {
            i < axes && parameters.wrap[i] == Wrap::Clamp && (mixes || bordered.is_some())
        });
        let sampled = Sampled {
            image,
            target: object.target,
            format: base.base(),
            parameters,
            compares: compares(object, base),
            clamps,
            bordered,
        };
        let (revision, patches) = (object.revision, object.patches.len());
        self.0.insert(&texture.0, TextureCopy { sampled, revision, patches, levels });
        Ok(bytes)
    }
}

impl Filter {
    /// Within a level.
    fn is_linear(self) -> bool {
        self as usize % 2 == 1
    }
}

/// A cube map needs r for its direction, so it has nothing to compare with.
fn compares(object: &TextureObject, base: &Level) -> bool {
    base.base() == BaseFormat::Depth
        && object.target != TextureTarget::TextureCubeMap
        && object.parameters.compare_mode == CompareMode::CompareRToTexture
}

fn reads_border(base: &Level, parameters: &Parameters) -> bool {
    let reaches = |axis: usize| matches!(parameters.wrap[axis], Wrap::Clamp | Wrap::ClampToBorder);
    base.base() != BaseFormat::Depth && (0..3).any(|axis| base.border[axis] == 1 && reaches(axis))
}

fn border_uniforms(
    base: &Level,
    levels: &RangeInclusive<usize>,
    parameters: &Parameters,
) -> [Vec4; 3] {
    let [width, height, depth] = base.inner_size().map(|side| side as f32);
    let [s, t, r] = parameters.wrap.map(|wrap| f32::from(wrap as u8));
    let [min, mag] =
        [parameters.min_filter, parameters.mag_filter].map(|filter| f32::from(filter as u8));
    [
        vec4(width, height, depth, (levels.end() - levels.start()) as f32),
        vec4(s, t, r, 0.0),
        vec4(min, mag, parameters.lod_range[0], parameters.lod_range[1]),
    ]
}

fn sampler(
    object: &TextureObject,
    base: &Level,
    levels: &RangeInclusive<usize>,
    mixes: bool,
) -> Sampler {
    let parameters = &object.parameters;
    let mut wrap = parameters.wrap.map(|wrap| match wrap {
        Wrap::Clamp if mixes => Wrap::ClampToBorder,
        Wrap::Clamp => Wrap::ClampToEdge,
        other => other,
    });
    if object.target == TextureTarget::Texture1D {
        wrap[1] = Wrap::ClampToEdge;
    }
    Sampler {
        min_filter: parameters.min_filter.code(),
        mag_filter: parameters.mag_filter.code(),
        wrap: wrap.map(Enum::code),
        border: base.base().sampled(parameters.border_color, 0.0, 1.0),
        lod_range: parameters.lod_range,
        max_level: (levels.end() - levels.start()) as u32,
        compare: compares(object, base).then(|| parameters.compare_func.code()),
    }
}

/// The levels in use, without their borders, with the first as level 0.
fn new_image(
    gl: &Context,
    object: &TextureObject,
    levels: &RangeInclusive<usize>,
    bytes: &mut usize,
) -> gl::Result<Image> {
    let target = match object.target {
        TextureTarget::Texture1D => names::TEXTURE_2D,
        other => other.code(),
    };
    let image = Image::new(gl, target)?;
    for (&(level, face), own) in
        object.levels.iter().filter(|((level, _), _)| levels.contains(level))
    {
        let inside = Patch { level, face, at: own.border, size: own.inner_size() };
        *bytes += send(&image, object, *levels.start(), inside, None)?;
    }
    Ok(image)
}

fn send(
    image: &Image,
    object: &TextureObject,
    first: usize,
    part: Patch,
    offset: Option<[u32; 3]>,
) -> gl::Result<usize> {
    let level = &object.levels[&(part.level, part.face)];
    let texels = match part.size == level.size {
        true => Cow::from(&level.texels),
        false => Cow::from(level.read(part.at, part.size)),
    };
    let format =
        if level.base() == BaseFormat::Depth { Format::Depth24Stencil8 } else { Format::Rgba8 };
    let bytes = texels.as_flattened();
    let region = Region { face: part.face, level: part.level - first, offset };
    image.write(region, &Texels { format, size: part.size, bytes }).map(|()| bytes.len())
}

/// As border.glsl expects it.
fn laid_end_to_end(
    gl: &Context,
    object: &TextureObject,
    levels: &RangeInclusive<usize>,
    bytes: &mut usize,
) -> gl::Result<Image> {
    let in_use = object.levels.iter().filter(|((level, _), _)| levels.contains(level));
    let mut all = in_use.map(|(_, level)| &level.texels[..]).collect::<Vec<_>>().concat();
    let side = all.len().isqrt() + 1;
    all.resize(side * side, [0; 4]);
    *bytes += size_of_val(&all[..]);
    let size = [side as u32, side as u32, 1];
    Image::of_texels(gl, &Texels { format: Format::Rgba8, size, bytes: all.as_flattened() })
}
