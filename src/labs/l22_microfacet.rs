//! A rough surface is many tiny mirrors. Three terms say how much of the light they send to the eye.

use std::f32::consts::TAU;

use rasterlab::lab::{Handle, ModelFile, Plot};
use rasterlab::prelude::*;

use crate::helpers::diagram::{Diagram, DiagramRenderer};
use crate::helpers::palette;
use crate::helpers::pane::Pane;
use crate::helpers::props::toys;
use crate::helpers::user_model::ModelOrDefault;

choices! {
    // In the order of the constants in brdf.frag.
    enum Show {
        /// The whole material.
        All,
        /// The diffuse term, and emission.
        Diffuse,
        /// Fresnel: how much each mirror reflects.
        F,
        /// The distribution: how many mirrors face the right way.
        D,
        /// Geometry: how many of those are not hidden.
        G,
        /// The specular term: the light that F·D·G / 4(n·ωo)(n·ωi) sends on.
        Specular,
    }

    enum Scene {
        /// Shininess grows to the right, and metalness upward.
        Grid,
        /// One sphere.
        Sphere,
        /// A teapot, or your model.
        Model,
    }
}

options! {
    /// Which term is shown.
    show: Show = Show::All;
    /// What it is shown on. With a model of yours, the grid gives way to that.
    scene: Scene = Scene::Grid;
    /// The material's own color.
    color: Color = Color::new(1.0, 0.68, 0.26);
    /// s: how closely the mirrors follow the normal.
    shininess: f32 = 50.0, in 0.0..=2000.0, if scene != Scene::Grid || model.model().is_some();
    /// From a dielectric, such as plastic, to a metal.
    metalness: f32 = 0.0, in 0.0..=1.0, if scene != Scene::Grid || model.model().is_some();
    /// R₀ of the dielectric: what it reflects head on. A metal's is 1, times its color.
    fresnel: f32 = 0.06, in 0.0..=1.0;
    /// What the material gives off by itself.
    emission: f32 = 0.0, in 0.0..=1.0;
    /// Where the light is; or drag it.
    light: Vec3 = vec3(-2.2, 1.9, 4.2), in -20.0..=20.0;
    /// Its strength at a distance of 1.
    intensity: f32 = 70.0, in 0.0..=400.0;
    /// A little light from all around, without which a metal is nearly black.
    ambient: f32 = 0.16, in 0.0..=1.0, if show == Show::All;
    /// Your OBJ or glTF.
    model: ModelFile = ModelFile::NONE;
}

/// The shininess of each column of the grid, and the metalness of each row.
const GRID_SHININESS: [f32; 5] = [2.0, 10.0, 40.0, 200.0, 1000.0];
const GRID_METALNESS: [f32; 3] = [0.0, 0.5, 1.0];

impl Options {
    fn shows_grid(&self) -> bool {
        self.scene == Scene::Grid && self.model.model().is_none()
    }
}

/// An object with the two numbers of its material that differ across the grid.
struct MaterialSample {
    object: Object,
    shininess: f32,
    metalness: f32,
}

pub struct Microfacet {
    renderer: DiagramRenderer,
    studio: Studio,
    program: Program,
    sphere: Object,
    model: ModelOrDefault,
}

