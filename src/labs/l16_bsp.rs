//! A tree of planes, built once, gives a right drawing order for every eye.

use rasterlab::gl::Rect;
use rasterlab::prelude::*;

use crate::helpers::algorithms::bsp::{self, Polygon, Tree};
use crate::helpers::diagram::{BOLD, Diagram, DiagramRenderer};
use crate::helpers::palette;
use crate::helpers::pane::Pane;

choices! {
    enum Order {
        /// By the tree: the far side of each plane, then the plane, then the near side.
        BackToFront,
        /// The same walk in reverse.
        FrontToBack,
        /// The whole walls, by the distance of their centers.
        ByDistance,
        /// The whole walls, as they were listed.
        Unsorted,
    }

    enum Splitter {
        /// The first wall that is left.
        First,
        /// The one whose plane cuts the fewest others.
        FewestSplits,
    }

    enum Floor {
        /// The convex cells that the planes cut space into.
        Cells,
        /// The two sides of the marked wall: warm in front, and cool behind.
        Sides,
    }
}

options! {
    /// The order in which the walls are drawn.
    order: Order = Order::BackToFront;
    /// Use the depth buffer, which gives the right picture in any order.
    depth_test: bool = false;
    /// Stop after so many pieces.
    steps: u32 = 24, in 0..=24;
    /// Which wall's plane divides the rest, at each node.
    splitter: Splitter = Splitter::First;
    /// The node that is marked with its plane, by its number in the tree.
    node: u32 = 0, in 0..=15;
    /// What the floor shows.
    floor: Floor = Floor::Cells;
}

/// x and z of one end, x and z of the other end, and the height. Some walls cross each other, so no
/// order of the whole walls is right.
const WALLS: [[f32; 5]; 8] = [
    [-2.2, 0.9, 1.4, -0.5, 1.2],
    [-0.9, -1.9, 0.2, 1.9, 0.95],
    [-3.2, -2.6, 1.6, -3.1, 1.7],
    [2.7, -2.6, 3.1, 1.2, 1.4],
    [-3.3, -1.6, -3.0, 2.2, 1.3],
    [0.9, 2.9, 2.6, 1.7, 0.7],
    [0.5, -2.2, 2.0, -1.5, 1.1],
    [-2.3, 2.3, -0.7, 2.9, 0.6],
];

fn walls() -> Vec<Polygon> {
    let mut walls = Vec::new();
    for (number, [x0, z0, x1, z1, top]) in WALLS.into_iter().enumerate() {
        let corners =
            vec![vec3(x0, 0.0, z0), vec3(x1, 0.0, z1), vec3(x1, top, z1), vec3(x0, top, z0)];
        walls.extend(Polygon::new(corners, number));
    }
    walls
}

pub struct Bsp {
    renderer: DiagramRenderer,
    wall_program: Program,
    floor_program: Program,
    square: Object,
    floor: Object,
    walls: Vec<Polygon>,
    tree: Tree,
}

impl Lab for Bsp {
    const ABOUT: About = About::new(16, "bsp", "BSP trees")
        .summary(
            "Split the walls by their own planes, and draw them in order with no depth buffer.",
        )
        .lesson(include_str!("../../assets/lessons/16-bsp.md"))
        .orbit(Orbit::new(-32.0, 32.0, 14.8).around(0.0, -0.2, 0.0));

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let program = |fragment| Program::new(gl, shaders, &["common/object.vert", fragment]);
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            wall_program: program("16-bsp/wall.frag")?,
            floor_program: program("16-bsp/floor.frag")?,
            square: Object::new(gl, &shapes::surface(1, 1, |u, v| vec3(u, v, 0.0)))?,
            floor: Object::new(gl, &shapes::plane(7.6, 7.6, 1))?,
            walls: walls(),
            tree: Tree::default(),
        })
    }

    fn configure(&mut self, config: &Config<Options>) -> Result<()> {
        // The tree does not depend on the eye, so moving the camera never builds it again.
        if config.changed(|options| options.splitter) {
            let choose: bsp::Chooser = match config.options().splitter {
                Splitter::First => |_| 0,
                Splitter::FewestSplits => bsp::fewest_splits,
            };
            self.tree = Tree::new(self.walls.clone(), choose);
        }
        Ok(())
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let (view, beside) = Pane::beside(frame, 0.6);
        let (plan, eye) = (seen_from_above(beside), view.camera.eye());
        let order = self.drawing_order(options.order, eye);
        let drawn = order.len().min(options.steps as usize);
        let nodes = &self.tree.nodes;
        let marked_node = (options.node as usize).min(nodes.len() - 1);
        let marked_wall = &nodes[marked_node].polygons[0];

        self.renderer.clear(frame)?;
        self.set_floor_uniforms(marked_wall, options.floor)?;
        for pane in [&view, &plan] {
            pane.camera.set_on(&self.floor_program)?;
            pane.pass(frame, "floor", |pass| {
                self.floor.draw(pass, &self.floor_program, &DrawState::overlay())
            })?;
        }
        let state = if options.depth_test { DrawState::opaque() } else { DrawState::overlay() };
        view.pass(frame, "walls", |pass| {
            self.draw_walls(pass, &view.camera, &order[..drawn], &state)
        })?;
        self.renderer.diagram(frame, &plan, &explain(&order, drawn, marked_wall, eye))?;

        let pieces: usize = nodes.iter().map(|node| node.polygons.len()).sum();
        frame.readout("walls", self.walls.len());
        frame.readout("splits", pieces - self.walls.len());
        frame.readout("levels", nodes.iter().map(|node| node.level + 1).max());
        frame.readout("tree", listing(&self.tree, marked_node));
        Ok(())
    }
}

