//! Light from a whole panorama. Its sums are worked out beforehand, so that each is one look-up.

use rasterlab::gl::Texture;
use rasterlab::lab::{ModelFile, PanoramaFile};
use rasterlab::prelude::*;
use rasterlab::scene::{Lens, Screen};

use crate::helpers::cached::{Cached, DisplayedModel};
use crate::helpers::diagram::{Diagram, DiagramRenderer};
use crate::helpers::palette;
use crate::helpers::pane::Pane;
use crate::helpers::prefiltered_sky::{LEVELS, PrefilteredSky};
use crate::helpers::props::terrace::{TERRACE, WHITE};
use crate::helpers::props::toys;

choices! {
    // In the order of the constants in surface.frag.
    enum Show {
        /// Both terms.
        All,
        /// The irradiance map, times the color.
        Diffuse,
        /// The preconvolved levels alone.
        Reflection,
        /// The maps themselves.
        Maps,
    }

    enum Sky {
        /// A terrace under a low sun.
        Terrace,
        /// A light of 1 from everywhere. A white surface must vanish in it.
        Uniform,
    }
}

options! {
    /// What is shown.
    show: Show = Show::All;
    /// The built-in panorama.
    sky: Sky = Sky::Terrace, if panorama.panorama().is_none();
    /// Your own: a Radiance or OpenEXR picture of latitude and longitude.
    panorama: PanoramaFile = PanoramaFile::NONE;
    /// Of the teapot, and of the lower row of spheres.
    color: Color = Color::new(1.0, 0.78, 0.45);
    /// The teapot's s. It chooses the level, by the roughness √√(2/(s + 2)).
    shininess: f32 = 1500.0, in 0.0..=60000.0;
    /// The teapot's, from a dielectric to a metal.
    metalness: f32 = 1.0, in 0.0..=1.0;
    /// Each stop doubles the light.
    stops: f32 = 0.0, in -6.0..=4.0;
    /// Bend bright light to below 1, instead of cutting it off.
    tone_map: bool = true;
    /// Your OBJ or glTF, in place of the teapot.
    model: ModelFile = ModelFile::NONE;
}

pub struct EnvironmentLighting {
    renderer: DiagramRenderer,
    background: Screen,
    surface: Program,
    maps: Screen,
    sphere: Object,
    subject: DisplayedModel,
    sky: Cached<(Sky, PanoramaFile), Textures>,
}

struct Textures {
    source: PrefilteredSky,
    background: Texture,
    /// The irradiance and the reflections, once they are worked out.
    blurred: Option<[Texture; 2]>,
}

