//! A car as a textbook of 1997 would draw it, and the core draws that those calls become.

use std::f32::consts::TAU;

use rasterlab::lab::Listing;
use rasterlab::prelude::*;
use rasterlab::retro::Capability::*;
use rasterlab::retro::Primitive::*;
use rasterlab::retro::{
    self, Event, Face, Filter, Gl, ListMode, MaterialColor, TexParameter, TextureTarget, Trace,
};

use crate::helpers::fixed_function;

options! {
    /// The angle of the front wheels, in degrees: one glRotatef inside their glPushMatrix.
    steer: f32 = 18.0, in -35.0..=35.0;
    /// Call one display list for each wheel. Off, every vertex of every wheel is sent again.
    wheel_list: bool = true;
    /// Undo each wheel's move with glPopMatrix. Off, the next wheel starts where the last one is.
    pop_matrix: bool = true;
    /// GL_LIGHTING. Off, a vertex simply has its glColor.
    lighting: bool = true;
    /// GL_TEXTURE_2D, for the road.
    texture: bool = true;
    /// GL_MULTISAMPLE, which smooths the edges.
    multisample: bool = true;
    /// List every vertex, normal and color in the trace too.
    all_calls: bool = false;
    /// The draw whose shaders are listed, counted from 1.
    shaders_of: u16 = 4, in 1..=4;
}

const WHEEL: u32 = 1;
const TREE: u32 = 2;
const PAVING: u32 = 1;
pub const WHEEL_RADIUS: f32 = 0.42;
const MOST_CALLS: usize = 20_000;

pub struct ImmediateMode {
    pub gl: Gl,
    set_up: Trace,
}

impl Lab for ImmediateMode {
    const ABOUT: About = About::new(36, "immediate-mode", "Immediate mode")
        .summary("glBegin, the matrix stack and display lists, beside the core draws they become.")
        .lesson(include_str!("../../assets/lessons/36-immediate-mode.md"))
        .orbit(Orbit::new(38.0, 14.0, 7.0).around(0.0, 0.7, 0.0));
    type Options = Options;

    fn new(context: &Context, shaders: &Shaders) -> Result<Self> {
        let mut gl = Gl::new(context, shaders)?;
        gl.start_trace(MOST_CALLS);
        for (list, draw) in [(WHEEL, wheel as fn(&mut Gl)), (TREE, tree)] {
            gl.new_list(list, ListMode::Compile);
            draw(&mut gl);
            gl.end_list();
        }
        load_paving(&mut gl);
        Ok(Self { set_up: gl.take_trace(), gl })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let trace = frame.retro_pass("car", &mut self.gl, |gl| {
            begin_frame(gl, frame, options);
            for wheel in wheels(frame, options) {
                if options.pop_matrix {
                    gl.push_matrix();
                }
                // The call nearest to the vertices acts first: spin, then steer, then move.
                gl.translate(wheel.x, WHEEL_RADIUS, wheel.z);
                gl.rotate(wheel.steer, 0.0, 1.0, 0.0);
                gl.rotate(wheel.spin, 0.0, 0.0, 1.0);
                draw_wheel(gl, options);
                if options.pop_matrix {
                    gl.pop_matrix();
                }
            }
            gl.take_trace()
        })?;
        self.report(frame, options, &trace);
        Ok(())
    }
}

impl ImmediateMode {
    pub fn report(&self, frame: &Frame, options: &Options, trace: &Trace) {
        frame.readout("calls", trace.calls);
        frame.readout("draws", trace.draws().count());
        frame.readout("trace", listing_of(trace, options.all_calls));
        frame.readout("set-up", listing_of(&self.set_up, options.all_calls));
        if let Some(draw) = trace.draws().take(options.shaders_of.into()).last() {
            let shader = &trace.shaders[draw.shader];
            frame.readout("defines", Listing::new(&shader.defines, "glsl"));
            frame.readout("vertex", Listing::new(&shader.vertex, "vert"));
            frame.readout("fragment", Listing::new(&shader.fragment, "frag"));
        }
    }
}

/// How far the car has driven.
fn distance(frame: &Frame) -> f32 {
    1.5 * frame.time()
}

