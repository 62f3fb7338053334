//! A rough surface is many tiny mirrors. Three terms say how much of the light they send to the eye.

use rasterlab::lab::{Handle, ModelFile, Plot};
use rasterlab::prelude::*;

use crate::helpers::cached::DisplayedModel;
use crate::helpers::diagram::{Diagram, DiagramRenderer};
use crate::helpers::palette;
use crate::helpers::pane::Pane;
use crate::helpers::props::toys;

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

const SHININESS: [f32; 5] = [2.0, 10.0, 40.0, 200.0, 1000.0];

pub struct Microfacet {
    renderer: DiagramRenderer,
    studio: Studio,
    program: Program,
    sphere: Object,
    subject: DisplayedModel,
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
            subject: DisplayedModel::new(toys::teapot),
        })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let Self { renderer, studio, program, sphere, subject } = self;
        let (pane, mut diagram) = (Pane::whole(frame), Diagram::flat());
        let sized = |size: f32| glm::scaling(&Vec3::repeat(size));
        let alone = |object: Object| (object, options.shininess, options.metalness);

        // Each with its shininess and its metalness.
        let mut draws = Vec::new();
        match options.scene {
            Scene::Sphere => draws.push(alone(sphere.placed(sized(2.4)))),
            Scene::Grid if options.model.model().is_none() => {
                for (column, shininess) in (-2i8..).zip(SHININESS) {
                    let x = 1.45 * f32::from(column);
                    diagram.text(vec3(x, -2.6, 0.0), &format!("s = {shininess}"), palette::WHITE);
                    let place = |metalness: f32| {
                        glm::translation(&vec3(x, 3.0 * metalness - 1.5, 0.0)) * sized(0.66)
                    };
                    draws.extend(
                        [0.0, 0.5, 1.0].map(|metalness| {
                            (sphere.placed(place(metalness)), shininess, metalness)
                        }),
                    );
                }
                diagram.text(vec3(-4.15, -1.5, 0.0), "plastic", palette::WHITE);
                diagram.text(vec3(-4.15, 1.5, 0.0), "metal", palette::WHITE);
            }
            _ => draws.extend(
                subject
                    .objects(frame.gl(), &options.model)?
                    .0
                    .iter()
                    .map(|part| alone(part.placed(sized(3.3)))),
            ),
        }

        pane.camera.set_on(program)?;
        program
            .set("u_show", options.show as i32)?
            .set("u_fresnel", options.fresnel)?
            .set("u_emission", options.emission)?
            .set("u_light", options.light)?
            .set("u_intensity", options.intensity)?
            .set("u_ambient", options.ambient)?;
        frame.pass("materials", |pass| {
            studio.backdrop(pass, palette::NIGHT * 1.5, palette::NIGHT * 0.8)?;
            draws.iter().try_for_each(|(object, shininess, metalness)| {
                program.set("u_shininess", shininess)?.set("u_metalness", metalness)?;
                object.colored(options.color.rgb).draw(pass, program, &DrawState::opaque())
            })
        })?;
        diagram.handle(Handle::new("light", options.light), palette::LAMP, "light");
        renderer.diagram(frame, &pane, &diagram)?;

        let (s, r0, cos) = (options.shininess, options.fresnel, |degrees: f32| {
            degrees.to_radians().cos().max(1e-6)
        });
        frame.readout(
            "F",
            Plot::new("degrees from ωh to ωi", 0.0..=90.0, None, |at| {
                r0 + (1.0 - r0) * (1.0 - cos(at)).powi(5)
            }),
        );
        frame.readout(
            "D",
            Plot::new("degrees from n to ωh", 0.0..=90.0, None, |at| {
                (s + 2.0) / std::f32::consts::TAU * cos(at).powf(s)
            }),
        );
        frame.readout("roughness", (2.0 / (s + 2.0)).sqrt().sqrt());
        Ok(())
    }
}
