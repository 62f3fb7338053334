//! A binary space partitioning tree whose planes are those of its polygons.

use rasterlab::geometry::polygon_normal;
use rasterlab::glm::{Vec3, Vec4};

use super::clipping::clip;

/// A corner this near to a plane is in it. Without some slack, rounding would cut off slivers.
const THICKNESS: f32 = 1e-4;

/// Flat and convex.
#[derive(Clone, Debug)]
pub struct Polygon {
    pub corners: Vec<Vec3>,
    /// The number of the whole polygon that it is a piece of.
    pub source: usize,
    /// That of the whole, which a thin piece could not work out as well.
    pub plane: Vec4,
}

#[derive(Debug)]
pub struct Node {
    pub plane: Vec4,
    /// Those that lie in the plane.
    pub polygons: Vec<Polygon>,
    /// The nodes in front of the plane and behind it.
    pub children: [Option<usize>; 2],
    pub level: usize,
}

/// The root is node 0, and each node comes before its children.
#[derive(Debug, Default)]
pub struct Tree {
    pub nodes: Vec<Node>,
}

/// Picks the polygon whose plane is to divide the others.
pub type Chooser = fn(&[Polygon]) -> usize;

/// The one whose plane cuts the fewest others; among those, the one that halves them best.
pub fn fewest_splits(polygons: &[Polygon]) -> usize {
    let cost = |&candidate: &usize| {
        let sides = || polygons.iter().map(|own| own.sides(polygons[candidate].plane));
        let count = |wanted: [bool; 2]| sides().filter(|&own| own == wanted).count();
        (count([true, true]), count([true, false]).abs_diff(count([false, true])))
    };
    (0..polygons.len()).min_by_key(cost).unwrap_or(0)
}

impl Polygon {
    /// `None` if it has no area, and so no plane.
    pub fn new(corners: Vec<Vec3>, source: usize) -> Option<Self> {
        let normal: Vec3 = polygon_normal(corners.iter().copied()).try_normalize(1e-9)?.cast();
        Some(Self { plane: normal.push(-normal.dot(&corners[0])), corners, source })
    }

    pub fn center(&self) -> Vec3 {
        self.corners.iter().sum::<Vec3>() / self.corners.len() as f32
    }

    /// Whether it has a corner in front of `plane`, and whether one behind it.
    fn sides(&self, plane: Vec4) -> [bool; 2] {
        [plane, -plane]
            .map(|own| self.corners.iter().any(|corner| own.dot(&corner.push(1.0)) > THICKNESS))
    }

    fn part_in_front_of(&self, plane: Vec4) -> Self {
        let corners = Vec::from_iter(self.corners.iter().map(|corner| corner.push(1.0)));
        Self { corners: clip(&corners, plane).iter().map(|corner| corner.xyz()).collect(), ..*self }
    }
}

impl Tree {
    pub fn new(polygons: Vec<Polygon>, choose: Chooser) -> Self {
        let mut tree = Self::default();
        tree.grow(polygons, choose, 0);
        tree
    }

    /// Returns the node that it made of `polygons`, if there are any.
    fn grow(&mut self, mut polygons: Vec<Polygon>, choose: Chooser, level: usize) -> Option<usize> {
        if polygons.is_empty() {
            return None;
        }
        let splitter = polygons.remove(choose(&polygons));
        let (plane, mut within) = (splitter.plane, vec![splitter]);
        let (mut front, mut back) = (Vec::new(), Vec::new());
        for polygon in polygons {
            match polygon.sides(plane) {
                [false, false] => within.push(polygon),
                [true, false] => front.push(polygon),
                [false, true] => back.push(polygon),
                [true, true] => {
                    front.push(polygon.part_in_front_of(plane));
                    back.push(polygon.part_in_front_of(-plane));
                }
            }
        }
        let number = self.nodes.len();
        self.nodes.push(Node { plane, polygons: within, children: [None; 2], level });
        self.nodes[number].children = [front, back].map(|side| self.grow(side, choose, level + 1));
        Some(number)
    }

    /// Every piece, in an order in which none hides a later one from `eye`.
    pub fn back_to_front(&self, eye: Vec3) -> Vec<&Polygon> {
        let mut order = Vec::new();
        self.walk((!self.nodes.is_empty()).then_some(0), eye, &mut order);
        order
    }

    fn walk<'a>(&'a self, node: Option<usize>, eye: Vec3, order: &mut Vec<&'a Polygon>) {
        let Some(node) = node.map(|number| &self.nodes[number]) else { return };
        let [front, back] = node.children;
        let (near, far) =
            if node.plane.dot(&eye.push(1.0)) > 0.0 { (front, back) } else { (back, front) };
        self.walk(far, eye, order);
        order.extend(&node.polygons);
        self.walk(near, eye, order);
    }
}
