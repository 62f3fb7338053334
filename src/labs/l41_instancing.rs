//! A draw call costs the same however little it draws. So draw all copies of a mesh with one.

use std::f32::consts::TAU;
use std::time::Instant;

use rasterlab::geometry::Vertex;
use rasterlab::gl::{Attribute, Buffer, IndexBuffer, VertexArray};
use rasterlab::lab::{Layout, Setting};
use rasterlab::prelude::*;

use crate::helpers::algorithms::noise::random;
use crate::helpers::cached::Cached;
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

/// Its distance, its angle around, its height and its size; then its color, and how it is turned.
type Rock = [Vec4; 2];

const PER_ROCK: Setting<Layout> = Setting::new("per-rock", || {
    let input = |location| Attribute::floats(location, 4).stride(size_of::<Rock>()).per_instance();
    vec![("orbit", input(2)), ("look", input(3).offset(16))]
});

fn rock(number: u32, count: u32) -> Rock {
    let chance = |stream| random(number, stream);
    let lane = (3.0 * chance(0)).floor();
    let distance = 2.5 + 0.95 * lane + 0.75 * chance(1);
    let size = (0.5 + 1.3 * chance(4).powi(4)) * (3.0 / (count as f32).sqrt()).min(0.2);
    let color = [vec3(0.95, 0.8, 0.6), vec3(0.7, 0.8, 0.95), vec3(0.95, 0.65, 0.5)][lane as usize]
        * (0.75 + 0.35 * chance(5));
    [vec4(distance, TAU * chance(2), 0.16 * (chance(3) - 0.5), size), color.push(TAU * chance(6))]
}

pub struct Instancing {
    studio: Studio,
    program: Program,
    planet: Object,
    mesh: (Buffer<Vertex>, IndexBuffer),
    rocks: Cached<u32, (Vec<Rock>, Buffer<Rock>)>,
}

impl Lab for Instancing {
    const ABOUT: About = About::new(41, "instancing", "Instancing")
        .summary("Up to 100,000 rocks by one draw each, or by one draw for all, timed.")
        .lesson(include_str!("../../assets/lessons/41-instancing.md"))
        .orbit(Orbit::new(0.0, 21.0, 12.5).around(0.0, -0.5, 0.0))
        .settings(&[&PER_ROCK]);

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let octahedron = shapes::sphere(1.0, 4).scaled(1.0, 0.7, 0.85).faceted();
        let banded = |own: &mut Vertex| {
            let band = 0.5 + 0.3 * (34.0 * own.uv.y).sin() + 0.2 * (83.0 * own.uv.y).sin();
            own.color = vec3(0.85, 0.5, 0.28).lerp(&vec3(1.1, 0.95, 0.72), band).push(1.0);
        };
        Ok(Self {
            studio: Studio::new(gl, shaders)?,
            program: Program::new(gl, shaders, &["41-instancing/rock.vert", "common/unlit.frag"])?,
            planet: Object::new(
                gl,
                &shapes::lathe(48, 80, |v| {
                    vec2((v * TAU / 2.0).sin(), -(v * TAU / 2.0).cos()) * 1.8
                })
                .edited(banded),
            )?,
            mesh: (
                Buffer::new(gl, &octahedron.vertices)?,
                IndexBuffer::new(gl, octahedron.triangles.as_flattened())?,
            ),
            rocks: Cached::default(),
        })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let Self { studio, program, planet, mesh: (vertices, indices), rocks } = self;
        let (gl, camera, solid) =
            (frame.gl(), frame.camera(), DrawState::opaque().cull(gl::Face::Back));
        let (rocks, buffer) = rocks.get(options.count, || {
            let rocks =
                Vec::from_iter((0..options.count).map(|number| rock(number, options.count)));
            Ok((rocks.clone(), Buffer::new(gl, &rocks)?))
        })?;
        let mut array = VertexArray::new(gl)?
            .attribute(Attribute::floats(0, 3), vertices)?
            .attribute(
                Attribute::floats(1, 3).offset(std::mem::offset_of!(Vertex, normal)),
                vertices,
            )?
            .indices(indices);
        for (_, input) in frame.setting(&PER_ROCK) {
            array = array.attribute(input, buffer)?;
        }

        frame.pass("planet", |pass| {
            studio.backdrop(pass, palette::NIGHT * 0.6, palette::NIGHT * 1.4)?;
            studio.draw(pass, &camera, [&*planet], &solid)
        })?;
        camera.set_on(program)?;
        program
            .set("u_time", if options.animate { frame.time() } else { 0.0 })?
            .set("u_is_instanced", options.method == Method::Instanced)?;

        gl.finish();
        let start = Instant::now();
        frame.pass("rocks", |pass| match options.method {
            Method::Instanced => {
                pass.draw(program, array.triangles().instances(rocks.len()), &solid)
            }
            Method::OneEach => rocks.iter().try_for_each(|[orbit, look]| {
                pass.draw(
                    program.set("u_orbit", orbit)?.set("u_look", look)?,
                    array.triangles(),
                    &solid,
                )
            }),
        })?;
        frame.readout("draws", if options.method == Method::Instanced { 1 } else { rocks.len() });
        frame.readout("triangles", 8 * rocks.len());
        frame.readout("submit-ms", start.elapsed());
        gl.finish();
        frame.readout("finish-ms", start.elapsed());
        Ok(())
    }
}
