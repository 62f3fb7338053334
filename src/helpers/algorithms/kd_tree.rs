//! An axis-aligned BSP tree divides space: its cells never overlap, and an item may be in several.

use super::bounds::Aabb;
use super::tree::{PendingNode, Tree};

const MAX_LEAF_ITEMS: usize = 8;
const MAX_LEVEL: u32 = 16;

/// Splits each cell along its longest axis, with half of its items' centers on either side.
pub fn build(boxes: &[Aabb]) -> Tree {
    let mut tree = Tree::new(boxes.iter().fold(Aabb::EMPTY, |all, bounds| all.joined(bounds)));
    let mut waiting = vec![PendingNode::root(boxes.len())];
    while let Some(PendingNode { node, level, mut items }) = waiting.pop() {
        if items.len() > MAX_LEAF_ITEMS && level < MAX_LEVEL {
            let halves = split_at_median(tree.nodes[node].bounds, &mut items, boxes);
            let [below, above] = halves.map(|half| {
                let overlaps = |&item: &u32| boxes[item as usize].overlaps(&half);
                Vec::from_iter(items.iter().copied().filter(overlaps))
            });
            // A split that leaves most items on both sides gains nothing.
            if 2 * (below.len() + above.len()) < 3 * items.len() {
                for (child, items) in tree.split(node, &halves).zip([below, above]) {
                    waiting.push(PendingNode { node: child, level: level + 1, items });
                }
                continue;
            }
        }
        tree.fill(node, items.into_iter());
    }
    tree
}

/// The two parts of `cell`. Finding the median changes the order of `items`.
fn split_at_median(cell: Aabb, items: &mut [u32], boxes: &[Aabb]) -> [Aabb; 2] {
    let axis = cell.half().imax();
    let center = |item: &u32| boxes[*item as usize].center()[axis];
    let (_, median, _) =
        items.select_nth_unstable_by(items.len() / 2, |a, b| center(a).total_cmp(&center(b)));
    let split = center(median).clamp(cell.low[axis], cell.high[axis]);
    let [mut below, mut above] = [cell; 2];
    (below.high[axis], above.low[axis]) = (split, split);
    [below, above]
}
