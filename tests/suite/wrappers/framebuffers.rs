//! Framebuffers, and the textures that they draw into and sample.

use rasterlab::glm::vec3;

use super::*;

#[test]
fn a_3_by_3_rgb_texture_keeps_its_rows() {
    let texels: Vec<[u8; 3]> = (0..9).map(|index| [index, 100 + index, 200 + index]).collect();
    let texture = Texture::new(&gl(), Size::new(3, 3), Format::Rgb8, &texels).unwrap();
    let found = evaluate(
        &texture,
        "sampler2D",
        "round(255.0 * texelFetch(u_texture, ivec2(gl_FragCoord.xy), 0))",
        texture.size(),
    );
    assert_eq!(
        found.iter().map(|&[r, g, b, _]| [r, g, b].map(|n| n as u8)).collect::<Vec<_>>(),
        texels
    );
}

#[test]
fn formats_filters_and_wraps_sample_as_specified() {
    let gl = gl();
    let ramp = Texture::new(&gl, Size::new(2, 1), Format::R32F, &[-2f32, 6.0]).unwrap();
    for (sampling, sample, expected) in [
        (
            Sampling::new(Filter::Linear, Wrap::ClampToEdge),
            "texture(u_texture, vec2(0.375, 0.5))",
            0.0,
        ),
        (
            Sampling::new(Filter::Nearest, Wrap::ClampToEdge),
            "texture(u_texture, vec2(1.3, 0.5))",
            6.0,
        ),
        (Sampling::new(Filter::Nearest, Wrap::Repeat), "texture(u_texture, vec2(1.3, 0.5))", -2.0),
        (
            Sampling::new(Filter::Nearest, Wrap::MirroredRepeat),
            "texture(u_texture, vec2(1.8, 0.5))",
            -2.0,
        ),
        (Sampling::trilinear(Wrap::Repeat), "textureLod(u_texture, vec2(0.25), 1.0)", 2.0),
    ] {
        ramp.set_sampling(sampling).unwrap();
        assert_eq!(red_at(&ramp, sample), expected, "{sampling:?}");
    }
    let middle = "texture(u_texture, vec2(0.5))";
    let one = Size::new(1, 1);
    assert!(
        (red_at(&Texture::new(&gl, one, Format::Srgb8Alpha8, &[188u8; 4]).unwrap(), middle) - 0.5)
            .abs()
            < 0.005
    );
    let half = Texture::new(&gl, one, Format::Rgba16F, &[0f32; 4]).unwrap();
    half.write(&[1024f32; 4]).unwrap();
    assert_eq!(red_at(&half, middle), 1024.0);
}

#[test]
fn a_cube_map_is_looked_up_by_direction() {
    let faces = [CubeFace::PositiveX, CubeFace::NegativeY, CubeFace::NegativeZ];
    let number =
        |face| vec![faces.iter().position(|&own| own == face).map_or(9.0, |index| index as f32)];
    let cube = Texture::cube(&gl(), 1, Format::R32F, number).unwrap();
    for (index, direction) in [vec3(1, 0, 0), vec3(0, -1, 0), vec3(0, 0, -1)].iter().enumerate() {
        let sample =
            format!("texture(u_texture, vec3({}, {}, {}))", direction.x, direction.y, direction.z);
        assert_eq!(evaluate(&cube, "samplerCube", &sample, Size::new(1, 1))[0][0], index as f32);
    }
}

#[test]
fn each_attachment_gets_its_own_output() {
    let gl = gl();
    let target = Framebuffer::new(
        &gl,
        Size::new(3, 1),
        &[Format::Rgba8, Format::Depth24Stencil8, Format::Rgba32F],
    )
    .unwrap();
    let outputs = "layout(location = 0) out vec4 a; layout(location = 1) out vec4 b;";
    let program =
        program(&gl, &format!("{outputs} void main() {{ a = vec4(1, 0, 0, 1); b = vec4(-7.5); }}"));
    let state = DrawState::opaque().stencil(Stencil::write(9));
    target.pass("both", |pass| pass.draw(&program, cover(&gl, -0.5).triangles(), &state)).unwrap();

    let whole = target.size().into();
    assert_eq!(target.read_color(0, whole).unwrap(), [RED; 3]);
    assert_eq!(target.read_color_floats(1, whole).unwrap(), [[-7.5; 4]; 3]);
    assert_eq!(target.read_stencil(whole).unwrap(), [9; 3]);
    assert!(target.read_color(2, whole).is_err());
}

