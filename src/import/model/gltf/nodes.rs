//! A glTF's tree of nodes, flattened into meshes and their matrices.

use gltf::json::{Index, Mesh, Node, Root};
use nalgebra_glm::{self as glm, DMat4, DQuat, DVec3, Mat4, Vec3, Vec4};

use super::{Checked, item};

pub fn placed_meshes(root: &Root) -> Checked<Vec<(Index<Mesh>, DMat4)>> {
    let tops = tops(root)?;
    let scene = match root.scene {
        Some(chosen) => Some(item(&root.scenes, chosen, "scene")?),
        None => root.scenes.iter().find(|scene| !scene.nodes.is_empty()),
    };
    let mut placed = Vec::new();
    let first = scene.map_or(&tops, |scene| &scene.nodes);
    walk(root, first, |node, world| {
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
    match walk(root, &tops, |_, _| ())?.iter().position(|is_reached| !is_reached) {
        Some(number) => Err(format!("node {number} is in a cycle of nodes, or below one")),
        None => Ok(tops),
    }
}

/// Visits each node at most once, and says which. A list stands in for recursion, so that no depth
/// overflows the stack.
fn walk(
    root: &Root,
    first: &[Index<Node>],
    mut visit: impl FnMut(&Node, DMat4),
) -> Checked<Vec<bool>> {
    let mut is_reached = vec![false; root.nodes.len()];
    let mut waiting = Vec::from_iter(first.iter().rev().map(|&node| (node, DMat4::identity())));
    while let Some((index, above)) = waiting.pop() {
        let node = item(&root.nodes, index, "node")?;
        if !std::mem::replace(&mut is_reached[index.value()], true) {
            let world = above * matrix_of(node);
            visit(node, world);
            waiting.extend(node.children.iter().flatten().rev().map(|&child| (child, world)));
        }
    }
    Ok(is_reached)
}

fn matrix_of(node: &Node) -> DMat4 {
    if let Some(matrix) = &node.matrix {
        return Mat4::from_column_slice(matrix).cast();
    }
    let wide = |numbers: [f32; 3]| -> DVec3 { Vec3::from(numbers).cast() };
    let turn = node.rotation.and_then(|own| Vec4::from(own.0).cast::<f64>().try_normalize(0.0));
    glm::translation(&wide(node.translation.unwrap_or_default()))
        * glm::quat_to_mat4(&turn.map_or(DQuat::identity(), DQuat::from))
        * glm::scaling(&wide(node.scale.unwrap_or([1.0; 3])))
}
