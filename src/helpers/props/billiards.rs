//! A pool table with nine numbered balls and a cue ball, three of them rolling.

use std::f32::consts::{PI, TAU};

use rasterlab::geometry::{MeshData, shapes};
use rasterlab::gl::{Clear, Context, DrawState, Face, Format, Pass, Result, Size, Texture};
use rasterlab::glm::{self, Vec2, Vec3, smoothstep, vec2, vec3};
use rasterlab::retro::{Bits, Capability, Gl};
use rasterlab::scene::{Camera, Object, Studio};

use super::ornaments::blob_shadow;
use super::patterns::to_bytes;
use crate::helpers::fixed_function;

const RADIUS: f32 = 0.5;
const ROOM: [f32; 3] = [0.3, 0.24, 0.24];
const PAINT_SIZE: Size = Size::new(256, 128);
const IVORY: Vec3 = Vec3::new(1.0, 0.98, 0.92);

/// By number: the color, where it lies, and how far it rolls to and fro from there.
const BALLS: [([f32; 3], [f32; 2], [f32; 2]); 10] = [
    ([1.0, 0.98, 0.92], [-1.65, 2.1], [0.75, -0.2]),
    ([1.0, 0.76, 0.1], [1.3, -1.3], [0.0, 0.0]),
    ([0.12, 0.28, 0.85], [-2.6, -1.9], [0.0, 0.0]),
    ([0.9, 0.13, 0.1], [1.75, 1.5], [0.6, 0.35]),
    ([0.45, 0.18, 0.65], [3.2, -3.2], [0.0, 0.0]),
    ([1.0, 0.45, 0.08], [-1.3, -4.0], [0.9, 0.0]),
    ([0.1, 0.6, 0.62], [-4.9, -5.6], [0.0, 0.0]),
    ([0.6, 0.12, 0.16], [5.7, -6.4], [0.0, 0.0]),
    ([0.09, 0.09, 0.11], [0.0, 0.0], [0.0, 0.0]),
    ([1.0, 0.76, 0.1], [1.0, -7.0], [0.0, 0.0]),
];

pub struct Billiards {
    table: Object,
    balls: Vec<Object>,
    shadow: Object,
}

impl Billiards {
    pub fn new(gl: &Context) -> Result<Self> {
        let ball = Object::new(gl, &shapes::sphere(RADIUS, 28))?.glossy(0.8);
        let balls = (0..BALLS.len()).map(|number| {
            Ok(ball.textured(&Texture::new(gl, PAINT_SIZE, Format::Rgba8, &paint(number))?))
        });
        Ok(Self {
            table: Object::new(gl, &table())?,
            balls: balls.collect::<Result<_>>()?,
            shadow: Object::new(
                gl,
                &blob_shadow(0.72, Vec3::zeros(), 0.7).moved(0.14, 0.0, -0.05),
            )?,
        })
    }

    /// The balls and their shadows.
    fn at(&self, time: f32) -> (Vec<Object>, Vec<Object>) {
        let (mut solids, mut shadows) = (Vec::new(), Vec::new());
        for (ball, (_, rest, swing)) in self.balls.iter().zip(BALLS) {
            let rolled = Vec2::from(swing) * (4.0 * time).sin();
            let on_table = glm::translation(&vec3(rest[0] + rolled.x, 0.0, rest[1] + rolled.y));
            let roll = glm::Mat4::from_scaled_axis(vec3(rolled.y, 0.0, -rolled.x) / RADIUS);
            let tilt =
                glm::Mat4::from_scaled_axis(vec3(-0.3, -0.1 * rest[0], 0.15 * rest[1].sin()));
            solids.push(
                ball.placed(on_table * glm::translation(&(Vec3::y() * RADIUS)) * roll * tilt),
            );
            shadows.push(self.shadow.placed(on_table));
        }
        (solids, shadows)
    }

    pub fn draw_retro(&self, gl: &mut Gl, camera: &Camera, time: f32) {
        let (balls, shadows) = self.at(time);
        gl.clear_color(ROOM[0], ROOM[1], ROOM[2], 1.0);
        gl.clear(Bits::COLOR_BUFFER | Bits::DEPTH_BUFFER);
        fixed_function::look_through(gl, camera);
        gl.enable(Capability::CullFace);
        gl.enable(Capability::Texture2D);
        for (number, ball) in balls.iter().enumerate() {
            bind_paint(gl, number);
            ball.draw_retro(gl);
        }
        gl.disable(Capability::Texture2D);
        self.table.draw_retro(gl);
        fixed_function::blend_in(gl, &shadows);
    }

    pub fn draw(&self, pass: &Pass, studio: &Studio, camera: &Camera, time: f32) -> Result<()> {
        let (solids, shadows) = self.at(time);
        pass.clear(Clear::all(ROOM))?;
        studio.draw(
            pass,
            camera,
            solids.iter().chain([&self.table]),
            &DrawState::opaque().cull(Face::Back),
        )?;
        studio.draw(pass, camera, &shadows, &DrawState::blended())
    }
}

