//! Two things at one depth fight over each pixel. Polygon offset settles who wins.

use rasterlab::gl::{Compare, PolygonMode, Query, QueryKind};
use rasterlab::lab::ModelFile;
use rasterlab::prelude::*;
use rasterlab::retro::Capability::*;
use rasterlab::retro::{self, Face, Gl};

use crate::helpers::fixed_function::{self, Pipeline};
use crate::helpers::props::ornaments;
use crate::helpers::user_model;

choices! {
    enum Mode {
        /// GL_POLYGON_OFFSET_FILL: push the solid away, behind its edges.
        Fill,
        /// GL_POLYGON_OFFSET_LINE: pull the edges forward.
        Line,
        /// GL_POLYGON_OFFSET_POINT: draw the corners instead of the edges, and pull them forward.
        Point,
    }
}

options! {
    /// Offset the depths. Off, the edges break up and the compass fights with the slab.
    offset: bool = true;
    /// Which polygons are offset: those drawn filled, as lines, or as points.
    mode: Mode = Mode::Fill;
    /// Times the polygon's depth slope. About 1 is right; at 100, hidden edges show through.
    factor: f32 = 1.5, in 0.0..=100.0, if offset;
    /// Times the depth buffer's smallest step. This serves polygons that face the eye squarely.
    units: f32 = 2.0, in 0.0..=20000.0, if offset;
    /// Draw a compass on the slab, exactly in its surface.
    decal: bool = true;
    /// The same scene by shaders, or by the OpenGL 1.x calls of the slides.
    pipeline: Pipeline = Pipeline::Core;
    /// Your OBJ or glTF, in place of the knot.
    model: ModelFile = ModelFile::NONE;
}

const PLAIN: DrawState = DrawState::opaque().depth_test(Compare::LessOrEqual);

impl Options {
    /// The arguments of glPolygonOffset. Positive ones push a polygon away from the eye.
    fn factor_and_units(&self) -> (f32, f32) {
        if self.offset { (self.factor, self.units) } else { (0.0, 0.0) }
    }
}

pub struct PolygonOffset {
    retro: Gl,
    studio: Studio,
    outline_program: Program,
    knot: Object,
    model: Option<Object>,
    slab: Object,
    compass: Object,
    samples: Query,
}

impl Lab for PolygonOffset {
    const ABOUT: About = About::new(14, "polygon-offset", "Polygon offset")
        .summary("A wireframe over a solid and a decal on a floor, without z-fighting.")
        .lesson(include_str!("../../assets/lessons/14-polygon-offset.md"))
        .orbit(Orbit::new(10.0, 21.0, 9.3).around(0.0, 1.1, 0.0));
    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let slab = shapes::cone(2.75, 2.65, 0.2, 64).moved(0.0, -0.2, 0.0);
        Ok(Self {
            retro: Gl::new(gl, shaders)?,
            studio: Studio::new(gl, shaders)?,
            outline_program: Program::new(
                gl,
                shaders,
                &["14-polygon-offset/outline.vert", "14-polygon-offset/outline.frag"],
            )?,
            knot: Object::new(gl, &ornaments::faceted_knot())?.colored(vec3(1.1, 0.86, 0.5)),
            model: None,
            slab: Object::new(gl, &slab)?.colored(vec3(0.93, 0.92, 0.9)),
            compass: Object::new(gl, &ornaments::compass(2.4))?,
            samples: Query::new(gl, QueryKind::SamplesPassed)?,
        })
    }

    fn configure(&mut self, config: &Config<Options>) -> Result<()> {
        if config.changed(|options| &options.model) {
            let fit = |mesh: MeshData| mesh.scaled(1.6, 1.6, 1.6).moved(0.0, 1.7, 0.0);
            self.model = user_model::as_one_object(config.gl(), &config.options().model, fit)?;
        }
        Ok(())
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let subject = self.model.as_ref().unwrap_or(&self.knot).clone();
        let (decal, outline) = match options.pipeline {
            Pipeline::Core => self.draw_core(frame, options, &subject)?,
            Pipeline::Retro => self.draw_retro(frame, options, &subject)?,
        };
        if let Some(samples) = decal {
            frame.readout("decal-samples", samples);
        }
        frame.readout("outline-samples", outline);
        Ok(())
    }
}

