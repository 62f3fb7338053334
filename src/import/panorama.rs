//! The light all around one place, from a Radiance, OpenEXR, PNG or JPEG file or made by code.

use std::io::Cursor;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::thread;

use image::{DynamicImage, ImageDecoder, ImageFormat, ImageReader};

use super::{ImageError, files, srgb};
use crate::gl::{Context, Filter, Format, Result, Sampling, Size, Texture, Wrap};

const MAX_MEBIBYTES: u64 = 1024;
const MAX_WIDTH: u32 = 8192;
/// Of the copy that is kept.
const HEIGHT: usize = 1024;
/// A half float holds little more.
const BRIGHTEST: f32 = 60_000.0;

/// The linear light from every direction, on a grid of latitude and longitude that is twice as wide
/// as it is high. Its middle lies toward −z, as in `common/panorama.glsl`. Clones share the texels.
#[derive(Clone)]
pub struct Panorama {
    path: PathBuf,
    height: usize,
    texels: Arc<Vec<[f32; 4]>>,
    warnings: Vec<String>,
}

impl Panorama {
    /// Reads a Radiance, OpenEXR, PNG or JPEG file of up to 8192 × 4096 pixels, and reduces it to at
    /// most 2048 × 1024.
    pub fn open(path: &Path) -> std::result::Result<Self, ImageError> {
        let picture = files::read(path, MAX_MEBIBYTES).and_then(|bytes| decode(&bytes));
        let picture = picture.map_err(|cause| ImageError::new(path, cause))?;
        let is_linear =
            matches!(picture, DynamicImage::ImageRgb32F(_) | DynamicImage::ImageRgba32F(_));
        let mut picture = picture.into_rgb32f();
        if !is_linear {
            picture.iter_mut().for_each(|channel| *channel = srgb::decode(*channel));
        }
        let size = [picture.width(), picture.height()].map(|side| side as usize);
        let mended = mend(picture.as_chunks_mut().0);
        let warning = format!(
            "{}: {mended} infinite or NaN pixels are replaced by their neighbors",
            path.display()
        );
        let height = size[1].next_power_of_two().min(HEIGHT);
        Ok(Self {
            path: path.into(),
            warnings: Vec::from_iter((mended > 0).then_some(warning)),
            ..Self::resampled(picture.as_chunks::<3>().0, size, height)
        })
    }

    /// A panorama of `height` rows, at least one. `fill` is given each row's number, from the
    /// bottom, and its texels, which start out black. It runs on all cores.
    pub fn from_rows(height: usize, fill: impl Fn(usize, &mut [[f32; 4]]) + Sync) -> Self {
        let height = height.max(1);
        let mut texels = vec![[0.0; 4]; 2 * height * height];
        let rows = Mutex::new(texels.chunks_mut(2 * height).enumerate());
        let next = || rows.lock().ok()?.next();
        let work = || {
            while let Some((row, texels)) = next() {
                fill(row, texels);
                texels.iter_mut().for_each(|[.., alpha]| *alpha = 1.0);
            }
        };
        thread::scope(|scope| {
            for _ in 1..thread::available_parallelism().map_or(1, usize::from) {
                scope.spawn(work);
            }
            work();
        });
        Self { path: PathBuf::new(), height, texels: texels.into(), warnings: Vec::new() }
    }

    /// With another number of rows. Each texel is the mean of those that it covers.
    #[must_use]
    pub fn resized(&self, height: usize) -> Self {
        Self::resampled(&self.texels, [2 * self.height, self.height], height.max(1))
    }

    /// The file that it was read from.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// What was wrong with that file, and was corrected.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// How many rows it has.
    pub fn height(&self) -> usize {
        self.height
    }

    /// Red, green, blue and an alpha of 1, bottom row first.
    pub fn texels(&self) -> &[[f32; 4]] {
        &self.texels
    }

    /// A float texture that repeats from side to side.
    pub fn texture(&self, gl: &Context) -> Result<Texture> {
        let size = Size::new(2 * self.height as u32, self.height as u32);
        let texture = Texture::new(gl, size, Format::Rgba32F, &self.texels)?;
        texture.set_sampling(Sampling {
            wrap: [Wrap::Repeat, Wrap::ClampToEdge],
            ..Sampling::new(Filter::Linear, Wrap::Repeat)
        })?;
        Ok(texture)
    }

    fn resampled<const CHANNELS: usize>(
        pixels: &[[f32; CHANNELS]],
        [across, up]: [usize; 2],
        height: usize,
    ) -> Self {
        let span = |index: usize, count: usize, side: usize| {
            index * side / count..((index + 1) * side / count).max(index * side / count + 1)
        };
        Self::from_rows(height, |row, texels| {
            let rows = span(row, height, up);
            for (column, mean) in texels.iter_mut().enumerate() {
                let columns = span(column, 2 * height, across);
                let share = 1.0 / (rows.len() * columns.len()) as f32;
                for row in rows.clone() {
                    for pixel in &pixels[row * across..][columns.clone()] {
                        mean.iter_mut().zip(pixel).for_each(|(sum, light)| *sum += light * share);
                    }
                }
            }
        })
    }
}

impl std::fmt::Debug for Panorama {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "Panorama({:?})", self.path)
    }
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
