//! Raw OpenGL calls between the wrappers' own.

#![allow(unsafe_code)]

use std::panic::{AssertUnwindSafe, catch_unwind};

use glow::HasContext;

use super::*;

/// Uploads, draws and reads back a picture that depends on as much state as it can.
struct Scene {
    gl: Context,
    target: Framebuffer,
    program: Program,
    array: VertexArray,
    texture: Texture,
    _tint: UniformBuffer<[f32; 4]>,
}

impl Scene {
    fn new() -> Result<Self> {
        let gl = gl();
        let vertex =
            "layout(location = 0) in vec3 a_position; layout(location = 5) in float a_unfed;
            void main() { gl_Position = vec4(a_position + a_unfed, 1); }";
        let fragment =
            "uniform sampler2D u_map; layout(std140) uniform Tint { vec4 tint; }; out vec4 color;
            void main() { color = tint * texture(u_map, gl_FragCoord.xy / 4.0); }";
        let program = link(&gl, &[("a.vert", vertex), ("a.frag", fragment)])?;
        let texture = Texture::empty(&gl, Size::new(3, 3), Format::Rgb8)?;
        let tint = UniformBuffer::new(&gl, &[1.0, 0.5, 1.0, 0.5])?;
        program.set("u_map", &texture)?.set_block("Tint", &tint)?;
        // A part of the triangle lies behind the far plane.
        let corners = Buffer::new(&gl, &[[-1f32, -1.0, 0.0], [3.0, -1.0, 4.0], [-1.0, 3.0, 0.0]])?;
        let array = VertexArray::new(&gl)?.attribute(Attribute::floats(0, 3), &corners)?;
        let array = array.indices(&IndexBuffer::new(&gl, &[0u8, 1, 2])?);
        let formats = [Format::Srgb8Alpha8, Format::Depth24Stencil8];
        let target = Framebuffer::new(&gl, Size::new(3, 3), &formats)?;
        Ok(Self { gl, target, program, array, texture, _tint: tint })
    }

    fn picture(&self) -> Result<impl PartialEq + std::fmt::Debug + use<>> {
        self.texture.write(&std::array::from_fn::<u8, 27, _>(|index| 9 * index as u8))?;
        let state = DrawState::opaque().blend(Blend::ALPHA).stencil(Stencil::write(7));
        self.target.pass("scene", |pass| {
            pass.clear(Clear::all([0.25; 3]))?;
            pass.draw(&self.program, self.array.triangles(), &state)
        })?;
        let (target, all) = (&self.target, self.target.size().into());
        Ok((target.read_color(0, all)?, target.read_depth(all)?, target.read_stencil(all)?))
    }
}

/// Changes all the bindings and state that it can.
fn disturb(raw: &glow::Context) {
    use glow::*;
    // SAFETY: these calls take only plain values and new objects, and nothing is drawn.
    unsafe {
        raw.draw_buffers(&[NONE]);
        for parameter in [UNPACK_ALIGNMENT, PACK_ALIGNMENT] {
            raw.pixel_store_i32(parameter, 2);
        }
        for parameter in [UNPACK_ROW_LENGTH, PACK_ROW_LENGTH, PACK_SWAP_BYTES] {
            raw.pixel_store_i32(parameter, 1);
        }
        let buffer = raw.create_buffer().ok();
        for target in [PIXEL_UNPACK_BUFFER, PIXEL_PACK_BUFFER, ELEMENT_ARRAY_BUFFER, ARRAY_BUFFER] {
            raw.bind_buffer(target, buffer);
        }
        raw.bind_buffer_base(UNIFORM_BUFFER, 0, buffer);
        raw.bind_sampler(0, raw.create_sampler().ok());
        raw.bind_texture(TEXTURE_2D, None);
        raw.active_texture(TEXTURE7);
        raw.use_program(None);
        raw.bind_framebuffer(FRAMEBUFFER, None);
        raw.viewport(0, 0, 1, 1);
        raw.scissor(0, 0, 1, 1);
        raw.depth_range_f64(0.5, 0.6);
        raw.depth_mask(false);
        raw.color_mask(false, true, false, true);
        raw.blend_func_separate(ZERO, ZERO, ZERO, ZERO);
        raw.blend_equation_separate(MIN, MAX);
        raw.stencil_func_separate(FRONT, NEVER, 1, 1);
        raw.stencil_mask_separate(FRONT, 0);
        raw.polygon_mode(FRONT_AND_BACK, LINE);
        raw.cull_face(FRONT_AND_BACK);
        raw.vertex_attrib_1_f32(5, 1.0);
        for capability in [
            PRIMITIVE_RESTART,
            FRAMEBUFFER_SRGB,
            RASTERIZER_DISCARD,
            DEPTH_CLAMP,
            SCISSOR_TEST,
            CULL_FACE,
            COLOR_LOGIC_OP,
        ] {
            raw.enable(capability);
        }
    }
}

