//! A curved surface is a function of two numbers. Sample it on a grid, and join the samples.

use rasterlab::gl::{Attribute, Buffer, IndexBuffer, Primitive, Usage, VertexArray};
use rasterlab::prelude::*;

use crate::helpers::algorithms::bezier::{self, TEAPOT};
use crate::helpers::algorithms::surfaces::{self, SurfacePoint};
use crate::helpers::algorithms::transforms::{apply, unit};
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
    /// The point r(u, v) with its derivatives, as in surface.vert. Only the teapot uses `patch`.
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

    fn patch_count(&self) -> usize {
        if self.surface == Surface::Teapot { TEAPOT.len() } else { 1 }
    }

    fn marked_patch(&self) -> usize {
        if self.surface == Surface::Teapot { self.patch as usize } else { 0 }
    }

    /// Gives all the surfaces about the same size, and lifts them above the floor.
    fn model_matrix(&self) -> Mat4 {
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
    /// A vertex is only a (u, v). The vertex shader computes its position and its normal.
    uvs: Buffer<Vec2>,
    indices: IndexBuffer,
    grid: VertexArray,
    shadow_caster: Option<Object>,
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
        let files = ["09-surfaces/surface.vert", "09-surfaces/surface.frag"];
        let uvs = Buffer::with_usage(gl, &[], Usage::DynamicDraw)?;
        let indices = IndexBuffer::with_usage::<u32>(gl, &[], Usage::DynamicDraw)?;
        let grid =
            VertexArray::new(gl)?.attribute(Attribute::floats(2, 2), &uvs)?.indices(&indices);
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            program: Program::new(gl, shaders, &files)?,
            uvs,
            indices,
            grid,
            shadow_caster: None,
        })
    }

    fn configure(&mut self, config: &Config<Options>) -> Result<()> {
        let options = config.options();
        let grid_changed = config.changed(|options| (options.columns, options.rows));
        if grid_changed {
            self.uvs.set_data(&grid_uvs(options.columns, options.rows))?;
            self.indices.set_data(&strip_indices(options.columns, options.rows))?;
        }
        if grid_changed || config.changed(|options| (options.surface, options.amount)) {
            let object = Object::new(config.gl(), &coarse_mesh(options))?;
            self.shadow_caster = Some(object.placed(options.model_matrix()));
        }
        Ok(())
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let pane = Pane::whole(frame);
        self.renderer.clear(frame)?;
        self.renderer.floor(frame, &pane, 0.0)?;
        self.renderer.shadows(frame, &pane, 0.0, &self.shadow_caster)?;
        frame.pass("surface", |pass| self.draw_surface(pass, &pane.camera, options))?;
        self.renderer.diagram(frame, &pane, &explain_marked_point(options))?;

        let point = options.r(options.marked_patch(), options.u, options.v);
        let strips = options.patch_count() as u32 * options.rows;
        frame.readout("point", point.position);
        frame.readout("along-u", point.along_u);
        frame.readout("along-v", point.along_v);
        frame.readout("normal", point.normal());
        frame.readout("strips", strips);
        frame.readout("triangles", strips * 2 * options.columns);
        Ok(())
    }
}

impl Surfaces {
    /// Draws the same grid once for each patch.
    fn draw_surface(&self, pass: &Pass, camera: &Camera, options: &Options) -> gl::Result<()> {
        let Self { program, grid, .. } = self;
        camera.set_on(program)?;
        program
            .set("u_model", options.model_matrix())?
            .set("u_surface", options.surface as i32)?
            .set("u_amount", options.amount)?
            .set("u_steps", vec2(options.columns as f32, options.rows as f32))?
            .set("u_face_normals", options.normals == Normals::Faces)?
            .set("u_edges", options.show_edges)?
            .set("u_strips", options.strips)?;
        for patch in 0..options.patch_count() {
            let is_marked = patch == options.marked_patch();
            let color = if is_marked { vec3(1.05, 0.8, 0.36) } else { vec3(0.86, 0.9, 0.94) };
            program.set("u_points", TEAPOT[patch].as_flattened())?.set("u_color", color)?;
            pass.draw(program, grid.vertices(Primitive::TriangleStrip), &DrawState::opaque())?;
        }
        Ok(())
    }
}

/// The (u, v) of each vertex of the grid, row by row.
fn grid_uvs(columns: u32, rows: u32) -> Vec<Vec2> {
    let mut uvs = Vec::new();
    for row in 0..=rows {
        for column in 0..=columns {
            uvs.push(vec2(column as f32 / columns as f32, row as f32 / rows as f32));
        }
    }
    uvs
}

/// Each row is a triangle strip. Degenerate triangles, which have no area, join the rows into one.
fn strip_indices(columns: u32, rows: u32) -> Vec<u32> {
    let index = |column, row| row * (columns + 1) + column;
    let mut indices = Vec::new();
    for row in 0..rows {
        for column in 0..=columns {
            indices.extend([index(column, row + 1), index(column, row)]);
        }
        if row + 1 < rows {
            // Repeat the last vertex of this strip and the first vertex of the next.
            indices.extend([index(columns, row), index(0, row + 2)]);
        }
    }
    indices
}

/// The surface, tessellated on the CPU. It only casts the shadow, so few triangles are enough.
fn coarse_mesh(options: &Options) -> MeshData {
    let most = if options.surface == Surface::Teapot { 8 } else { 48 };
    let (columns, rows) = (options.columns.min(most), options.rows.min(most));
    let mesh_of = |patch| shapes::surface(columns, rows, |u, v| options.r(patch, u, v).position);
    (0..options.patch_count()).map(mesh_of).collect()
}

/// The two curves through the marked point, their tangents, the normal, and any control points.
fn explain_marked_point(options: &Options) -> Diagram {
    let mut diagram = Diagram::default();
    let (model_matrix, patch) = (options.model_matrix(), options.marked_patch());
    if options.surface == Surface::Teapot {
        let net = TEAPOT[patch].map(|row| row.map(|point| apply(&model_matrix, point)));
        for line in 0..4 {
            diagram.path(net[line], palette::PURPLE, THIN);
            diagram.path(net.map(|row| row[line]), palette::PURPLE, THIN);
        }
        for &control_point in net.as_flattened() {
            diagram.dot(control_point, palette::PURPLE);
        }
    }

    let in_world = |u, v| apply(&model_matrix, options.r(patch, u, v).position);
    diagram.curve(|u| in_world(u, options.v), palette::RED, 0.6 * BOLD);
    diagram.curve(|v| in_world(options.u, v), palette::GREEN, 0.6 * BOLD);
    let (point, at) = (options.r(patch, options.u, options.v), in_world(options.u, options.v));
    diagram.arrow(at, at + unit(point.along_u) * 0.95, palette::RED, "∂r/∂u");
    diagram.arrow(at, at + unit(point.along_v) * 0.95, palette::GREEN, "∂r/∂v");
    diagram.arrow(at, at + unit(point.normal()) * 0.95, palette::BLUE, "n");
    diagram.dot(at, palette::BLACK);
    diagram
}
