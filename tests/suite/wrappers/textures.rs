//! Changing a texture's texels, and the ways to sample them.

use super::*;

fn texels_of(texture: &Texture) -> Vec<f32> {
    let fetch = "texelFetch(u_texture, ivec2(gl_FragCoord.xy), 0)";
    evaluate(texture, "sampler2D", fetch, texture.size()).iter().map(|texel| texel[0]).collect()
}

#[test]
fn a_new_image_has_a_new_size_and_new_mipmaps() {
    let texture = Texture::new(&gl(), Size::new(1, 1), Format::R32F, &[9f32]).unwrap();
    texture.set_sampling(Sampling::trilinear(Wrap::Repeat)).unwrap();
    texture.set_image(Size::new(2, 2), &[1f32, 2.0, 3.0, 6.0]).unwrap();
    let smallest = || red_at(&texture, "textureLod(u_texture, vec2(0.5), 1.0)");
    assert_eq!((texture.levels(), smallest()), (2, 3.0));
    texture.write_level(1, &[7f32]).unwrap();
    assert_eq!(smallest(), 7.0);

    assert_refused(texture.write_level(2, &[7f32]), "no such level");
    assert_refused(texture.set_image(Size::new(3, 3), &[0f32; 4]), "holds 36 bytes");
    assert_eq!(texels_of(&texture), [1.0, 2.0, 3.0, 6.0]);
    assert_eq!(Size::new(20, 3).of_level(2), Size::new(5, 1));
    assert_eq!(Size::new(20, 3).of_level(99), Size::new(1, 1));
}

#[test]
fn a_rectangle_of_texels_is_replaced() {
    let texture = Texture::new(&gl(), Size::new(3, 2), Format::R32F, &[0f32; 6]).unwrap();
    texture.write_rect(Rect::new(1, 1, 2, 1), &[4f32, 5.0]).unwrap();
    assert_eq!(texels_of(&texture), [0.0, 0.0, 0.0, 0.0, 4.0, 5.0]);
    assert_refused(texture.write_rect(Rect::new(2, 1, 2, 1), &[0f32; 2]), "not inside");
    assert_refused(texture.write_rect(Rect::new(0, 0, 2, 1), &[0f32]), "holds 8 bytes");
}

#[test]
fn each_filter_and_each_axis_is_set_separately() {
    let texture = Texture::new(&gl(), Size::new(2, 2), Format::R32F, &[0f32, 1.0, 2.0, 3.0]);
    let texture = texture.unwrap();
    let plain = Sampling::new(Filter::Nearest, Wrap::ClampToEdge);
    let outside = "texture(u_texture, vec2(1.25))";
    let [magnified, minified] =
        ["-1.0", "1.0"].map(|lod| format!("textureLod(u_texture, vec2(0.375, 0.25), {lod})"));
    for (sampling, sample, expected) in [
        (plain.wrap_s(Wrap::Repeat), outside, 2.0),
        (plain.wrap_t(Wrap::Repeat), outside, 1.0),
        (plain.mag_filter(Filter::Linear), &magnified, 0.25),
        (plain.mag_filter(Filter::Linear), &minified, 0.0),
        (plain.min_filter(Filter::Linear), &magnified, 0.0),
        (plain.min_filter(Filter::Linear), &minified, 0.25),
    ] {
        texture.set_sampling(sampling).unwrap();
        assert_eq!(red_at(&texture, sample), expected, "{sample} with {sampling:?}");
    }
}

#[test]
fn outside_the_texture_lies_the_border_color() {
    let texture = Texture::new(&gl(), Size::new(1, 1), Format::Rgba32F, &[2f32; 4]).unwrap();
    let border = [0.0, 0.25, 0.5, 1.0];
    let sampling = Sampling::new(Filter::Linear, Wrap::ClampToBorder).border_color(border);
    texture.set_sampling(sampling).unwrap();
    // The first pixel samples the texture's edge, where half of the filter lies outside.
    let sample = "texture(u_texture, vec2(gl_FragCoord.x + 0.5, 0.5))";
    let found = evaluate(&texture, "sampler2D", sample, Size::new(2, 1));
    assert_eq!(found, [[1.0, 1.125, 1.25, 1.5], border]);
}

#[test]
fn missing_channels_read_as_zero_and_a_missing_alpha_as_one() {
    let (gl, one) = (gl(), Size::new(1, 1));
    let floats = |format, count| Texture::new(&gl, one, format, &[2f32, 3.0, 4.0][..count]);
    for (texture, expected) in [
        (Texture::new(&gl, one, Format::Rg8, &[51u8, 255]), [0.2, 1.0, 0.0, 1.0]),
        (Texture::new(&gl, one, Format::Srgb8, &[188u8, 0, 255]), [0.5, 0.0, 1.0, 1.0]),
        (floats(Format::R16F, 1), [2.0, 0.0, 0.0, 1.0]),
        (floats(Format::Rg16F, 2), [2.0, 3.0, 0.0, 1.0]),
        (floats(Format::Rg32F, 2), [2.0, 3.0, 0.0, 1.0]),
        (floats(Format::Rgb16F, 3), [2.0, 3.0, 4.0, 1.0]),
        (floats(Format::Rgb32F, 3), [2.0, 3.0, 4.0, 1.0]),
    ] {
        let found =
            evaluate(&texture.unwrap(), "sampler2D", "texture(u_texture, vec2(0.5))", one)[0];
        let is_near = |channel: usize| (found[channel] - expected[channel]).abs() < 0.005;
        assert!((0..4).all(is_near), "{found:?} should be {expected:?}");
    }
}
