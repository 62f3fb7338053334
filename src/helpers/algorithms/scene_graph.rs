//! A scene graph: a tree in which each node is placed relative to its parent.

use rasterlab::glm::{self, Mat4, Vec3};

/// Where a node sits in its parent, and how it is rotated there.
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

/// A node with its place in the world.
pub struct PlacedNode {
    pub name: &'static str,
    /// The joints from the root's down to its own.
    pub chain: Vec<Joint>,
    /// From its space to world space: the product of the chain's matrices.
    pub world: Mat4,
}

impl PlacedNode {
    /// Its own joint, which is the last of the chain.
    pub fn joint(&self) -> Joint {
        self.chain[self.chain.len() - 1]
    }

    /// The origin of its space, in world space.
    pub fn origin(&self) -> Vec3 {
        self.world.column(3).xyz()
    }

    /// Places it as if it had no parent.
    pub fn detach(&mut self) {
        self.chain = vec![self.joint()];
        self.world = self.joint().matrix();
    }
}

impl Node {
    pub fn new(name: &'static str, offset: Vec3, axis: Vec3, degrees: f32) -> Self {
        Self { name, joint: Joint { offset, axis, degrees }, children: Vec::new() }
    }

    pub fn with(mut self, child: Self) -> Self {
        self.children.push(child);
        self
    }

    /// Walks the tree depth first. Returns this node and all below it, each before its children.
    pub fn walk(&self) -> Vec<PlacedNode> {
        let mut placed = Vec::new();
        self.visit(&[], Mat4::identity(), &mut placed);
        placed
    }

    fn visit(&self, ancestors: &[Joint], parent_to_world: Mat4, placed: &mut Vec<PlacedNode>) {
        let chain = [ancestors, &[self.joint]].concat();
        let world = parent_to_world * self.joint.matrix();
        placed.push(PlacedNode { name: self.name, chain: chain.clone(), world });
        for child in &self.children {
            child.visit(&chain, world, placed);
        }
    }
}
