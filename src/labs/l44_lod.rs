//! What is small on the screen needs few triangles, and what is tiny needs only a picture.

use rasterlab::gl::{Attribute, Buffer, Primitive, Texture, VertexArray};
use rasterlab::lab::ModelFile;
use rasterlab::prelude::*;
use rasterlab::scene::Lens;

use crate::helpers::algorithms::detail::{next_level, simplified};
use crate::helpers::algorithms::noise::random;
use crate::helpers::cached::Cached;
use crate::helpers::diagram::DiagramRenderer;
use crate::helpers::{impostor, objects, palette};

choices! {
    enum Measure {
        /// How far away it is. That ignores its own size, and the lens.
        Distance,
        /// How much of the picture's height it takes.
        ScreenSize,
        /// Always the whole mesh.
        Off,
    }
}

options! {
    /// What chooses each thing's level.
    by: Measure = Measure::ScreenSize;
    /// Each step brings all borders twice as near.
    bias: f32 = 0.0, in -2.0..=3.0, if by != Measure::Off;
    /// Give each level a color: red, yellow, green, blue, and purple for the impostor.
    tint: bool = true;
    /// Rock the camera back and forth, so that things near a border pop.
    animate: bool = false;
    /// How far past a border, in levels, a thing must be before it changes.
    hysteresis: f32 = 0.0, in 0.0..=0.5, if animate && by != Measure::Off;
    /// The lens, in degrees. A narrow one makes far things large.
    field_of_view: f32 = 35.0, in 8.0..=70.0;
    /// Your OBJ or glTF, in place of the teapot.
    model: ModelFile = ModelFile::NONE;
}

/// The cells by which levels 1 to 3 are simplified. Level 4 is the impostor.
const CELLS: [f32; 3] = [0.09, 0.17, 0.3];
const LAST: usize = 4;
const TINTS: [f32; 5] = [0.0, 0.15, 0.33, 0.6, 0.78];
/// The camera rocks once in so many steps, and makes 30 in a second.
const PERIOD: u32 = 60;

impl Options {
    /// Each whole number is half the size of the one before, as in floor.frag.
    fn coarseness(&self, thing: &Vec4, eye: Vec3, zoom: f32) -> f32 {
        let distance = (thing.xyz() - eye).norm().max(0.1);
        match self.by {
            Measure::Distance => self.bias + (distance / 4.0).log2(),
            Measure::ScreenSize => self.bias + (0.6 / (thing.w * zoom / distance)).log2(),
            Measure::Off => 0.0,
        }
    }
}

struct Levels {
    meshes: Vec<Object>,
    impostor: Texture,
    /// How far it reaches below its center.
    depth: f32,
}

pub struct Lod {
    renderer: DiagramRenderer,
    floor: Program,
    billboard: Program,
    ground: Object,
    levels: Cached<(ModelFile, bool), Levels>,
}

