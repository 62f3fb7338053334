//! Do these two touch, and where? The small tests that picking, culling and collisions are made of.

use rasterlab::lab::{Handle, ModelFile};
use rasterlab::prelude::*;
use rasterlab::scene::Screen;

use crate::helpers::algorithms::bounds::Aabb;
use crate::helpers::algorithms::fitting::Slabs;
use crate::helpers::algorithms::frustum::{Frustum, Side, side_of_box, side_of_sphere};
use crate::helpers::algorithms::polygons;
use crate::helpers::algorithms::rays::Ray;
use crate::helpers::algorithms::separating_axes::{shadow, triangle_and_box};
use crate::helpers::algorithms::transforms::{across, apply, unit};
use crate::helpers::cached::DisplayedModel;
use crate::helpers::diagram::{BOLD, Diagram, DiagramRenderer, THIN};
use crate::helpers::palette;
use crate::helpers::pane::Pane;
use crate::helpers::props::toys;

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

/// That of the plane, and of the flat shapes at `b`.
const NORMAL: Vec3 = Vec3::new(-0.8, 0.36, 0.48);
const FLOOR: f32 = -2.0;

fn box_at(center: Vec3, radius: f32) -> Aabb {
    Aabb::around(center, vec3(0.7, 0.8, 0.6) * radius)
}

/// With so many `corners`, every other one of which is drawn in by `dent`.
fn star(center: Vec3, radius: f32, corners: u8, dent: f32) -> Vec<Vec3> {
    let [u, v] = across(NORMAL);
    let corner = |number: u8| {
        let (sin, cos) = (std::f32::consts::TAU * f32::from(number) / f32::from(corners)).sin_cos();
        center + (u * sin - v * cos) * radius * if number % 2 == 1 { dent } else { 1.0 }
    };
    (0..corners).map(corner).collect()
}

impl Options {
    fn plane(&self) -> Vec4 {
        NORMAL.push(-NORMAL.dot(&self.b))
    }

    fn frustum(&self) -> Camera {
        let eye = self.b + vec3(0.0, 0.0, 2.0) * self.radius_b;
        Camera {
            view: glm::translation(&-eye),
            projection: glm::perspective(1.3, 0.7, 0.8 * self.radius_b, 3.2 * self.radius_b),
        }
    }
}

pub struct Intersections {
    renderer: DiagramRenderer,
    traced: Screen,
    subject: DisplayedModel,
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
            traced: Screen::new(gl, shaders, "45-intersections/solid.frag")?,
            subject: DisplayedModel::new(toys::airplane),
        })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let (pane, mut diagram) = (Pane::whole(frame), Diagram::flat());
        self.renderer.clear(frame)?;
        self.renderer.floor_around(frame, &pane, vec3(4.0, FLOOR, 0.0))?;
        if options.first == Shape::Mesh || options.model.model().is_some() {
            return self.draw_fitted(frame, &pane, options);
        }

        let &Options { first, second, a, b, radius_a, radius_b, .. } = options;
        let side = |plane| {
            if first == Shape::Box {
                side_of_box(plane, &box_at(a, radius_a))
            } else {
                side_of_sphere(plane, a, radius_a)
            }
        };
        let touches = match (first, second) {
            (Shape::Ray, Target::Frustum) => None,
            (Shape::Ray, _) => Some(cast(frame, &mut diagram, options)),
            (Shape::Triangle, Target::Box) => Some(separate(frame, &mut diagram, options)),
            (Shape::Sphere, Target::Sphere) => {
                Some((a - b).norm_squared() <= (radius_a + radius_b).powi(2))
            }
            (Shape::Box, Target::Box) => Some(box_at(a, radius_a).overlaps(&box_at(b, radius_b))),
            (Shape::Sphere | Shape::Box, Target::Plane) => {
                Some(side(options.plane()) == Side::Across)
            }
            (Shape::Sphere | Shape::Box, Target::Frustum) => Some(
                Frustum::new(&(options.frustum().projection * options.frustum().view)).side(side)
                    != Side::Outside,
            ),
            _ => None,
        };
        let (verdict, color) = match touches {
            Some(true) => ("they touch", palette::RED),
            Some(false) => ("they are apart", palette::GREEN),
            None => ("there is no test for this pair here", palette::GRAY),
        };
        diagram.caption(verdict, color);

        // The solids are drawn by a ray through each pixel, with the same tests in GLSL.
        let mut solids = [
            (first == Shape::Sphere, first == Shape::Box, a, radius_a, palette::BLUE),
            (second == Target::Sphere, second == Target::Box, b, radius_b, color),
        ];
        solids.sort_by(|one, other| {
            (other.2 - pane.camera.eye()).norm().total_cmp(&(one.2 - pane.camera.eye()).norm())
        });
        pane.camera.set_on(&self.traced.program)?;
        for (_, is_box, center, radius, color) in solids.into_iter().filter(|own| own.0 || own.1) {
            let bounds = box_at(center, radius);
            self.traced
                .program
                .set("u_is_box", is_box)?
                .set("u_center", center)?
                .set("u_radius", radius)?
                .set("u_half", bounds.half())?
                .set("u_color", color)?;
            frame.pass("a solid", |pass| {
                self.traced.draw(pass, &DrawState::overlay().blend(gl::Blend::ALPHA))
            })?;
            if is_box {
                diagram.wire_box(|corner| bounds.point(corner), color, THIN);
            }
        }
        match second {
            Target::Plane => diagram.tinted_polygon(&star(b, 1.8 * radius_b, 4, 1.0), color),
            Target::Triangle => diagram.tinted_polygon(&star(b, radius_b, 3, 1.0), color),
            Target::Polygon => diagram.outline(&star(b, radius_b, 10, 0.45), color, BOLD),
            Target::Frustum => _ = diagram.frustum(&options.frustum(), color),
            Target::Sphere | Target::Box => {}
        }
        diagram.handle(Handle::new("a", a), palette::BLUE, "a");
        diagram.handle(Handle::new("b", b), palette::BLACK, "b");
        frame.readout("result", verdict);
        frame.readout("touch", touches.map(u32::from));
        Ok(self.renderer.diagram(frame, &pane, &diagram)?)
    }
}

