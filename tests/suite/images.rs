//! The user's pictures, however they were saved.

use std::io::Cursor;

use image::codecs::jpeg::JpegEncoder;
use image::{DynamicImage, GrayImage, ImageEncoder, ImageFormat, Luma, Rgb, RgbImage};
use proptest::prelude::*;
use rasterlab::gl::{DrawState, Filter, Format, Framebuffer, Sampling, Shaders, Texture, Wrap};
use rasterlab::scene::{Image, Screen};

use crate::support::cli::Folder;
use crate::support::pictures::share_differing;
use crate::support::{assert_mentions, gl, seeded};

fn open(name: &str, bytes: &[u8]) -> Result<Image, String> {
    let folder = Folder::new();
    std::fs::write(folder.path(name), bytes).unwrap();
    Image::open(&folder.path(name)).map_err(|error| error.to_string())
}

fn encoded(picture: impl Into<DynamicImage>, format: ImageFormat) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    picture.into().write_to(&mut bytes, format).unwrap();
    bytes.into_inner()
}

/// What a shader finds in `texture`, bottom row first.
fn sampled(texture: &Texture) -> Vec<[f32; 4]> {
    let gl = gl();
    let copy = Screen::new(&gl, &Shaders::default(), "33-accumulation/scaled.frag").unwrap();
    copy.program.set("u_picture", texture).unwrap().set("u_factor", 1.0).unwrap();
    let target = Framebuffer::new(&gl, texture.size(), &[Format::Rgba32F]).unwrap();
    target.pass("copy", |pass| copy.draw(pass, &DrawState::overlay())).unwrap();
    target.read_color_floats(0, texture.size().into()).unwrap()
}

/// The file as a shader sees it, top row first.
fn seen(name: &str, bytes: &[u8]) -> RgbImage {
    let texture = open(name, bytes).unwrap().data_texture(&gl()).unwrap();
    let (size, texels) = (texture.size(), sampled(&texture));
    RgbImage::from_fn(size.width, size.height, |x, y| {
        let [red, green, blue, _] = texels[((size.height - 1 - y) * size.width + x) as usize];
        Rgb([red, green, blue].map(|channel| (channel * 255.0).round() as u8))
    })
}

fn gradient(width: u32, height: u32) -> RgbImage {
    RgbImage::from_fn(width, height, |x, y| {
        Rgb([(x * 255 / width) as u8, (y * 255 / height) as u8, 128])
    })
}

#[test]
fn every_kind_of_png_arrives_unchanged_and_is_not_srgb_decoded() {
    let _context = gl();
    let color = DynamicImage::from(gradient(3, 3));
    let gray = DynamicImage::from(color.to_luma8());
    let variants: [(DynamicImage, &DynamicImage); 8] = [
        (color.clone(), &color),
        (color.to_rgba8().into(), &color),
        (color.to_rgb16().into(), &color),
        (color.to_rgba16().into(), &color),
        (gray.clone(), &gray),
        (gray.to_luma_alpha8().into(), &gray),
        (gray.to_luma16().into(), &gray),
        (gray.to_luma_alpha16().into(), &gray),
    ];
    for (saved, expected) in variants {
        assert_eq!(
            seen("a.png", &encoded(saved.clone(), ImageFormat::Png)),
            expected.to_rgb8(),
            "{:?}",
            saved.color()
        );
    }
}

#[test]
fn a_palette_png_gives_its_colors() {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, 3, 1);
    encoder.set_color(png::ColorType::Indexed);
    encoder.set_depth(png::BitDepth::Two);
    encoder.set_palette(vec![10, 20, 30, 40, 50, 60, 70, 80, 90]);
    encoder.write_header().unwrap().write_image_data(&[0b10_00_01_00]).unwrap();
    assert_eq!(seen("a.png", &bytes).into_raw(), [70, 80, 90, 10, 20, 30, 40, 50, 60]);
}

#[test]
fn the_contents_decide_the_format_not_the_name() {
    let picture = gradient(16, 16);
    for name in ["A.PNG", "a.jpg", "a.JPEG", "a", "ä ö.txt"] {
        assert_eq!(seen(name, &encoded(picture.clone(), ImageFormat::Png)), picture);
        assert_eq!(
            share_differing(
                &seen(name, &encoded(picture.clone(), ImageFormat::Jpeg)),
                &picture,
                16
            ),
            0.0
        );
    }
}

/// A JPEG whose EXIF data says "turn right to view", and ends as a thumbnail would.
fn photo(upright: &RgbImage) -> Vec<u8> {
    let exif =
        b"MM\0\x2a\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0\xFF\xD8\xFF\xD9";
    let mut bytes = Vec::new();
    let mut encoder = JpegEncoder::new_with_quality(&mut bytes, 95);
    encoder.set_exif_metadata(exif.into()).unwrap();
    image::imageops::rotate270(upright).write_with_encoder(encoder).unwrap();
    bytes
}

