//! The classic lighting model: a sum of four terms, from four directions.

use rasterlab::lab::{Handle, ModelFile};
use rasterlab::prelude::*;

use crate::helpers::algorithms::color;
use crate::helpers::algorithms::transforms::{across, unit};
use crate::helpers::diagram::{Diagram, DiagramRenderer, THIN};
use crate::helpers::pane::Pane;
use crate::helpers::props::toys;
use crate::helpers::user_model::ModelOrDefault;
use crate::helpers::{objects, palette};

choices! {
    enum Highlight {
        /// (V·R)ⁿ: how near the eye is to the light's mirror image.
        Phong,
        /// (N·H)ⁿ: how near the normal is to halfway between the light and the eye.
        Blinn,
    }

    // In the order of the constants in lighting.frag.
    enum Light {
        /// Infinitely far away, like the sun.
        Directional,
        /// A bulb.
        Point,
        /// A bulb that shines only in a cone, aimed at the origin.
        Spot,
    }
}

options! {
    /// An even light that stands for all that has bounced.
    ambient: bool = true;
    /// What a matte surface scatters.
    diffuse: bool = true;
    /// The highlight.
    specular: bool = true;
    /// What the teapot gives off by itself.
    emission: f32 = 0.0, in 0.0..=1.0;
    /// How the highlight is worked out.
    highlight: Highlight = Highlight::Blinn, if specular;
    /// The exponent n. Higher is smaller and sharper.
    shininess: f32 = 40.0, in 1.0..=300.0, if specular;
    /// The kind of light.
    light: Light = Light::Spot;
    /// Where it is; or drag it.
    position: Vec3 = vec3(-1.5, 2.3, 1.3), in -5.0..=5.0;
    /// a, b and c in 1/(a + b·d + c·d²).
    attenuation: Vec3 = vec3(0.4, 0.0, 0.05), in 0.0..=1.0, if light != Light::Directional;
    /// Degrees from the middle of the cone to its edge.
    cone: f32 = 38.0, in 5.0..=80.0, if light == Light::Spot;
    /// Of the teapot.
    color: Color = Color::new(0.85, 0.25, 0.18);
    /// Your OBJ or glTF, in place of the teapot.
    model: ModelFile = ModelFile::NONE;
}

const AMBIENT_STRENGTH: f32 = 0.09;
const SPECULAR_STRENGTH: f32 = 0.6;
const FLOOR_COLOR: Vec3 = Vec3::new(0.68, 0.72, 0.8);

/// The unit vectors at one point of a surface.
struct Directions {
    /// The normal.
    n: Vec3,
    /// Toward the light.
    l: Vec3,
    /// Toward the eye.
    v: Vec3,
}

impl Directions {
    /// L, reflected about the normal.
    fn r(&self) -> Vec3 {
        2.0 * self.n.dot(&self.l) * self.n - self.l
    }

    /// Halfway between L and V.
    fn h(&self) -> Vec3 {
        unit(self.l + self.v)
    }
}

// The lighting model of lighting.frag once more, for the readouts.
impl Options {
    /// The strengths of the ambient, the diffuse and the specular term.
    fn strengths(&self) -> [f32; 3] {
        [
            if self.ambient { AMBIENT_STRENGTH } else { 0.0 },
            if self.diffuse { 1.0 } else { 0.0 },
            if self.specular { SPECULAR_STRENGTH } else { 0.0 },
        ]
    }

    fn direction_to_light(&self, point: Vec3) -> Vec3 {
        match self.light {
            Light::Directional => unit(self.position),
            Light::Point | Light::Spot => unit(self.position - point),
        }
    }

    /// How much of the light reaches `point`.
    fn arriving(&self, point: Vec3) -> f32 {
        let d = (self.position - point).norm();
        let attenuation = 1.0 / self.attenuation.dot(&vec3(1.0, d, d * d)).max(0.01);
        match self.light {
            Light::Directional => 1.0,
            Light::Point => attenuation,
            Light::Spot => {
                let cone = self.cone.to_radians();
                let cos_to_axis = self.direction_to_light(point).dot(&unit(self.position));
                attenuation * glm::smoothstep(cone.cos(), (0.8 * cone).cos(), cos_to_axis)
            }
        }
    }

    fn specular_factor(&self, at: &Directions) -> f32 {
        let cosine = match self.highlight {
            Highlight::Phong => at.v.dot(&at.r()),
            Highlight::Blinn => at.n.dot(&at.h()),
        };
        let faces_light = at.n.dot(&at.l) > 0.0;
        if faces_light { cosine.max(0.0).powf(self.shininess) } else { 0.0 }
    }
}

struct LitObject {
    object: Object,
    emission: f32,
}

/// Where the clicked ray meets the scene.
struct Hit<'a> {
    point: Vec3,
    normal: Vec3,
    surface: &'a LitObject,
}

pub struct Lighting {
    renderer: DiagramRenderer,
    program: Program,
    model: ModelOrDefault,
    floor: Object,
    /// The origin and the direction of the ray through the pixel that was last clicked.
    ray: (Vec3, Vec3),
}

