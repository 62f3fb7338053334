//! Which things touch? First rule out most pairs cheaply, then test the rest exactly, and mind the time between frames.

use std::time::Instant;

use rasterlab::lab::{Handle, ModelFile};
use rasterlab::prelude::*;

use crate::helpers::algorithms::bounds::Aabb;
use crate::helpers::algorithms::bvh::MeshBvh;
use crate::helpers::algorithms::noise::random;
use crate::helpers::algorithms::rays::Ray;
use crate::helpers::algorithms::separating_axes::{first_contact, triangles_meet};
use crate::helpers::algorithms::sweep_and_prune::{SweepAndPrune, all_pairs};
use crate::helpers::cached::Cached;
use crate::helpers::diagram::{Diagram, DiagramRenderer, THIN};
use crate::helpers::palette;
use crate::helpers::pane::Pane;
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

const TANK: Vec3 = Vec3::new(2.6, 1.3, 1.5);
const PROBE: f32 = 0.55;

/// Each flies straight and bounces off the tank, but passes through the others.
fn bodies(count: u32, time: f32) -> Vec<Aabb> {
    let body = |number: u32| {
        let radius = (0.6 + 0.6 * random(number, 6)) * (0.85 / (count as f32).cbrt()).min(0.4);
        let share = Vec3::from_fn(|axis, _| {
            2.0 * random(number, axis as u32)
                + time * 0.25 * (random(number, axis as u32 + 3) - 0.5)
        });
        let folded = share.map(|own| 2.0 * (own.rem_euclid(2.0) - 1.0).abs() - 1.0);
        Aabb::around(folded.component_mul(&TANK.add_scalar(-radius)), Vec3::repeat(radius))
    };
    (0..count).map(body).collect()
}

fn placed(shape: &Object, bounds: &Aabb) -> Object {
    shape.placed(glm::translation(&bounds.center()) * glm::scaling(&bounds.half()))
}

/// What is drawn, its triangles, and their tree.
type Collider = (Object, Vec<[Vec3; 3]>, MeshBvh);

pub struct Collision {
    renderer: DiagramRenderer,
    body: Program,
    shapes: [Object; 2],
    /// The mesh, and the same one turned.
    meshes: Cached<ModelFile, [Collider; 2]>,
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
            body: Program::new(gl, shaders, &["47-collision/body.vert", "common/lit.frag"])?,
            shapes: [
                Object::new(gl, &shapes::sphere(1.0, 16))?.glossy(0.3),
                Object::new(gl, &shapes::cuboid(2.0, 2.0, 2.0))?,
            ],
            meshes: Cached::default(),
        })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let (pane, mut diagram) = (Pane::whole(frame), Diagram::default());
        self.renderer.clear(frame)?;
        self.renderer.floor(frame, &pane, -TANK.y)?;
        match options.topic {
            _ if options.model.model().is_some() => {
                self.draw_meshes(frame, &pane, &mut diagram, options)?
            }
            Topic::Bodies => self.draw_bodies(frame, &pane, &mut diagram, options)?,
            Topic::Meshes => self.draw_meshes(frame, &pane, &mut diagram, options)?,
            Topic::Tunneling => self.draw_tunneling(frame, &pane, &mut diagram, options)?,
        }
        Ok(self.renderer.diagram(frame, &pane, &diagram)?)
    }
}

impl Collision {
    fn draw_bodies(
        &self,
        frame: &Frame,
        pane: &Pane,
        diagram: &mut Diagram,
        options: &Options,
    ) -> Result<()> {
        // The sweep starts from the order of the frame before.
        let (boxes, mut sweep) = (
            bodies(options.count, frame.time()),
            SweepAndPrune::new(&bodies(options.count, frame.time() - 1.0 / 60.0)),
        );
        let start = Instant::now();
        let mut pairs =
            if options.broad == Broad::AllPairs { all_pairs(&boxes) } else { sweep.pairs(&boxes) };
        frame.readout("milliseconds", start.elapsed());
        frame.readout(
            "tests",
            if options.broad == Broad::AllPairs {
                boxes.len() * (boxes.len() - 1) / 2
            } else {
                sweep.tests
            },
        );
        frame.readout("swaps", sweep.swaps);
        frame.readout("box-pairs", pairs.len());
        pairs.retain(|&(one, other)| {
            let (a, b) = (&boxes[one as usize], &boxes[other as usize]);
            options.shape == Shape::Boxes
                || (a.center() - b.center()).norm() <= a.half().x + b.half().x
        });
        frame.readout("pairs", pairs.len());

        let shape = &self.shapes[options.shape as usize];
        let mut objects = Vec::from_iter(
            boxes.iter().map(|own| placed(shape, own).colored(vec3(0.55, 0.72, 0.95))),
        );
        for number in pairs.into_iter().flat_map(<[u32; 2]>::from) {
            objects[number as usize] = objects[number as usize].colored(vec3(1.1, 0.25, 0.2));
        }
        pane.camera.set_on(
            self.body
                .set("u_probe", options.position.push(PROBE))?
                .set("u_are_boxes", options.shape == Shape::Boxes)?,
        )?;
        frame.pass("bodies", |pass| {
            objects.iter().try_for_each(|own| {
                own.draw(pass, &self.body, &DrawState::opaque().cull(gl::Face::Back))
            })
        })?;
        let probe = placed(shape, &Aabb::around(options.position, Vec3::repeat(PROBE)))
            .colored(palette::LAMP);
        diagram.wire_box(|corner| corner.component_mul(&TANK), palette::GRAY, THIN);
        diagram.handle(Handle::new("position", options.position), palette::BLACK, "probe");
        Ok(self.renderer.ghosts(frame, pane, &[probe])?)
    }

