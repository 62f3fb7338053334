//! Two things at one depth fight over each pixel. Polygon offset settles who wins.

use crate::gl::{Compare, PolygonMode, Query, QueryKind};
use crate::prelude::*;
use crate::scene::props;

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
}

pub struct PolygonOffset {
    studio: Studio,
    ink: Program,
    knot: Object,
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
            studio: Studio::new(gl, shaders)?,
            ink: Program::new(
                gl,
                shaders,
                &["14-polygon-offset/outline.vert", "14-polygon-offset/outline.frag"],
            )?,
            knot: Object::new(gl, &props::faceted_knot())?.colored(vec3(1.1, 0.86, 0.5)),
            slab: Object::new(gl, &slab)?.colored(vec3(0.93, 0.92, 0.9)),
            compass: Object::new(gl, &props::compass(2.4))?,
            samples: Query::new(gl, QueryKind::SamplesPassed)?,
        })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let Self { studio, ink, knot, slab, compass, samples } = self;
        let camera = frame.camera();
        camera.set_on(ink)?;

        let (factor, units) =
            if options.offset { (options.factor, options.units) } else { (0.0, 0.0) };
        let plain = DrawState::opaque().depth_test(Compare::LessOrEqual);
        let pushed = plain.polygon_offset(factor, units);
        let pulled = plain.polygon_offset(-factor, -units);
        let (solid, outline) = match options.mode {
            Mode::Fill => (pushed, plain.polygon_mode(PolygonMode::Line)),
            Mode::Line => (plain, pulled.polygon_mode(PolygonMode::Line)),
            Mode::Point => (plain, pulled.polygon_mode(PolygonMode::Point).sized_points()),
        };

        frame.pass("solids", |pass| {
            studio.backdrop(pass, vec3(0.7, 0.8, 0.9), vec3(0.9, 0.92, 0.95))?;
            studio.draw(pass, &camera, [&*knot], &solid)?;
            studio.draw(pass, &camera, [&*slab], &plain)
        })?;

        if options.decal {
            frame.pass("decal", |pass| {
                samples.measure(|| studio.draw(pass, &camera, [&*compass], &pulled))
            })?;
            frame.readout("decal-samples", samples.result()?);
        }

        // The same triangles again, in another polygon mode. No ink need hide other ink.
        frame.pass("outline", |pass| {
            samples.measure(|| knot.draw(pass, ink, &outline.depth_mask(false)))
        })?;
        frame.readout("outline-samples", samples.result()?);
        Ok(())
    }
}
