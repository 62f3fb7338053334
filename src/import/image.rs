//! The user's pictures: PNG and JPEG files, however they were saved.

use std::io::Cursor;
use std::path::{Path, PathBuf};

use image::{DynamicImage, GenericImageView, ImageDecoder, ImageFormat, ImageReader, Limits};
use nalgebra_glm::{Vec2, Vec3, Vec4, vec3};

use super::files;
use crate::gl::{Context, Format, Sampling, Size, Texture};

const MAX_MEBIBYTES: u64 = 256;
const MAX_SIDE: u32 = 16384;
const MAX_PIXELS: u64 = 8192 * 8192;

/// A decoded picture, turned upright as its EXIF data says.
#[derive(Debug)]
pub struct Image {
    path: PathBuf,
    /// Bottom row first, as OpenGL takes it.
    pixels: DynamicImage,
}

/// A picture that cannot be used: which file, and why.
#[derive(Debug, thiserror::Error)]
#[error("{}: {cause}", path.display())]
pub struct ImageError {
    path: PathBuf,
    cause: String,
}

impl ImageError {
    pub(super) fn new(path: &Path, cause: String) -> Self {
        Self { path: path.into(), cause }
    }
}

impl Image {
    /// Reads a PNG or a JPEG, whatever its name ends in. The file may be up to 256 MiB, and the
    /// picture up to 16384 pixels a side and 8192 × 8192 in all.
    pub fn open(path: &Path) -> Result<Self, ImageError> {
        let bytes = files::read(path, MAX_MEBIBYTES);
        Self::decode(path, &bytes.map_err(|cause| ImageError { path: path.into(), cause })?)
    }

    /// The same for a file that is in memory, as `include_bytes!` gives it. Messages call it `name`.
    pub fn from_bytes(name: &str, bytes: &[u8]) -> Result<Self, ImageError> {
        files::check_length(bytes.len() as u64, MAX_MEBIBYTES)
            .map_err(|cause| ImageError::new(name.as_ref(), cause))?;
        Self::decode(name.as_ref(), bytes)
    }

    /// `path` is only what messages call it.
    pub(super) fn decode(path: &Path, bytes: &[u8]) -> Result<Self, ImageError> {
        match decode(bytes) {
            Ok(pixels) => Ok(Self { path: path.into(), pixels }),
            Err(cause) => Err(ImageError { path: path.into(), cause }),
        }
    }

    /// A square picture made by code, with the color and alpha `paint(u, v)`. All go from 0 to 1.
    pub fn from_fn(side: u32, paint: impl Fn(f32, f32) -> Vec4) -> Self {
        let center = |step: u32| (step as f32 + 0.5) / side as f32;
        let texel = |x, y| {
            image::Rgba(paint(center(x), center(y)).map(|own| (own * 255.0 + 0.5) as u8).into())
        };
        Self { path: PathBuf::new(), pixels: image::RgbaImage::from_fn(side, side, texel).into() }
    }

    /// The file that it was read from.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Its size in pixels.
    pub fn size(&self) -> Size {
        Size::new(self.pixels.width(), self.pixels.height())
    }

    /// Whether it has no color to speak of, even if it was saved as RGB.
    pub fn is_gray(&self) -> bool {
        let is_gray =
            |&image::Rgb([r, g, b]): &image::Rgb<u8>| r.abs_diff(g) <= 3 && g.abs_diff(b) <= 3;
        !self.pixels.color().has_color() || self.pixels.to_rgb8().pixels().all(is_gray)
    }

    /// A texture of its colors as they are stored, with no sRGB decoding. Gray stays gray.
    pub fn data_texture(&self, gl: &Context) -> Result<Texture, ImageError> {
        self.texture(gl, Format::Rgba8, self.pixels.to_rgba8().as_raw())
    }

    /// A one-channel float texture of its brightness, which keeps all of a 16-bit file's steps.
    pub fn height_texture(&self, gl: &Context) -> Result<Texture, ImageError> {
        self.texture(gl, Format::R32F, self.pixels.to_luma32f().as_raw())
    }

    /// A texture of format `GL_SRGB8_ALPHA8`, whose colors a shader sees decoded to linear light.
    /// It is the right one for a photograph or a painting in a lab that computes light.
    pub fn srgb_texture(&self, gl: &Context, sampling: Sampling) -> Result<Texture, ImageError> {
        let texture = self.texture(gl, Format::Srgb8Alpha8, self.pixels.to_rgba8().as_raw())?;
        texture.set_sampling(sampling).map_err(|error| self.refused(error))?;
        Ok(texture)
    }

    /// The same as [`data_texture`](Self::data_texture), with its filters and wrapping set.
    pub fn sampled_texture(&self, gl: &Context, sampling: Sampling) -> Result<Texture, ImageError> {
        let texture = self.data_texture(gl)?;
        texture.set_sampling(sampling).map_err(|error| self.refused(error))?;
        Ok(texture)
    }

    /// The nearest texel, in a picture that repeats.
    pub(super) fn color_at(&self, uv: Vec2) -> Vec3 {
        let texel =
            |own: f32, side: u32| ((own.rem_euclid(1.0) * side as f32) as u32).min(side - 1);
        let (width, height) = self.pixels.dimensions();
        let [red, green, blue, _] =
            self.pixels.get_pixel(texel(uv.x, width), texel(uv.y, height)).0;
        vec3(red, green, blue).cast() / 255.0
    }

