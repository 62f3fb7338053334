//! An axis-aligned BSP tree divides space: its cells never overlap, and an item may be in several.

use super::bounds::Aabb;
use super::tree::Tree;

const LEAF: usize = 8;
const DEEPEST: u32 = 16;

/// Cuts each cell across its longest side, with half of the centers on either side.
pub fn build(boxes: &[Aabb]) -> Tree {
    let mut tree = Tree::new(boxes.iter().fold(Aabb::EMPTY, |all, own| all.joined(own)));
    let mut waiting = vec![(0, 0, Vec::from_iter(0..boxes.len() as u32))];
    while let Some((node, level, mut items)) = waiting.pop() {
        let cell = tree.nodes[node].bounds;
        if items.len() > LEAF && level < DEEPEST {
            let (axis, middle) = (cell.half().imax(), items.len() / 2);
            let place = |number: &u32| boxes[*number as usize].center()[axis];
            let cut =
                place(items.select_nth_unstable_by(middle, |a, b| place(a).total_cmp(&place(b))).1)
                    .clamp(cell.low[axis], cell.high[axis]);
            let mut halves = [cell; 2];
            (halves[0].high[axis], halves[1].low[axis]) = (cut, cut);
            let sides = halves.map(|half| {
                Vec::from_iter(
                    items.iter().copied().filter(|&own| boxes[own as usize].overlaps(&half)),
                )
            });
            // A cut that leaves most items on both sides gains nothing.
            if 2 * (sides[0].len() + sides[1].len()) < 3 * items.len() {
                waiting.extend(
                    tree.split(node, &halves)
                        .zip(sides)
                        .map(|(child, own)| (child, level + 1, own)),
                );
                continue;
            }
        }
        tree.fill(node, items.into_iter());
    }
    tree
}