impl Bsp {
    fn drawing_order(&self, order: Order, eye: Vec3) -> Vec<&Polygon> {
        match order {
            Order::BackToFront => self.tree.back_to_front(eye),
            Order::FrontToBack => self.tree.back_to_front(eye).into_iter().rev().collect(),
            Order::Unsorted => self.walls.iter().collect(),
            Order::ByDistance => {
                let distance = |wall: &Polygon| (wall.center() - eye).norm();
                let mut walls: Vec<_> = self.walls.iter().collect();
                walls.sort_by(|a, b| distance(b).total_cmp(&distance(a)));
                walls
            }
        }
    }

    /// Each piece of wall is the unit square, stretched into its place.
    fn draw_walls(
        &self,
        pass: &Pass,
        camera: &Camera,
        pieces: &[&Polygon],
        state: &DrawState,
    ) -> gl::Result<()> {
        camera.set_on(&self.wall_program)?;
        for piece in pieces {
            let [from, to] = ends_on_floor(piece);
            let [.., height] = WALLS[piece.source];
            let model_matrix = Mat4::from_columns(&[
                (to - from).push(0.0),
                (Vec3::y() * height).push(0.0),
                piece.plane.xyz().push(0.0),
                from.push(1.0),
            ]);
            let object = self.square.placed(model_matrix).colored(palette::nth(piece.source));
            object.draw(pass, &self.wall_program, state)?;
        }
        Ok(())
    }

    /// floor.frag walks down the tree for each pixel. A child that is missing has the number −1.
    fn set_floor_uniforms(&self, marked: &Polygon, floor: Floor) -> gl::Result<()> {
        let number = |child: Option<usize>| child.map_or(-1.0, |number| number as f32);
        let (mut planes, mut children) = (Vec::new(), Vec::new());
        for node in &self.tree.nodes {
            planes.push(node.plane);
            children.push(Vec2::from(node.children.map(number)));
        }
        self.floor_program
            .set("u_planes", planes.as_slice())?
            .set("u_children", children.as_slice())?
            .set("u_marked", &marked.corners[..3])?
            .set("u_shows_sides", floor == Floor::Sides)?;
        Ok(())
    }
}

fn seen_from_above(area: Rect) -> Pane {
    let mut pane = Pane::board(area, Vec2::repeat(-4.3), Vec2::repeat(4.3));
    pane.camera.view = glm::rotation(90f32.to_radians(), &Vec3::x());
    pane
}

fn ends_on_floor(piece: &Polygon) -> [Vec3; 2] {
    let along_wall = |corner: &Vec3| corner.cross(&piece.plane.xyz()).y;
    let mut corners = piece.corners.clone();
    corners.sort_by(|a, b| along_wall(a).total_cmp(&along_wall(b)));
    [corners[0], corners[corners.len() - 1]].map(|end| vec3(end.x, 0.0, end.z))
}

/// The plan from above: each piece with its number in the order, the marked plane, and the eye.
fn explain(order: &[&Polygon], drawn: usize, marked: &Polygon, eye: Vec3) -> Diagram {
    let mut diagram = Diagram::flat();
    let [from, to] = ends_on_floor(marked);
    let along = (to - from).normalize() * 9.0;
    diagram.dashed(from - along, to + along, palette::BLACK);
    for (index, piece) in order.iter().enumerate() {
        let [from, to] = ends_on_floor(piece);
        if index < drawn {
            diagram.line(from, to, palette::BLACK, 10.0);
            diagram.line(from, to, palette::nth(piece.source), 7.0);
            let behind = piece.center() - piece.plane.xyz() * 0.3;
            diagram.text(behind, &(index + 1).to_string(), palette::BLACK);
        } else {
            diagram.line(from, to, palette::BLACK, BOLD);
        }
    }
    let in_front = marked.center() + marked.plane.xyz() * 0.8;
    diagram.arrow(marked.center(), in_front, palette::BLACK, "front");

    // An eye that is outside the plan is drawn at its edge.
    let eye = vec3(eye.x, 0.0, eye.z);
    let eye = eye / (eye.amax() / 4.05).max(1.0);
    diagram.dot(eye, palette::RED);
    diagram.arrow(eye, eye * 0.8, palette::RED, "");
    diagram.label(eye, "eye", palette::RED);
    diagram
}

/// Each node with its number and its wall, indented below its parent.
fn listing(tree: &Tree, marked: usize) -> String {
    let mut lines = Vec::new();
    for (number, node) in tree.nodes.iter().enumerate() {
        let is_front = tree.nodes.iter().any(|parent| parent.children[0] == Some(number));
        let side = match number {
            0 => "root",
            _ if is_front => "front",
            _ => "back",
        };
        let mark = if number == marked { '→' } else { ' ' };
        let indent = "  ".repeat(node.level);
        lines.push(format!("{mark}{number:2} {indent}{side}: wall {}", node.polygons[0].source));
    }
    lines.join("\n")
}
