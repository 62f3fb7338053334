//! The layer from Rust: among core draws, with its trace, and with data that is too short.

use rasterlab::gl::{self, Clear, DrawState, Format, Framebuffer, Pass, Shaders, Size};
use rasterlab::retro::{Capability::*, Primitive::*, *};
use rasterlab::scene::Screen;

use crate::support::{assert_mentions, driver};

struct Canvas {
    context: gl::Context,
    target: Framebuffer,
    gl: Gl,
}

impl Canvas {
    fn new() -> Self {
        let context = crate::support::gl();
        let target = Framebuffer::new(
            &context,
            Size::new(16, 16),
            &[Format::Rgba8, Format::Depth24Stencil8],
        )
        .unwrap();
        Self { gl: Gl::new(&context, &Shaders::default()).unwrap(), context, target }
    }

    fn draw<T>(&mut self, calls: impl FnOnce(&mut Gl, &Pass) -> T) -> gl::Result<T> {
        self.target.pass("test", |pass| self.gl.draw(pass, |gl| calls(gl, pass)))
    }

    fn trace(&mut self, calls: impl FnOnce(&mut Gl)) -> Trace {
        let traced = |gl: &mut Gl, _: &Pass| {
            gl.start_trace(100);
            calls(gl);
            gl.take_trace()
        };
        self.draw(traced).unwrap()
    }

    fn pixel(&self, x: usize, y: usize) -> [u8; 4] {
        self.target.read_color(0, self.target.size().into()).unwrap()[16 * y + x]
    }
}

fn square(gl: &mut Gl) {
    gl.rect(-0.5, -0.5, 0.5, 0.5);
}

#[test]
fn the_context_is_a_forward_compatible_3_3_core_one() {
    let context = crate::support::gl();
    assert!(context.driver().version.starts_with("3.3 (Core Profile)"));
    assert_eq!(driver::integer(&context, glow::CONTEXT_FLAGS) & 1, 1);
}

#[test]
fn core_and_retro_draws_share_the_depth_buffer_and_nothing_else() {
    let mut canvas = Canvas::new();
    let halfway = "#version 330 core
        void main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1); }";
    let shaders = Shaders::default().with("common/screen.vert", halfway);
    let fill = Screen::new(&canvas.context, &shaders, "common/fill.frag").unwrap();
    fill.program.set("u_color", rasterlab::glm::vec4(0.0, 0.0, 1.0, 1.0)).unwrap();
    let drawn = canvas.draw(|gl, pass| {
        // The core draws are at depth 0.5, and would leave these switches on.
        let meddling = DrawState::opaque()
            .color_mask([false; 4])
            .cull(gl::Face::FrontAndBack)
            .polygon_mode(gl::PolygonMode::Point);
        fill.draw(pass, &meddling)?;
        gl.enable(DepthTest);
        gl.depth_range(0.0, 0.4);
        gl.enable(ColorLogicOp);
        gl.logic_op(LogicOp::Xor);
        gl.color3(1.0, 0.0, 1.0);
        gl.rect(-1.0, -1.0, 0.0, 0.0);
        gl.viewport(8, 0, 8, 8);
        gl.flush();
        fill.draw(pass, &DrawState::opaque())?;
        gl.rect(-1.0, -1.0, 1.0, 1.0);
        gl.depth_range(0.6, 1.0);
        gl.viewport(0, 8, 8, 8);
        gl.rect(-1.0, -1.0, 1.0, 1.0);
        Ok::<_, gl::Error>(())
    });
    drawn.unwrap().unwrap();
    let corners = [(2, 2), (12, 2), (2, 12), (12, 12)].map(|(x, y)| canvas.pixel(x, y));
    assert_eq!(corners, [[255, 0, 255, 255], [255, 0, 0, 0], [0, 0, 255, 255], [0, 0, 255, 255]]);
    canvas.target.pass("clear", |pass| pass.clear(Clear::all([0.0, 1.0, 0.0]))).unwrap();
    assert_eq!(canvas.pixel(2, 2), [0, 255, 0, 255]);
}

