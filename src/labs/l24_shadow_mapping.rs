//! A point is in shadow if the light sees something nearer. So first draw the depths from the light.

use rasterlab::gl::{Filter, Format, Framebuffer, Rect, Sampling, Size, Wrap};
use rasterlab::lab::{Handle, ModelFile};
use rasterlab::prelude::*;
use rasterlab::scene::Screen;

use crate::helpers::algorithms::transforms::{across, unit};
use crate::helpers::cached::{Cached, DisplayedModel};
use crate::helpers::diagram::{Diagram, DiagramRenderer};
use crate::helpers::palette;
use crate::helpers::pane::Pane;
use crate::helpers::props::toys;

options! {
    /// Look the depth map up. Off, nothing stands on the ground.
    shadows: bool = true;
    /// The texels along each side of a map.
    resolution: u32 = 768, in 32..=2048, if shadows;
    /// How far each point is moved toward the light before the test. Too far, and shadows come loose.
    bias: f32 = 0.02, in 0.0..=1.0, if shadows;
    /// The slope factor of glPolygonOffset while the map is drawn. With no bias either, there is acne.
    offset: f32 = 2.5, in 0.0..=12.0, if shadows;
    /// Percentage-closer filtering: the width, in texels, of the square of tests that is averaged.
    filter: u32 = 1, in 0..=6, if shadows;
    /// Where the warm light is; or drag it.
    light: Vec3 = vec3(-3.0, 4.2, 2.2), in -8.0..=8.0;
    /// Add a cool light, with a map of its own.
    two_lights: bool = false;
    /// Where that is; or drag it.
    second_light: Vec3 = vec3(3.4, 3.8, 2.0), in -8.0..=8.0, if two_lights;
    /// Show the first light's depth map.
    show_map: bool = true;
    /// Your OBJ or glTF, in place of the teapot.
    model: ModelFile = ModelFile::NONE;
}

const NEAR: f32 = 1.0;
const FAR: f32 = 20.0;

/// A spot light is a camera, aimed at the origin.
fn seen_from(light: Vec3) -> Camera {
    let up = across(unit(light))[1];
    Camera {
        view: glm::look_at(&light, &(light - unit(light)), &-up),
        projection: glm::perspective(1.0, 90f32.to_radians(), NEAR, FAR),
    }
}

pub struct ShadowMapping {
    renderer: DiagramRenderer,
    depth_only: Program,
    surface: Program,
    inset: Screen,
    yard: Object,
    subject: DisplayedModel,
    maps: Cached<u32, [Framebuffer; 2]>,
}

impl Lab for ShadowMapping {
    const ABOUT: About = About::new(24, "shadow-mapping", "Shadow mapping")
        .summary("Shadows from a depth map: acne, bias, resolution and filtering.")
        .lesson(include_str!("../../assets/lessons/24-shadow-mapping.md"))
        .orbit(Orbit::new(10.0, 30.0, 12.5).around(-0.2, 1.3, 0.0))
        .handles();

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            depth_only: Program::new(
                gl,
                shaders,
                &["common/object.vert", "24-shadow-mapping/depth.frag"],
            )?,
            surface: Program::new(
                gl,
                shaders,
                &["common/object.vert", "24-shadow-mapping/surface.frag"],
            )?,
            inset: Screen::new(gl, shaders, "24-shadow-mapping/inset.frag")?,
            yard: Object::new(gl, &toys::sundial_yard())?,
            subject: DisplayedModel::new(toys::teapot),
            maps: Cached::default(),
        })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let Self { renderer, depth_only, surface, inset, yard, subject, maps } = self;
        let maps = maps.get(options.resolution, || {
            let map = || {
                let map = Framebuffer::new(
                    frame.gl(),
                    Size::new(options.resolution, options.resolution),
                    &[Format::Depth32F],
                )?;
                // A mean of depths is the depth of nothing. It is the tests that must be averaged.
                map.depth()?
                    .set_sampling(Sampling::new(Filter::Nearest, Wrap::ClampToEdge))
                    .map(|()| map)
            };
            Ok([map()?, map()?])
        })?;
        let parts = subject.standing(frame.gl(), &options.model)?;
        let objects = Vec::from_iter(
            parts
                .iter()
                .map(|part| part.transformed(&glm::scaling(&Vec3::repeat(1.45))))
                .chain([yard.clone()]),
        );
        let draw_all = |pass: &Pass, program: &Program, state: DrawState| {
            objects.iter().try_for_each(|own| own.draw(pass, program, &state))
        };

        let lights = [options.light, options.second_light];
        let count = 1 + usize::from(options.two_lights);
        for (map, light) in maps.iter().zip(lights).take(count) {
            seen_from(light).set_on(depth_only)?;
            map.pass("depths from a light", |pass| {
                pass.clear(Clear::default().depth(1.0))?;
                draw_all(
                    pass,
                    depth_only,
                    DrawState::opaque().polygon_offset(options.offset, options.offset),
                )
            })?;
        }

        let (pane, mut diagram) = (Pane::whole(frame), Diagram::default());
        let to_light = lights.map(seen_from).map(|own| own.projection * own.view);
        pane.camera.set_on(surface)?;
        surface
            .set("u_count", count as i32)?
            .set("u_lights", &lights[..])?
            .set("u_to_light", &to_light[..])?
            .set("u_first_map", maps[0].depth()?)?
            .set("u_second_map", maps[1].depth()?)?
            .set("u_shadows", options.shadows)?
            .set("u_bias", options.bias)?
            .set("u_filter", options.filter as i32)?;
        frame.pass("scene", |pass| {
            pass.clear(Clear::all(palette::NIGHT * 1.3))?;
            draw_all(pass, surface, DrawState::opaque())
        })?;

        for (name, light) in ["light", "second-light"].into_iter().zip(lights).take(count) {
            diagram.dashed(light, vec3(light.x, 0.0, light.z), palette::LAMP);
            diagram.handle(Handle::new(name, light), palette::LAMP, name);
        }
        renderer.diagram(frame, &pane, &diagram)?;
        if options.show_map {
            let Size { width, height } = frame.size();
            let side = width.min(height) * 3 / 10;
            inset.program.set("u_map", maps[0].depth()?)?.set("u_planes", vec2(NEAR, FAR))?;
            frame.pass("the map", |pass| {
                inset.draw(
                    &pass.viewport(Rect::new(width - side, height - side, side, side)),
                    &DrawState::overlay(),
                )
            })?;
        }

        frame.readout("texel-at-origin", 2.0 * options.light.norm() / options.resolution as f32);
        frame.readout("tests", count as u32 * (options.filter + 1).pow(2));
        frame.readout("to-light", to_light[0]);
        Ok(())
    }
}