impl Lab for Microfacet {
    const ABOUT: About = About::new(22, "microfacet", "Microfacet materials")
        .summary("The Torrance-Sparrow BRDF term by term, from plastic to metal.")
        .lesson(include_str!("../../assets/lessons/22-microfacet.md"))
        .orbit(Orbit::new(0.0, 0.0, 11.5).around(-0.3, 0.1, 0.0))
        .handles();

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            studio: Studio::new(gl, shaders)?,
            program: Program::new(gl, shaders, &["common/object.vert", "22-microfacet/brdf.frag"])?,
            sphere: Object::new(gl, &shapes::sphere(1.0, 40))?,
            model: ModelOrDefault::new(toys::teapot),
        })
    }

    fn configure(&mut self, config: &Config<Options>) -> Result<()> {
        self.model.load(config.gl(), &config.options().model)
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let pane = Pane::whole(frame);
        frame.pass("materials", |pass| {
            self.studio.backdrop(pass, palette::NIGHT * 1.5, palette::NIGHT * 0.8)?;
            self.draw_samples(pass, &pane.camera, options)
        })?;
        self.renderer.diagram(frame, &pane, &explain(options))?;

        // Two of the terms once more, as in microfacet.glsl.
        let (s, r0) = (options.shininess, options.fresnel);
        let cos = |degrees: f32| degrees.to_radians().cos().max(1e-6);
        let fresnel = |degrees| r0 + (1.0 - r0) * (1.0 - cos(degrees)).powi(5);
        let distribution = |degrees| (s + 2.0) / TAU * cos(degrees).powf(s);
        frame.readout("F", Plot::new("degrees from ωh to ωi", 0.0..=90.0, None, fresnel));
        frame.readout("D", Plot::new("degrees from n to ωh", 0.0..=90.0, None, distribution));
        frame.readout("roughness", (2.0 / (s + 2.0)).sqrt().sqrt());
        Ok(())
    }
}

impl Microfacet {
    fn draw_samples(&self, pass: &Pass, camera: &Camera, options: &Options) -> gl::Result<()> {
        camera.set_on(&self.program)?;
        self.program
            .set("u_show", options.show as i32)?
            .set("u_fresnel", options.fresnel)?
            .set("u_emission", options.emission)?
            .set("u_light", options.light)?
            .set("u_intensity", options.intensity)?
            .set("u_ambient", options.ambient)?;
        let samples = if options.shows_grid() { self.grid() } else { self.single_shape(options) };
        for MaterialSample { object, shininess, metalness } in samples {
            self.program.set("u_shininess", shininess)?.set("u_metalness", metalness)?;
            object.colored(options.color.rgb).draw(pass, &self.program, &DrawState::opaque())?;
        }
        Ok(())
    }

    fn grid(&self) -> Vec<MaterialSample> {
        let mut samples = Vec::new();
        for (column, shininess) in GRID_SHININESS.into_iter().enumerate() {
            for metalness in GRID_METALNESS {
                let center = vec3(column_x(column), 3.0 * metalness - 1.5, 0.0);
                let object = self.sphere.placed(glm::translation(&center) * scaling(0.66));
                samples.push(MaterialSample { object, shininess, metalness });
            }
        }
        samples
    }

    /// The sphere or the model's parts, in the material of the options.
    fn single_shape(&self, options: &Options) -> Vec<MaterialSample> {
        let Options { shininess, metalness, .. } = *options;
        let sample = |object| MaterialSample { object, shininess, metalness };
        if options.scene == Scene::Sphere {
            return vec![sample(self.sphere.placed(scaling(2.4)))];
        }
        self.model.objects().iter().map(|part| sample(part.placed(scaling(3.3)))).collect()
    }
}

fn scaling(factor: f32) -> Mat4 {
    glm::scaling(&Vec3::repeat(factor))
}

fn column_x(column: usize) -> f32 {
    1.45 * (column as f32 - 2.0)
}

/// The labels of the grid, and the light's handle.
fn explain(options: &Options) -> Diagram {
    let mut diagram = Diagram::flat();
    if options.shows_grid() {
        for (column, shininess) in GRID_SHININESS.into_iter().enumerate() {
            let below = vec3(column_x(column), -2.6, 0.0);
            diagram.text(below, &format!("s = {shininess}"), palette::WHITE);
        }
        diagram.text(vec3(-4.15, -1.5, 0.0), "plastic", palette::WHITE);
        diagram.text(vec3(-4.15, 1.5, 0.0), "metal", palette::WHITE);
    }
    diagram.handle(Handle::new("light", options.light), palette::LAMP, "light");
    diagram
}
