//! Light from a whole panorama. Its sums are worked out beforehand, so that each is one look-up.

use rasterlab::gl::Compare;
use rasterlab::lab::{ModelFile, PanoramaFile};
use rasterlab::prelude::*;
use rasterlab::scene::{Lens, Screen};

use crate::helpers::diagram::{Diagram, DiagramRenderer};
use crate::helpers::palette;
use crate::helpers::pane::Pane;
use crate::helpers::prefiltered_sky::{LEVELS, PrefilteredSky, SkyTextures};
use crate::helpers::props::terrace::{TERRACE, WHITE};
use crate::helpers::props::toys;
use crate::helpers::user_model::ModelOrDefault;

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

/// The shininess of each column of spheres.
const COLUMN_SHININESS: [f32; 7] = [0.0, 6.0, 25.0, 100.0, 500.0, 4000.0, 1e7];

pub struct EnvironmentLighting {
    renderer: DiagramRenderer,
    background: Screen,
    surface_program: Program,
    maps: Screen,
    sphere: Object,
    model: ModelOrDefault,
    sky: SkyTextures,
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
        let files = ["common/object.vert", "23-environment-lighting/surface.frag"];
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            background: Screen::new(gl, shaders, "23-environment-lighting/background.frag")?,
            surface_program: Program::new(gl, shaders, &files)?,
            maps: Screen::new(gl, shaders, "23-environment-lighting/maps.frag")?,
            sphere: Object::new(gl, &shapes::sphere(0.46, 28))?,
            model: ModelOrDefault::new(toys::teapot),
            sky: SkyTextures::new(gl)?,
        })
    }

    fn configure(&mut self, config: &Config<Options>) -> Result<()> {
        let options = config.options();
        if config.changed(|options| (options.sky, &options.panorama)) {
            self.sky.set_sky(match (options.panorama.panorama(), options.sky) {
                (Some(panorama), _) => PrefilteredSky::new(panorama),
                (None, Sky::Terrace) => TERRACE.clone(),
                (None, Sky::Uniform) => WHITE.clone(),
            })?;
        }
        self.model.load(config.gl(), &options.model)
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        // Prefiltering may take several frames. Until it is done, only the background is drawn.
        let is_prefiltered = self.sky.continue_prefiltering(frame)?;
        let camera = frame.camera_with(Lens { field_of_view: 45.0, ..Lens::STANDARD });
        for program in [&self.background.program, &self.surface_program, &self.maps.program] {
            program.set("u_exposure", options.stops.exp2())?.set("u_tone_map", options.tone_map)?;
        }

        frame.pass("clear", |pass| pass.clear(Clear::all(palette::NIGHT)))?;
        if is_prefiltered {
            if options.show == Show::Maps {
                return Ok(self.draw_maps(frame)?);
            }
            frame.pass("surfaces", |pass| self.draw_surfaces(pass, &camera, options))?;
        }
        frame.pass("background", |pass| self.draw_background(pass, &camera))?;

        let roughness = (2.0 / (options.shininess + 2.0)).sqrt().sqrt();
        frame.readout("roughness", roughness);
        frame.readout("level", roughness * (LEVELS - 1) as f32);
        Ok(())
    }
}

impl EnvironmentLighting {
    /// The model, and below it a row of metal spheres and a row of dielectric ones.
    fn draw_surfaces(&self, pass: &Pass, camera: &Camera, options: &Options) -> gl::Result<()> {
        let program = &self.surface_program;
        camera.set_on(program)?;
        program
            .set("u_show", options.show as i32)?
            .set("u_irradiance", &self.sky.irradiance)?
            .set("u_reflections", &self.sky.reflections)?;
        let draw = |object: Object, shininess: f32, metalness: f32| {
            program.set("u_shininess", shininess)?.set("u_metalness", metalness)?;
            object.draw(pass, program, &DrawState::opaque())
        };

        let color = options.color.rgb;
        let model_matrix =
            glm::translation(&vec3(0.0, 1.15, 0.0)) * glm::scaling(&Vec3::repeat(2.0));
        for part in self.model.objects() {
            draw(part.placed(model_matrix).colored(color), options.shininess, options.metalness)?;
        }
        let (silver, bluish) =
            (Vec3::repeat(0.95), color.zxy().component_mul(&vec3(0.3, 0.55, 1.0)));
        for (column, shininess) in COLUMN_SHININESS.into_iter().enumerate() {
            let x = 1.05 * (column as f32 - 3.0);
            let sphere_at = |y| self.sphere.placed(glm::translation(&vec3(x, y, 0.0)));
            draw(sphere_at(-0.7).colored(silver), shininess, 1.0)?;
            draw(sphere_at(-1.75).colored(bluish), shininess, 0.0)?;
        }
        Ok(())
    }

    /// It is drawn last and at the far plane, so its shader runs only where no surface hides it.
    fn draw_background(&self, pass: &Pass, camera: &Camera) -> gl::Result<()> {
        camera.set_on(&self.background.program)?;
        self.background.program.set("u_sky", &self.sky.background)?;
        let behind = DrawState::opaque().depth_test(Compare::LessOrEqual).depth_mask(false);
        self.background.draw(pass, &behind)
    }

    /// The levels of the reflections and the irradiance map, in three rows of three.
    fn draw_maps(&self, frame: &Frame) -> gl::Result<()> {
        let area = Pane::fitted(frame.size().into(), 2.0);
        let pane = Pane::board(area, Vec2::zeros(), vec2(6.0, 3.0));
        self.maps
            .program
            .set("u_irradiance", &self.sky.irradiance)?
            .set("u_reflections", &self.sky.reflections)?;
        pane.pass(frame, "maps", |pass| self.maps.draw(pass, &DrawState::overlay()))?;

        let mut diagram = Diagram::flat();
        for tile in 0..=LEVELS {
            let name = if tile < LEVELS { format!("level {tile}") } else { "irradiance".into() };
            let (column, row) = ((tile % 3) as f32, (tile / 3) as f32);
            diagram.text(vec3(column * 2.0 + 1.0, 2.14 - row, 0.0), &name, palette::WHITE);
        }
        self.renderer.diagram(frame, &pane, &diagram)
    }
}