#[test]
fn changes_of_matrix_color_and_material_end_no_batch() {
    let trace = Canvas::new().trace(|gl| {
        gl.enable(Lighting);
        for n in 0..1000 {
            gl.translate(0.001, 0.0, 0.0);
            gl.color3(0.5, n as f32, 0.0);
            gl.material(Face::Front, MaterialColor::Diffuse, [n as f32; 4]);
            // Neither does a change that is undone, or that nothing reads.
            gl.enable(Blend);
            gl.disable(Blend);
            gl.fog_density(n as f32);
            square(gl);
        }
    });
    assert_eq!(
        trace.draws().map(|draw| (draw.call.as_str(), draw.merged)).collect::<Vec<_>>(),
        [("glDrawElements(GL_TRIANGLES, 6000)", 1000)]
    );
    assert_eq!((trace.calls, trace.events.len()), (7001, 101));
}

#[test]
fn a_large_list_is_sent_once_and_its_repeats_are_instances() {
    let mut canvas = Canvas::new();
    canvas.gl.new_list(1, ListMode::Compile);
    canvas.gl.begin(Triangles);
    (0..600).for_each(|n| canvas.gl.vertex2((n % 2) as f32, (n % 3) as f32));
    canvas.gl.end();
    canvas.gl.end_list();
    let repeat = |gl: &mut Gl| {
        (0..5).for_each(|_| {
            gl.rotate(10.0, 0.0, 0.0, 1.0);
            gl.call_list(1);
        })
    };
    let [first, second] = [(); 2].map(|()| canvas.trace(repeat));
    assert_eq!(
        second.draws().map(|draw| draw.call.as_str()).collect::<Vec<_>>(),
        ["glDrawElementsInstanced(GL_TRIANGLES, 600, 5)"]
    );
    assert_eq!((first.bytes - second.bytes, second.bytes), (600 * (16 + 4), 5 * 64));
}

#[test]
fn the_trace_has_the_calls_the_reasons_and_the_shaders() {
    type Change = fn(&mut Gl);
    let changes: [(Change, &str); 6] = [
        (|gl| gl.enable(Fog), "a change of shader (FOG, FOG_EXP)"),
        (|gl| gl.fog_density(2.0), "a new value of u_fog"),
        (|gl| gl.enable(DepthTest), "a change of depth func"),
        (|gl| gl.clear(Bits::COLOR_BUFFER | Bits::DEPTH_BUFFER), "glClear"),
        (|gl| gl.polygon_mode(Face::Front, PolygonMode::Line), "a change from triangles to lines"),
        (|_| {}, "the end of the frame"),
    ];
    let trace = Canvas::new().trace(|gl| {
        changes.iter().for_each(|(change, _)| {
            square(gl);
            change(gl);
        })
    });
    assert!(
        trace.draws().map(|draw| draw.ended_by.as_str()).eq(changes.map(|(_, reason)| reason)),
        "{:#?}",
        trace.events
    );
    let text: String = trace.events.iter().map(|event| format!("{event}\n")).collect();
    assert_mentions(
        &text,
        &[
            "glRectf(-0.5, -0.5, 0.5, 0.5)\nglEnable(GL_FOG)",
            "glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)",
        ],
    );
    let [plain, fogged] = [0, 1].map(|n| &trace.shaders[n].fragment);
    assert!(!plain.contains("fog_factor") && !fogged.contains("#if"));
    assert_mentions(fogged, &["exp(-u_fog.x * z)", "smooth in vec4 v_color"]);
}

