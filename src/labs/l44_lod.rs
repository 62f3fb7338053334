//! What is small on the screen needs few triangles, and what is tiny needs only a picture.

use std::f32::consts::TAU;

use rasterlab::gl::{Attribute, Buffer, Primitive, Usage, VertexArray};
use rasterlab::lab::ModelFile;
use rasterlab::prelude::*;
use rasterlab::scene::{Lens, Model};

use crate::helpers::algorithms::detail::{next_level, simplified};
use crate::helpers::algorithms::noise::random;
use crate::helpers::impostor::Impostor;
use crate::helpers::props::toys;
use crate::helpers::{objects, palette};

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

/// Level 0 is the whole mesh. Levels 1 to 3 are simplified on grids with cells of these sizes.
const CELL_SIZES: [f32; 3] = [0.09, 0.17, 0.3];
const IMPOSTOR_LEVEL: usize = 4;
const HUES: [f32; 5] = [0.0, 0.15, 0.33, 0.6, 0.78];
const STEPS_PER_SECOND: f32 = 30.0;
/// The camera rocks back and forth once in so many steps.
const PERIOD: u32 = 60;

/// One of the many copies of the model, given by the sphere around it.
struct Instance {
    center: Vec3,
    radius: f32,
    level: usize,
}

impl Options {
    /// Its whole part is the level. It grows by 1 when the size halves, as in floor.frag.
    /// `zoom` is 1 / tan(half the field of view).
    fn coarseness(&self, instance: &Instance, eye: Vec3, zoom: f32) -> f32 {
        let distance = (instance.center - eye).norm().max(0.1);
        let screen_size = instance.radius * zoom / distance;
        match self.by {
            Measure::Distance => self.bias + (distance / 4.0).log2(),
            Measure::ScreenSize => self.bias + (0.6 / screen_size).log2(),
            Measure::Off => 0.0,
        }
    }
}

pub struct Lod {
    studio: Studio,
    floor_program: Program,
    billboard_program: Program,
    ground: Object,
    /// The mesh of each level but the last.
    meshes: Vec<Object>,
    impostor: Impostor,
    /// The center and the radius of each instance that is drawn as an impostor in this frame.
    impostor_points: Buffer<Vec4>,
    impostor_array: VertexArray,
    instances: Vec<Instance>,
}

impl Lab for Lod {
    const ABOUT: About = About::new(44, "lod", "Levels of detail")
        .summary("Coarser meshes by distance or by size on the screen, popping, and an impostor.")
        .lesson(include_str!("../../assets/lessons/44-lod.md"))
        .orbit(Orbit::new(-8.0, 12.0, 9.0).around(0.0, 0.9, -1.0));

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let billboard = ["common/billboard.vert", "common/billboard.geom", "common/billboard.frag"];
        let impostor_points = Buffer::with_usage(gl, &[], Usage::StreamDraw)?;
        Ok(Self {
            studio: Studio::new(gl, shaders)?,
            floor_program: Program::new(gl, shaders, &["common/object.vert", "44-lod/floor.frag"])?,
            billboard_program: Program::new(gl, shaders, &billboard)?,
            ground: Object::new(gl, &shapes::disk(120.0, 48))?,
            meshes: Vec::new(),
            impostor: Impostor::new(gl, 64)?,
            impostor_array: VertexArray::new(gl)?
                .attribute(Attribute::floats(0, 4), &impostor_points)?,
            impostor_points,
            instances: Vec::new(),
        })
    }

    fn configure(&mut self, config: &Config<Options>) -> Result<()> {
        let options = config.options();
        if config.changed(|options| (&options.model, options.tint)) {
            let model = match options.model.model() {
                Some(model) => model,
                None => &toys::teapot(),
            };
            self.build_levels(config.gl(), model, options.tint)?;
            self.instances = rows_of_instances(model.half_size().y);
        }
        Ok(())
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let resting =
            frame.camera_with(Lens { field_of_view: options.field_of_view, ..Lens::STANDARD });
        let step = if options.animate { (STEPS_PER_SECOND * frame.time()) as u32 } else { 0 };
        let camera = rocked(&resting, step);
        let pops = self.choose_levels(&resting, step, options);

        frame.pass("things", |pass| {
            pass.clear(Clear::all([0.76, 0.84, 0.95]))?;
            camera.set_on(&self.floor_program)?;
            self.floor_program.set("u_bias", options.bias)?;
            self.ground.draw(pass, &self.floor_program, &DrawState::overlay())?;
            self.draw_meshes(pass, &camera)?;
            self.draw_impostors(pass, &camera)
        })?;
        self.report(frame, pops);
        Ok(())
    }
}

