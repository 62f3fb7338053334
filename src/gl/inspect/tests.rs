//! What the inspector finds in a frame whose every detail is known.

use nalgebra_glm::{self as glm, vec3};

use super::{Capture, Content, Inspection, Snapshot, frame};
use crate::gl::*;

const VERTEX: &str = "#version 330 core
layout(location = 2) in vec2 a_corner;
uniform mat4 u_move;
void main() { gl_Position = u_move * vec4(a_corner, 0.0, 1.0); }";
const FRAGMENT: &str = "#version 330 core
uniform sampler2D u_flat;
uniform samplerCube u_cube;
uniform float u_zero;
out vec4 color;
void main() {
    color = texture(u_flat, vec2(0.25)) * texture(u_cube, vec3(1.0, 0.0, 0.0));
    if (gl_FragCoord.y < 1.0) color.g = u_zero / u_zero + sqrt(u_zero - 1.0); // NaN
}";

/// A clear, a square over the left half, and another clear, on 4 × 4 pixels of 4 samples.
fn inspect(chosen: usize) -> Inspection {
    let gl = crate::platform::headless().unwrap();
    let shaders = Shaders::default().with("a.vert", VERTEX).with("a.frag", FRAGMENT);
    let program = Program::new(&gl, &shaders, &["a.vert", "a.frag"]).unwrap();
    let corners =
        Buffer::new(&gl, &[[-1.0f32, -1.0], [0.0, -1.0], [-1.0, 1.0], [0.0, 1.0]]).unwrap();
    let array =
        VertexArray::new(&gl).unwrap().attribute(Attribute::floats(2, 2), &corners).unwrap();
    let array = array.indices(&IndexBuffer::new(&gl, &[0u16, 1, 2, 2, 1, 3]).unwrap());
    let flat =
        Texture::new(&gl, Size::new(2, 1), Format::Rgba8, &[[255u8, 0, 255, 255], [0; 4]]).unwrap();
    let gray = |face| vec![if face == CubeFace::PositiveX { 1.0f32 } else { 0.5 }];
    let cube = Texture::cube(&gl, 1, Format::R32F, gray).unwrap();
    let formats = [Format::Rgba8, Format::Depth24Stencil8];
    let canvas = Framebuffer::multisampled(&gl, Size::new(4, 4), 4, &formats).unwrap();
    let draw = |target: &Framebuffer| {
        target.pass("first", |pass| {
            pass.clear(Clear::all([0.0, 0.0, 1.0]))?;
            program.set("u_flat", &flat)?.set("u_cube", &cube)?.set("u_zero", 0.0)?;
            program.set("u_move", glm::translation(&vec3(0.0, 0.0, -0.5)))?;
            let state =
                DrawState::opaque().stencil(Stencil::write(7)).scissor(Rect::new(0, 0, 3, 4));
            pass.draw(&program, array.triangles(), &state)
        })?;
        target.pass("second", |pass| pass.clear(Clear::color([0.0, 1.0, 0.0])))
    };
    frame(&gl, &canvas, chosen, draw).unwrap()
}

fn snapshot<'a>(capture: &'a Capture, name: &str) -> &'a Snapshot {
    capture.snapshots.iter().find(|snapshot| snapshot.name == name).unwrap()
}

#[track_caller]
fn assert_has(text: &str, parts: &[&str]) {
    let plain = text.split(' ').filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ");
    parts.iter().for_each(|part| assert!(plain.contains(part), "no `{part}` in:\n{text}"));
}

#[test]
fn steps_are_listed_by_pass_and_one_past_the_end_is_the_last() {
    let found = inspect(usize::MAX);
    let steps = Vec::from_iter(found.steps.iter().map(|step| (&*step.pass.1, &*step.summary)));
    let expected = [
        ("first", "glClear: color, depth, stencil"),
        ("first", "glDrawElements: 6, a.frag"),
        ("second", "glClear: color"),
    ];
    assert_eq!(steps, expected);
    assert_eq!(snapshot(&found.capture.unwrap(), "color").values, [[0.0, 1.0, 0.0, 1.0]; 16]);
}

#[test]
fn a_draw_shows_its_state_uniforms_vertices_shaders_and_calls() {
    let capture = inspect(1).capture.unwrap();
    assert_has(
        &capture.state,
        &[
            "depth test GL_LESS",
            "GL_ALWAYS 7",
            "pass GL_REPLACE",
            "blend off",
            "scissor 0, 0, 3, 4",
        ],
    );
    assert_has(&capture.uniforms, &["float u_zero 0", "mat4 u_move 1.000", "0.000 1.000 -0.500"]);
    assert_has(
        &capture.vertices,
        &["in vec2 a_corner location 2", "2 × GL_FLOAT, stride 8", "2 -1, 1\n1 0, -1\n3 0, 1"],
    );
    assert_has(&capture.calls, &["glUniform1fv(u_zero, 1, {0})", "glEnable(GL_STENCIL_TEST)"]);
    assert!(capture.calls.ends_with("glDrawElements(GL_TRIANGLES, 6, GL_UNSIGNED_SHORT, 0)\n"));
    assert_eq!(capture.shaders[1], ("a.frag".into(), format!("{FRAGMENT}\n")));
}