#[test]
fn what_reaches_past_its_data_is_an_error_and_draws_nothing() {
    let too_far: [fn(&mut Gl); 9] = [
        |gl| gl.draw_arrays(Triangles, 1, 3),
        |gl| gl.draw_arrays(Triangles, u32::MAX, u32::MAX),
        |gl| gl.draw_elements(Triangles, &[0u16, 1, 3]),
        |gl| gl.draw_elements(Triangles, &[0, 1, u32::MAX]),
        |gl| gl.array_element(3),
        |gl| gl.draw_elements_in_buffer(Triangles, 3, DataType::UnsignedByte, 1),
        |gl| gl.draw_pixels(2, 2, PixelFormat::Rgb, PixelType::UnsignedByte, [255u8; 12]),
        |gl| gl.read_pixels([0, 0], [2, 2], PixelFormat::Rgba, PixelType::Float, &mut [0f32; 15]),
        |gl| {
            gl.tex_image(
                ImageTarget::Image1D,
                0,
                InternalFormat::Rgb,
                [4],
                0,
                (PixelFormat::Rgb, PixelType::Byte),
                [0u8; 11],
            )
        },
    ];
    let mut canvas = Canvas::new();
    canvas.gl.vertex_pointer(2, Pointer::to([-1.0f32, -1.0, 3.0, -1.0, -1.0, 3.0]));
    canvas.gl.enable_client_state(Array::VertexArray);
    canvas.gl.bind_buffer(BufferTarget::ElementArrayBuffer, 1);
    canvas.gl.buffer_data(BufferTarget::ElementArrayBuffer, 3, [0u8, 1, 2], Usage::StaticDraw);
    for (number, call) in too_far.into_iter().enumerate() {
        let error = canvas.draw(|gl, _| {
            call(gl);
            gl.get_error()
        });
        assert_eq!(
            (error.unwrap(), canvas.pixel(8, 8)),
            (Some(Error::OutOfBounds), [0; 4]),
            "call {number}"
        );
    }
    canvas
        .draw(|gl, _| gl.draw_elements_in_buffer(Triangles, 3, DataType::UnsignedByte, 0))
        .unwrap();
    assert_eq!(canvas.pixel(8, 8), [255; 4]);
}

#[test]
fn an_error_that_nobody_asked_for_comes_back_from_draw() {
    let mut canvas = Canvas::new();
    let message = |canvas: &mut Canvas, call: fn(&mut Gl)| {
        canvas.draw(|gl, _| call(gl)).unwrap_err().to_string()
    };
    assert_eq!(message(&mut canvas, |gl| gl.pop_matrix()), "glPopMatrix: GL_STACK_UNDERFLOW");
    assert_eq!(message(&mut canvas, |gl| gl.begin(Quads)), "glBegin: it has no glEnd");
    canvas.draw(|gl, _| square(gl)).unwrap();
    assert_eq!(canvas.pixel(8, 8), [255; 4]);
}

#[test]
fn pixels_are_read_and_accumulated_from_a_multisampled_pass() {
    let mut canvas = Canvas::new();
    canvas.target = Framebuffer::multisampled(
        &canvas.context,
        Size::new(16, 16),
        4,
        &[Format::Rgba8, Format::Depth24Stencil8],
    )
    .unwrap();
    let mut red = [0u8; 4];
    let drawn = canvas.draw(|gl, _| {
        gl.rect(-1.0, -1.0, 1.0 / 16.0, 1.0);
        gl.accum(AccumOp::Load, 0.5);
        gl.accum(AccumOp::Accum, 0.3);
        gl.accum(AccumOp::Return, 1.0);
        gl.read_pixels([7, 4], [3, 1], PixelFormat::Red, PixelType::UnsignedByte, &mut red);
    });
    drawn.unwrap();
    assert_eq!(red, [204, 102, 0, 0]);
}

#[test]
fn more_bitmaps_than_the_atlas_holds_are_all_drawn() {
    let mut canvas = Canvas::new();
    canvas.target =
        Framebuffer::new(&canvas.context, Size::new(1024, 16), &[Format::Rgba8]).unwrap();
    let drawn = canvas.draw(|gl, _| {
        for column in 0..200 {
            let mut bits = [0u8; 128 * 16];
            bits[column / 8] = 0x80 >> (column % 8);
            // A new color closes the sheet.
            gl.color3(1.0, (column % 2) as f32, 0.0);
            gl.window_pos3(0.0, 0.0, 0.0);
            gl.bitmap([1024, 16], [0.0; 2], [0.0; 2], bits);
        }
    });
    drawn.unwrap();
    assert!((0..1024).all(|x| (canvas.pixel(x, 0)[0] == 255) == (x < 200)));
}