impl Lod {
    fn build_levels(&mut self, gl: &Context, model: &Model, tint: bool) -> gl::Result<()> {
        let upload = |mesh: MeshData, level: usize| {
            Object::new(gl, &if tint { mesh.colored(palette::hue(HUES[level])) } else { mesh })
        };
        let whole = model.mesh();
        self.meshes = vec![upload(whole.clone(), 0)?];
        for (level, cell_size) in (1..).zip(CELL_SIZES) {
            self.meshes.push(upload(simplified(&whole, cell_size), level)?);
        }
        let pictured = upload(whole, IMPOSTOR_LEVEL)?;
        self.impostor.render(0.0, 5.0, |pass, camera| {
            self.studio.draw(pass, camera, [&pictured], &DrawState::opaque())
        })
    }

    /// Gives each instance its level at this `step` of the camera's rocking. Returns how often a
    /// level has changed in the last period.
    fn choose_levels(&mut self, resting: &Camera, step: u32, options: &Options) -> u32 {
        // With hysteresis a level depends on the past, so the rocking is replayed from its start.
        // After two periods, the levels repeat.
        let last = if options.animate { 2 * PERIOD + step % PERIOD } else { 0 };
        let mut pops = 0;
        for replay in 0..=last {
            let eye = rocked(resting, replay).eye();
            for instance in &mut self.instances {
                let coarseness = options.coarseness(instance, eye, resting.projection.m22);
                let previous = (replay > 0).then_some(instance.level);
                let level = next_level(previous, coarseness, options.hysteresis, IMPOSTOR_LEVEL);
                if options.animate && replay + PERIOD > last && level != instance.level {
                    pops += 1;
                }
                instance.level = level;
            }
        }
        pops
    }

    fn draw_meshes(&self, pass: &Pass, camera: &Camera) -> gl::Result<()> {
        let mut objects = Vec::new();
        for (level, mesh) in self.meshes.iter().enumerate() {
            for instance in self.instances_at(level) {
                let scaling = glm::scaling(&Vec3::repeat(instance.radius));
                objects.push(mesh.placed(glm::translation(&instance.center) * scaling));
            }
        }
        self.studio.draw(pass, camera, &objects, &DrawState::opaque())
    }

    /// Each impostor is one point, which the geometry shader makes a quad parallel to the screen.
    fn draw_impostors(&self, pass: &Pass, camera: &Camera) -> gl::Result<()> {
        let far = self.instances_at(IMPOSTOR_LEVEL);
        let points: Vec<_> = far.map(|instance| instance.center.push(instance.radius)).collect();
        self.impostor_points.set_data(&points)?;

        let program = &self.billboard_program;
        camera.set_on(program)?;
        program
            .set("u_picture", self.impostor.texture()?)?
            .set("u_facing", 0)?
            .set("u_cutoff", 0.5)?;
        pass.draw(program, self.impostor_array.vertices(Primitive::Points), &DrawState::opaque())
    }

    fn instances_at(&self, level: usize) -> impl Iterator<Item = &Instance> {
        self.instances.iter().filter(move |instance| instance.level == level)
    }

    fn report(&self, frame: &Frame, pops: u32) {
        // An impostor has two triangles.
        let triangles: Vec<_> =
            self.meshes.iter().map(objects::triangle_count).chain([2]).collect();
        let drawn: usize = self.instances.iter().map(|instance| triangles[instance.level]).sum();
        frame.readout("triangles", drawn);
        frame.readout("without", triangles[0] * self.instances.len());
        frame.readout("pops", pops);
        for (level, each) in triangles.iter().enumerate() {
            let count = self.instances_at(level).count();
            frame.readout(&format!("level-{level}"), format!("{count} of {each} triangles"));
        }
    }
}

/// The camera at this `step` of its rocking.
fn rocked(resting: &Camera, step: u32) -> Camera {
    let forward = 0.8 * (TAU * (step % PERIOD) as f32 / PERIOD as f32).sin();
    Camera { view: glm::translation(&vec3(0.0, 0.0, forward)) * resting.view, ..*resting }
}

/// 26 staggered rows of 19 instances. The model's foot is `half_height` radii below its center.
fn rows_of_instances(half_height: f32) -> Vec<Instance> {
    let mut instances = Vec::new();
    for row in 0..26 {
        for column in 0..19 {
            let radius = 0.7 + 0.6 * random(19 * row + column, 0).powi(3);
            let x = 3.4 * (column as f32 - 9.0 + 0.5 * (row % 2) as f32);
            let center = vec3(x, half_height * radius, 2.5 - 3.4 * row as f32);
            instances.push(Instance { center, radius, level: 0 });
        }
    }
    instances
}
