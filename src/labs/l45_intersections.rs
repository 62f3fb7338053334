//! Do these two touch, and where? The small tests that picking, culling and collisions are made of.

use std::f32::consts::TAU;

use rasterlab::lab::{Handle, ModelFile};
use rasterlab::prelude::*;

use crate::helpers::algorithms::bounds::Aabb;
use crate::helpers::algorithms::fitting::Slabs;
use crate::helpers::algorithms::frustum::{Frustum, Side, side_of_box, side_of_sphere};
use crate::helpers::algorithms::polygons;
use crate::helpers::algorithms::rays::Ray;
use crate::helpers::algorithms::separating_axes::{project, triangle_and_box};
use crate::helpers::algorithms::transforms::{across, apply, unit};
use crate::helpers::diagram::{BOLD, Diagram, DiagramRenderer};
use crate::helpers::palette;
use crate::helpers::pane::Pane;
use crate::helpers::props::solids::{Solid, SolidRenderer, box_at};
use crate::helpers::props::toys;
use crate::helpers::user_model::ModelOrDefault;

choices! {
    enum Shape {
        /// From `a` through `aim`.
        Ray,
        /// Around its center, of its radius.
        Sphere,
        /// Along the axes, and as large as that sphere.
        Box,
        /// Three corners around its center.
        Triangle,
        /// A mesh, to which bounding volumes are fitted.
        Mesh,
    }

    enum Target {
        /// Around `b`.
        Sphere,
        /// Through `b`.
        Plane,
        /// Around `b`.
        Triangle,
        /// A star, which is concave.
        Polygon,
        /// Along the axes.
        Box,
        /// What a camera sees.
        Frustum,
    }

    enum Volume {
        /// A box along the axes.
        Aabb,
        /// A box along the mesh's own directions.
        Obb,
        /// 13 pairs of planes.
        Dop,
    }
}

options! {
    /// What is tested.
    first: Shape = Shape::Ray;
    /// What it is tested against. A ray takes all but the frustum, and a triangle only the box.
    second: Target = Target::Box, if first != Shape::Mesh;
    /// The first one's center, or the ray's start; or drag it.
    a: Vec3 = vec3(2.0, 0.0, 0.0), in -8.0..=8.0, if first != Shape::Mesh;
    /// The second one's center; or drag it.
    b: Vec3 = vec3(5.0, 0.0, 0.0), in -8.0..=8.0, if first != Shape::Mesh;
    /// A point that the ray passes through; or drag it.
    aim: Vec3 = vec3(7.4, 1.3, 0.3), in -8.0..=8.0, if first == Shape::Ray;
    /// The first one's radius.
    radius_a: f32 = 1.0, in 0.1..=3.0, if first != Shape::Ray && first != Shape::Mesh;
    /// The second one's.
    radius_b: f32 = 1.5, in 0.1..=3.0, if first != Shape::Mesh;
    /// What is fitted to the mesh.
    volume: Volume = Volume::Obb, if first == Shape::Mesh;
    /// Degrees by which the mesh is turned.
    turn: f32 = 35.0, in 0.0..=90.0, if first == Shape::Mesh;
    /// Your OBJ or glTF, as the mesh.
    model: ModelFile = ModelFile::NONE;
}

/// The normal of the plane, the triangle and the polygon at `b`.
const NORMAL: Vec3 = Vec3::new(-0.8, 0.36, 0.48);
/// How much of a ray is drawn.
const RAY_LENGTH: f32 = 12.0;

pub struct Intersections {
    renderer: DiagramRenderer,
    solids: SolidRenderer,
    model: ModelOrDefault,
    /// The model's parts, rotated by `turn`.
    parts: Vec<Object>,
    /// What is fitted to those, in the order of [`Volume`].
    volumes: Vec<Slabs>,
}

impl Lab for Intersections {
    const ABOUT: About = About::new(45, "intersections", "Intersections")
        .summary("Rays, spheres, boxes, planes and triangles against each other, and boxes around a mesh.")
        .lesson(include_str!("../../assets/lessons/45-intersections.md"))
        .orbit(Orbit::new(-22.0, 18.0, 9.6).around(4.3, 0.0, 0.0))
        .handles();

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            solids: SolidRenderer::new(gl, shaders)?,
            model: ModelOrDefault::new(toys::airplane),
            parts: Vec::new(),
            volumes: Vec::new(),
        })
    }

    fn configure(&mut self, config: &Config<Options>) -> Result<()> {
        if config.changed(|options| (&options.model, options.turn)) {
            self.model.load(config.gl(), &config.options().model)?;
            self.fit_volumes(config.options().turn);
        }
        Ok(())
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let pane = Pane::whole(frame);
        self.renderer.clear(frame)?;
        self.renderer.floor_around(frame, &pane, vec3(4.0, -2.0, 0.0))?;
        if options.first == Shape::Mesh || options.model.model().is_some() {
            return self.draw_bounding_volume(frame, &pane, options.volume);
        }

        let mut diagram = Diagram::flat();
        let touches = test_pair(frame, &mut diagram, options);
        let (verdict, color) = match touches {
            Some(true) => ("they touch", palette::RED),
            Some(false) => ("they are apart", palette::GREEN),
            None => ("there is no test for this pair here", palette::GRAY),
        };
        diagram.caption(verdict, color);
        self.draw_pair(frame, &pane, diagram, color, options)?;
        frame.readout("result", verdict);
        frame.readout("touch", touches.map(u32::from));
        Ok(())
    }
}

