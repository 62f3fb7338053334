//! A binary space partitioning tree whose planes are those of its polygons.

use rasterlab::geometry::polygon_normal;
use rasterlab::glm::{Vec3, Vec4};

use super::clipping::clip;

/// A corner this near to a plane is in it. Without some slack, rounding would cut off slivers.
const THICKNESS: f32 = 1e-4;

/// A flat, convex polygon.
#[derive(Clone, Debug)]
pub struct Polygon {
    pub corners: Vec<Vec3>,
    /// The number of the whole polygon that it is a piece of.
    pub source: usize,
    /// The plane of the whole polygon. Computing it from a thin piece would be less precise.
    pub plane: Vec4,
}

/// Where a polygon lies with respect to a plane.
#[derive(Clone, Copy, PartialEq)]
enum Side {
    Coplanar,
    Front,
    Back,
    Spanning,
}

#[derive(Debug)]
pub struct Node {
    pub plane: Vec4,
    /// The polygons that lie in the plane.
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

/// Picks the polygon whose plane splits the fewest others. Among those, it picks the one that
/// balances the two sides best.
pub fn fewest_splits(polygons: &[Polygon]) -> usize {
    let cost = |&candidate: &usize| {
        let plane = polygons[candidate].plane;
        let count = |side| polygons.iter().filter(|polygon| polygon.side_of(plane) == side).count();
        (count(Side::Spanning), count(Side::Front).abs_diff(count(Side::Back)))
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

    fn side_of(&self, plane: Vec4) -> Side {
        let distance = |corner: &Vec3| plane.dot(&corner.push(1.0));
        let is_in_front = self.corners.iter().any(|corner| distance(corner) > THICKNESS);
        let is_behind = self.corners.iter().any(|corner| distance(corner) < -THICKNESS);
        match (is_in_front, is_behind) {
            (false, false) => Side::Coplanar,
            (true, false) => Side::Front,
            (false, true) => Side::Back,
            (true, true) => Side::Spanning,
        }
    }

    fn part_in_front_of(&self, plane: Vec4) -> Self {
        let corners = Vec::from_iter(self.corners.iter().map(|corner| corner.push(1.0)));
        Self { corners: clip(&corners, plane).iter().map(|corner| corner.xyz()).collect(), ..*self }
    }
}

impl Tree {
    pub fn new(polygons: Vec<Polygon>, choose: Chooser) -> Self {
        let mut tree = Self::default();
        tree.build(polygons, choose, 0);
        tree
    }

    /// Builds the subtree of `polygons`, and returns the number of its root. `None` if there are none.
    fn build(
        &mut self,
        mut polygons: Vec<Polygon>,
        choose: Chooser,
        level: usize,
    ) -> Option<usize> {
        if polygons.is_empty() {
            return None;
        }
        let splitter = polygons.remove(choose(&polygons));
        let (plane, mut coplanar) = (splitter.plane, vec![splitter]);
        let (mut front, mut back) = (Vec::new(), Vec::new());
        for polygon in polygons {
            match polygon.side_of(plane) {
                Side::Coplanar => coplanar.push(polygon),
                Side::Front => front.push(polygon),
                Side::Back => back.push(polygon),
                Side::Spanning => {
                    front.push(polygon.part_in_front_of(plane));
                    back.push(polygon.part_in_front_of(-plane));
                }
            }
        }
        let number = self.nodes.len();
        self.nodes.push(Node { plane, polygons: coplanar, children: [None; 2], level });
        self.nodes[number].children = [front, back].map(|side| self.build(side, choose, level + 1));
        Some(number)
    }

    /// All pieces in the painter's order: seen from `eye`, none is in front of a later one.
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
