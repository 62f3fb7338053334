//! A mirror without a second camera: draw the scene flipped, but only where the mirror is.

use rasterlab::gl::{Blend, Face, Query, QueryKind, Stencil, Winding};
use rasterlab::lab::ModelFile;
use rasterlab::prelude::*;
use rasterlab::retro::{self, BlendFactor, Capability as Switch, Compare, Gl, StencilOp};
use rasterlab::scene::Screen;

use crate::helpers::fixed_function::{self, Pipeline};
use crate::helpers::props::carousel::Carousel;
use crate::helpers::user_model;

choices! {
    enum Step {
        /// Pass 1 writes only the stencil buffer, which is shown in its place.
        Mark,
        /// Pass 2 draws the scene upside down.
        Reflection,
        /// Pass 3 blends the floor over it.
        Floor,
        /// Pass 4 draws the scene itself.
        Scene,
    }
}

options! {
    /// Keep the reflection inside the mirror. Turn it off to see why that is needed.
    stencil: bool = true;
    /// Swap front and back for the reflection. Off, culling shows its insides.
    flip_winding: bool = true, if stop_after >= Step::Reflection;
    /// Cut off what is below the floor. Off, its reflection rises out of the mirror.
    clip_plane: bool = true, if stop_after >= Step::Reflection;
    /// Tint the pixels whose stencil value is 1.
    show_stencil: bool = false, if stop_after > Step::Mark;
    /// The last of the four passes to draw.
    stop_after: Step = Step::Scene;
    /// How much of the reflection shows through the floor.
    reflectivity: f32 = 0.7, in 0.0..=1.0, if stop_after >= Step::Floor;
    /// How high the knot floats. Below 0.8 it dips into the floor.
    height: f32 = 1.15, in 0.0..=2.0, if stop_after >= Step::Reflection;
    /// The same scene by shaders, or by the OpenGL 1.x calls of the slides.
    pipeline: Pipeline = Pipeline::Core;
    /// Your OBJ or glTF, in place of the knot.
    model: ModelFile = ModelFile::NONE;
}

const SKY: [Vec3; 2] = [Vec3::new(0.6, 0.73, 0.92), Vec3::new(0.29, 0.35, 0.56)];

/// The stencil value of the pixels that the mirror covers.
const MIRROR: u8 = 1;

/// What a clip plane (a, b, c, d) keeps: the points with ax + by + cz + d ≥ 0.
const ABOVE_THE_FLOOR: Vec4 = Vec4::new(0.0, 1.0, 0.0, 0.0);
const EVERYTHING: Vec4 = Vec4::new(0.0, 1.0, 0.0, 100.0);

const SOLID: DrawState = DrawState::opaque().cull(Face::Back);

pub struct StencilReflection {
    retro: Gl,
    studio: Studio,
    clipped: Program,
    glass: Program,
    tint: Screen,
    scene: Carousel,
    model: Option<Object>,
    samples: Query,
}

impl Lab for StencilReflection {
    const ABOUT: About = About::new(17, "stencil-reflection", "Stencil reflection")
        .summary("A mirror in four passes, kept inside its frame by the stencil buffer.")
        .lesson(include_str!("../../assets/lessons/17-stencil-reflection.md"))
        .orbit(Orbit::new(0.0, 19.0, 7.8).around(0.0, 0.35, 0.0));
    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        Ok(Self {
            retro: Gl::new(gl, shaders)?,
            studio: Studio::new(gl, shaders)?,
            clipped: Program::new(
                gl,
                shaders,
                &["17-stencil-reflection/clipped.vert", "common/lit.frag"],
            )?,
            glass: Program::new(
                gl,
                shaders,
                &["common/object.vert", "17-stencil-reflection/floor.frag"],
            )?,
            tint: Screen::new(gl, shaders, "common/fill.frag")?,
            scene: Carousel::new(gl)?,
            model: None,
            samples: Query::new(gl, QueryKind::SamplesPassed)?,
        })
    }

    fn configure(&mut self, config: &Config<Options>) -> Result<()> {
        if config.changed(|options| &options.model) {
            let fit = |mesh: MeshData| mesh.scaled(1.2, 1.2, 1.2);
            self.model = user_model::as_one_object(config.gl(), &config.options().model, fit)?;
        }
        Ok(())
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let objects = self.scene.objects(frame.time(), self.model.as_ref(), options.height);
        match options.pipeline {
            Pipeline::Core => self.draw_core(frame, options, &objects)?,
            Pipeline::Retro => self.draw_retro(frame, options, &objects)?,
        }
        if options.show_stencil || options.stop_after == Step::Mark {
            // A shader cannot read the stencil buffer, but the stencil test can limit a tint to it.
            let marked = DrawState::overlay().blend(Blend::ALPHA).stencil(Stencil::equal(MIRROR));
            self.tint.program.set("u_color", vec4(1.0, 0.2, 0.6, 0.55))?;
            frame.pass("show the stencil", |pass| self.tint.draw(pass, &marked))?;
        }
        Ok(())
    }
}