/// Starts the trace, and draws everything but the wheels.
pub fn begin_frame(gl: &mut Gl, frame: &Frame, options: &Options) {
    gl.start_trace(MOST_CALLS);
    if !options.multisample {
        gl.disable(Multisample);
    }
    fixed_function::backdrop(gl, vec3(0.42, 0.66, 0.95), vec3(1.0, 1.0, 1.0));
    fixed_function::look_through(gl, &frame.camera());
    if !options.lighting {
        gl.disable(Lighting);
    }
    landscape(gl, options, distance(frame));
    body(gl);
}

/// The car stands still at the origin, facing +x, and the world slides by.
fn landscape(gl: &mut Gl, options: &Options, driven: f32) {
    gl.material(Face::Front, MaterialColor::Specular, [0.0, 0.0, 0.0, 1.0]);
    gl.normal3(0.0, 1.0, 0.0);
    if options.texture {
        gl.enable(Texture2D);
    }
    gl.color3(0.74, 0.72, 0.72);
    gl.begin(Quads);
    for (x, z) in [(-60.0, 2.6), (60.0, 2.6), (60.0, -2.6), (-60.0, -2.6)] {
        gl.tex_coord2((x + driven % 1.3) / 1.3, z / 1.3);
        gl.vertex3(x, 0.0, z);
    }
    gl.end();
    gl.disable(Texture2D);

    // The car's shadow is only a darker patch, just above the stones.
    gl.color3(0.36, 0.35, 0.38);
    prism(gl, &[[-1.8, 0.0], [1.95, 0.0], [1.95, 0.01], [-1.8, 0.01]], -0.95..0.8);
    gl.color3(0.45, 0.7, 0.33);
    for side in [2.6, -62.6] {
        prism(gl, &[[-60.0, -1.0], [60.0, -1.0], [60.0, 0.06], [-60.0, 0.06]], side..side + 60.0);
    }
    for place in 0..16u8 {
        gl.push_matrix();
        let x = (f32::from(place) * 3.1 - driven).rem_euclid(16.0 * 3.1) - 30.0;
        gl.translate(x, 0.0, -5.0 - f32::from(place % 3) * 1.7);
        gl.call_list(TREE);
        gl.pop_matrix();
    }
}

fn body(gl: &mut Gl) {
    gl.material(Face::Front, MaterialColor::Specular, [0.4, 0.4, 0.4, 1.0]);
    gl.color3(0.92, 0.2, 0.16);
    prism(gl, &[[-1.9, 0.38], [1.9, 0.38], [1.95, 0.8], [0.9, 1.02], [-1.85, 1.02]], -0.8..0.8);
    prism(gl, &[[-1.2, 1.56], [0.35, 1.56], [0.25, 1.64], [-1.1, 1.64]], -0.74..0.74);
    prism(gl, &[[-0.48, 1.0], [-0.34, 1.0], [-0.34, 1.6], [-0.48, 1.6]], -0.73..0.73);
    gl.color3(0.55, 0.78, 0.95);
    prism(gl, &[[-1.6, 1.02], [0.85, 1.02], [0.3, 1.56], [-1.15, 1.56]], -0.7..0.7);
    gl.color3(0.85, 0.87, 0.9);
    for x in [-2.02, 1.84] {
        prism(gl, &[[x, 0.36], [x + 0.18, 0.36], [x + 0.18, 0.52], [x, 0.52]], -0.85..0.85);
    }
    gl.color3(1.4, 1.3, 0.7);
    for z in [-0.7, 0.4] {
        prism(gl, &[[1.8, 0.6], [1.96, 0.6], [1.98, 0.77], [1.8, 0.77]], z..z + 0.3);
    }
}

/// Where a wheel is on the car, and its two angles in degrees.
pub struct Wheel {
    pub x: f32,
    pub z: f32,
    pub steer: f32,
    pub spin: f32,
}

pub fn wheels(frame: &Frame, options: &Options) -> [Wheel; 4] {
    let spin = -(distance(frame) / WHEEL_RADIUS).to_degrees() % 360.0;
    [(1.2, 0.76), (1.2, -0.76), (-1.2, 0.76), (-1.2, -0.76)].map(|(x, z)| {
        let is_front = x > 0.0;
        Wheel { x, z, steer: if is_front { options.steer } else { 0.0 }, spin }
    })
}

pub fn draw_wheel(gl: &mut Gl, options: &Options) {
    if options.wheel_list { gl.call_list(WHEEL) } else { wheel(gl) }
}