impl Lab for Lighting {
    const ABOUT: About = About::new(19, "lighting", "Lighting")
        .summary("Ambient, diffuse, specular and emission, under three kinds of light.")
        .lesson(include_str!("../../assets/lessons/19-lighting.md"))
        .orbit(Orbit::new(12.0, 20.0, 6.6).around(-0.1, 1.0, 0.0))
        .handles()
        .click("see the vectors there");

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let files = ["common/object.vert", "19-lighting/lighting.frag"];
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            program: Program::new(gl, shaders, &files)?,
            model: ModelOrDefault::new(toys::teapot),
            floor: Object::new(gl, &shapes::disk(4.0, 96))?.colored(FLOOR_COLOR),
            ray: (vec3(1.35, 5.0, 1.15), -Vec3::y()),
        })
    }

    fn configure(&mut self, config: &Config<Options>) -> Result<()> {
        self.model.load(config.gl(), &config.options().model)
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let pane = Pane::whole(frame);
        let scene = self.scene(options);
        frame.pass("scene", |pass| self.draw_scene(pass, &pane.camera, options, &scene))?;

        if let Some(pixel) = frame.click() {
            self.ray = pane.ray(pixel.center(frame.size()));
        }
        let mut diagram = explain_light(options);
        if let Some(hit) = nearest_hit(&scene, self.ray) {
            let directions = Directions {
                n: hit.normal,
                l: options.direction_to_light(hit.point),
                v: unit(pane.camera.eye() - hit.point),
            };
            explain_directions(&mut diagram, hit.point, &directions, options.highlight);
            report_terms(frame, options, &hit, &directions);
        }
        Ok(self.renderer.diagram(frame, &pane, &diagram)?)
    }
}

impl Lighting {
    fn scene(&self, options: &Options) -> Vec<LitObject> {
        let larger = glm::scaling(&Vec3::repeat(1.6));
        let mut scene = Vec::new();
        for part in self.model.standing() {
            let object = part.transformed(&larger).colored(options.color.rgb);
            scene.push(LitObject { object, emission: options.emission });
        }
        scene.push(LitObject { object: self.floor.clone(), emission: 0.0 });
        scene
    }

    fn draw_scene(
        &self,
        pass: &Pass,
        camera: &Camera,
        options: &Options,
        scene: &[LitObject],
    ) -> gl::Result<()> {
        pass.clear(Clear::all(palette::NIGHT))?;
        camera.set_on(&self.program)?;
        self.program
            .set("u_strengths", Vec3::from(options.strengths()))?
            .set("u_is_phong", options.highlight == Highlight::Phong)?
            .set("u_shininess", options.shininess)?
            .set("u_kind", options.light as i32)?
            .set("u_light", options.position)?
            .set("u_axis", unit(options.position))?
            .set("u_attenuation", options.attenuation)?
            .set("u_cone", options.cone.to_radians())?;
        for LitObject { object, emission } in scene {
            self.program.set("u_emission", emission)?;
            object.draw(pass, &self.program, &DrawState::opaque())?;
        }
        Ok(())
    }
}

/// Adds up the four terms at the clicked point.
fn report_terms(frame: &Frame, options: &Options, hit: &Hit, at: &Directions) {
    let [ambient_strength, diffuse_strength, specular_strength] = options.strengths();
    let arriving = options.arriving(hit.point);
    let diffuse = at.n.dot(&at.l).max(0.0);
    let specular = options.specular_factor(at);

    // The highlight has the light's color. The other three terms have the surface's.
    let color = hit.surface.object.color().map(color::decode);
    let colored = hit.surface.emission + ambient_strength + arriving * diffuse_strength * diffuse;
    let light = (color * colored).add_scalar(arriving * specular_strength * specular);
    frame.readout("normal", at.n);
    frame.readout("arriving", arriving);
    frame.readout("diffuse", diffuse);
    frame.readout("specular", specular);
    frame.readout("light", light);
    frame.readout("pixel", color::bytes(light));
}

fn nearest_hit(scene: &[LitObject], (origin, direction): (Vec3, Vec3)) -> Option<Hit<'_>> {
    let (mut nearest, mut least_distance) = (None, f32::INFINITY);
    for surface in scene {
        if let Some((distance, normal)) = objects::hit(&surface.object, origin, direction)
            && distance < least_distance
        {
            nearest = Some(Hit { point: origin + direction * distance, normal, surface });
            least_distance = distance;
        }
    }
    nearest
}

/// The light's handle, and the cone of a spot light.
fn explain_light(options: &Options) -> Diagram {
    let mut diagram = Diagram::default();
    if options.light == Light::Spot {
        let axis = -unit(options.position);
        let (sin, cos) = options.cone.to_radians().sin_cos();
        let center = options.position + axis * cos * 0.45;
        let [u, v] = across(axis).map(|side| side * sin * 0.45);
        diagram.circle(center, [u, v], palette::LAMP, THIN);
        for side in [u, v, -u, -v] {
            diagram.line(options.position, center + side, palette::LAMP, THIN);
        }
    }
    diagram.handle(Handle::new("position", options.position), palette::LAMP, "light");
    diagram
}

fn explain_directions(diagram: &mut Diagram, point: Vec3, at: &Directions, highlight: Highlight) {
    let mut arrow = |direction: Vec3, color, name| {
        diagram.arrow(point + direction * 0.12, point + direction, color, name);
    };
    let (light_blue, light_green) = (vec3(0.55, 0.8, 1.0), vec3(0.55, 1.0, 0.6));
    arrow(at.n, light_blue, "N");
    arrow(at.l, palette::LAMP, "L");
    arrow(at.v, palette::WHITE, "V");
    match highlight {
        Highlight::Phong => arrow(at.r(), light_green, "R"),
        Highlight::Blinn => arrow(at.h(), light_green, "H"),
    }
}
