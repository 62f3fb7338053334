//! Framebuffers that draw into existing textures, and framebuffers that change their size.

use super::*;

fn clear_red_to(target: &Framebuffer, red: f32) {
    target.pass("clear", |pass| pass.clear(Clear::color([red, 0.0, 0.0]))).unwrap();
}

#[test]
fn a_face_or_a_level_is_drawn_into_and_the_rest_is_kept() {
    let gl = gl();
    let cube = Texture::cube(&gl, 2, Format::R32F, |_| vec![1f32; 4]).unwrap();
    cube.set_sampling(Sampling::new(Filter::Nearest, Wrap::Repeat).mipmaps(Filter::Nearest))
        .unwrap();
    let face = Attachment::face(&cube, CubeFace::NegativeY);
    let into = |attachment| Framebuffer::with_attachments(&gl, &[attachment]);
    assert_eq!(into(face.clone()).unwrap().read_color(0, Rect::new(0, 0, 1, 1)).unwrap(), [RED]);
    clear_red_to(&into(face.clone()).unwrap(), 5.0);
    clear_red_to(&into(face.clone().level(1)).unwrap(), 6.0);
    let sample = "vec4(textureLod(u_texture, vec3(0, -1, 0), 0.0).r,
        textureLod(u_texture, vec3(0, -1, 0), 1.0).r, textureLod(u_texture, vec3(0, 1, 0), 0.0).r, 0)";
    assert_eq!(evaluate(&cube, "samplerCube", sample, Size::new(1, 1)), [[5.0, 6.0, 1.0, 0.0]]);

    let flat = Texture::empty(&gl, Size::new(3, 3), Format::Depth24).unwrap();
    assert_refused(into(face.clone().level(2)), "no such level");
    assert_refused(into(Attachment::face(&flat, CubeFace::PositiveX)), "only a cube map");
    assert_refused(into(face.clone()).unwrap().resize(Size::new(1, 1)), "cannot be resized");
    let unequal = [face, Attachment::texture(&flat)];
    assert_refused(Framebuffer::with_attachments(&gl, &unequal), "same size");
    assert_refused(Framebuffer::with_attachments(&gl, &[]), "needs an attachment");
}

#[test]
fn a_resized_framebuffer_keeps_its_objects() {
    let mut fixture = Fixture::new();
    let color = fixture.target.color(0).unwrap().clone();
    fixture.paint(0.0, DrawState::opaque());
    fixture.target.resize(Size::new(4, 4)).unwrap();
    assert_eq!(fixture.red_pixels(), 16);

    let size = Size::new(5, 7);
    fixture.target.resize(size).unwrap();
    assert_eq!((color.size(), fixture.red_pixels()), (size, 0));
    fixture.paint(0.5, DrawState::opaque());
    assert_eq!(fixture.red_pixels(), 35);
    assert_eq!(red_at(&color, "texelFetch(u_texture, ivec2(4, 6), 0)"), 1.0);

    let mut samples =
        Framebuffer::multisampled(&fixture.gl, Size::new(1, 1), 4, &[Format::Rgba8]).unwrap();
    samples.resize(size).unwrap();
    clear_red_to(&samples, 0.0);
    samples.blit(&fixture.target, size.into()).unwrap();
    assert_eq!(fixture.pixels(), [BLACK; 35]);
    assert_refused(samples.resize(Size::new(0, 1)), "0x1 pixels cannot be made");
}

#[test]
fn an_attached_texture_keeps_the_size_of_its_framebuffers() {
    let Fixture { gl, mut target, .. } = Fixture::new();
    let color = target.color(0).unwrap().clone();
    let other = Framebuffer::with_attachments(&gl, &[Attachment::texture(&color)]).unwrap();
    assert_refused(target.resize(Size::new(1, 1)), "shares a texture");
    assert_refused(color.set_image(Size::new(1, 1), &[RED]), "`Framebuffer::resize`");
    drop((target, other));
    color.set_image(Size::new(1, 1), &[RED]).unwrap();
}

#[test]
fn a_framebuffer_draws_into_its_texture_after_that_has_got_mipmaps() -> Result<()> {
    let gl = gl();
    let mut target = Framebuffer::new(&gl, Size::new(4, 4), &[Format::R32F])?;
    let texture = target.color(0)?.clone();
    texture.set_sampling(Sampling::trilinear(Wrap::Repeat))?;
    for (side, red) in [(4, 5.0), (8, 6.0)] {
        target.resize(Size::new(side, side))?;
        clear_red_to(&target, red);
        texture.generate_mipmaps()?;
        let sample = "vec4(textureLod(u_texture, vec2(0.5), 0.0).r, textureLod(u_texture, vec2(0.5), 2.0).r, 0, 0)";
        assert_eq!(
            evaluate(&texture, "sampler2D", sample, Size::new(1, 1)),
            [[red, red, 0.0, 0.0]]
        );
    }
    Ok(())
}