/// Around the z axis.
fn wheel(gl: &mut Gl) {
    gl.color3(0.17, 0.17, 0.19);
    prism(gl, &circle(WHEEL_RADIUS, 24), -0.16..0.16);
    gl.color3(0.9, 0.9, 0.94);
    prism(gl, &circle(0.25, 6), -0.18..0.18);
    gl.color3(0.92, 0.2, 0.16);
    prism(gl, &circle(0.08, 6), -0.2..0.2);
}

fn tree(gl: &mut Gl) {
    gl.color3(0.5, 0.33, 0.2);
    prism(gl, &[[-0.1, 0.0], [0.1, 0.0], [0.1, 0.7], [-0.1, 0.7]], -0.1..0.1);
    gl.color3(0.18, 0.52, 0.3);
    gl.begin(TriangleFan);
    gl.normal3(0.0, 1.0, 0.0);
    gl.vertex3(0.0, 2.8, 0.0);
    for [x, z] in circle(0.75, 10).into_iter().cycle().take(11) {
        gl.normal3(x, 0.3, -z);
        gl.vertex3(x, 0.6, -z);
    }
    gl.end();
}

/// A convex, counterclockwise `outline` in x and y, extruded along z.
fn prism(gl: &mut Gl, outline: &[[f32; 2]], z: std::ops::Range<f32>) {
    gl.normal3(0.0, 0.0, 1.0);
    gl.begin(Polygon);
    outline.iter().for_each(|&[x, y]| gl.vertex3(x, y, z.end));
    gl.end();
    gl.normal3(0.0, 0.0, -1.0);
    gl.begin(Polygon);
    outline.iter().rev().for_each(|&[x, y]| gl.vertex3(x, y, z.start));
    gl.end();
    gl.begin(Quads);
    for (&[x1, y1], &[x2, y2]) in outline.iter().zip(outline.iter().cycle().skip(1)) {
        gl.normal3(y2 - y1, x1 - x2, 0.0);
        gl.vertex3(x1, y1, z.end);
        gl.vertex3(x1, y1, z.start);
        gl.vertex3(x2, y2, z.start);
        gl.vertex3(x2, y2, z.end);
    }
    gl.end();
}

fn circle(radius: f32, corners: u8) -> Vec<[f32; 2]> {
    let angles = (0..corners).map(|corner| TAU * f32::from(corner) / f32::from(corners));
    angles.map(|angle| [radius * angle.cos(), radius * angle.sin()]).collect()
}

/// Two rows of two stones, in 16 × 16 texels.
fn load_paving(gl: &mut Gl) {
    let texel = |n: usize| {
        let (row, x) = (n / 128, n % 16 + n / 128 * 4);
        if (n / 16).is_multiple_of(8) || x.is_multiple_of(8) {
            150
        } else {
            [235u8, 215, 205, 245][2 * row + x / 8 % 2]
        }
    };
    let target = TextureTarget::Texture2D;
    gl.bind_texture(target, PAVING);
    gl.tex_parameter(target, TexParameter::GenerateMipmap(true));
    gl.tex_parameter(target, TexParameter::MinFilter(Filter::LinearMipmapLinear));
    let layout = (retro::PixelFormat::Luminance, retro::PixelType::UnsignedByte);
    let texels: Vec<u8> = (0..256).map(texel).collect();
    let internal = retro::InternalFormat::Luminance;
    gl.tex_image(retro::ImageTarget::Image2D, 0, internal, [16, 16], 0, layout, texels);
}

/// Unless `all_calls`, each run of calls that give vertices is folded into one line.
fn listing_of(trace: &Trace, all_calls: bool) -> Listing {
    let is_folded = |event: &Event| {
        let names = ["glBegin", "glVertex", "glNormal", "glColor3", "glTexCoord", "glEnd("];
        !all_calls
            && matches!(event, Event::Call(call) if names.iter().any(|name| call.starts_with(name)))
    };
    let lines = trace.events.chunk_by(|a, b| is_folded(a) && is_folded(b)).map(|run| match run {
        [Event::Draw(draw)] => format!(
            "    => {}: {} merged\n    => ended by {}\n",
            draw.call, draw.merged, draw.ended_by
        ),
        [one] => format!("{one}\n"),
        _ => format!("// {} calls: {}, ... {}\n", run.len(), run[0], run[run.len() - 1]),
    });
    Listing::new(lines.collect::<String>(), "txt")
}
