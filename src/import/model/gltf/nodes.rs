//! A glTF's tree of nodes.

use gltf::json::{Index, Mesh, Node, Root};
use nalgebra_glm::{self as glm, DMat4, DQuat, DVec3, Mat4, Vec3, Vec4};

use super::{Checked, item};
use crate::import::model::limits;
use crate::import::model::nodes::FoundNode;

/// Each mesh with its world matrix, as often as a node places it.
pub fn placed_meshes(root: &Root) -> Checked<Vec<(Index<Mesh>, DMat4)>> {
    let mut placed = Vec::new();
    walk(root, &shown_tops(root)?, |Visit { node, world, .. }| {
        // A skinned mesh is placed by its joints, and at rest that is where it was modeled.
        let world = if node.skin.is_some() { DMat4::identity() } else { world };
        placed.extend(node.mesh.map(|mesh| (mesh, world)));
    })?;
    if placed.is_empty() {
        placed.extend(
            (0..root.meshes.len() as u32).map(|mesh| (Index::new(mesh), DMat4::identity())),
        );
    }
    Ok(placed)
}

/// The nodes of a scene, which place the meshes just where [`placed_meshes`] does.
pub fn tree(root: &Root) -> Checked<Vec<FoundNode>> {
    limits::check_nodes(root.nodes.len())?;
    let mut found = Vec::new();
    // For each node of the file, its place in `found`.
    let mut places = vec![0; root.nodes.len()];
    walk(root, &shown_tops(root)?, |Visit { index, parent, node, world }| {
        let name = node.name.clone().unwrap_or_else(|| format!("node {index}"));
        let mesh = node.mesh.map(|mesh| mesh.value());
        let needs_rest_pose = node.skin.is_some() && world != DMat4::identity();
        places[index] = found.len();
        found.push(FoundNode {
            name: name.clone(),
            parent: parent.map(|parent| places[parent]),
            transform: matrix_of(node).cast(),
            mesh: mesh.filter(|_| !needs_rest_pose),
        });
        // A child undoes the transforms above a skinned mesh, so it stands where it was modeled
        // and still follows when one of them is changed.
        if needs_rest_pose {
            let transform = world.try_inverse().unwrap_or_else(DMat4::identity).cast();
            found.push(FoundNode { name, parent: Some(places[index]), transform, mesh });
        }
    })?;
    if found.iter().all(|node| node.mesh.is_none()) {
        found.extend(root.meshes.iter().enumerate().map(|(number, mesh)| {
            let name = mesh.name.clone().unwrap_or_else(|| format!("mesh {number}"));
            FoundNode { name, parent: None, transform: Mat4::identity(), mesh: Some(number) }
        }));
    }
    Ok(found)
}

/// The nodes at the top of the scene that the file shows.
fn shown_tops(root: &Root) -> Checked<Vec<Index<Node>>> {
    let tops = tops(root)?;
    let scene = match root.scene {
        Some(chosen) => Some(item(&root.scenes, chosen, "scene")?),
        None => root.scenes.iter().find(|scene| !scene.nodes.is_empty()),
    };
    Ok(scene.map_or(tops, |scene| scene.nodes.clone()))
}

/// The nodes without a parent, once it is sure that all nodes form trees.
fn tops(root: &Root) -> Checked<Vec<Index<Node>>> {
    let mut has_parent = vec![false; root.nodes.len()];
    for &child in root.nodes.iter().flat_map(|node| node.children.iter().flatten()) {
        item(&root.nodes, child, "node")?;
        if std::mem::replace(&mut has_parent[child.value()], true) {
            return Err(format!("node {child} has two parents, or is in a cycle"));
        }
    }
    let tops = (0..).zip(has_parent).filter(|(_, has_parent)| !has_parent);
    let tops = Vec::from_iter(tops.map(|(number, _)| Index::new(number)));
    match walk(root, &tops, |_| ())?.iter().position(|is_reached| !is_reached) {
        Some(number) => Err(format!("node {number} is in a cycle of nodes, or below one")),
        None => Ok(tops),
    }
}

struct Visit<'a> {
    index: usize,
    parent: Option<usize>,
    node: &'a Node,
    world: DMat4,
}

/// Visits each node at most once, and says which. A list stands in for recursion, so that no depth
/// overflows the stack.
fn walk(root: &Root, first: &[Index<Node>], mut visit: impl FnMut(Visit)) -> Checked<Vec<bool>> {
    let mut is_reached = vec![false; root.nodes.len()];
    let mut waiting =
        Vec::from_iter(first.iter().rev().map(|&node| (node, None, DMat4::identity())));
    while let Some((index, parent, above)) = waiting.pop() {
        let node = item(&root.nodes, index, "node")?;
        if !std::mem::replace(&mut is_reached[index.value()], true) {
            let world = above * matrix_of(node);
            let index = index.value();
            visit(Visit { index, parent, node, world });
            waiting.extend(
                node.children.iter().flatten().rev().map(|&child| (child, Some(index), world)),
            );
        }
    }
    Ok(is_reached)
}

fn matrix_of(node: &Node) -> DMat4 {
    if let Some(matrix) = &node.matrix {
        return Mat4::from_column_slice(matrix).cast();
    }
    let wide = |numbers: [f32; 3]| -> DVec3 { Vec3::from(numbers).cast() };
    let turn = node.rotation.and_then(|turn| Vec4::from(turn.0).cast::<f64>().try_normalize(0.0));
    glm::translation(&wide(node.translation.unwrap_or_default()))
        * glm::quat_to_mat4(&turn.map_or(DQuat::identity(), DQuat::from))
        * glm::scaling(&wide(node.scale.unwrap_or([1.0; 3])))
}