#[test]
fn the_buffers_are_as_the_step_left_them_and_a_nan_shows_through_bytes() {
    let capture = inspect(1).capture.unwrap();
    let top_row = |name| {
        Vec::from_iter(
            snapshot(&capture, name).values[12..].iter().map(|value| (value[0] * 100.0).round()),
        )
    };
    assert_eq!(top_row("color"), [100.0, 100.0, 0.0, 0.0]);
    assert_eq!(top_row("depth"), [25.0, 25.0, 100.0, 100.0]);
    assert_eq!(top_row("stencil"), [700.0, 700.0, 0.0, 0.0]);
    let nans =
        (0..).zip(&snapshot(&capture, "color").values).filter(|(_, value)| value[1].is_nan());
    assert_eq!(Vec::from_iter(nans.map(|(index, _)| index)), [0, 1]);

    assert_eq!(snapshot(&capture, "u_flat").values, [[1.0, 0.0, 1.0, 1.0], [0.0; 4]]);
    let cube = snapshot(&capture, "u_cube");
    let faces = Vec::from_iter(cube.values.iter().map(|value| value[0]));
    assert_eq!((cube.content, faces), (Content::Gray, vec![0.5, 0.5, 0.5, 0.5, 0.5, 1.0]));
}

const INSTANCED_VERTEX: &str = "#version 330 core
layout(location = 0) in ivec2 a_corner;
layout(location = 1) in mat2 a_turn;
void main() { gl_Position = vec4(a_turn * vec2(a_corner), 0.0, 1.0); }";
const BLOCK_FRAGMENT: &str = "#version 330 core
layout(std140) uniform Paint { vec3 tint; int layer; mat2 skew; float weights[2]; };
uniform sampler2DArray u_layers;
uniform ivec2 u_texel;
out vec4 color;
void main() {
    float gray = texelFetch(u_layers, ivec3(u_texel + 3, layer), 0).r;
    color = vec4(tint * gray * skew[1].x * weights[1], 1.0);
}";

#[test]
fn blocks_integers_and_layers_are_read_in_every_kind_of_attachment() -> Result<()> {
    let gl = crate::platform::headless().unwrap();
    let shaders =
        Shaders::default().with("a.vert", INSTANCED_VERTEX).with("a.frag", BLOCK_FRAGMENT);
    let program = Program::new(&gl, &shaders, &["a.vert", "a.frag"])?;
    let layer_one = f32::from_bits(1);
    let paint = [
        [2.0, 0.0, 2.0, layer_one],
        [5.0, 6.0, 0.0, 0.0],
        [0.5, 7.0, 0.0, 0.0],
        [9.0; 4],
        [2.0; 4],
    ];
    let layers = Texture::array(&gl, Size::new(1, 1), 2, Format::R32F, &[0.25f32, 0.5])?;
    program.set_block("Paint", &UniformBuffer::new(&gl, &paint)?)?;
    program.set("u_layers", &layers)?.set("u_texel", glm::vec2(-3, -3))?;
    let array = VertexArray::new(&gl)?
        .attribute(Attribute::ints(0, 2), &Buffer::new(&gl, &[[-1, -1], [3, -1], [-1, 3]])?)?
        .attribute(
            Attribute::matrix(1, 2).per_instance(),
            &Buffer::new(&gl, &[[1f32, 0.0, 0.0, 2.0]])?,
        )?;

    let (size, texels) = (Size::new(2, 2), [[0u8; 4]; 8]);
    let mipmapped = Texture::empty(&gl, Size::new(4, 4), Format::Rgba8)?;
    mipmapped.generate_mipmaps()?;
    let canvas = Framebuffer::new(&gl, size, &[Format::Rgba8])?;
    for attachment in [
        Attachment::face(&Texture::empty_cube(&gl, 2, Format::Rgba8)?, CubeFace::NegativeY),
        Attachment::layer(&Texture::array(&gl, size, 2, Format::Rgba8, &texels)?, 1),
        Attachment::layer(&Texture::new_3d(&gl, size, 2, Format::Rgba8, &texels)?, 1),
        Attachment::texture(&mipmapped).level(1),
    ] {
        let target = Framebuffer::with_attachments(&gl, &[attachment])?;
        let vertices = || array.triangles().instances(1);
        let draw = |_: &Framebuffer| {
            target.pass("fill", |pass| pass.draw(&program, vertices(), &DrawState::overlay()))
        };
        let capture = frame(&gl, &canvas, 0, draw)?.capture.unwrap();
        assert_eq!(snapshot(&capture, "color").values, [[1.0, 0.0, 1.0, 1.0]; 4]);
        let grays = snapshot(&capture, "u_layers").values.iter().map(|value| value[0]);
        assert_eq!(Vec::from_iter(grays), [0.25, 0.5]);
        assert_has(
            &capture.uniforms,
            &[
                "ivec2 u_texel -3, -3",
                "vec3 tint 2, 0, 2\nint layer 1\nmat2 skew 5.000 0.500\n 6.000 7.000",
                "float weights[1] 2",
            ],
        );
        assert_has(
            &capture.vertices,
            &["2 × GL_INT", "1 3, -1", "a_turn[0] a_turn[1]\n0 1, 0 0, 2"],
        );
    }
    Ok(())
}
