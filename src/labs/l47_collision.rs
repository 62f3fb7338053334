//! Which things touch? First rule out most pairs cheaply, then test the rest exactly. A fast body
//! must also be tested between the frames.

use std::time::Instant;

use rasterlab::lab::{Handle, ModelFile};
use rasterlab::prelude::*;

use crate::helpers::algorithms::bounds::Aabb;
use crate::helpers::algorithms::bvh;
use crate::helpers::algorithms::rays::Ray;
use crate::helpers::algorithms::separating_axes::{first_contact, triangles_meet};
use crate::helpers::algorithms::sweep_and_prune::{Pairs, SweepAndPrune, all_pairs};
use crate::helpers::algorithms::tree::Tree;
use crate::helpers::diagram::{Diagram, DiagramRenderer, THIN};
use crate::helpers::palette;
use crate::helpers::pane::Pane;
use crate::helpers::props::tank::{self, TANK};
use crate::helpers::props::toys;

choices! {
    enum Topic {
        /// Many bodies: those that touch are red.
        Bodies,
        /// Two meshes, by their trees and then their triangles.
        Meshes,
        /// One fast body, and a thin wall.
        Tunneling,
    }

    enum Broad {
        /// Try every box against every other.
        AllPairs,
        /// Keep the boxes sorted along x, and try only those that overlap there.
        SweepAndPrune,
    }

    enum Shape {
        /// Tested by the distance of their centers.
        Spheres,
        /// Tested along each axis.
        Boxes,
    }
}

options! {
    /// What is shown.
    topic: Topic = Topic::Bodies;
    /// How many bodies there are.
    count: u32 = 150, in 2..=3000, if topic == Topic::Bodies;
    /// How the pairs worth testing are found. The result is the same.
    broad: Broad = Broad::SweepAndPrune, if topic == Topic::Bodies;
    /// What the bodies are.
    shape: Shape = Shape::Spheres, if topic != Topic::Meshes;
    /// Where the probe is, which turns bodies gold, or the second mesh; or drag it.
    position: Vec3 = vec3(0.9, 0.25, 0.35), in -3.0..=3.0, if topic != Topic::Tunneling;
    /// How far the fast body moves in one frame.
    step: f32 = 1.3, in 0.1..=3.0, if topic == Topic::Tunneling;
    /// Test the whole way between two frames, instead of only its ends.
    swept: bool = false, if topic == Topic::Tunneling;
    /// Your OBJ or glTF, as both meshes.
    model: ModelFile = ModelFile::NONE;
}

const PROBE_RADIUS: f32 = 0.55;
const BULLET_RADIUS: f32 = 0.2;
const TOUCHING: Vec3 = Vec3::new(1.1, 0.25, 0.2);

/// A mesh that can be drawn, and tested against another.
struct Collider {
    object: Object,
    triangles: Vec<[Vec3; 3]>,
    tree: Tree,
}

impl Collider {
    fn new(gl: &Context, mesh: &MeshData) -> gl::Result<Self> {
        let triangles: Vec<_> = mesh.corners().collect();
        let tree = bvh::top_down(triangles.iter().map(|&triangle| Aabb::of(triangle)));
        Ok(Self { object: Object::new(gl, mesh)?, triangles, tree })
    }
}

pub struct Collision {
    renderer: DiagramRenderer,
    body_program: Program,
    sphere: Object,
    cube: Object,
    /// The mesh that stands still, and the one that the user moves.
    colliders: Vec<Collider>,
}

