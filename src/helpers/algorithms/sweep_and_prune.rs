//! Finding the pairs of boxes that overlap, without trying them all.

use super::bounds::Aabb;

/// Pairs of indices, each with the lower one first.
pub type Pairs = Vec<(u32, u32)>;

/// Tests every box against every later one.
pub fn all_pairs(boxes: &[Aabb]) -> Pairs {
    let mut pairs = Vec::new();
    for (first, bounds) in boxes.iter().enumerate() {
        for (second, other) in boxes.iter().enumerate().skip(first + 1) {
            if bounds.overlaps(other) {
                pairs.push((first as u32, second as u32));
            }
        }
    }
    pairs
}

/// Keeps the boxes in the order of their left sides, from one frame to the next.
pub struct SweepAndPrune {
    /// Each box with its index.
    sorted: Vec<(Aabb, u32)>,
    /// How many swaps and how many tests of two boxes the last frame took.
    pub swaps: usize,
    pub tests: usize,
}

impl SweepAndPrune {
    pub fn new(boxes: &[Aabb]) -> Self {
        let mut sorted = Vec::from_iter(boxes.iter().copied().zip(0..));
        sorted.sort_by(|a, b| a.0.low.x.total_cmp(&b.0.low.x));
        Self { sorted, swaps: 0, tests: 0 }
    }

    /// The pairs that overlap. `boxes` are the same ones as before, at their new positions.
    pub fn pairs(&mut self, boxes: &[Aabb]) -> Pairs {
        self.sort(boxes);
        self.tests = 0;
        let mut pairs = Vec::new();
        for (position, &(bounds, first)) in self.sorted.iter().enumerate() {
            // Once a box starts to the right of this one, all later boxes do.
            let later = &self.sorted[position + 1..];
            let candidates = later.partition_point(|(other, _)| other.low.x <= bounds.high.x);
            self.tests += candidates;
            for (other, second) in &later[..candidates] {
                if bounds.overlaps(other) {
                    pairs.push((first.min(*second), first.max(*second)));
                }
            }
        }
        pairs
    }

    /// Little changes in one frame, and insertion sort takes linear time on a nearly sorted list.
    fn sort(&mut self, boxes: &[Aabb]) {
        let sorted = &mut self.sorted;
        self.swaps = 0;
        for next in 0..sorted.len() {
            let (_, index) = sorted[next];
            let bounds = boxes[index as usize];
            let mut position = next;
            while position > 0 && sorted[position - 1].0.low.x > bounds.low.x {
                sorted[position] = sorted[position - 1];
                position -= 1;
            }
            sorted[position] = (bounds, index);
            self.swaps += next - position;
        }
    }
}
