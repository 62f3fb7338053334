//! Trees that halve each cell along fixed axes: the quadtree, the octree and the sparse voxel octree.

use rasterlab::glm::Vec3;

use super::bounds::Aabb;
use super::separating_axes::triangle_and_box;
use super::tree::{PendingNode, Tree};

/// A quadtree halves only x and z, so its cells are columns of the whole height.
pub const QUADTREE: &[usize] = &[0, 2];
pub const OCTREE: &[usize] = &[0, 1, 2];

/// Halves a cell along `axes` while it has more than `max_leaf_items` triangles, down to
/// `max_level`. Empty cells are not stored. If `max_leaf_items` is 0, all leaves have the same
/// size, and are voxels.
pub fn build(
    triangles: &[[Vec3; 3]],
    axes: &[usize],
    max_leaf_items: usize,
    max_level: u32,
) -> Tree {
    let mut tree = Tree::new(root_cell(triangles, axes));
    let mut waiting = vec![PendingNode::root(triangles.len())];
    while let Some(PendingNode { node, level, items }) = waiting.pop() {
        if items.len() <= max_leaf_items || level == max_level {
            tree.fill(node, items.into_iter());
            continue;
        }
        let (mut cells, mut contents) = (Vec::new(), Vec::new());
        for number in 0..1 << axes.len() {
            let cell = child_cell(tree.nodes[node].bounds, axes, number);
            // Test a slightly larger box, so that rounding drops no triangle that lies in a face.
            let padded = Aabb::around(cell.center(), cell.half().add_scalar(1e-5));
            let touches =
                |&item: &u32| triangle_and_box(&triangles[item as usize], &padded).is_none();
            let inside = Vec::from_iter(items.iter().copied().filter(touches));
            if !inside.is_empty() {
                cells.push(cell);
                contents.push(inside);
            }
        }
        for (child, items) in tree.split(node, &cells).zip(contents) {
            waiting.push(PendingNode { node: child, level: level + 1, items });
        }
    }
    tree
}

/// A box around all `triangles` that is equally long on each of `axes`.
fn root_cell(triangles: &[[Vec3; 3]], axes: &[usize]) -> Aabb {
    let tight = Aabb::of(triangles.as_flattened().iter().copied());
    if triangles.is_empty() {
        return tight;
    }
    let mut half = tight.half();
    for &axis in axes {
        half[axis] = tight.half().max();
    }
    Aabb::around(tight.center(), half * 1.001)
}

/// Each bit of `number` chooses the lower or the upper half of `parent` along one of `axes`.
fn child_cell(parent: Aabb, axes: &[usize], number: usize) -> Aabb {
    let mut child = parent;
    for (bit, &axis) in axes.iter().enumerate() {
        if number >> bit & 1 == 0 {
            child.high[axis] = parent.center()[axis];
        } else {
            child.low[axis] = parent.center()[axis];
        }
    }
    child
}
