//! A curved surface is a function of two numbers. Sample it on a grid, and join the samples.

use rasterlab::gl::{Attribute, Buffer, IndexBuffer, Primitive, VertexArray};
use rasterlab::prelude::*;

use crate::helpers::algorithms::bezier::{self, TEAPOT};
use crate::helpers::algorithms::surfaces::{self, SurfacePoint};
use crate::helpers::algorithms::transforms::{apply, unit};
use crate::helpers::cached::Cached;
use crate::helpers::diagram::{BOLD, Diagram, DiagramRenderer, THIN};
use crate::helpers::palette;
use crate::helpers::pane::Pane;

choices! {
    // In the order of the constants in surface.vert.
    enum Surface {
        /// A half circle, taken around the y axis.
        Sphere,
        /// A small circle, taken around the y axis.
        Torus,
        /// A line that makes half a turn on its way around. It has one side.
        Mobius,
        /// A height over a square.
        Wave,
        /// x = 3u + 6.7v + 3uv, y = 6.5u + 6.7v + 3uv, z = 1.3u + 6.7v + 3uv
        Bilinear,
        /// Martin Newell's 32 Bézier patches.
        Teapot,
    }

    enum Normals {
        /// ∂r/∂u × ∂r/∂v: the surface's own.
        Derivatives,
        /// Each triangle's, which shows the tessellation.
        Faces,
    }
}

options! {
    /// The function r(u, v).
    surface: Surface = Surface::Teapot;
    /// The steps along u.
    columns: u32 = 8, in 2..=96;
    /// The steps along v. Each is one triangle strip.
    rows: u32 = 8, in 2..=96;
    /// The tube's radius, the band's half width, or the wave's height.
    amount: f32 = 0.4, in 0.05..=0.9, if matches!(surface, Surface::Torus | Surface::Mobius | Surface::Wave);
    /// The patch that is marked, with its 16 control points.
    patch: u32 = 4, in 0..=31, if surface == Surface::Teapot;
    /// Of the marked point.
    u: f32 = 0.5, in 0.0..=1.0;
    /// Of the marked point.
    v: f32 = 0.5, in 0.0..=1.0;
    /// What the lighting takes as normals.
    normals: Normals = Normals::Derivatives;
    /// Draw the triangles' edges.
    show_edges: bool = true;
    /// Darken every other strip.
    strips: bool = false;
}

impl Options {
    /// As in surface.vert. Only the teapot has more than one `patch`.
    fn r(&self, patch: usize, u: f32, v: f32) -> SurfacePoint {
        match self.surface {
            Surface::Sphere => surfaces::sphere(u, v),
            Surface::Torus => surfaces::torus(u, v, self.amount),
            Surface::Mobius => surfaces::mobius(u, v, self.amount),
            Surface::Wave => surfaces::wave(u, v, self.amount),
            Surface::Bilinear => surfaces::bilinear(u, v),
            Surface::Teapot => bezier::point_of(&TEAPOT[patch], u, v),
        }
    }

    /// Brings each to about one size, above the floor.
    fn model(&self) -> Mat4 {
        let (scale, offset) = match self.surface {
            Surface::Sphere => (1.3, vec3(0.0, 1.3, 0.0)),
            Surface::Bilinear => (0.17, vec3(-1.1, 0.0, -0.9)),
            Surface::Teapot => (0.72, vec3(-0.15, 0.0, 0.0)),
            _ => (1.25, vec3(0.0, 1.15, 0.0)),
        };
        glm::translation(&offset) * glm::scaling(&Vec3::repeat(scale))
    }
}

pub struct Surfaces {
    renderer: DiagramRenderer,
    program: Program,
    grid: Cached<(u32, u32), VertexArray>,
    shadow: Cached<(Surface, u32, u32, f32), Object>,
}

