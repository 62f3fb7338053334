//! Place each part relative to its parent, and whatever moves takes all below it along.

use rasterlab::prelude::*;

use crate::helpers::algorithms::scene_graph::{Node, Visit};
use crate::helpers::algorithms::transforms::apply;
use crate::helpers::diagram::{Diagram, DiagramRenderer, THIN};
use crate::helpers::palette;
use crate::helpers::pane::Pane;
use crate::helpers::props::machines::{self, BASE, FINGER, FOREARM, HAND, UPPER_ARM};

choices! {
    enum Scene {
        /// A robot arm, whose joints you set.
        Arm,
        /// The sun, the earth and the moon, which the clock moves.
        Planets,
    }
}

options! {
    /// Which tree is drawn.
    scene: Scene = Scene::Arm;
    /// Degrees by which the whole arm is turned.
    base: f32 = 15.0, in -180.0..=170.0, if scene == Scene::Arm;
    /// Degrees by which the upper arm leans forward.
    shoulder: f32 = -20.0, in -80.0..=80.0, if scene == Scene::Arm;
    /// Degrees between the upper arm's direction and the forearm's.
    elbow: f32 = 95.0, in -140.0..=140.0, if scene == Scene::Arm;
    /// Degrees between the forearm's direction and the hand's.
    wrist: f32 = 50.0, in -100.0..=100.0, if scene == Scene::Arm;
    /// Degrees by which the finger and the thumb open.
    grip: f32 = 15.0, in -15.0..=45.0, if scene == Scene::Arm;
    /// Multiply each node's matrix by its parent's. Off, the parts fall into a heap.
    inherit: bool = true;
    /// The node whose axes and matrices are shown, by its number in the tree.
    node: u32 = 2, in 0..=6;
}

const ORBITS: [f32; 2] = [2.6, 0.85];

fn arm(options: &Options) -> Node {
    let hinge = |name, x, y, degrees| Node::new(name, vec3(x, y, 0.0), -Vec3::z(), degrees);
    let hand = hinge("hand", 0.0, FOREARM, options.wrist)
        .with(hinge("finger", 0.17, HAND, options.grip))
        .with(hinge("thumb", -0.17, HAND, -options.grip))
        .with(hinge("tip", 0.0, HAND + FINGER, 0.0));
    let forearm = hinge("forearm", 0.0, UPPER_ARM, options.elbow).with(hand);
    let upper_arm = hinge("upper arm", 0.0, BASE, options.shoulder).with(forearm);
    Node::new("base", Vec3::zeros(), Vec3::y(), options.base).with(upper_arm)
}

/// The nodes without a mesh are there so that a moon does not go round with its planet's day.
fn planets(time: f32) -> Node {
    let spinning =
        |name, x, degrees: f32| Node::new(name, Vec3::x() * x, Vec3::y(), degrees % 360.0);
    let month =
        spinning("month", ORBITS[0], 60.0 + 80.0 * time).with(spinning("moon", ORBITS[1], 0.0));
    let year = spinning("year", 0.0, -35.0 + 15.0 * time)
        .with(spinning("earth", ORBITS[0], 200.0 * time))
        .with(month);
    Node::new("system", Vec3::y() * 1.4, Vec3::y(), 0.0)
        .with(spinning("sun", 0.0, 8.0 * time))
        .with(year)
}

pub struct Hierarchy {
    renderer: DiagramRenderer,
    program: Program,
    parts: Vec<(&'static str, Object)>,
}

impl Lab for Hierarchy {
    const ABOUT: About = About::new(7, "hierarchy", "Hierarchies")
        .summary("A scene graph: a robot arm with joints, and the sun, the earth and the moon.")
        .lesson(include_str!("../../assets/lessons/07-hierarchy.md"))
        .orbit(Orbit::new(18.0, 17.0, 8.6).around(0.35, 1.35, 0.0));

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let part = |(name, mesh)| Ok((name, Object::new(gl, &mesh)?.glossy(0.3)));
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            program: Program::new(gl, shaders, &["07-hierarchy/chain.vert", "common/lit.frag"])?,
            parts: machines::parts().into_iter().map(part).collect::<Result<_>>()?,
        })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let Self { renderer, program, parts } = self;
        let mut visits =
            if options.scene == Scene::Arm { arm(options) } else { planets(frame.time()) }.walk();
        let chosen = (options.node as usize).min(visits.len() - 1);
        frame.readout("tree", listing(&visits, chosen));
        if !options.inherit {
            for visit in &mut visits {
                visit.chain.drain(..visit.chain.len() - 1);
                visit.world = visit.chain[0].matrix();
            }
        }

        let part_of = |visit: &Visit| parts.iter().find(|(name, _)| *name == visit.name);
        let drawn =
            Vec::from_iter(visits.iter().filter_map(|visit| Some((visit, &part_of(visit)?.1))));
        let pane = Pane::whole(frame);
        renderer.clear(frame)?;
        renderer.floor(frame, &pane, 0.0)?;
        renderer.shadows(
            frame,
            &pane,
            0.0,
            &Vec::from_iter(drawn.iter().map(|(visit, part)| part.placed(visit.world))),
        )?;
        pane.camera.set_on(program)?;
        frame.pass("parts", |pass| {
            drawn.iter().try_for_each(|(Visit { chain, .. }, part)| {
                let offsets = Vec::from_iter(chain.iter().map(|joint| joint.offset));
                let turns = Vec::from_iter(
                    chain.iter().map(|joint| joint.axis.push(joint.degrees.to_radians())),
                );
                program
                    .set("u_offsets", &offsets[..])?
                    .set("u_turns", &turns[..])?
                    .set("u_count", chain.len() as i32)?;
                part.draw(pass, program, &DrawState::opaque())
            })
        })?;

        let (mut diagram, mut axes) = (Diagram::default(), Diagram::flat());
        for visit in &visits {
            let origin = apply(&visit.world, Vec3::zeros());
            match visit.name {
                "year" => diagram.circle(
                    origin,
                    [Vec3::x(), Vec3::z()].map(|own| own * ORBITS[0]),
                    palette::GRAY,
                    THIN,
                ),
                "month" => diagram.circle(
                    origin,
                    [Vec3::x(), Vec3::z()].map(|own| own * ORBITS[1]),
                    palette::GRAY,
                    THIN,
                ),
                "tip" => {
                    diagram.dashed(origin, vec3(origin.x, 0.0, origin.z), palette::PURPLE);
                    diagram.dot(origin, palette::PURPLE);
                    diagram.label(origin, "tip", palette::PURPLE);
                    frame.readout("tip", origin);
                }
                _ => {}
            }
        }
        let Visit { name, chain, world } = &visits[chosen];
        axes.axes(world, 0.9, ["x", "y", "z"]);
        axes.caption(&format!("the axes of the {name}"), palette::BLACK);
        renderer.diagram(frame, &pane, &diagram)?;
        renderer.diagram(frame, &pane, &axes)?;

        frame.readout("local", chain.last().map(|joint| joint.matrix()));
        frame.readout("world", *world);
        Ok(())
    }
}

/// Each node with its number and its angle, indented below its parent.
fn listing(visits: &[Visit], chosen: usize) -> String {
    let line = |(number, Visit { name, chain, .. }): (usize, &Visit)| {
        let (mark, indented) =
            (if number == chosen { '→' } else { ' ' }, "  ".repeat(chain.len() - 1) + name);
        format!("{mark}{number} {indented:17}{:5.0}°", chain[chain.len() - 1].degrees)
    };
    Vec::from_iter(visits.iter().enumerate().map(line)).join("\n")
}