impl Lab for Collision {
    const ABOUT: About = About::new(47, "collision", "Collision detection")
        .summary("Sweep-and-prune, tree against tree, and the bullet that passes through a wall.")
        .lesson(include_str!("../../assets/lessons/47-collision.md"))
        .orbit(Orbit::new(-16.0, 18.0, 9.4))
        .handles();

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            body_program: Program::new(
                gl,
                shaders,
                &["47-collision/body.vert", "common/lit.frag"],
            )?,
            sphere: Object::new(gl, &shapes::sphere(1.0, 16))?.glossy(0.3),
            cube: Object::new(gl, &shapes::cuboid(2.0, 2.0, 2.0))?,
            colliders: Vec::new(),
        })
    }

    fn configure(&mut self, config: &Config<Options>) -> Result<()> {
        if config.changed(|options| &options.model) {
            let mesh = match config.options().model.model() {
                Some(model) => model.mesh(),
                None => toys::teapot().mesh(),
            };
            let mesh = mesh.scaled(1.8, 1.8, 1.8);
            let still = mesh.clone().moved(-0.9, -0.3, 0.0);
            let moving = mesh.turned(140.0, vec3(0.3, 1.0, 0.2)).colored(vec3(1.0, 0.8, 0.4));
            self.colliders =
                vec![Collider::new(config.gl(), &still)?, Collider::new(config.gl(), &moving)?];
        }
        Ok(())
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let pane = Pane::whole(frame);
        self.renderer.clear(frame)?;
        self.renderer.floor(frame, &pane, -TANK.y)?;
        let topic = if options.model.model().is_some() { Topic::Meshes } else { options.topic };
        match topic {
            Topic::Bodies => self.draw_bodies(frame, &pane, options)?,
            Topic::Meshes => self.draw_meshes(frame, &pane, options.position)?,
            Topic::Tunneling => self.draw_tunneling(frame, &pane, options)?,
        }
        Ok(())
    }
}

/// The broad phase finds the pairs of `bodies` whose boxes overlap.
fn broad_phase(frame: &Frame, bodies: &[Aabb], options: &Options) -> Pairs {
    // The sweep starts from the order of the frame before.
    let mut sweep = SweepAndPrune::new(&tank::bodies(options.count, frame.time() - 1.0 / 60.0));
    let start = Instant::now();
    let (pairs, tests) = match options.broad {
        Broad::AllPairs => (all_pairs(bodies), bodies.len() * (bodies.len() - 1) / 2),
        Broad::SweepAndPrune => (sweep.pairs(bodies), sweep.tests),
    };
    frame.readout("milliseconds", start.elapsed());
    frame.readout("tests", tests);
    frame.readout("swaps", sweep.swaps);
    frame.readout("box-pairs", pairs.len());
    pairs
}

/// The narrow phase tests two bodies exactly, once their boxes are known to overlap.
fn narrow_phase(shape: Shape, a: &Aabb, b: &Aabb) -> bool {
    match shape {
        Shape::Spheres => (a.center() - b.center()).norm() <= a.half().x + b.half().x,
        Shape::Boxes => true,
    }
}

/// The fraction of its next `step` after which `bullet` is found to touch `wall`.
fn time_of_contact(bullet: &Aabb, step: Vec3, wall: &Aabb, options: &Options) -> Option<f32> {
    match options.shape {
        // Without sweeping, only the position in this frame is tested.
        _ if !options.swept => bullet.overlaps(wall).then_some(0.0),
        Shape::Boxes => first_contact(bullet, step, wall),
        Shape::Spheres => {
            // A sphere touches a plane when its center meets one that is nearer by its radius.
            let nearer_plane = vec4(1.0, 0.0, 0.0, BULLET_RADIUS - wall.low.x);
            Ray::new(bullet.center(), step).plane(nearer_plane).filter(|&t| t <= 1.0)
        }
    }
}

impl Collision {
    fn draw_bodies(&self, frame: &Frame, pane: &Pane, options: &Options) -> gl::Result<()> {
        let bodies = tank::bodies(options.count, frame.time());
        let mut pairs = broad_phase(frame, &bodies, options);
        pairs.retain(|&(a, b)| {
            narrow_phase(options.shape, &bodies[a as usize], &bodies[b as usize])
        });
        frame.readout("pairs", pairs.len());

        let mut colors = vec![vec3(0.55, 0.72, 0.95); bodies.len()];
        for (a, b) in pairs {
            colors[a as usize] = TOUCHING;
            colors[b as usize] = TOUCHING;
        }
        pane.camera.set_on(&self.body_program)?;
        self.body_program
            .set("u_probe", options.position.push(PROBE_RADIUS))?
            .set("u_are_boxes", options.shape == Shape::Boxes)?;
        let state = DrawState::opaque().cull(gl::Face::Back);
        frame.pass("bodies", |pass| {
            for (bounds, &color) in bodies.iter().zip(&colors) {
                self.body(options.shape, bounds, color).draw(pass, &self.body_program, &state)?;
            }
            Ok(())
        })?;

        let probe = Aabb::around(options.position, Vec3::repeat(PROBE_RADIUS));
        self.renderer.ghosts(frame, pane, &[self.body(options.shape, &probe, palette::LAMP)])?;
        let mut diagram = Diagram::default();
        diagram.wire_box(|corner| corner.component_mul(&TANK), palette::GRAY, THIN);
        diagram.handle(Handle::new("position", options.position), palette::BLACK, "probe");
        self.renderer.diagram(frame, pane, &diagram)
    }

