//! Trees that halve each cell along fixed axes: the quadtree, the octree and the sparse voxel octree.

use rasterlab::glm::Vec3;

use super::bounds::Aabb;
use super::separating_axes::triangle_and_box;
use super::tree::Tree;

/// A quadtree is a map: its cells are columns, of the whole height.
pub const QUADTREE: &[usize] = &[0, 2];
pub const OCTREE: &[usize] = &[0, 1, 2];

/// Halves a cell along `axes` while it has more than `leaf` triangles, down to the `deepest` level.
/// Empty cells are not stored. With a `leaf` of 0, all leaves are of one size: they are voxels.
pub fn build(triangles: &[[Vec3; 3]], axes: &[usize], leaf: usize, deepest: u32) -> Tree {
    let tight = Aabb::of(triangles.as_flattened().iter().copied());
    let half =
        Vec3::from_fn(
            |axis, _| if axes.contains(&axis) { tight.half().max() } else { tight.half()[axis] },
        );
    let mut tree = Tree::new(if triangles.is_empty() {
        tight
    } else {
        Aabb::around(tight.center(), half * 1.001)
    });
    let mut waiting = vec![(0, 0, Vec::from_iter(0..triangles.len() as u32))];
    while let Some((node, level, items)) = waiting.pop() {
        if items.len() <= leaf || level == deepest {
            tree.fill(node, items.into_iter());
            continue;
        }
        let cell = tree.nodes[node].bounds;
        let child = |number: usize| {
            let mut own = cell;
            for (bit, &axis) in axes.iter().enumerate() {
                *if number >> bit & 1 == 0 { &mut own.high[axis] } else { &mut own.low[axis] } =
                    cell.center()[axis];
            }
            // A little larger, so that rounding drops no triangle that lies in a cell's side.
            let reach = Aabb::around(own.center(), own.half().add_scalar(1e-5));
            let inside = items
                .iter()
                .copied()
                .filter(|&item| triangle_and_box(&triangles[item as usize], &reach).is_none());
            (own, Vec::from_iter(inside))
        };
        let (cells, contents): (Vec<_>, Vec<_>) =
            (0..1 << axes.len()).map(child).filter(|(_, own)| !own.is_empty()).unzip();
        waiting.extend(
            tree.split(node, &cells).zip(contents).map(|(child, own)| (child, level + 1, own)),
        );
    }
    tree
}