impl Lab for Surfaces {
    const ABOUT: About = About::new(9, "surfaces", "Curved surfaces")
        .summary(
            "From r(u, v) to strips and normals: sphere, torus, Möbius band and the Utah teapot.",
        )
        .lesson(include_str!("../../assets/lessons/09-surfaces.md"))
        .orbit(Orbit::new(8.0, 24.0, 7.1).around(0.0, 1.05, 0.0));

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let program =
            Program::new(gl, shaders, &["09-surfaces/surface.vert", "09-surfaces/surface.frag"])?;
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            program,
            grid: Cached::default(),
            shadow: Cached::default(),
        })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let Self { renderer, program, grid, shadow } = self;
        let &Options { surface, columns, rows, amount, u, v, .. } = options;
        let (pane, model) = (Pane::whole(frame), options.model());
        let (patches, marked) = if surface == Surface::Teapot {
            (TEAPOT.len(), options.patch as usize)
        } else {
            (1, 0)
        };

        let shadow = shadow.get((surface, columns, rows, amount), || {
            let most = if patches > 1 { 8 } else { 48 };
            let mesh = |patch| {
                shapes::surface(columns.min(most), rows.min(most), |u, v| {
                    options.r(patch, u, v).position
                })
            };
            Ok(Object::new(frame.gl(), &(0..patches).map(mesh).collect())?.placed(model))
        })?;
        renderer.clear(frame)?;
        renderer.floor(frame, &pane, 0.0)?;
        renderer.shadows(frame, &pane, 0.0, [&*shadow])?;

        let grid = grid.get((columns, rows), || Ok(strips(frame.gl(), columns, rows)?))?;
        pane.camera.set_on(program)?;
        program
            .set("u_model", model)?
            .set("u_surface", surface as i32)?
            .set("u_amount", amount)?
            .set("u_steps", vec2(columns, rows).cast::<f32>())?
            .set("u_face_normals", options.normals == Normals::Faces)?
            .set("u_edges", options.show_edges)?
            .set("u_strips", options.strips)?;
        frame.pass("surface", |pass| {
            (0..patches).try_for_each(|patch| {
                let color =
                    if patch == marked { vec3(1.05, 0.8, 0.36) } else { vec3(0.86, 0.9, 0.94) };
                program.set("u_points", TEAPOT[patch].as_flattened())?.set("u_color", color)?;
                pass.draw(program, grid.vertices(Primitive::TriangleStrip), &DrawState::opaque())
            })
        })?;

        let mut diagram = Diagram::default();
        let in_world = |u, v| apply(&model, options.r(marked, u, v).position);
        if surface == Surface::Teapot {
            let net = TEAPOT[marked].map(|row| row.map(|point| apply(&model, point)));
            for line in 0..4 {
                diagram.path(net[line], palette::PURPLE, THIN);
                diagram.path(net.map(|row| row[line]), palette::PURPLE, THIN);
            }
            net.as_flattened().iter().for_each(|&point| diagram.dot(point, palette::PURPLE));
        }
        let (here, at) = (options.r(marked, u, v), in_world(u, v));
        diagram.curve(|u| in_world(u, v), palette::RED, 0.6 * BOLD);
        diagram.curve(|v| in_world(u, v), palette::GREEN, 0.6 * BOLD);
        let arrows = [(here.along_u, "∂r/∂u"), (here.along_v, "∂r/∂v"), (here.normal(), "n")];
        for ((direction, name), color) in arrows.into_iter().zip(palette::AXES) {
            diagram.arrow(at, at + unit(direction) * 0.95, color, name);
        }
        diagram.dot(at, palette::BLACK);
        renderer.diagram(frame, &pane, &diagram)?;

        frame.readout("point", here.position);
        frame.readout("along-u", here.along_u);
        frame.readout("along-v", here.along_v);
        frame.readout("normal", here.normal());
        frame.readout("strips", patches as u32 * rows);
        frame.readout("triangles", patches as u32 * 2 * rows * columns);
        Ok(())
    }
}

/// A grid of (u, v) and nothing else. Its rows are strips, joined into one by triangles of no area.
fn strips(gl: &Context, columns: u32, rows: u32) -> gl::Result<VertexArray> {
    let row_of_uvs = |row| {
        (0..=columns).map(move |column| [column as f32 / columns as f32, row as f32 / rows as f32])
    };
    let uvs = Vec::from_iter((0..=rows).flat_map(row_of_uvs));
    let index = |column, row| row * (columns + 1) + column;
    let mut indices = Vec::new();
    for row in 0..rows {
        indices
            .extend((0..=columns).flat_map(|column| [index(column, row + 1), index(column, row)]));
        if row + 1 < rows {
            indices.extend([index(columns, row), index(0, row + 2)]);
        }
    }
    let array =
        VertexArray::new(gl)?.attribute(Attribute::floats(2, 2), &Buffer::new(gl, &uvs)?)?;
    Ok(array.indices(&IndexBuffer::new(gl, &indices)?))
}