fn table() -> MeshData {
    let (felt, wood) = (vec3(0.1, 0.56, 0.34), vec3(0.55, 0.3, 0.15));
    // Brightest in the middle, as under a lamp.
    let cloth = shapes::plane(20.0, 20.0, 8).edited(|vertex| {
        vertex.color = (felt * (1.05 - 0.04 * vertex.position.norm())).push(1.0);
    });
    let line = shapes::plane(20.0, 0.035, 1).moved(0.0, 0.002, 1.0).colored(vec3(0.75, 0.88, 0.78));
    let diamond =
        |step: i8| shapes::sphere(0.12, 8).moved(2.5 * f32::from(step), 0.72, -9.9).colored(IVORY);
    let cushion = shapes::cuboid(20.0, 0.5, 0.6).moved(0.0, 0.25, -9.7).colored(felt * 0.7);
    let rail = shapes::cuboid(22.0, 1.0, 1.1).moved(0.0, 0.45, -10.45).colored(wood);
    let side: MeshData = (-3..=3).map(diamond).chain([cushion, rail]).collect();
    let sides = [0.0, 90.0, 180.0, 270.0].map(|degrees| side.clone().turned(degrees, Vec3::y()));
    sides.into_iter().chain([line, cloth]).collect()
}

/// Makes the ball's texture when it is first needed.
fn bind_paint(gl: &mut Gl, number: usize) {
    use rasterlab::retro::{
        Filter, ImageTarget, InternalFormat, PixelFormat, PixelType, TexParameter,
    };
    let (name, target) = (number as u32 + 1, rasterlab::retro::TextureTarget::Texture2D);
    let is_new = !gl.is_texture(name);
    gl.bind_texture(target, name);
    if is_new {
        let (size, layout) =
            ([PAINT_SIZE.width, PAINT_SIZE.height], (PixelFormat::Rgba, PixelType::UnsignedByte));
        gl.tex_parameter(target, TexParameter::MinFilter(Filter::Linear));
        gl.tex_image(ImageTarget::Image2D, 0, InternalFormat::Rgb, size, 0, layout, paint(number));
    }
}

/// A ball's texture: its color, and on the front its number in a white spot.
fn paint(number: usize) -> Vec<[u8; 4]> {
    const SIZE: Size = PAINT_SIZE;
    const SPOT: f32 = 0.5;
    let (color, strokes) = (Vec3::from(BALLS[number].0), digit(number));
    let texel = |index: u32| {
        let (u, v) = (
            ((index % SIZE.width) as f32 + 0.5) / SIZE.width as f32,
            ((index / SIZE.width) as f32 + 0.5) / SIZE.height as f32,
        );
        // Radians from the middle of the spot.
        let point = vec2((u - 0.5) * TAU, (v - 0.5) * PI);
        let inside = |distance: f32, edge: f32| smoothstep(-0.015, 0.015, edge - distance);
        let stripe = if number == 9 { inside(point.y.abs(), 0.62) } else { 1.0 };
        let spot = inside(point.norm(), SPOT);
        let digit =
            if spot > 0.0 { inside(distance_to(&strokes, point / 0.27) * 0.27, 0.04) } else { 0.0 };
        to_bytes(glm::lerp(&IVORY, &color, stripe * (1.0 - spot)) * (1.0 - 0.92 * digit))
    };
    (0..SIZE.width * SIZE.height).map(texel).collect()
}

/// The pen's path for a digit that reaches from y = −1 to 1. The cue ball has none.
fn digit(number: usize) -> Vec<Vec2> {
    let arc = |y: f32, radius: f32, from: f32, to: f32| {
        let at = |step: u8| (from + (to - from) * f32::from(step) / 12.0).to_radians();
        (0..=12).map(at).map(|angle| vec2(radius * angle.cos(), y + radius * angle.sin())).collect()
    };
    let line =
        |points: &[[f32; 2]]| points.iter().map(|&point| Vec2::from(point)).collect::<Vec<_>>();
    match number {
        1 => line(&[[-0.35, 0.65], [0.1, 1.0], [0.1, -1.0]]),
        2 => [arc(0.47, 0.53, 160.0, -40.0), line(&[[-0.55, -1.0], [0.58, -1.0]])].concat(),
        3 => [arc(0.54, 0.46, 150.0, -90.0), arc(-0.46, 0.54, 90.0, -155.0)].concat(),
        4 => line(&[[0.3, -1.0], [0.3, 1.0], [-0.65, -0.4], [0.65, -0.4]]),
        5 => [line(&[[0.5, 1.0], [-0.35, 1.0]]), arc(-0.4, 0.6, 135.0, -145.0)].concat(),
        6 => [line(&[[0.25, 1.0]]), arc(-0.42, 0.58, 150.0, 510.0)].concat(),
        7 => line(&[[-0.58, 1.0], [0.58, 1.0], [-0.2, -1.0]]),
        8 => [arc(0.55, 0.45, -90.0, 270.0), arc(-0.45, 0.55, 90.0, 450.0)].concat(),
        9 => digit(6).into_iter().map(|point| -point).collect(),
        _ => Vec::new(),
    }
}

fn distance_to(path: &[Vec2], point: Vec2) -> f32 {
    let to_segment = |ends: &[Vec2]| {
        let (along, from_start) = (ends[1] - ends[0], point - ends[0]);
        let share = from_start.dot(&along) / along.norm_squared().max(1e-9);
        (from_start - along * share.clamp(0.0, 1.0)).norm_squared()
    };
    path.windows(2).map(to_segment).fold(f32::MAX, f32::min).sqrt()
}