/// Says whether the ray hits.
fn cast(frame: &Frame, diagram: &mut Diagram, options: &Options) -> bool {
    let (ray, &Options { b, radius_b, .. }) =
        (Ray::new(options.a, unit(options.aim - options.a)), options);
    let (corners, polygon) = (star(b, radius_b, 3, 1.0), star(b, radius_b, 10, 0.45));
    let inside =
        ray.slabs(&box_at(b, radius_b), f32::MAX).filter(|_| options.second == Target::Box);
    let t = match options.second {
        Target::Sphere => ray.sphere(b, radius_b),
        Target::Plane => ray.plane(options.plane()),
        Target::Triangle => ray.triangle(&[corners[0], corners[1], corners[2]]).map(|(t, _)| t),
        Target::Polygon => ray.polygon(&polygon),
        _ => inside.map(|(entry, _)| entry),
    };
    if let Some(in_plane) =
        ray.plane(options.plane()).filter(|_| options.second == Target::Polygon).map(|t| ray.at(t))
    {
        let crossings = polygons::crossings(&polygon, NORMAL, in_plane);
        diagram.dashed(in_plane, in_plane + across(NORMAL)[0] * 3.0, palette::PURPLE);
        crossings.iter().for_each(|&own| diagram.dot(own, palette::PURPLE));
        frame.readout("crossings", crossings.len());
    }
    diagram.dashed(ray.origin, ray.at(12.0), palette::BLUE);
    diagram.arrow(ray.origin, ray.at(t.unwrap_or(12.0)), palette::BLUE, "");
    for (t, name) in t.map(|t| (t, "t")).into_iter().chain(inside.map(|(_, exit)| (exit, "exit"))) {
        diagram.dot(ray.at(t), palette::RED);
        diagram.label(ray.at(t), &format!("{name} = {t:.2}"), palette::BLACK);
    }
    diagram.handle(Handle::new("aim", options.aim), palette::BLUE, "aim");
    frame.readout("t", t);
    t.is_some()
}

/// Says whether no axis separates the triangle from the box.
fn separate(frame: &Frame, diagram: &mut Diagram, options: &Options) -> bool {
    let corners = [vec3(-0.9, -0.7, 0.5), vec3(1.5, 1.1, 0.6), vec3(-0.4, 1.1, -0.8)]
        .map(|own| options.a + own * options.radius_a);
    let bounds = box_at(options.b, options.radius_b);
    let found = triangle_and_box(&corners, &bounds);
    diagram.tinted_polygon(&corners, palette::BLUE);
    if let Some((_, axis)) = found {
        // Both shadows, on a line that passes below the two.
        let (axis, through) = (unit(axis), (options.a + options.b) / 2.0 + vec3(0.0, -1.6, 1.0));
        let on_axis = |along: f32| through + axis * (along - through.dot(&axis));
        let reach = axis.map(f32::signum);
        diagram.dashed(through - axis * 4.0, through + axis * 4.0, palette::GRAY);
        for (points, color) in [
            (&corners[..], palette::BLUE),
            (&[bounds.point(reach), bounds.point(-reach)], palette::GREEN),
        ] {
            let (low, high) = shadow(points, axis);
            diagram.line(on_axis(low), on_axis(high), color, 8.0);
        }
    }
    frame.readout("axes-tried", found.map_or(13, |(number, _)| number + 1));
    found.is_none()
}

impl Intersections {
    fn draw_fitted(&mut self, frame: &Frame, pane: &Pane, options: &Options) -> Result<()> {
        let place = glm::translation(&vec3(4.3, 0.2, 0.0))
            * glm::rotation(options.turn.to_radians(), &vec3(0.6, 1.0, 0.7))
            * glm::scaling(&Vec3::repeat(2.0));
        let parts = Vec::from_iter(
            self.subject
                .objects(frame.gl(), &options.model)?
                .0
                .iter()
                .map(|part| part.placed(place)),
        );
        let points = Vec::from_iter(
            parts
                .iter()
                .flat_map(|part| &part.mesh().data().vertices)
                .map(|own| apply(&place, own.position)),
        );
        self.renderer.objects(frame, pane, &parts, &DrawState::opaque())?;

        let (volumes, mut diagram) = (
            [Slabs::aligned_box, Slabs::oriented_box, Slabs::dop].map(|fit| fit(&points)),
            Diagram::default(),
        );
        for face in volumes[options.volume as usize].faces() {
            diagram.fill(&face, palette::BLUE, 0.07);
            diagram.outline(&face, palette::BLUE, 2.0);
        }
        ["aabb", "obb", "dop"]
            .iter()
            .zip(&volumes)
            .for_each(|(name, own)| frame.readout(&format!("{name}-volume"), own.volume()));
        Ok(self.renderer.diagram(frame, pane, &diagram)?)
    }
}