    /// Walks both trees at once, and tests only the triangles of leaves that overlap.
    fn draw_meshes(&self, frame: &Frame, pane: &Pane, offset: Vec3) -> gl::Result<()> {
        let (still, moving) = (&self.colliders[0], &self.colliders[1]);
        let (mut triangle_tests, mut touching) = (0, Vec::new());
        let box_tests = still.tree.against(&moving.tree, offset, |first, second| {
            let first = still.triangles[first as usize];
            let second = moving.triangles[second as usize].map(|corner| corner + offset);
            triangle_tests += 1;
            if triangles_meet(&first, &second) {
                touching.push([first, second]);
            }
        });
        frame.readout("box-tests", box_tests);
        frame.readout("triangle-tests", triangle_tests);
        frame.readout("all-pairs", still.triangles.len() * moving.triangles.len());
        frame.readout("pairs", touching.len());

        let moved = moving.object.placed(glm::translation(&offset));
        self.renderer.objects(frame, pane, [&still.object, &moved], &DrawState::opaque())?;
        // The triangles that touch are partly inside the other mesh, so they are drawn on top.
        let mut diagram = Diagram::flat();
        for triangle in touching.as_flattened().iter().take(4000) {
            diagram.outline(triangle, palette::RED, THIN);
        }
        diagram.handle(Handle::new("position", offset), palette::BLACK, "");
        self.renderer.diagram(frame, pane, &diagram)
    }

    /// Moves the bullet frame by frame, until it is stopped or has left the picture.
    fn draw_tunneling(&self, frame: &Frame, pane: &Pane, options: &Options) -> gl::Result<()> {
        let wall = Aabb::around(Vec3::zeros(), vec3(0.04, TANK.y, 1.0));
        let step = Vec3::x() * options.step;
        let mut bullet = Aabb::around(Vec3::x() * -3.1, Vec3::repeat(BULLET_RADIUS));
        let (mut trail, mut contact) = (Vec::new(), None);
        while contact.is_none() && bullet.center().x < 3.4 {
            trail.push(bullet);
            let fraction = time_of_contact(&bullet, step, &wall, options);
            bullet = Aabb::around(bullet.center() + step * fraction.unwrap_or(1.0), bullet.half());
            contact = fraction.is_some().then_some(bullet);
        }
        frame.readout("contact", contact.map(|bounds| bounds.center().x));

        let mut objects = Vec::new();
        for bounds in trail.iter().filter(|&&bounds| Some(bounds) != contact) {
            objects.push(self.body(options.shape, bounds, vec3(0.4, 0.6, 1.0)));
        }
        objects.extend(contact.map(|bounds| self.body(options.shape, &bounds, TOUCHING)));
        objects.push(self.body(Shape::Boxes, &wall, vec3(1.0, 0.82, 0.55)));
        self.renderer.shadows(frame, pane, -TANK.y, &objects)?;
        self.renderer.objects(frame, pane, &objects, &DrawState::opaque())?;

        let mut diagram = Diagram::default();
        for (number, bounds) in trail.iter().enumerate().take(9) {
            diagram.label(bounds.point(Vec3::y()), &number.to_string(), palette::BLACK);
        }
        let outcome = match contact {
            Some(_) => "it is stopped",
            None => "it is through, and no frame saw it touch",
        };
        diagram.caption(outcome, palette::BLACK);
        self.renderer.diagram(frame, pane, &diagram)
    }

    /// A sphere or a box that fills `bounds`.
    fn body(&self, shape: Shape, bounds: &Aabb, color: Vec3) -> Object {
        let object = match shape {
            Shape::Spheres => &self.sphere,
            Shape::Boxes => &self.cube,
        };
        object
            .placed(glm::translation(&bounds.center()) * glm::scaling(&bounds.half()))
            .colored(color)
    }
}
