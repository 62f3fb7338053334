//! A tree of boxes with items in its leaves, and the searches through it. `bvh`, `kd_tree` and
//! `octree` are the ways to build one.

use std::ops::Range;

use super::bounds::Aabb;
use super::rays::Ray;

/// Two of them fill one line of the processor's cache.
#[derive(Clone, Copy, Debug)]
pub struct Node {
    pub bounds: Aabb,
    first: u32,
    /// Of its children, or if negative, of its items.
    count: i32,
}

/// The root is node 0. Siblings stand together, after their parent.
#[derive(Debug)]
pub struct Tree {
    pub nodes: Vec<Node>,
    /// The numbers of the items, leaf by leaf.
    pub items: Vec<u32>,
}

/// A node that a builder has yet to split or to fill, with the items that belong below it.
pub(super) struct PendingNode {
    pub node: usize,
    pub level: u32,
    pub items: Vec<u32>,
}

impl PendingNode {
    pub fn root(item_count: usize) -> Self {
        Self { node: 0, level: 0, items: (0..item_count as u32).collect() }
    }
}

impl Node {
    #[inline]
    pub fn children(&self) -> Range<usize> {
        self.first as usize..self.first as usize + self.count.max(0) as usize
    }

    /// Places in [`Tree::items`].
    #[inline]
    pub fn places(&self) -> Range<usize> {
        self.first as usize..self.first as usize + (-self.count).max(0) as usize
    }
}

impl Tree {
    /// Of one empty leaf.
    pub(super) fn new(bounds: Aabb) -> Self {
        Self { nodes: vec![Node { bounds, first: 0, count: 0 }], items: Vec::new() }
    }

    /// Gives `node` empty children with these bounds, and returns their numbers.
    pub(super) fn split(&mut self, node: usize, children: &[Aabb]) -> Range<usize> {
        (self.nodes[node].first, self.nodes[node].count) =
            (self.nodes.len() as u32, children.len() as i32);
        self.nodes.extend(children.iter().map(|&bounds| Node { bounds, first: 0, count: 0 }));
        self.nodes[node].children()
    }

    pub(super) fn fill(&mut self, node: usize, items: impl ExactSizeIterator<Item = u32>) {
        (self.nodes[node].first, self.nodes[node].count) =
            (self.items.len() as u32, -(items.len() as i32));
        self.items.extend(items);
    }

    /// Of each node. The root's is 0.
    pub fn levels(&self) -> Vec<u32> {
        let mut levels = vec![0; self.nodes.len()];
        for (number, node) in self.nodes.iter().enumerate() {
            node.children().for_each(|child| levels[child] = levels[number] + 1);
        }
        levels
    }

    /// The least t that `hit` gives for any place in `items`, with that place. `visit` is told of
    /// each node that is entered.
    #[inline]
    pub fn nearest(
        &self,
        ray: &Ray,
        mut visit: impl FnMut(usize),
        mut hit: impl FnMut(usize) -> Option<f32>,
    ) -> Option<(f32, usize)> {
        let (mut best, mut found) = (f32::MAX, None);
        let mut waiting: Vec<(f32, u32)> = Vec::with_capacity(64);
        waiting.push((ray.slabs(&self.nodes[0].bounds, best)?.0, 0));
        while let Some((entry, number)) = waiting.pop() {
            // A hit in a nearer node may have made this one needless.
            if entry > best {
                continue;
            }
            visit(number as usize);
            let (node, below) = (&self.nodes[number as usize], waiting.len());
            for child in node.children() {
                let Some((entry, _)) = ray.slabs(&self.nodes[child].bounds, best) else { continue };
                // The nearest child goes on top.
                waiting.push((entry, child as u32));
                for place in (below + 1..waiting.len()).rev() {
                    if waiting[place - 1].0 < waiting[place].0 {
                        waiting.swap(place - 1, place);
                    }
                }
            }
            for place in node.places() {
                if let Some(t) = hit(place).filter(|&t| t < best) {
                    (best, found) = (t, Some(place));
                }
            }
        }
        found.map(|place| (best, place))
    }

    /// The items of the leaves whose boxes, and all their parents', are `wanted`.
    pub fn search(&self, mut wanted: impl FnMut(&Aabb) -> bool) -> Vec<u32> {
        let (mut waiting, mut found) = (vec![0], Vec::new());
        while let Some(node) = waiting.pop().map(|number: usize| &self.nodes[number]) {
            if wanted(&node.bounds) {
                waiting.extend(node.children());
                found.extend(node.places().map(|place| self.items[place]));
            }
        }
        found
    }

    /// Tells `meet` of each two items whose leaves overlap, if `other` is moved by `offset`.
    /// Returns how many pairs of boxes that took.
    pub fn against(
        &self,
        other: &Self,
        offset: rasterlab::glm::Vec3,
        mut meet: impl FnMut(u32, u32),
    ) -> usize {
        let (mut waiting, mut tests) = (vec![(0, 0)], 0);
        while let Some((own, theirs)) = waiting.pop() {
            let (a, b): (&Node, &Node) = (&self.nodes[own], &other.nodes[theirs]);
            tests += 1;
            if !a
                .bounds
                .overlaps(&Aabb { low: b.bounds.low + offset, high: b.bounds.high + offset })
            {
                continue;
            }
            // Opening the larger one rules out more.
            match (a.count > 0, b.count > 0) {
                (false, false) => a.places().for_each(|one| {
                    b.places().for_each(|another| meet(self.items[one], other.items[another]))
                }),
                (true, is_parent) if !is_parent || a.bounds.area() > b.bounds.area() => {
                    waiting.extend(a.children().map(|child| (child, theirs)))
                }
                _ => waiting.extend(b.children().map(|child| (own, child))),
            }
        }
        tests
    }
}