/// Whether the two shapes touch, or `None` if there is no test for them. A test may add its steps
/// to `diagram`.
fn test_pair(frame: &Frame, diagram: &mut Diagram, options: &Options) -> Option<bool> {
    let &Options { first, second, a, b, radius_a, radius_b, .. } = options;
    let side_of_first = |plane| match first {
        Shape::Box => side_of_box(plane, &box_at(a, radius_a)),
        _ => side_of_sphere(plane, a, radius_a),
    };
    Some(match (first, second) {
        (Shape::Ray, _) => test_ray(frame, diagram, options)?,
        (Shape::Triangle, Target::Box) => test_triangle_and_box(frame, diagram, options),
        (Shape::Sphere, Target::Sphere) => (a - b).norm_squared() <= (radius_a + radius_b).powi(2),
        (Shape::Box, Target::Box) => box_at(a, radius_a).overlaps(&box_at(b, radius_b)),
        (Shape::Sphere | Shape::Box, Target::Plane) => {
            side_of_first(options.plane()) == Side::Across
        }
        (Shape::Sphere | Shape::Box, Target::Frustum) => {
            let camera = options.frustum();
            Frustum::new(&(camera.projection * camera.view)).side(side_of_first) != Side::Outside
        }
        _ => return None,
    })
}

fn test_ray(frame: &Frame, diagram: &mut Diagram, options: &Options) -> Option<bool> {
    let ray = Ray::new(options.a, unit(options.aim - options.a));
    let mut exit = None;
    let t = match options.second {
        Target::Sphere => ray.sphere(options.b, options.radius_b),
        Target::Plane => ray.plane(options.plane()),
        Target::Triangle => ray.triangle(&options.triangle()).map(|(t, _)| t),
        Target::Polygon => {
            show_crossings(frame, diagram, &ray, options);
            ray.polygon(&options.star())
        }
        Target::Box => {
            let entry;
            (entry, exit) = ray.slabs(&box_at(options.b, options.radius_b), f32::MAX).unzip();
            entry
        }
        Target::Frustum => return None,
    };

    diagram.dashed(ray.origin, ray.at(RAY_LENGTH), palette::BLUE);
    diagram.arrow(ray.origin, ray.at(t.unwrap_or(RAY_LENGTH)), palette::BLUE, "");
    for (name, t) in [("t", t), ("exit", exit)] {
        if let Some(t) = t {
            diagram.dot(ray.at(t), palette::RED);
            diagram.label(ray.at(t), &format!("{name} = {t:.2}"), palette::BLACK);
        }
    }
    diagram.handle(Handle::new("aim", options.aim), palette::BLUE, "aim");
    frame.readout("t", t);
    Some(t.is_some())
}

/// They touch if no axis separates them.
fn test_triangle_and_box(frame: &Frame, diagram: &mut Diagram, options: &Options) -> bool {
    let triangle = [vec3(-0.9, -0.7, 0.5), vec3(1.5, 1.1, 0.6), vec3(-0.4, 1.1, -0.8)]
        .map(|offset| options.a + offset * options.radius_a);
    let bounds = box_at(options.b, options.radius_b);
    let separating = triangle_and_box(&triangle, &bounds);

    diagram.tinted_polygon(&triangle, palette::BLUE);
    if let Some((_, axis)) = separating {
        let below_both = (options.a + options.b) / 2.0 + vec3(0.0, -1.6, 1.0);
        show_projections(diagram, below_both, unit(axis), &triangle, &bounds);
    }
    frame.readout("axes-tried", separating.map_or(13, |(index, _)| index + 1));
    separating.is_none()
}

impl Intersections {
    fn fit_volumes(&mut self, degrees: f32) {
        let placement = glm::translation(&vec3(4.3, 0.2, 0.0))
            * glm::rotation(degrees.to_radians(), &vec3(0.6, 1.0, 0.7))
            * glm::scaling(&Vec3::repeat(2.0));
        self.parts = self.model.objects().iter().map(|part| part.placed(placement)).collect();
        let vertices = self.parts.iter().flat_map(|part| &part.mesh().data().vertices);
        let points: Vec<_> = vertices.map(|vertex| apply(&placement, vertex.position)).collect();
        self.volumes =
            vec![Slabs::aligned_box(&points), Slabs::oriented_box(&points), Slabs::dop(&points)];
    }

