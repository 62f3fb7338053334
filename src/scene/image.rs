//! The user's pictures: PNG and JPEG files, however they were saved.

use std::io::{self, Cursor};
use std::path::{Path, PathBuf};

use image::{DynamicImage, ImageDecoder, ImageFormat, ImageReader, Limits};

use crate::gl::{Context, Format, Size, Texture};

const MAX_FILE_BYTES: u64 = 256 << 20;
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

impl Image {
    /// Reads a PNG or a JPEG, whatever its name ends in. The file may be up to 256 MiB, and the
    /// picture up to 16384 pixels a side and 8192 × 8192 in all.
    pub fn open(path: &Path) -> Result<Self, ImageError> {
        match read(path).and_then(|bytes| decode(&bytes)) {
            Ok(pixels) => Ok(Self { path: path.into(), pixels }),
            Err(cause) => Err(ImageError { path: path.into(), cause }),
        }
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

    fn texture(
        &self,
        gl: &Context,
        format: Format,
        texels: &[impl bytemuck::Pod],
    ) -> Result<Texture, ImageError> {
        Texture::new(gl, self.size(), format, texels)
            .map_err(|error| ImageError { path: self.path.clone(), cause: error.to_string() })
    }
}

fn read(path: &Path) -> Result<Vec<u8>, String> {
    let explain = |error: io::Error| match error.kind() {
        io::ErrorKind::NotFound => "there is no such file".into(),
        _ => error.to_string(),
    };
    let metadata = path.metadata().map_err(explain)?;
    // A pipe or a device could keep us waiting for ever.
    if !metadata.is_file() {
        return Err("this is not a file".into());
    }
    if metadata.len() > MAX_FILE_BYTES {
        return Err(format!("the file is larger than the limit of {} MiB", MAX_FILE_BYTES >> 20));
    }
    std::fs::read(path).map_err(explain)
}

fn decode(bytes: &[u8]) -> Result<DynamicImage, String> {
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
