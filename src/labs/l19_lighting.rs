//! The classic lighting model: a sum of four terms, from four directions.

use rasterlab::lab::{Handle, ModelFile};
use rasterlab::prelude::*;

use crate::helpers::algorithms::color;
use crate::helpers::algorithms::transforms::{across, unit};
use crate::helpers::cached::DisplayedModel;
use crate::helpers::diagram::{Diagram, DiagramRenderer, THIN};
use crate::helpers::pane::Pane;
use crate::helpers::props::toys;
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

const AMBIENT: f32 = 0.09;
const FLOOR: Vec3 = Vec3::new(0.68, 0.72, 0.8);

/// The unit vectors at one point of a surface.
struct Directions {
    n: Vec3,
    l: Vec3,
    v: Vec3,
}

impl Directions {
    fn r(&self) -> Vec3 {
        2.0 * self.n.dot(&self.l) * self.n - self.l
    }

    fn h(&self) -> Vec3 {
        unit(self.l + self.v)
    }
}

impl Options {
    /// How much of the light reaches `point`, as in lighting.frag.
    fn arriving(&self, point: Vec3) -> f32 {
        let (d, cone) = ((self.position - point).norm(), self.cone.to_radians());
        let attenuation = 1.0 / self.attenuation.dot(&vec3(1.0, d, d * d)).max(0.01);
        match self.light {
            Light::Directional => 1.0,
            Light::Point => attenuation,
            Light::Spot => {
                attenuation
                    * glm::smoothstep(
                        cone.cos(),
                        (0.8 * cone).cos(),
                        unit(self.position - point).dot(&unit(self.position)),
                    )
            }
        }
    }

    /// The factors of the diffuse and the specular term.
    fn factors(&self, at: &Directions) -> [f32; 2] {
        let nearness =
            if self.highlight == Highlight::Phong { at.v.dot(&at.r()) } else { at.n.dot(&at.h()) };
        let diffuse = at.n.dot(&at.l).max(0.0);
        [diffuse, if diffuse > 0.0 { nearness.max(0.0).powf(self.shininess) } else { 0.0 }]
    }
}

pub struct Lighting {
    renderer: DiagramRenderer,
    program: Program,
    subject: DisplayedModel,
    floor: Object,
    /// The start and the direction of the ray that was clicked.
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
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            program: Program::new(
                gl,
                shaders,
                &["common/object.vert", "19-lighting/lighting.frag"],
            )?,
            subject: DisplayedModel::new(toys::teapot),
            floor: Object::new(gl, &shapes::disk(4.0, 96))?.colored(FLOOR),
            ray: (vec3(1.35, 5.0, 1.15), -Vec3::y()),
        })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let Self { renderer, program, subject, floor, ray } = self;
        let (pane, larger) = (Pane::whole(frame), glm::scaling(&Vec3::repeat(1.6)));
        let parts = subject.standing(frame.gl(), &options.model)?;
        let parts = parts
            .iter()
            .map(|part| (part.transformed(&larger).colored(options.color.rgb), options.emission));
        let objects = Vec::from_iter(parts.chain([(floor.clone(), 0.0)]));

        let switches =
            Vec3::from([options.ambient, options.diffuse, options.specular].map(f32::from));
        let strengths = switches.component_mul(&vec3(AMBIENT, 1.0, 0.6));
        pane.camera.set_on(program)?;
        program
            .set("u_strengths", strengths)?
            .set("u_is_phong", options.highlight == Highlight::Phong)?
            .set("u_shininess", options.shininess)?
            .set("u_kind", options.light as i32)?
            .set("u_light", options.position)?
            .set("u_axis", unit(options.position))?
            .set("u_attenuation", options.attenuation)?
            .set("u_cone", options.cone.to_radians())?;
        frame.pass("scene", |pass| {
            pass.clear(Clear::all(palette::NIGHT))?;
            objects.iter().try_for_each(|(object, glow)| {
                object.draw(pass, program.set("u_emission", glow)?, &DrawState::opaque())
            })
        })?;

        let mut diagram = Diagram::default();
        if options.light == Light::Spot {
            let (axis, (sin, cos)) = (-unit(options.position), options.cone.to_radians().sin_cos());
            let (middle, rim) =
                (options.position + axis * cos * 0.45, across(axis).map(|own| own * sin * 0.45));
            diagram.circle(middle, rim, palette::LAMP, THIN);
            [rim[0], rim[1], -rim[0], -rim[1]].iter().for_each(|side| {
                diagram.line(options.position, middle + side, palette::LAMP, THIN)
            });
        }
        diagram.handle(Handle::new("position", options.position), palette::LAMP, "light");

        *ray = frame.click().map_or(*ray, |pixel| pane.ray(pixel.center(frame.size())));
        let hits =
            objects.iter().filter_map(|own| Some((objects::hit(&own.0, ray.0, ray.1)?, own)));
        if let Some(((distance, normal), (object, glow))) =
            hits.min_by(|a, b| a.0.0.total_cmp(&b.0.0))
        {
            let point = ray.0 + ray.1 * distance;
            let to_light = if options.light == Light::Directional {
                options.position
            } else {
                options.position - point
            };
            let at =
                Directions { n: normal, l: unit(to_light), v: unit(pane.camera.eye() - point) };
            let fourth =
                if options.highlight == Highlight::Phong { (at.r(), "R") } else { (at.h(), "H") };
            let colors =
                [vec3(0.55, 0.8, 1.0), palette::LAMP, palette::WHITE, vec3(0.55, 1.0, 0.6)];
            for ((direction, name), color) in
                [(at.n, "N"), (at.l, "L"), (at.v, "V"), fourth].into_iter().zip(colors)
            {
                diagram.arrow(point + direction * 0.12, point + direction, color, name);
            }

            let ([diffuse, specular], arriving) = (options.factors(&at), options.arriving(point));
            let paint = object.color().map(color::decode);
            let light = (paint * (glow + strengths.x + arriving * strengths.y * diffuse))
                .add_scalar(arriving * strengths.z * specular);
            frame.readout("normal", at.n);
            frame.readout("arriving", arriving);
            frame.readout("diffuse", diffuse);
            frame.readout("specular", specular);
            frame.readout("light", light);
            frame.readout("pixel", color::bytes(light));
        }
        Ok(renderer.diagram(frame, &pane, &diagram)?)
    }
}