    fn draw_bounding_volume(&self, frame: &Frame, pane: &Pane, chosen: Volume) -> Result<()> {
        self.renderer.objects(frame, pane, &self.parts, &DrawState::opaque())?;
        let mut diagram = Diagram::default();
        for face in self.volumes[chosen as usize].faces() {
            diagram.fill(&face, palette::BLUE, 0.07);
            diagram.outline(&face, palette::BLUE, 2.0);
        }
        for (name, slabs) in ["aabb-volume", "obb-volume", "dop-volume"].iter().zip(&self.volumes) {
            frame.readout(name, slabs.volume());
        }
        Ok(self.renderer.diagram(frame, pane, &diagram)?)
    }

    /// Draws the first shape in blue and the second in `color`, with `diagram` over them.
    fn draw_pair(
        &self,
        frame: &Frame,
        pane: &Pane,
        mut diagram: Diagram,
        color: Vec3,
        options: &Options,
    ) -> gl::Result<()> {
        let &Options { first, second, a, b, radius_a, radius_b, .. } = options;
        let mut solids = Vec::new();
        if let Shape::Sphere | Shape::Box = first {
            let is_box = first == Shape::Box;
            solids.push(Solid { is_box, center: a, radius: radius_a, color: palette::BLUE });
        }
        if let Target::Sphere | Target::Box = second {
            solids.push(Solid {
                is_box: second == Target::Box,
                center: b,
                radius: radius_b,
                color,
            });
        }
        self.solids.draw(frame, &pane.camera, solids, &mut diagram)?;

        match second {
            Target::Plane => {
                diagram.tinted_polygon(&flat_polygon::<4>(b, 1.8 * radius_b, 1.0), color)
            }
            Target::Triangle => diagram.tinted_polygon(&options.triangle(), color),
            Target::Polygon => diagram.outline(&options.star(), color, BOLD),
            Target::Frustum => _ = diagram.frustum(&options.frustum(), color),
            Target::Sphere | Target::Box => {}
        }
        diagram.handle(Handle::new("a", a), palette::BLUE, "a");
        diagram.handle(Handle::new("b", b), palette::BLACK, "b");
        self.renderer.diagram(frame, pane, &diagram)
    }
}

/// The shapes that the second one can have.
impl Options {
    fn plane(&self) -> Vec4 {
        NORMAL.push(-NORMAL.dot(&self.b))
    }

    fn triangle(&self) -> [Vec3; 3] {
        flat_polygon(self.b, self.radius_b, 1.0)
    }

    fn star(&self) -> [Vec3; 10] {
        flat_polygon(self.b, self.radius_b, 0.45)
    }

    fn frustum(&self) -> Camera {
        let eye = self.b + vec3(0.0, 0.0, 2.0) * self.radius_b;
        Camera {
            view: glm::translation(&-eye),
            projection: glm::perspective(1.3, 0.7, 0.8 * self.radius_b, 3.2 * self.radius_b),
        }
    }
}

/// N corners around `center`, perpendicular to [`NORMAL`]. Every second one is at `inner` times
/// the radius, so a value below 1 gives a star.
fn flat_polygon<const N: usize>(center: Vec3, radius: f32, inner: f32) -> [Vec3; N] {
    let [u, v] = across(NORMAL);
    std::array::from_fn(|index| {
        let (sin, cos) = (TAU * index as f32 / N as f32).sin_cos();
        center + (u * sin - v * cos) * radius * if index % 2 == 1 { inner } else { 1.0 }
    })
}

/// Shows the line whose crossings with the star's outline decide whether the ray hits the star.
fn show_crossings(frame: &Frame, diagram: &mut Diagram, ray: &Ray, options: &Options) {
    let Some(t) = ray.plane(options.plane()) else { return };
    let crossings = polygons::crossings(&options.star(), NORMAL, ray.at(t));
    diagram.dashed(ray.at(t), ray.at(t) + across(NORMAL)[0] * 3.0, palette::PURPLE);
    for &crossing in &crossings {
        diagram.dot(crossing, palette::PURPLE);
    }
    frame.readout("crossings", crossings.len());
}

/// Shows both shapes projected onto the line through `point` along the unit vector `axis`.
fn show_projections(
    diagram: &mut Diagram,
    point: Vec3,
    axis: Vec3,
    triangle: &[Vec3],
    bounds: &Aabb,
) {
    let on_line = |distance: f32| point + axis * (distance - point.dot(&axis));
    let signs = axis.map(f32::signum);
    let extreme_corners = [bounds.point(signs), bounds.point(-signs)];
    diagram.dashed(point - axis * 4.0, point + axis * 4.0, palette::GRAY);
    for (corners, color) in [(triangle, palette::BLUE), (&extreme_corners, palette::GREEN)] {
        let (low, high) = project(corners, axis);
        diagram.line(on_line(low), on_line(high), color, 8.0);
    }
}
