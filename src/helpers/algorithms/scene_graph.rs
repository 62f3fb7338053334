//! A scene graph: a tree in which each node is placed relative to its parent.

use rasterlab::glm::{self, Mat4, Vec3};

/// Where a node sits in its parent, and how it is turned there.
#[derive(Clone, Copy, Debug)]
pub struct Joint {
    pub offset: Vec3,
    pub axis: Vec3,
    pub degrees: f32,
}

impl Joint {
    /// From the node's space to its parent's.
    pub fn matrix(&self) -> Mat4 {
        glm::translation(&self.offset) * glm::rotation(self.degrees.to_radians(), &self.axis)
    }
}

pub struct Node {
    pub name: &'static str,
    pub joint: Joint,
    pub children: Vec<Node>,
}

/// A node, as the walk finds it.
pub struct Visit {
    pub name: &'static str,
    /// The joints from the root's down to its own.
    pub chain: Vec<Joint>,
    /// From its space to the world's: the product of the chain.
    pub world: Mat4,
}

impl Node {
    pub fn new(name: &'static str, offset: Vec3, axis: Vec3, degrees: f32) -> Self {
        Self { name, joint: Joint { offset, axis, degrees }, children: Vec::new() }
    }

    pub fn with(mut self, child: Self) -> Self {
        self.children.push(child);
        self
    }

    /// This node and all below it, each before its children.
    pub fn walk(&self) -> Vec<Visit> {
        let mut visits = Vec::new();
        self.visit(&[], Mat4::identity(), &mut visits);
        visits
    }

    fn visit(&self, above: &[Joint], parent: Mat4, visits: &mut Vec<Visit>) {
        let (chain, world) = ([above, &[self.joint]].concat(), parent * self.joint.matrix());
        visits.push(Visit { name: self.name, chain: chain.clone(), world });
        self.children.iter().for_each(|child| child.visit(&chain, world, visits));
    }
}