#[test]
fn a_jpeg_is_turned_upright_and_may_have_data_after_its_end() {
    let upright = gradient(32, 16);
    let bytes = [photo(&upright), b"a phone's own trailer".into()].concat();
    assert_eq!(share_differing(&seen("a.jpg", &bytes), &upright, 12), 0.0);
}

#[test]
fn a_16_bit_height_map_keeps_its_steps() {
    let heights = image::ImageBuffer::<Luma<u16>, _>::from_raw(2, 1, vec![30_000, 30_001]).unwrap();
    let texture =
        open("a.png", &encoded(heights, ImageFormat::Png)).unwrap().height_texture(&gl()).unwrap();
    let steps: Vec<f32> =
        sampled(&texture).iter().map(|texel| (texel[0] * 65535.0).round()).collect();
    assert_eq!(steps, [30_000.0, 30_001.0]);
}

#[test]
fn a_file_cut_off_anywhere_in_its_picture_is_refused() {
    let (jpeg, png) = (photo(&gradient(24, 24)), encoded(gradient(24, 24), ImageFormat::Png));
    // After a PNG's last pixel come only two checksums and the end marker.
    for bytes in [&jpeg[..], &png[..png.len() - 24]] {
        for length in (8..bytes.len()).step_by(7) {
            assert_mentions(
                &open("cut.png", &bytes[..length]).unwrap_err(),
                &["cut.png", "cut off"],
            );
        }
    }
}

#[test]
fn what_is_no_picture_or_too_large_is_refused_with_the_reason() {
    assert_mentions(&open("a.png", b"").unwrap_err(), &["a.png", "empty"]);
    assert_mentions(&open("a.png", b"GIF89a and so on").unwrap_err(), &["not a PNG or a JPEG"]);
    assert_mentions(
        &open("a.png", &encoded(GrayImage::new(1, 16_385), ImageFormat::Png)).unwrap_err(),
        &["1x16385", "16384"],
    );

    // A few bytes that claim 256 million pixels.
    let mut claim = Vec::new();
    png::Encoder::new(&mut claim, 16_000, 16_000)
        .write_header()
        .unwrap()
        .write_chunk(png::chunk::IDAT, &[0; 8])
        .unwrap();
    assert_mentions(&open("a.png", &claim).unwrap_err(), &["16000x16000", "too large"]);

    let folder = Folder::new();
    folder.output("mkdir folder.png && mkfifo pipe.png && truncate -s 257M huge.png");
    for (name, cause) in
        [("folder.png", "not a file"), ("pipe.png", "not a file"), ("huge.png", "256 MiB")]
    {
        assert_mentions(&Image::open(&folder.path(name)).unwrap_err().to_string(), &[name, cause]);
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn an_altered_file_opens_or_is_named(is_jpeg: bool, changes in prop::collection::vec(any::<(prop::sample::Index, u8)>(), 1..5)) {
        let mut bytes = if is_jpeg { photo(&gradient(16, 16)) } else { encoded(gradient(16, 16), ImageFormat::Png) };
        for (place, byte) in changes {
            *place.get_mut(&mut bytes) = byte;
        }
        match open("altered.png", &bytes) {
            Ok(image) => prop_assert!(image.size().area() <= 8192 * 8192),
            Err(message) => prop_assert!(message.contains("altered.png: ")),
        }
    }
}

#[test]
fn an_srgb_texture_is_decoded_by_the_formula_and_its_alpha_is_not() {
    let ramp = image::RgbaImage::from_fn(256, 1, |x, _| [x as u8; 4].into());
    let image = Image::from_bytes("ramp", &encoded(ramp, ImageFormat::Png)).unwrap();
    let texture = image.srgb_texture(&gl(), Sampling::new(Filter::Nearest, Wrap::Repeat)).unwrap();
    for (byte, [red, green, blue, alpha]) in (0..=255u8).zip(sampled(&texture)) {
        let stored = f32::from(byte) / 255.0;
        let linear =
            if stored <= 0.04045 { stored / 12.92 } else { ((stored + 0.055) / 1.055).powf(2.4) };
        let is_right = |found: &f32| (found - linear).abs() < 0.003;
        assert!([red, green, blue].iter().all(is_right), "{byte}: {red} is not {linear}");
        assert!((alpha - stored).abs() < 1e-4, "{byte}: alpha is {alpha}");
    }
    let refused = Image::from_bytes("logo.png", b"GIF89a").unwrap_err().to_string();
    assert_mentions(&refused, &["logo.png", "not a PNG or a JPEG"]);
}
