//! Whether two framebuffers differ by more than the specification allows.

use super::Leeway;

pub const SIDE: usize = 48;

/// Red, green, blue, alpha, depth and stencil, each from 0 to 255, bottom row first.
#[derive(Clone, PartialEq)]
pub struct Picture(pub Vec<[f64; 6]>);

/// Rounding after each of several stages, and filters with 8 bits of weight.
const TOLERANCE: [f64; 6] = [4.0, 4.0, 4.0, 4.0, 0.05, 0.0];

impl Picture {
    pub fn at(&self, x: usize, y: usize) -> [f64; 6] {
        self.0[y * SIDE + x]
    }

    pub fn is_blank(&self) -> bool {
        self.0.iter().all(|pixel| *pixel == self.0[0])
    }

    /// Whether `value` lies among those of the pixel at `place` and its neighbors within `reach`.
    fn has_near(&self, place: usize, reach: usize, value: [f64; 6]) -> bool {
        let around = |n: usize| n.saturating_sub(reach)..=(n + reach).min(SIDE - 1);
        let near =
            || around(place / SIDE).flat_map(|y| around(place % SIDE).map(move |x| self.at(x, y)));
        (0..6).all(|n| {
            near().any(|own| own[n] <= value[n] + TOLERANCE[n])
                && near().any(|own| own[n] >= value[n] - TOLERANCE[n])
        })
    }

    pub fn compare(&self, mesa: &Self, leeway: Leeway) -> Result<(), String> {
        let unlike = |reach| -> Vec<usize> {
            let is_like = |&n: &usize| {
                self.has_near(n, reach, mesa.0[n]) && mesa.has_near(n, reach, self.0[n])
            };
            (0..SIDE * SIDE).filter(|n| !is_like(n)).collect()
        };
        let (wrong, allowed) = match leeway {
            Leeway::None => (unlike(0), 0),
            Leeway::Edges => (unlike(0), 8),
            Leeway::Lines => (unlike(1), 24),
        };
        match wrong.get(allowed) {
            None => Ok(()),
            Some(&n) => Err(format!(
                "{} pixels differ, such as ({}, {}): {:.1?} here, {:.1?} on Mesa\n{}",
                wrong.len(),
                n % SIDE,
                n / SIDE,
                self.0[n],
                mesa.0[n],
                self.beside(mesa, &wrong)
            )),
        }
    }

    /// Both as letters, and where they differ.
    fn beside(&self, mesa: &Self, wrong: &[usize]) -> String {
        let letter = |pixel: &[f64; 6]| {
            b" .:-=+*#%@"[(pixel[..3].iter().sum::<f64>() / 85.0).ceil() as usize] as char
        };
        let row = |y: usize| {
            let places = y * SIDE..(y + 1) * SIDE;
            let [ours, theirs] = [self, mesa]
                .map(|own| own.0[places.clone()].iter().map(letter).collect::<String>());
            let marks: String =
                places.map(|n| if wrong.contains(&n) { 'x' } else { ' ' }).collect();
            format!("|{ours}|{theirs}|{marks}|\n")
        };
        (0..SIDE).rev().map(row).collect()
    }
}
