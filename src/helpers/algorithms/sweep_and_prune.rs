//! Finding the pairs of boxes that overlap, without trying them all.

use super::bounds::Aabb;

/// Each has its lower number first.
pub type Pairs = Vec<(u32, u32)>;

pub fn all_pairs(boxes: &[Aabb]) -> Pairs {
    let mut pairs = Vec::new();
    for (first, own) in (0..).zip(boxes) {
        let later = (first + 1..).zip(&boxes[first as usize + 1..]);
        pairs.extend(
            later.filter(|(_, other)| own.overlaps(other)).map(|(second, _)| (first, second)),
        );
    }
    pairs
}

/// Keeps the boxes in the order of their left sides, from one frame to the next.
pub struct SweepAndPrune {
    sorted: Vec<(Aabb, u32)>,
    /// What the last frame took.
    pub swaps: usize,
    pub tests: usize,
}

impl SweepAndPrune {
    pub fn new(boxes: &[Aabb]) -> Self {
        let mut sorted = Vec::from_iter(boxes.iter().copied().zip(0..));
        sorted.sort_by(|a, b| a.0.low.x.total_cmp(&b.0.low.x));
        Self { sorted, swaps: 0, tests: 0 }
    }

    /// `boxes` are the same ones, wherever they have moved.
    pub fn pairs(&mut self, boxes: &[Aabb]) -> Pairs {
        let Self { sorted, swaps, tests } = self;
        (*swaps, *tests) = (0, 0);
        // Little changes in one frame, and on a list that is nearly sorted, insertion sort is linear.
        for next in 0..sorted.len() {
            let (number, mut place) = (sorted[next].1, next);
            let own = boxes[number as usize];
            while place > 0 && sorted[place - 1].0.low.x > own.low.x {
                sorted[place] = sorted[place - 1];
                place -= 1;
            }
            sorted[place] = (own, number);
            *swaps += next - place;
        }

        let mut pairs = Vec::new();
        for (place, (own, first)) in sorted.iter().enumerate() {
            // Once one starts to the right of this box, all later ones do.
            let later = &sorted[place + 1..];
            let near = &later[..later.partition_point(|(other, _)| other.low.x <= own.high.x)];
            *tests += near.len();
            pairs.extend(
                near.iter()
                    .filter(|(other, _)| own.overlaps(other))
                    .map(|(_, second)| (*first.min(second), *first.max(second))),
            );
        }
        pairs
    }
}
