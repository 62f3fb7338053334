//! One color in several coordinates.

use rasterlab::glm::{Mat3, Vec2, Vec3, vec3};

/// From linear sRGB to CIE XYZ. Its columns are the three primaries.
pub const TO_XYZ: Mat3 = Mat3::new(
    0.412_391, 0.357_584, 0.180_481, 0.212_639, 0.715_169, 0.072_192, 0.019_331, 0.119_195,
    0.950_532,
);

/// Wavelengths in nanometers with their x and y, for the CIE's observer of 1931.
#[rustfmt::skip]
pub const SPECTRUM: [(u16, f32, f32); 28] = [
    (380, 0.1741, 0.0050), (440, 0.1644, 0.0109), (450, 0.1566, 0.0177), (460, 0.1440, 0.0297),
    (470, 0.1241, 0.0578), (475, 0.1096, 0.0868), (480, 0.0913, 0.1327), (485, 0.0687, 0.2007),
    (490, 0.0454, 0.2950), (495, 0.0235, 0.4127), (500, 0.0082, 0.5384), (505, 0.0039, 0.6548),
    (510, 0.0139, 0.7502), (515, 0.0389, 0.8120), (520, 0.0743, 0.8338), (525, 0.1142, 0.8262),
    (530, 0.1547, 0.8059), (540, 0.2296, 0.7543), (550, 0.3016, 0.6923), (560, 0.3731, 0.6245),
    (570, 0.4441, 0.5547), (580, 0.5125, 0.4866), (590, 0.5752, 0.4242), (600, 0.6270, 0.3725),
    (610, 0.6658, 0.3340), (620, 0.6915, 0.3083), (640, 0.7190, 0.2809), (700, 0.7347, 0.2653),
];

/// From linear light to sRGB, as in `common/srgb.glsl`.
pub fn encode(linear: f32) -> f32 {
    match linear.clamp(0.0, 1.0) {
        dark @ ..=0.003_130_8 => 12.92 * dark,
        bright => 1.055 * bright.powf(1.0 / 2.4) - 0.055,
    }
}

/// From sRGB to linear light.
pub fn decode(srgb: f32) -> f32 {
    if srgb <= 0.04045 { srgb / 12.92 } else { ((srgb + 0.055) / 1.055).powf(2.4) }
}

/// What an 8-bit picture holds for this linear light.
pub fn bytes(linear: Vec3) -> Vec3 {
    linear.map(|channel| (255.0 * encode(channel)).round())
}

/// The chromaticity x and y, which black does not have.
pub fn chromaticity(xyz: Vec3) -> Option<Vec2> {
    (xyz.sum() > 0.0).then(|| xyz.xy() / xyz.sum())
}

/// In degrees from red. Gray has none, and gets 0.
fn hue(rgb: Vec3) -> f32 {
    let (largest, chroma) = (rgb.imax(), rgb.max() - rgb.min());
    // From −1 to 1: toward the primary before the largest, or toward the one after it.
    let shift =
        if chroma > 0.0 { (rgb[(largest + 1) % 3] - rgb[(largest + 2) % 3]) / chroma } else { 0.0 };
    (120.0 * largest as f32 + 60.0 * shift).rem_euclid(360.0)
}

/// Hue, saturation and value.
pub fn hsv(rgb: Vec3) -> Vec3 {
    vec3(hue(rgb), (rgb.max() - rgb.min()) / rgb.max().max(1e-6), rgb.max())
}

/// Hue, saturation and lightness.
pub fn hsl(rgb: Vec3) -> Vec3 {
    let lightness = (rgb.max() + rgb.min()) / 2.0;
    let most_chroma = 1.0 - (2.0 * lightness - 1.0).abs();
    vec3(hue(rgb), (rgb.max() - rgb.min()) / most_chroma.max(1e-6), lightness)
}
