//! A tree of planes, built once, gives a right drawing order for every eye.

use rasterlab::prelude::*;

use crate::helpers::algorithms::bsp::{self, Polygon, Tree};
use crate::helpers::cached::Cached;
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

/// Each from one (x, z) to another, with its height. Some cross, and no order of them is right.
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
    let wall = |(number, [x0, z0, x1, z1, height]): (usize, [f32; 5])| {
        Polygon::new(
            vec![vec3(x0, 0.0, z0), vec3(x1, 0.0, z1), vec3(x1, height, z1), vec3(x0, height, z0)],
            number,
        )
    };
    WALLS.into_iter().enumerate().filter_map(wall).collect()
}

pub struct Bsp {
    renderer: DiagramRenderer,
    wall: Program,
    floor: Program,
    square: Object,
    ground: Object,
    tree: Cached<Splitter, Tree>,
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
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            wall: Program::new(gl, shaders, &["common/object.vert", "16-bsp/wall.frag"])?,
            floor: Program::new(gl, shaders, &["common/object.vert", "16-bsp/floor.frag"])?,
            square: Object::new(gl, &shapes::surface(1, 1, |u, v| vec3(u, v, 0.0)))?,
            ground: Object::new(gl, &shapes::plane(7.6, 7.6, 1))?,
            tree: Cached::default(),
        })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let Self { renderer, wall, floor, square, ground, tree } = self;
        let choose: bsp::Chooser =
            if options.splitter == Splitter::First { |_| 0 } else { bsp::fewest_splits };
        let (tree, whole) =
            (&*tree.get(options.splitter, || Ok(Tree::new(walls(), choose)))?, walls());

        let (view, room) = Pane::beside(frame, 0.6);
        let eye = view.camera.eye();
        let mut order = if options.order <= Order::FrontToBack {
            tree.back_to_front(eye)
        } else {
            whole.iter().collect()
        };
        let distance = |own: &Polygon| (own.center() - eye).norm();
        match options.order {
            Order::FrontToBack => order.reverse(),
            Order::ByDistance => order.sort_by(|a, b| distance(b).total_cmp(&distance(a))),
            Order::BackToFront | Order::Unsorted => {}
        }
        let drawn = &order[..order.len().min(options.steps as usize)];

        let marked = (options.node as usize).min(tree.nodes.len() - 1);
        let child = |own: Option<usize>| own.map_or(-1.0, |number| number as f32);
        floor
            .set("u_planes", &Vec::from_iter(tree.nodes.iter().map(|node| node.plane))[..])?
            .set(
                "u_children",
                &Vec::from_iter(tree.nodes.iter().map(|node| Vec2::from(node.children.map(child))))
                    [..],
            )?
            .set("u_marked", &tree.nodes[marked].polygons[0].corners[..3])?
            .set("u_shows_sides", options.floor == Floor::Sides)?;
        let mut plan = Pane::board(room, Vec2::repeat(-4.3), Vec2::repeat(4.3));
        plan.camera.view = glm::rotation(90f32.to_radians(), &Vec3::x());
        renderer.clear(frame)?;
        for pane in [&view, &plan] {
            pane.camera.set_on(floor)?;
            pane.pass(frame, "floor", |pass| ground.draw(pass, floor, &DrawState::overlay()))?;
        }

        view.camera.set_on(wall)?;
        let state = if options.depth_test { DrawState::opaque() } else { DrawState::overlay() };
        view.pass(frame, "walls", |pass| {
            drawn.iter().try_for_each(|piece| {
                let ([from, to], up) = (feet(piece), Vec3::y() * WALLS[piece.source][4]);
                let place = Mat4::from_columns(&[
                    (to - from).push(0.0),
                    up.push(0.0),
                    piece.plane.xyz().push(0.0),
                    from.push(1.0),
                ]);
                square.placed(place).colored(palette::nth(piece.source)).draw(pass, wall, &state)
            })
        })?;
        renderer.diagram(
            frame,
            &plan,
            &explain(&order, drawn.len(), &tree.nodes[marked].polygons[0], eye),
        )?;

        let pieces = tree.nodes.iter().map(|node| node.polygons.len()).sum::<usize>();
        frame.readout("walls", whole.len());
        frame.readout("splits", pieces - whole.len());
        frame.readout("levels", tree.nodes.iter().map(|node| node.level + 1).max());
        frame.readout("tree", listing(tree, marked));
        Ok(())
    }
}

/// The two ends of a piece of wall, on the floor.
fn feet(piece: &Polygon) -> [Vec3; 2] {
    let along = |corner: &&Vec3| corner.cross(&piece.plane.xyz()).y;
    let by_place = |a: &&Vec3, b: &&Vec3| along(a).total_cmp(&along(b));
    let ends = [piece.corners.iter().min_by(by_place), piece.corners.iter().max_by(by_place)];
    ends.map(|end| end.map_or(Vec3::zeros(), |end| vec3(end.x, 0.0, end.z)))
}

/// The plan from above: each piece with its place in the order, and which way the eye is.
fn explain(order: &[&Polygon], drawn: usize, marked: &Polygon, eye: Vec3) -> Diagram {
    let mut diagram = Diagram::flat();
    let ([from, to], normal) = (feet(marked), marked.plane.xyz());
    let along = (to - from).normalize() * 9.0;
    diagram.dashed(from - along, to + along, palette::BLACK);
    for (number, piece) in order.iter().enumerate() {
        let [from, to] = feet(piece);
        diagram.line(from, to, palette::BLACK, if number < drawn { 10.0 } else { BOLD });
        if number < drawn {
            diagram.line(from, to, palette::nth(piece.source), 7.0);
            diagram.text(
                piece.center() - piece.plane.xyz() * 0.3,
                &(number + 1).to_string(),
                palette::BLACK,
            );
        }
    }
    diagram.arrow(marked.center(), marked.center() + normal * 0.8, palette::BLACK, "front");
    let eye = vec3(eye.x, 0.0, eye.z);
    let eye = eye / (eye.amax() / 4.05).max(1.0);
    diagram.dot(eye, palette::RED);
    diagram.arrow(eye, eye * 0.8, palette::RED, "");
    diagram.label(eye, "eye", palette::RED);
    diagram
}

fn listing(tree: &Tree, marked: usize) -> String {
    let line = |(number, node): (usize, &bsp::Node)| {
        let is_front = tree.nodes.iter().any(|parent| parent.children[0] == Some(number));
        let side = if number == 0 {
            "root"
        } else if is_front {
            "front"
        } else {
            "back"
        };
        let mark = if number == marked { '→' } else { ' ' };
        format!(
            "{mark}{number:2} {}{side}: wall {}",
            " ".repeat(2 * node.level),
            node.polygons[0].source
        )
    };
    Vec::from_iter(tree.nodes.iter().enumerate().map(line)).join("\n")
}