impl Lab for EnvironmentLighting {
    const ABOUT: About = About::new(23, "environment-lighting", "Environment lighting")
        .summary(
            "An HDR panorama as the only light: irradiance, and reflections of every roughness.",
        )
        .lesson(include_str!("../../assets/lessons/23-environment-lighting.md"))
        .orbit(Orbit::new(0.0, 6.0, 7.2).around(0.0, 0.1, 0.0));

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            background: Screen::new(gl, shaders, "23-environment-lighting/background.frag")?,
            surface: Program::new(
                gl,
                shaders,
                &["common/object.vert", "23-environment-lighting/surface.frag"],
            )?,
            maps: Screen::new(gl, shaders, "23-environment-lighting/maps.frag")?,
            sphere: Object::new(gl, &shapes::sphere(0.46, 28))?,
            subject: DisplayedModel::new(toys::teapot),
            sky: Cached::default(),
        })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let Self { renderer, background, surface, maps, sphere, subject, sky } = self;
        let gl = frame.gl();
        let sky = sky.get((options.sky, options.panorama.clone()), || {
            let source = match (options.panorama.panorama(), options.sky) {
                (Some(panorama), _) => PrefilteredSky::new(panorama),
                (None, Sky::Uniform) => WHITE.clone(),
                (None, Sky::Terrace) => TERRACE.clone(),
            };
            Ok(Textures { background: source.panorama.texture(gl)?, blurred: None, source })
        })?;
        let panorama = &sky.source;
        if !panorama.is_blurred() {
            let steps = frame.steps(LEVELS as u32 + 1);
            (0..steps.end).for_each(|level| _ = panorama.blur(level as usize));
        }
        if panorama.is_blurred() && sky.blurred.is_none() {
            sky.blurred = Some([panorama.irradiance(gl)?, panorama.reflections(gl)?]);
        }

        let camera = frame.camera_with(Lens { field_of_view: 45.0, ..Lens::STANDARD });
        for program in [&background.program, &*surface, &maps.program] {
            program.set("u_exposure", options.stops.exp2())?.set("u_tone_map", options.tone_map)?;
        }
        camera.set_on(background.program.set("u_sky", &sky.background)?)?;
        frame.pass("clear", |pass| pass.clear(Clear::all(palette::NIGHT)))?;

        match &sky.blurred {
            Some([irradiance, reflections]) if options.show == Show::Maps => {
                maps.program.set("u_irradiance", irradiance)?.set("u_reflections", reflections)?;
                let (pane, mut diagram) = (
                    Pane::board(
                        Pane::fitted(frame.size().into(), 2.0),
                        Vec2::zeros(),
                        vec2(6.0, 3.0),
                    ),
                    Diagram::flat(),
                );
                pane.pass(frame, "maps", |pass| maps.draw(pass, &DrawState::overlay()))?;
                for number in 0..9u8 {
                    let name =
                        if number == 8 { "irradiance".into() } else { format!("level {number}") };
                    diagram.text(
                        vec3(f32::from(number % 3) * 2.0 + 1.0, 2.14 - f32::from(number / 3), 0.0),
                        &name,
                        palette::WHITE,
                    );
                }
                return Ok(renderer.diagram(frame, &pane, &diagram)?);
            }
            Some([irradiance, reflections]) => {
                // Each with its shininess and its metalness.
                let place =
                    glm::translation(&vec3(0.0, 1.15, 0.0)) * glm::scaling(&Vec3::repeat(2.0));
                let parts = subject.objects(gl, &options.model)?.0.iter();
                let mut draws = Vec::from_iter(parts.map(|part| {
                    (
                        part.placed(place).colored(options.color.rgb),
                        options.shininess,
                        options.metalness,
                    )
                }));
                for (column, shininess) in (-3i8..).zip([0.0, 6.0, 25.0, 100.0, 500.0, 4000.0, 1e7])
                {
                    let at = |y| {
                        sphere.placed(glm::translation(&vec3(1.05 * f32::from(column), y, 0.0)))
                    };
                    draws.extend([
                        (at(-0.7).colored(Vec3::repeat(0.95)), shininess, 1.0),
                        (
                            at(-1.75).colored(
                                options.color.rgb.zxy().component_mul(&vec3(0.3, 0.55, 1.0)),
                            ),
                            shininess,
                            0.0,
                        ),
                    ]);
                }
                camera.set_on(surface)?;
                surface
                    .set("u_show", options.show as i32)?
                    .set("u_irradiance", irradiance)?
                    .set("u_reflections", reflections)?;
                frame.pass("surfaces", |pass| {
                    draws.iter().try_for_each(|(object, shininess, metalness)| {
                        object.draw(
                            pass,
                            surface.set("u_shininess", shininess)?.set("u_metalness", metalness)?,
                            &DrawState::opaque(),
                        )
                    })
                })?;
            }
            None => {}
        }
        // Drawn last, at the far plane, it is worked out only where it can be seen.
        let behind = DrawState::opaque().depth_test(gl::Compare::LessOrEqual).depth_mask(false);
        frame.pass("background", |pass| background.draw(pass, &behind))?;

        let roughness = (2.0 / (options.shininess + 2.0)).sqrt().sqrt();
        frame.readout("roughness", roughness);
        frame.readout("level", roughness * (LEVELS - 1) as f32);
        Ok(())
    }
}
