//! The nodes of a scene, which form trees.

use nalgebra_glm::Mat4;

/// Stands for one node of the [`Scene`](super::Scene) that gave it out, or of a clone of that scene.
/// Like an index, it may cause a panic if it is used with another scene.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NodeId(pub(crate) usize);

/// A named place in a scene. It may hold a mesh, and other nodes that move with it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Node {
    /// As the file calls it. Several nodes can have the same name.
    pub name: String,
    /// The node that it moves with.
    pub parent: Option<NodeId>,
    /// The nodes that move with it.
    pub children: Vec<NodeId>,
    /// From its own space to its parent's.
    pub transform: Mat4,
    /// From its own space to the scene's: the product of all transforms down to its own.
    pub world_matrix: Mat4,
    /// Its mesh, as an index into [`Scene::meshes`](super::Scene::meshes). Nodes can share one.
    pub mesh: Option<usize>,
}

/// A node as a reader finds it. Its parent comes before it in the reader's list.
pub(super) struct FoundNode {
    pub name: String,
    pub parent: Option<usize>,
    pub transform: Mat4,
    /// The number that the reader gave its mesh.
    pub mesh: Option<usize>,
}

/// Gives each node its children and its world matrix.
pub(super) fn linked(found: Vec<FoundNode>) -> Vec<Node> {
    let mut nodes: Vec<Node> = Vec::with_capacity(found.len());
    for (number, FoundNode { name, parent, transform, mesh }) in found.into_iter().enumerate() {
        let mut world_matrix = transform;
        if let Some(parent) = parent {
            nodes[parent].children.push(NodeId(number));
            world_matrix = nodes[parent].world_matrix * transform;
        }
        let (parent, children) = (parent.map(NodeId), Vec::new());
        nodes.push(Node { name, parent, children, transform, world_matrix, mesh });
    }
    nodes
}

/// A name that is copied for every part is cut, so that a small file cannot fill the memory.
pub(super) fn shortened(name: &str) -> String {
    name.chars().take(1000).collect()
}
