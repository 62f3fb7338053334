//! A draw call costs the same however little it draws. So draw all copies of a mesh with one.

use std::f32::consts::TAU;
use std::mem::offset_of;
use std::time::Instant;

use bytemuck::{Pod, Zeroable};
use rasterlab::geometry::Vertex;
use rasterlab::gl::{Attribute, Buffer, IndexBuffer, VertexArray};
use rasterlab::prelude::*;

use crate::helpers::algorithms::noise::random;
use crate::helpers::palette;

choices! {
    enum Method {
        /// Set two uniforms and call glDrawElements, for each rock.
        OneEach,
        /// Call glDrawElementsInstanced once, with the same numbers in a buffer.
        Instanced,
    }
}

options! {
    /// How the rocks reach the GPU. The picture is the same.
    method: Method = Method::Instanced;
    /// How many there are.
    count: u32 = 6000, in 1..=100_000;
    /// Let them circle.
    animate: bool = false;
}

/// What differs from instance to instance.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Rock {
    /// Its distance from the planet, its angle around it, its height and its size.
    orbit: Vec4,
    /// Its color, and the angle by which it is rotated.
    look: Vec4,
}

pub struct Instancing {
    studio: Studio,
    program: Program,
    planet: Object,
    rocks: Vec<Rock>,
    rock_buffer: Buffer<Rock>,
    array: VertexArray,
}

impl Lab for Instancing {
    const ABOUT: About = About::new(41, "instancing", "Instancing")
        .summary("Up to 100,000 rocks by one draw each, or by one draw for all, timed.")
        .lesson(include_str!("../../assets/lessons/41-instancing.md"))
        .orbit(Orbit::new(0.0, 21.0, 12.5).around(0.0, -0.5, 0.0));
    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let octahedron = shapes::sphere(1.0, 4).scaled(1.0, 0.7, 0.85).faceted();
        let vertices = Buffer::new(gl, &octahedron.vertices)?;
        let rock_buffer = Buffer::new(gl, &[])?;
        // Two attributes advance with each vertex, and two with each instance.
        let per_rock =
            |location, offset| Attribute::floats(location, 4).offset(offset).per_instance();
        let array = VertexArray::new(gl)?
            .attribute(Attribute::floats(0, 3).offset(offset_of!(Vertex, position)), &vertices)?
            .attribute(Attribute::floats(1, 3).offset(offset_of!(Vertex, normal)), &vertices)?
            .attribute(per_rock(2, offset_of!(Rock, orbit)), &rock_buffer)?
            .attribute(per_rock(3, offset_of!(Rock, look)), &rock_buffer)?
            .indices(&IndexBuffer::new(gl, octahedron.triangles.as_flattened())?);
        Ok(Self {
            studio: Studio::new(gl, shaders)?,
            program: Program::new(gl, shaders, &["41-instancing/rock.vert", "common/unlit.frag"])?,
            planet: Object::new(gl, &planet())?,
            rocks: Vec::new(),
            rock_buffer,
            array,
        })
    }

    fn configure(&mut self, config: &Config<Options>) -> Result<()> {
        if config.changed(|options| options.count) {
            let count = config.options().count;
            self.rocks = (0..count).map(|number| rock(number, count)).collect();
            self.rock_buffer.set_data(&self.rocks)?;
        }
        Ok(())
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let Self { studio, program, planet, rocks, array, .. } = &*self;
        let (camera, solid) = (frame.camera(), DrawState::opaque().cull(gl::Face::Back));
        frame.pass("planet", |pass| {
            studio.backdrop(pass, palette::NIGHT * 0.6, palette::NIGHT * 1.4)?;
            studio.draw(pass, &camera, [planet], &solid)
        })?;

        camera.set_on(program)?;
        program
            .set("u_time", if options.animate { frame.time() } else { 0.0 })?
            .set("u_is_instanced", options.method == Method::Instanced)?;
        frame.gl().finish();
        let start = Instant::now();
        frame.pass("rocks", |pass| match options.method {
            Method::Instanced => {
                pass.draw(program, array.triangles().instances(rocks.len()), &solid)
            }
            Method::OneEach => rocks.iter().try_for_each(|rock| {
                program.set("u_orbit", rock.orbit)?.set("u_look", rock.look)?;
                pass.draw(program, array.triangles(), &solid)
            }),
        })?;

        frame.readout("draws", if options.method == Method::Instanced { 1 } else { rocks.len() });
        frame.readout("triangles", 8 * rocks.len());
        frame.readout("submit-ms", start.elapsed());
        frame.gl().finish();
        frame.readout("finish-ms", start.elapsed());
        Ok(())
    }
}

/// One of `count` rocks, in one of three rings.
fn rock(number: u32, count: u32) -> Rock {
    let random = |stream| random(number, stream);
    let ring = (3.0 * random(0)).floor();
    let distance = 2.5 + 0.95 * ring + 0.75 * random(1);
    let size = (0.5 + 1.3 * random(4).powi(4)) * (3.0 / (count as f32).sqrt()).min(0.2);
    let colors = [vec3(0.95, 0.8, 0.6), vec3(0.7, 0.8, 0.95), vec3(0.95, 0.65, 0.5)];
    let color = colors[ring as usize] * (0.75 + 0.35 * random(5));
    Rock {
        orbit: vec4(distance, TAU * random(2), 0.16 * (random(3) - 0.5), size),
        look: color.push(TAU * random(6)),
    }
}

fn planet() -> MeshData {
    let half_circle = |v: f32| vec2((v * TAU / 2.0).sin(), -(v * TAU / 2.0).cos()) * 1.8;
    shapes::lathe(48, 80, half_circle).edited(|vertex| {
        let band = 0.5 + 0.3 * (34.0 * vertex.uv.y).sin() + 0.2 * (83.0 * vertex.uv.y).sin();
        vertex.color = vec3(0.85, 0.5, 0.28).lerp(&vec3(1.1, 0.95, 0.72), band).push(1.0);
    })
}
