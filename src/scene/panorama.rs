//! The light all around one place: the user's Radiance, OpenEXR, PNG or JPEG panorama, or our own.

use std::io::Cursor;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use image::{DynamicImage, ImageDecoder, ImageFormat, ImageReader};

use super::{ImageError, files};
use crate::geometry::color;
use crate::geometry::light_map::LightMap;
use crate::gl::{Context, Filter, Format, Result, Sampling, Size, Texture, Wrap};

const MAX_MEBIBYTES: u64 = 1024;
const MAX_WIDTH: u32 = 8192;
/// Of the copy that is kept.
const HEIGHT: usize = 1024;
/// A half float holds little more.
const BRIGHTEST: f32 = 60_000.0;

/// The roughness of level n is n/7.
pub(crate) const LEVELS: usize = 8;
/// Of level 0. As in any mipmap, each next one has half as many rows.
const FIRST_LEVEL: usize = 512;

/// In linear light, with at most 2048 × 1024 texels.
pub struct Panorama {
    path: PathBuf,
    light: LightMap,
    /// The preconvolved levels and then the irradiance, each made when it is first asked for.
    blurred: [OnceLock<LightMap>; LEVELS + 1],
    warnings: Vec<String>,
}

impl Panorama {
    pub(crate) fn open(path: &Path) -> std::result::Result<Self, ImageError> {
        let picture = files::read(path, MAX_MEBIBYTES).and_then(|bytes| decode(&bytes));
        let picture = picture.map_err(|cause| ImageError::new(path, cause))?;
        let is_linear =
            matches!(picture, DynamicImage::ImageRgb32F(_) | DynamicImage::ImageRgba32F(_));
        let mut picture = picture.into_rgb32f();
        if !is_linear {
            picture.iter_mut().for_each(|own| *own = color::decode(*own));
        }
        let size = [picture.width(), picture.height()].map(|side| side as usize);
        let mended = mend(picture.as_chunks_mut().0);
        let warning = format!(
            "{}: {mended} infinite or NaN pixels are replaced by their neighbors",
            path.display()
        );
        Ok(Self {
            path: path.into(),
            warnings: Vec::from_iter((mended > 0).then_some(warning)),
            ..Self::of(LightMap::resampled(
                picture.as_chunks::<3>().0,
                size,
                size[1].next_power_of_two().min(HEIGHT),
            ))
        })
    }

    pub(crate) fn of(light: LightMap) -> Self {
        Self { path: PathBuf::new(), light, blurred: Default::default(), warnings: Vec::new() }
    }

    pub(crate) fn path(&self) -> &Path {
        &self.path
    }

    pub(crate) fn warnings(&self) -> &[String] {
        &self.warnings
    }

    pub(crate) fn background(&self, gl: &Context) -> Result<Texture> {
        texture_of(gl, &self.light, false)
    }

    /// Works out level `number`, or past the last one the irradiance.
    pub(crate) fn blur(&self, number: usize) -> &LightMap {
        self.blurred[number].get_or_init(|| match number {
            0 => self.light.resized(FIRST_LEVEL),
            LEVELS => self.blur(0).resized(32).convolved(0.0, 32),
            _ => {
                // The inverse of roughness = √√(2/(s + 2)).
                let shininess = 2.0 / (number as f32 / (LEVELS - 1) as f32).powi(4) - 2.0;
                let height = FIRST_LEVEL >> number;
                self.blur(0).resized(height.max(32)).convolved(shininess.max(0.0), height)
            }
        })
    }

    /// Whether all levels have been worked out.
    pub(crate) fn is_blurred(&self) -> bool {
        self.blurred.iter().all(|level| level.get().is_some())
    }

    pub(crate) fn irradiance(&self, gl: &Context) -> Result<Texture> {
        texture_of(gl, self.blur(LEVELS), false)
    }

    /// With the preconvolved levels as its mipmaps.
    pub(crate) fn reflections(&self, gl: &Context) -> Result<Texture> {
        let texture = texture_of(gl, self.blur(0), true)?;
        (1..LEVELS)
            .try_for_each(|level| texture.write_level(level as u32, &self.blur(level).texels))?;
        Ok(texture)
    }
}

impl std::fmt::Debug for Panorama {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "Panorama({:?})", self.path)
    }
}

fn texture_of(gl: &Context, map: &LightMap, has_levels: bool) -> Result<Texture> {
    let texture = Texture::new(
        gl,
        Size::new(2 * map.height as u32, map.height as u32),
        Format::Rgba32F,
        &map.texels,
    )?;
    let plain = Sampling {
        wrap: [Wrap::Repeat, Wrap::ClampToEdge],
        ..Sampling::new(Filter::Linear, Wrap::Repeat)
    };
    texture.set_sampling(if has_levels { plain.mipmaps(Filter::Linear) } else { plain })?;
    Ok(texture)
}

/// Bottom row first.
fn decode(bytes: &[u8]) -> std::result::Result<DynamicImage, String> {
    let damaged =
        |error: image::ImageError| format!("the panorama is cut off or damaged ({error})");
    let check = |(width, height): (u32, u32)| match Size::new(width, height) {
        size if width > MAX_WIDTH || height > MAX_WIDTH => {
            Err(format!("{size} pixels is too large: the limit is 8192x4096"))
        }
        size if width < 2 || width.abs_diff(2 * height) > width / 100 => Err(format!(
            "it has {size} pixels, but a panorama of latitude and longitude is twice as wide as it is high"
        )),
        _ => Ok(()),
    };
    let decoder: Box<dyn ImageDecoder> = match image::guess_format(bytes) {
        // Some writers begin with `#?RGBE` instead of `#?RADIANCE`.
        _ if bytes.starts_with(b"#?") => Box::new(
            image::codecs::hdr::HdrDecoder::new_nonstrict(Cursor::new(bytes)).map_err(damaged)?,
        ),
        Ok(ImageFormat::OpenExr) => Box::new(
            ImageReader::with_format(Cursor::new(bytes), ImageFormat::OpenExr)
                .into_decoder()
                .map_err(damaged)?,
        ),
        Ok(ImageFormat::Png | ImageFormat::Jpeg) => {
            let picture = super::image::decode(bytes)?;
            return check((picture.width(), picture.height())).map(|()| picture);
        }
        _ if bytes.is_empty() => return Err("the file is empty".into()),
        _ => return Err("this is not a Radiance, OpenEXR, PNG or JPEG picture".into()),
    };
    check(decoder.dimensions())?;
    let mut picture = DynamicImage::from_decoder(decoder).map_err(damaged)?;
    picture.apply_orientation(image::metadata::Orientation::FlipVertical);
    Ok(picture)
}

/// One such pixel would spoil every sum that it is in. Returns how many there were.
fn mend(pixels: &mut [[f32; 3]]) -> usize {
    let is_sound = |pixel: &[f32; 3]| pixel.iter().all(|own| own.is_finite());
    let (mut neighbor, mut count) = (pixels.iter().copied().find(is_sound).unwrap_or_default(), 0);
    for pixel in pixels {
        if is_sound(pixel) {
            neighbor = *pixel
        } else {
            count += 1
        }
        *pixel = neighbor.map(|own| own.clamp(0.0, BRIGHTEST));
    }
    count
}