#[test]
fn the_wrappers_draw_the_same_after_raw_code_has_changed_everything() -> Result<()> {
    let scene = Scene::new()?;
    let expected = scene.picture()?;
    // SAFETY: `disturb` changes only bindings and state.
    unsafe { scene.gl.with_raw(disturb) }?;
    assert_eq!(scene.picture()?, expected);
    // SAFETY: as above.
    scene.target.pass("raw", |pass| unsafe { pass.with_raw(disturb) })?;
    assert_eq!(scene.picture()?, expected);

    let panicking = |raw: &glow::Context| {
        disturb(raw);
        // SAFETY: the query is new, and an unknown capability only sets an error.
        unsafe {
            raw.begin_query(glow::SAMPLES_PASSED, raw.create_query().unwrap());
            raw.enable(0);
        }
        panic!("in raw code")
    };
    // SAFETY: as above.
    let pass = || scene.target.pass("raw", |pass| unsafe { pass.with_raw(panicking) });
    assert!(catch_unwind(AssertUnwindSafe(pass)).is_err());
    let mut samples = Query::new(&scene.gl, QueryKind::SamplesPassed)?;
    assert_eq!(samples.measure(|| scene.picture())?, expected);
    assert_eq!(samples.result()?, 3);
    Ok(())
}

#[test]
fn raw_code_draws_wrapped_objects_into_the_viewport_of_its_pass() -> Result<()> {
    let fixture = Fixture::new();
    let gl = &fixture.gl;
    let program = program(
        gl,
        "uniform sampler2D u_map; out vec4 c; void main() { c = texture(u_map, vec2(0)); }",
    );
    let (array, red) = (cover(gl, 0.0), Texture::new(gl, Size::new(1, 1), Format::Rgba8, &RED)?);
    red.bind_to_unit(0)?;
    program.set("u_map", 0)?;
    let _upload_through_unit_0 = Texture::new(gl, Size::new(1, 1), Format::Rgba8, &BLACK)?;
    fixture.paint(0.0, DrawState::hidden());

    // SAFETY: the array has three vertices.
    let draw = |raw: &glow::Context| unsafe {
        raw.use_program(Some(program.raw_name()));
        raw.bind_vertex_array(Some(array.raw_name()));
        raw.draw_arrays(glow::TRIANGLES, 0, 3);
    };
    let viewport = Rect::new(1, 0, 3, 1);
    // SAFETY: `draw` changes only bindings and pixels.
    fixture.target.pass("raw", |pass| unsafe { pass.viewport(viewport).with_raw(draw) })?;
    assert_eq!((&fixture.pixels()[..4], fixture.red_pixels()), (&[BLACK, RED, RED, RED][..], 3));

    // SAFETY: an unknown capability only sets an error.
    let mistake = unsafe { gl.with_raw(|raw| raw.enable(0)) };
    assert_refused(mistake, "GL_INVALID_ENUM in `raw OpenGL calls`");
    fixture.wipe();
    Ok(())
}

#[test]
fn the_retro_layer_draws_after_raw_code_and_after_a_discarding_draw() -> Result<()> {
    let fixture = Fixture::new();
    let mut retro = rasterlab::retro::Gl::new(&fixture.gl, &Shaders::default())?;
    let mut left_half = || {
        let draw = |gl: &mut rasterlab::retro::Gl| {
            gl.color3(1.0, 0.0, 0.0);
            gl.rect(-1.0, -1.0, 0.0, 1.0);
        };
        fixture.target.pass("retro", |pass| retro.draw(pass, draw)).map(|()| fixture.red_pixels())
    };
    fixture.paint(0.0, DrawState::overlay().rasterizer_discard());
    assert_eq!(left_half()?, 8);
    fixture.wipe();
    // SAFETY: `disturb` changes only bindings and state.
    unsafe { fixture.gl.with_raw(disturb) }?;
    assert_eq!(left_half()?, 8);
    Ok(())
}