impl StencilReflection {
    fn draw_core(
        &mut self,
        frame: &Frame,
        options: &Options,
        objects: &[Object],
    ) -> gl::Result<()> {
        let Self { studio, clipped, glass, scene, samples, .. } = self;
        let camera = frame.camera();
        camera.set_on(glass)?;

        let mark = DrawState::hidden().cull(Face::Back).stencil(Stencil::write(MIRROR));
        frame.pass("mark the mirror", |pass| {
            studio.backdrop(pass, SKY[0], SKY[1])?;
            scene.floor.draw(pass, glass, &mark)
        })?;

        if options.stop_after >= Step::Reflection {
            // Flipping the world, lights and all, is one more matrix behind the view.
            let flip = glm::scaling(&vec3(1.0, -1.0, 1.0));
            Camera { view: camera.view * flip, ..camera }.set_on(clipped)?;
            let plane = if options.clip_plane { ABOVE_THE_FLOOR } else { EVERYTHING };
            clipped.set("u_clip_plane", plane)?;
            // A reflection reverses the winding order of every triangle.
            let front =
                if options.flip_winding { Winding::Clockwise } else { Winding::CounterClockwise };
            let stencil = options.stencil.then_some(Stencil::equal(MIRROR));
            let inside = SOLID.stencil(stencil).front_face(front).clip_planes(1);
            frame.pass("flipped scene", |pass| {
                samples.measure(|| {
                    objects.iter().try_for_each(|object| object.draw(pass, clipped, &inside))
                })
            })?;
            frame.readout("reflected-samples", samples.result()?);
        }

        if options.stop_after >= Step::Floor {
            glass.set("u_opacity", 1.0 - options.reflectivity)?;
            frame.pass("floor over it", |pass| {
                scene.floor.draw(pass, glass, &SOLID.blend(Blend::ALPHA))
            })?;
        }

        if options.stop_after >= Step::Scene {
            let everything = objects.iter().chain([&scene.frame]);
            frame.pass("scene", |pass| studio.draw(pass, &camera, everything, &SOLID))?;
        }
        Ok(())
    }

    fn draw_retro(
        &mut self,
        frame: &Frame,
        options: &Options,
        objects: &[Object],
    ) -> gl::Result<()> {
        let (camera, scene) = (frame.camera(), &self.scene);
        frame.retro_pass("all four passes", &mut self.retro, |gl| {
            fixed_function::backdrop(gl, SKY[0], SKY[1]);
            fixed_function::load_camera(gl, &camera);
            gl.enable(Switch::CullFace);

            gl.enable(Switch::StencilTest);
            gl.stencil_func(Compare::Always, MIRROR.into(), !0);
            gl.stencil_op(StencilOp::Keep, StencilOp::Keep, StencilOp::Replace);
            gl.color_mask(false, false, false, false);
            scene.floor.draw_retro(gl);
            gl.color_mask(true, true, true, true);

            if options.stop_after >= Step::Reflection {
                gl.push_attrib(retro::Bits::POLYGON | retro::Bits::TRANSFORM);
                let flip = glm::scaling(&vec3(1.0, -1.0, 1.0));
                fixed_function::look_through(gl, &Camera { view: camera.view * flip, ..camera });
                gl.stencil_func(
                    if options.stencil { Compare::Equal } else { Compare::Always },
                    MIRROR.into(),
                    !0,
                );
                gl.stencil_op(StencilOp::Keep, StencilOp::Keep, StencilOp::Keep);
                if options.flip_winding {
                    gl.front_face(retro::Winding::Cw);
                }
                if options.clip_plane {
                    gl.clip_plane(0, ABOVE_THE_FLOOR.into());
                    gl.enable(Switch::ClipPlane0);
                }
                frame.readout("reflected-samples", fixed_function::count_samples(gl, objects));
                gl.pop_attrib();
            }
            gl.disable(Switch::StencilTest);
            fixed_function::look_through(gl, &camera);

            if options.stop_after >= Step::Floor {
                gl.enable(Switch::Blend);
                gl.blend_color(0.0, 0.0, 0.0, 1.0 - options.reflectivity);
                gl.blend_func(BlendFactor::ConstantAlpha, BlendFactor::OneMinusConstantAlpha);
                scene.draw_checkered_floor(gl);
                gl.disable(Switch::Blend);
            }

            if options.stop_after >= Step::Scene {
                objects.iter().chain([&scene.frame]).for_each(|object| object.draw_retro(gl));
            }
        })
    }
}
