//! Comparing pictures.

use image::RgbImage;
use rasterlab::lab::Picture;

pub fn to_image(picture: &Picture) -> RgbImage {
    RgbImage::from_raw(picture.size.width, picture.size.height, picture.pixels.concat()).unwrap()
}

pub fn pixel(picture: &Picture, x: u32, y: u32) -> [u8; 3] {
    picture.pixels[(y * picture.size.width + x) as usize]
}

/// The largest difference in any channel.
pub fn distance(a: [u8; 3], b: [u8; 3]) -> u8 {
    (0..3).map(|channel| a[channel].abs_diff(b[channel])).max().unwrap()
}

/// The share of the pixels that differ by more than `steps` of 255.
pub fn share_differing(a: &RgbImage, b: &RgbImage, steps: u8) -> f32 {
    assert_eq!(a.dimensions(), b.dimensions());
    let differing = a.pixels().zip(b.pixels()).filter(|(a, b)| distance(a.0, b.0) > steps).count();
    differing as f32 / a.pixels().len() as f32
}

pub fn differing(a: &Picture, b: &Picture, steps: u8) -> f32 {
    share_differing(&to_image(a), &to_image(b), steps)
}

/// Admits another driver's rounding everywhere, and its own idea of the pixels along edges.
pub fn matches_reference(picture: &RgbImage, reference: &RgbImage) -> bool {
    share_differing(picture, reference, 4) <= 0.04
        && share_differing(picture, reference, 70) <= 0.004
}

/// Where `part` stands in `whole`, pixel for pixel.
pub fn locate(part: &RgbImage, whole: &RgbImage) -> Option<(u32, u32)> {
    let (spare_x, spare_y) =
        (whole.width().checked_sub(part.width())?, whole.height().checked_sub(part.height())?);
    let mut corners = (0..=spare_y).flat_map(|y| (0..=spare_x).map(move |x| (x, y)));
    corners.find(|&(left, top)| {
        part.enumerate_pixels().all(|(x, y, color)| whole.get_pixel(left + x, top + y) == color)
    })
}

/// The mean position of the pixels that are `wanted`, from the top left corner.
pub fn middle_of(picture: &Picture, wanted: impl Fn([u8; 3]) -> bool) -> [f32; 2] {
    let image = to_image(picture);
    let found = Vec::from_iter(
        image.enumerate_pixels().filter(|(.., color)| wanted(color.0)).map(|(x, y, _)| [x, y]),
    );
    assert!(!found.is_empty(), "there is no such pixel");
    [0, 1]
        .map(|axis| found.iter().map(|at| at[axis] as f32 + 0.5).sum::<f32>() / found.len() as f32)
}

/// The light that an sRGB `byte` stands for.
pub fn linear(byte: f32) -> f32 {
    let share = byte / 255.0;
    if share <= 0.04045 { share / 12.92 } else { ((share + 0.055) / 1.055).powf(2.4) }
}

/// The byte that comes nearest to this `light`.
pub fn encoded(light: f32) -> u8 {
    (0..255u8).take_while(|&byte| linear(f32::from(byte) + 0.5) < light).count() as u8
}