const SKY: [Vec3; 2] = [Vec3::new(0.7, 0.8, 0.9), Vec3::new(0.9, 0.92, 0.95)];

/// The samples of the decal and of the outline that passed the depth test.
type Counts = (Option<u64>, u64);

impl PolygonOffset {
    fn draw_core(
        &mut self,
        frame: &Frame,
        options: &Options,
        subject: &Object,
    ) -> gl::Result<Counts> {
        let Self { studio, outline_program, slab, compass, samples, .. } = self;
        let camera = frame.camera();
        camera.set_on(outline_program)?;

        let (factor, units) = options.factor_and_units();
        let pushed = PLAIN.polygon_offset(factor, units);
        let pulled = PLAIN.polygon_offset(-factor, -units);
        // One edge need not hide another, so they write no depth.
        let edges = PLAIN.polygon_mode(PolygonMode::Line).depth_mask(false);
        let pulled_edges = edges.polygon_offset(-factor, -units);
        let (solid, outline) = match options.mode {
            Mode::Fill => (pushed, edges),
            Mode::Line => (PLAIN, pulled_edges),
            Mode::Point => (PLAIN, pulled_edges.polygon_mode(PolygonMode::Point).sized_points()),
        };

        frame.pass("solids", |pass| {
            studio.backdrop(pass, SKY[0], SKY[1])?;
            studio.draw(pass, &camera, [subject], &solid)?;
            studio.draw(pass, &camera, [&*slab], &PLAIN)
        })?;

        let mut decal = None;
        if options.decal {
            frame.pass("decal", |pass| {
                samples.measure(|| studio.draw(pass, &camera, [&*compass], &pulled))
            })?;
            decal = Some(samples.result()?);
        }

        // The same triangles again, in another polygon mode.
        frame.pass("outline", |pass| {
            samples.measure(|| subject.draw(pass, outline_program, &outline))
        })?;
        Ok((decal, samples.result()?))
    }

    fn draw_retro(
        &mut self,
        frame: &Frame,
        options: &Options,
        subject: &Object,
    ) -> gl::Result<Counts> {
        let (factor, units) = options.factor_and_units();
        frame.retro_pass("solids, decal and outline", &mut self.retro, |gl| {
            fixed_function::backdrop(gl, SKY[0], SKY[1]);
            fixed_function::look_through(gl, &frame.camera());
            gl.depth_func(retro::Compare::Lequal);
            self.slab.draw_retro(gl);

            gl.polygon_offset(factor, units);
            if options.mode == Mode::Fill {
                gl.enable(PolygonOffsetFill);
            }
            subject.draw_retro(gl);

            gl.polygon_offset(-factor, -units);
            gl.enable(PolygonOffsetFill);
            let decal = options.decal.then(|| fixed_function::count_samples(gl, [&self.compass]));

            // Each polygon mode has a switch of its own.
            match options.mode {
                Mode::Fill => {}
                Mode::Line => gl.enable(PolygonOffsetLine),
                Mode::Point => gl.enable(PolygonOffsetPoint),
            }
            let as_points = options.mode == Mode::Point;
            gl.polygon_mode(
                Face::FrontAndBack,
                if as_points { retro::PolygonMode::Point } else { retro::PolygonMode::Line },
            );
            gl.point_size(4.0);
            gl.depth_mask(false);
            gl.disable(Lighting);
            (decal, fixed_function::count_samples(gl, [&subject.colored(vec3(0.1, 0.05, 0.1))]))
        })
    }
}