#[test]
fn a_depth_only_framebuffer_can_be_read_and_sampled() {
    let fixture = Fixture::new();
    for format in [Format::Depth16, Format::Depth24, Format::Depth32F] {
        let target = Framebuffer::new(&fixture.gl, Size::new(1, 1), &[format]).unwrap();
        target
            .pass("depth", |pass| {
                pass.draw(
                    &fixture.program,
                    cover(&fixture.gl, -0.5).triangles(),
                    &DrawState::opaque(),
                )
            })
            .unwrap();
        assert!((target.read_depth(target.size().into()).unwrap()[0] - 0.25).abs() < 1e-4);
        assert!(
            (red_at(target.depth().unwrap(), "texture(u_texture, vec2(0.5))") - 0.25).abs() < 1e-4
        );
        assert!(target.read_stencil(target.size().into()).is_err());
    }
}

#[test]
fn a_blit_averages_samples_and_ignores_the_last_draws_scissor() {
    let fixture = Fixture::new();
    let (gl, whole) = (&fixture.gl, fixture.target.size().into());
    let samples = Framebuffer::multisampled(
        gl,
        Size::new(4, 4),
        4,
        &[Format::Rgba8, Format::Depth24Stencil8],
    )
    .unwrap();
    let half = Buffer::new(gl, &[[-1f32, -1.0], [1.0, -1.0], [-1.0, 1.0]]).unwrap();
    let half = VertexArray::new(gl).unwrap().attribute(Attribute::floats(0, 2), &half).unwrap();
    samples
        .pass("half", |pass| {
            pass.draw(
                &fixture.program,
                half.triangles(),
                &DrawState::opaque().stencil(Stencil::write(3)),
            )
        })
        .unwrap();
    fixture.paint(0.0, DrawState::hidden().scissor(Rect::new(0, 0, 1, 1)));

    assert!(matches!(samples.read_color(0, whole), Err(Error::Misuse(_))));
    assert!(matches!(samples.blit(&fixture.target, Rect::new(0, 0, 2, 2)), Err(Error::Misuse(_))));
    samples.blit(&fixture.target, whole).unwrap();
    samples.blit_depth_stencil(&fixture.target).unwrap();
    let reds: Vec<u8> = fixture.pixels().iter().map(|pixel| pixel[0]).collect();
    assert!(reds[0] == 255 && reds[6].abs_diff(128) <= 1 && reds[15] == 0, "{reds:?}");
    assert_eq!(fixture.target.read_stencil(Rect::new(1, 1, 1, 1)).unwrap(), [3]);
}

#[test]
fn a_plain_blit_moves_and_stretches() {
    let fixture = Fixture::new();
    let dot = Framebuffer::new(&fixture.gl, Size::new(1, 1), &[Format::Rgba8]).unwrap();
    dot.pass("red", |pass| pass.clear(Clear::color([1.0, 0.0, 0.0]))).unwrap();
    dot.blit(&fixture.target, Rect::new(1, 3, 3, 1)).unwrap();
    assert_eq!((&fixture.pixels()[12..], fixture.red_pixels()), (&[BLACK, RED, RED, RED][..], 3));
    assert!(dot.blit(&dot, dot.size().into()).is_err());
    assert!(matches!(
        Framebuffer::new(&fixture.gl, Size::new(1, 1), &[]),
        Err(Error::Incomplete(_))
    ));
}

#[test]
fn a_sampler_needs_a_texture_other_than_the_target() {
    let Fixture { gl, target, .. } = Fixture::new();
    let program = program(
        &gl,
        "uniform sampler2D u_map; out vec4 c; void main() { c = texture(u_map, vec2(0)); }",
    );
    let problem = || {
        target
            .pass("a", |pass| {
                pass.draw(&program, cover(&gl, 0.0).triangles(), &DrawState::overlay())
            })
            .unwrap_err()
            .to_string()
    };
    assert_eq!(problem(), "sampler `u_map` of a.vert + a.frag was given no texture");
    program.set("u_map", target.color(0).unwrap()).unwrap();
    assert!(problem().ends_with("reads the texture being drawn into"));
}