impl Lab for Lod {
    const ABOUT: About = About::new(44, "lod", "Levels of detail")
        .summary("Coarser meshes by distance or by size on the screen, popping, and an impostor.")
        .lesson(include_str!("../../assets/lessons/44-lod.md"))
        .orbit(Orbit::new(-8.0, 12.0, 9.0).around(0.0, 0.9, -1.0));

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            floor: Program::new(gl, shaders, &["common/object.vert", "44-lod/floor.frag"])?,
            billboard: Program::new(
                gl,
                shaders,
                &["common/billboard.vert", "common/billboard.geom", "common/billboard.frag"],
            )?,
            ground: Object::new(gl, &shapes::disk(120.0, 48))?,
            levels: Cached::default(),
        })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let Self { renderer, floor, billboard, ground, levels } = self;
        let gl = frame.gl();
        let Levels { meshes, impostor, depth } =
            levels.get((options.model.clone(), options.tint), || {
                let own = crate::helpers::props::toys::teapot();
                let model = options.model.model().unwrap_or(&own);
                let whole = model.mesh();
                let paint = |mesh: MeshData, level: usize| {
                    Object::new(
                        gl,
                        &if options.tint { mesh.colored(palette::hue(TINTS[level])) } else { mesh },
                    )
                };
                let coarser = CELLS.map(|cell| simplified(&whole, cell));
                let meshes = [whole.clone()]
                    .into_iter()
                    .chain(coarser)
                    .zip(0..)
                    .map(|(mesh, level)| paint(mesh, level));
                let pictured = paint(whole, LAST)?;
                let impostor = impostor::picture(gl, 64, [0.0, 5.0], |pass, camera| {
                    renderer.draw(pass, camera, [&pictured], &DrawState::opaque())
                })?;
                Ok(Levels {
                    meshes: meshes.collect::<gl::Result<_>>()?,
                    impostor,
                    depth: model.half_size().y,
                })
            })?;

        // Each is a center and a radius.
        let thing = |number: u32| {
            let radius = 0.7 + 0.6 * random(number, 0).powi(3);
            vec4(
                3.4 * ((number % 19) as f32 - 9.0 + 0.5 * (number / 19 % 2) as f32),
                *depth * radius,
                2.5 - 3.4 * (number / 19) as f32,
                radius,
            )
        };
        let things = Vec::from_iter((0..19 * 26).map(thing));
        let still =
            frame.camera_with(Lens { field_of_view: options.field_of_view, ..Lens::STANDARD });
        let rocked = |step: u32| {
            let forward =
                0.8 * (std::f32::consts::TAU * (step % PERIOD) as f32 / PERIOD as f32).sin();
            Camera { view: glm::translation(&vec3(0.0, 0.0, forward)) * still.view, ..still }
        };

        // A level depends on the past, so the last two swings are gone through again.
        let (now, first) = if options.animate {
            ((30.0 * frame.time()) as u32 + 2 * PERIOD, 2 * PERIOD)
        } else {
            (0, 0)
        };
        let (mut chosen, mut pops, zoom) =
            (vec![usize::MAX; things.len()], 0, still.projection.m22);
        for step in now - first..=now {
            let eye = rocked(step).eye();
            for (thing, level) in things.iter().zip(&mut chosen) {
                let next = next_level(
                    *level,
                    options.coarseness(thing, eye, zoom),
                    options.hysteresis,
                    LAST,
                );
                pops += u32::from(
                    std::mem::replace(level, next) != next
                        && options.animate
                        && now - step < PERIOD,
                );
            }
        }

        let camera = rocked(now);
        let of_level = |wanted: usize| {
            things
                .iter()
                .zip(&chosen)
                .filter(move |&(_, &level)| level == wanted)
                .map(|(thing, _)| *thing)
        };
        let far = Vec::from_iter(of_level(LAST));
        let array =
            VertexArray::new(gl)?.attribute(Attribute::floats(0, 4), &Buffer::new(gl, &far)?)?;
        camera.set_on(floor.set("u_bias", options.bias)?)?;
        camera.set_on(
            billboard.set("u_picture", &*impostor)?.set("u_facing", 0)?.set("u_cutoff", 0.5)?,
        )?;
        frame.pass("things", |pass| {
            pass.clear(Clear::all([0.76, 0.84, 0.95]))?;
            ground.draw(pass, floor, &DrawState::overlay())?;
            for (level, mesh) in meshes.iter().enumerate() {
                let placed = Vec::from_iter(of_level(level).map(|own| {
                    mesh.placed(glm::translation(&own.xyz()) * glm::scaling(&Vec3::repeat(own.w)))
                }));
                renderer.draw(pass, &camera, &placed, &DrawState::opaque())?;
            }
            pass.draw(billboard, array.vertices(Primitive::Points), &DrawState::opaque())
        })?;

        let sizes = Vec::from_iter(meshes.iter().map(objects::triangle_count).chain([2]));
        frame.readout("triangles", chosen.iter().map(|&level| sizes[level]).sum::<usize>());
        frame.readout("without", sizes[0] * things.len());
        frame.readout("pops", pops);
        for (level, size) in sizes.iter().enumerate() {
            frame.readout(
                &format!("level-{level}"),
                format!("{} of {size} triangles", of_level(level).count()),
            );
        }
        Ok(())
    }
}