    fn draw_meshes(
        &mut self,
        frame: &Frame,
        pane: &Pane,
        diagram: &mut Diagram,
        options: &Options,
    ) -> Result<()> {
        let [(first, own, own_tree), (second, others, other_tree)] =
            self.meshes.get(options.model.clone(), || {
                let mesh = options
                    .model
                    .model()
                    .map_or_else(|| toys::teapot().mesh(), |own| own.mesh())
                    .scaled(1.8, 1.8, 1.8);
                let prepare = |mesh: MeshData| {
                    let triangles = Vec::from_iter(mesh.corners());
                    Object::new(frame.gl(), &mesh)
                        .map(|object| (object, triangles.clone(), MeshBvh::new(&triangles)))
                };
                Ok([
                    prepare(mesh.clone().moved(-0.9, -0.3, 0.0))?,
                    prepare(mesh.turned(140.0, vec3(0.3, 1.0, 0.2)).colored(vec3(1.0, 0.8, 0.4)))?,
                ])
            })?;
        let (mut tests, mut touching) = (0, Vec::new());
        let box_tests = own_tree.tree.against(&other_tree.tree, options.position, |one, other| {
            let pair =
                [own[one as usize], others[other as usize].map(|corner| corner + options.position)];
            tests += 1;
            touching.extend(triangles_meet(&pair[0], &pair[1]).then_some(pair));
        });
        self.renderer.objects(
            frame,
            pane,
            [&*first, &second.placed(glm::translation(&options.position))],
            &DrawState::opaque(),
        )?;
        // Where they meet is inside both.
        diagram.is_flat = true;
        touching
            .as_flattened()
            .iter()
            .take(4000)
            .for_each(|triangle| diagram.outline(triangle, palette::RED, THIN));
        diagram.handle(Handle::new("position", options.position), palette::BLACK, "");
        frame.readout("box-tests", box_tests);
        frame.readout("triangle-tests", tests);
        frame.readout("all-pairs", own.len() * others.len());
        frame.readout("pairs", touching.len());
        Ok(())
    }

    fn draw_tunneling(
        &self,
        frame: &Frame,
        pane: &Pane,
        diagram: &mut Diagram,
        options: &Options,
    ) -> Result<()> {
        const RADIUS: f32 = 0.2;
        let (wall, step) =
            (Aabb::around(Vec3::zeros(), vec3(0.04, TANK.y, 1.0)), Vec3::x() * options.step);
        let (mut at, mut trail, mut contact) =
            (Aabb::around(Vec3::x() * -3.1, Vec3::repeat(RADIUS)), Vec::new(), None);
        while contact.is_none() && at.center().x < 3.4 {
            trail.push(at);
            let share = match (options.swept, options.shape) {
                (false, _) => at.overlaps(&wall).then_some(0.0),
                (true, Shape::Boxes) => first_contact(&at, step, &wall),
                // A sphere touches a plane when its center meets one that is nearer by its radius.
                (true, Shape::Spheres) => Ray::new(at.center(), step)
                    .plane(vec4(1.0, 0.0, 0.0, RADIUS - wall.low.x))
                    .filter(|&t| t <= 1.0),
            };
            at = Aabb::around(at.center() + step * share.unwrap_or(1.0), at.half());
            contact = share.map(|_| at);
        }

        let shape = &self.shapes[options.shape as usize];
        let frames = trail
            .iter()
            .filter(|&&own| Some(own) != contact)
            .map(|own| placed(shape, own).colored(vec3(0.4, 0.6, 1.0)));
        let stopped = contact.map(|own| placed(shape, &own).colored(vec3(1.1, 0.25, 0.2)));
        let objects = Vec::from_iter(
            frames
                .chain(stopped)
                .chain([placed(&self.shapes[1], &wall).colored(vec3(1.0, 0.82, 0.55))]),
        );
        self.renderer.shadows(frame, pane, -TANK.y, &objects)?;
        self.renderer.objects(frame, pane, &objects, &DrawState::opaque())?;
        (0..).zip(&trail).take(9).for_each(|(number, own)| {
            diagram.label(own.point(Vec3::y()), &format!("{number}"), palette::BLACK)
        });
        diagram.caption(
            if contact.is_some() {
                "it is stopped"
            } else {
                "it is through, and no frame saw it touch"
            },
            palette::BLACK,
        );
        frame.readout("contact", contact.map(|own| own.center().x));
        Ok(())
    }
}
