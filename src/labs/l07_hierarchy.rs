//! Place each part relative to its parent, and whatever moves takes all below it along.

use std::collections::HashMap;

use rasterlab::prelude::*;

use crate::helpers::algorithms::scene_graph::{Node, PlacedNode};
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

/// The radii of the two orbits.
const EARTH_ORBIT: f32 = 2.6;
const MOON_ORBIT: f32 = 0.85;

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

/// `year` and `month` have no mesh. The moon hangs from them and not from the earth, so that it does
/// not inherit the earth's daily rotation.
fn planets(time: f32) -> Node {
    let spinning =
        |name, x, degrees: f32| Node::new(name, Vec3::x() * x, Vec3::y(), degrees % 360.0);
    let month =
        spinning("month", EARTH_ORBIT, 60.0 + 80.0 * time).with(spinning("moon", MOON_ORBIT, 0.0));
    let year = spinning("year", 0.0, -35.0 + 15.0 * time)
        .with(spinning("earth", EARTH_ORBIT, 200.0 * time))
        .with(month);
    Node::new("system", Vec3::y() * 1.4, Vec3::y(), 0.0)
        .with(spinning("sun", 0.0, 8.0 * time))
        .with(year)
}

pub struct Hierarchy {
    renderer: DiagramRenderer,
    program: Program,
    /// By the names of their nodes.
    meshes: HashMap<&'static str, Object>,
}

impl Lab for Hierarchy {
    const ABOUT: About = About::new(7, "hierarchy", "Hierarchies")
        .summary("A scene graph: a robot arm with joints, and the sun, the earth and the moon.")
        .lesson(include_str!("../../assets/lessons/07-hierarchy.md"))
        .orbit(Orbit::new(18.0, 17.0, 8.6).around(0.35, 1.35, 0.0));

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let mut meshes = HashMap::new();
        for (name, mesh) in machines::parts() {
            meshes.insert(name, Object::new(gl, &mesh)?.glossy(0.3));
        }
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            program: Program::new(gl, shaders, &["07-hierarchy/chain.vert", "common/lit.frag"])?,
            meshes,
        })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let root = match options.scene {
            Scene::Arm => arm(options),
            Scene::Planets => planets(frame.time()),
        };
        let mut nodes = root.walk();
        let chosen = (options.node as usize).min(nodes.len() - 1);
        frame.readout("tree", listing(&nodes, chosen));
        if !options.inherit {
            for node in &mut nodes {
                node.detach();
            }
        }

        let pane = Pane::whole(frame);
        self.renderer.clear(frame)?;
        self.renderer.floor(frame, &pane, 0.0)?;
        self.renderer.shadows(frame, &pane, 0.0, &self.shadow_casters(&nodes))?;
        frame.pass("parts", |pass| self.draw_nodes(pass, &pane.camera, &nodes))?;
        self.renderer.diagram(frame, &pane, &orbits_and_tip(&nodes))?;
        self.renderer.diagram(frame, &pane, &axes_of(&nodes[chosen]))?;

        if let Some(tip) = nodes.iter().find(|node| node.name == "tip") {
            frame.readout("tip", tip.origin());
        }
        frame.readout("local", nodes[chosen].joint().matrix());
        frame.readout("world", nodes[chosen].world);
        Ok(())
    }
}

impl Hierarchy {
    /// For each node, the vertex shader is given the joints from the root down, and multiplies their
    /// matrices.
    fn draw_nodes(&self, pass: &Pass, camera: &Camera, nodes: &[PlacedNode]) -> gl::Result<()> {
        camera.set_on(&self.program)?;
        for node in nodes {
            let Some(mesh) = self.meshes.get(node.name) else { continue };
            let (mut offsets, mut rotations) = (Vec::new(), Vec::new());
            for joint in &node.chain {
                offsets.push(joint.offset);
                rotations.push(joint.axis.push(joint.degrees.to_radians()));
            }
            self.program
                .set("u_offsets", offsets.as_slice())?
                .set("u_turns", rotations.as_slice())?
                .set("u_count", node.chain.len() as i32)?;
            mesh.draw(pass, &self.program, &DrawState::opaque())?;
        }
        Ok(())
    }

    /// The same meshes, placed by the matrices that the walk has multiplied on the CPU.
    fn shadow_casters(&self, nodes: &[PlacedNode]) -> Vec<Object> {
        let placed = |node: &PlacedNode| Some(self.meshes.get(node.name)?.placed(node.world));
        nodes.iter().filter_map(placed).collect()
    }
}

fn orbits_and_tip(nodes: &[PlacedNode]) -> Diagram {
    let mut diagram = Diagram::default();
    let horizontal = |radius: f32| [Vec3::x() * radius, Vec3::z() * radius];
    for node in nodes {
        let origin = node.origin();
        match node.name {
            "year" => diagram.circle(origin, horizontal(EARTH_ORBIT), palette::GRAY, THIN),
            "month" => diagram.circle(origin, horizontal(MOON_ORBIT), palette::GRAY, THIN),
            "tip" => {
                diagram.dashed(origin, vec3(origin.x, 0.0, origin.z), palette::PURPLE);
                diagram.dot(origin, palette::PURPLE);
                diagram.label(origin, "tip", palette::PURPLE);
            }
            _ => {}
        }
    }
    diagram
}

fn axes_of(node: &PlacedNode) -> Diagram {
    let mut diagram = Diagram::flat();
    diagram.axes(&node.world, 0.9, ["x", "y", "z"]);
    diagram.caption(&format!("the axes of the {}", node.name), palette::BLACK);
    diagram
}

/// Each node with its number and its angle, indented below its parent.
fn listing(nodes: &[PlacedNode], chosen: usize) -> String {
    let mut lines = Vec::new();
    for (number, node) in nodes.iter().enumerate() {
        let mark = if number == chosen { '→' } else { ' ' };
        let indented = "  ".repeat(node.chain.len() - 1) + node.name;
        lines.push(format!("{mark}{number} {indented:17}{:5.0}°", node.joint().degrees));
    }
    lines.join("\n")
}