    /// A normal map as it is, or the one that a gray picture of heights gives.
    #[must_use]
    pub fn into_normal_map(self) -> Self {
        /// From black to white, as a share of the picture's width.
        const DEPTH: f32 = 0.015;
        if !self.is_gray() {
            return self;
        }
        let heights = self.pixels.to_luma32f();
        let (width, height) = heights.dimensions();
        let at = |x: u32, y: u32| heights.get_pixel(x % width, y % height).0[0];
        let normal = |x, y| {
            let (across, up) =
                (at(x + width - 1, y) - at(x + 1, y), at(x, y + height - 1) - at(x, y + 1));
            let normal = vec3(across, up, 2.0 / (DEPTH * width as f32)).normalize();
            image::Rgb(normal.map(|own| (128.0 + 127.0 * own).round() as u8).into())
        };
        Self { pixels: image::RgbImage::from_fn(width, height, normal).into(), ..self }
    }

    /// A gray picture of its alpha, or if it is opaque, of its brightness.
    pub(super) fn into_opacities(self) -> Self {
        let both = self.pixels.to_luma_alpha8();
        let channel = usize::from(both.pixels().any(|pixel| pixel.0[1] < 255));
        let opacity = |x, y| [both.get_pixel(x, y).0[channel]].into();
        Self {
            pixels: image::GrayImage::from_fn(both.width(), both.height(), opacity).into(),
            ..self
        }
    }

    /// One picture as glTF packs them: `roughness` in green, and `metallic` in blue. A missing one
    /// counts as white.
    pub(super) fn metallic_roughness(metallic: Option<&Self>, roughness: Option<&Self>) -> Self {
        let sizes = [metallic, roughness].into_iter().flatten().map(Self::size);
        let Size { width, height } =
            sizes.max_by_key(|size| size.area()).unwrap_or(Size::new(1, 1));
        let texel = |x: u32, y: u32| {
            let uv = Vec2::new((x as f32 + 0.5) / width as f32, (y as f32 + 0.5) / height as f32);
            let byte = |map: Option<&Self>| {
                map.map_or(255, |map| (map.color_at(uv).x * 255.0).round() as u8)
            };
            image::Rgb([255, byte(roughness), byte(metallic)])
        };
        Self { path: PathBuf::new(), pixels: image::RgbImage::from_fn(width, height, texel).into() }
    }

    /// Its pixels with the top row first, as the file has them.
    pub(super) fn top_row_first(&self) -> image::RgbaImage {
        let mut pixels = self.pixels.to_rgba8();
        image::imageops::flip_vertical_in_place(&mut pixels);
        pixels
    }

    fn refused(&self, error: crate::gl::Error) -> ImageError {
        ImageError { path: self.path.clone(), cause: error.to_string() }
    }

    fn texture(
        &self,
        gl: &Context,
        format: Format,
        texels: &[impl bytemuck::Pod],
    ) -> Result<Texture, ImageError> {
        Texture::new(gl, self.size(), format, texels).map_err(|error| self.refused(error))
    }
}

pub(super) fn decode(bytes: &[u8]) -> Result<DynamicImage, String> {
    let damaged = |error: image::ImageError| format!("the picture is cut off or damaged ({error})");
    let format = match image::guess_format(bytes) {
        Ok(ImageFormat::Jpeg) if !jpeg_has_its_end(bytes) => {
            return Err("the JPEG is cut off".into());
        }
        Ok(format @ (ImageFormat::Png | ImageFormat::Jpeg)) => format,
        _ if bytes.is_empty() => return Err("the file is empty".into()),
        _ => return Err("this is not a PNG or a JPEG; save it as one".into()),
    };
    let mut limits = Limits::default();
    // Room for the largest picture at 16 bits a channel, and no more for a lying header.
    limits.max_alloc = Some(MAX_PIXELS * 16);
    let mut reader = ImageReader::with_format(Cursor::new(bytes), format);
    reader.limits(limits);
    let mut decoder = reader.into_decoder().map_err(damaged)?;

    let (width, height) = decoder.dimensions();
    let size = Size::new(width, height);
    if width.max(height) > MAX_SIDE || size.area() > MAX_PIXELS {
        return Err(format!(
            "{size} pixels is too large: the limit is {MAX_SIDE} a side and 8192x8192 in all"
        ));
    }
    let orientation = decoder.orientation().map_err(damaged)?;
    let mut pixels = DynamicImage::from_decoder(decoder).map_err(damaged)?;
    pixels.apply_orientation(orientation);
    pixels.apply_orientation(image::metadata::Orientation::FlipVertical);
    Ok(pixels)
}

/// The JPEG decoder fills a missing end with gray and reports success, so we look for ourselves.
/// Segments are skipped by their lengths, since an embedded thumbnail has an end marker too.
fn jpeg_has_its_end(mut bytes: &[u8]) -> bool {
    const END_OF_IMAGE: u8 = 0xD9;
    loop {
        let skip = match *bytes {
            [] => return false,
            [0xFF, END_OF_IMAGE, ..] => return true,
            [0xFF, 0xC0..=0xCF | 0xDA..=0xFE, high, low, ..] => {
                2 + usize::from(u16::from_be_bytes([high, low]))
            }
            _ => 1,
        };
        bytes = bytes.get(skip..).unwrap_or_default();
    }
}
