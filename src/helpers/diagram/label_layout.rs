//! Where a label goes, so that it stays inside its pane and covers no earlier label.

use rasterlab::glm::{Vec2, Vec3, vec2};

use crate::helpers::pane::Pane;

pub struct Label {
    pub place: Place,
    pub text: String,
    pub color: Vec3,
}

#[derive(Clone, Copy)]
pub enum Place {
    /// Centered on a point.
    On(Vec3),
    /// Beside `at`, on the side away from `from`. If they are the same point, above it.
    Beyond { from: Vec3, at: Vec3 },
    /// In the pane's top left corner.
    TopLeft,
}

/// The rectangle that a label takes, in pixels from the pane's bottom left.
#[derive(Clone, Copy)]
pub struct LabelBox {
    pub low: Vec2,
    pub size: Vec2,
}

impl LabelBox {
    /// Finds room for a label of this `size`. `None` if the point that it names is out of sight.
    pub fn find(place: Place, size: Vec2, pane: &Pane, earlier: &[Self]) -> Option<Self> {
        let center = preferred_center(place, size, pane)?;
        let moved_up = |lines: f32| {
            let low = center + Vec2::y() * size.y * lines - size / 2.0;
            let inside_pane = low.inf(&(pane.size() - size)).sup(&Vec2::zeros());
            Self { low: inside_pane.map(f32::round), size }
        };
        let shifts: &[f32] = match place {
            Place::On(_) => &[0.0],
            Place::Beyond { .. } => &[0.0, 0.8, -0.8, -1.8, 1.6],
            Place::TopLeft => &[0.0, -1.0, -2.0, -3.0, -4.0],
        };
        for &lines in shifts {
            let candidate = moved_up(lines);
            if !earlier.iter().any(|other| candidate.covers(other)) {
                return Some(candidate);
            }
        }
        Some(moved_up(0.0))
    }

    /// A small overlap does not count, because the boxes have margins.
    fn covers(&self, other: &Self) -> bool {
        let high = (self.low + self.size).inf(&(other.low + other.size));
        let overlap = high - self.low.sup(&other.low);
        overlap.min() >= 0.3 * self.size.y
    }
}

fn preferred_center(place: Place, size: Vec2, pane: &Pane) -> Option<Vec2> {
    let in_pane = |point| {
        let pixel = pane.project(point)?;
        pane.contains(pixel).then(|| pixel - pane.corner())
    };
    match place {
        Place::On(point) => in_pane(point),
        Place::TopLeft => {
            Some(vec2(size.x + 0.8 * size.y, 2.0 * pane.size().y - 1.6 * size.y) / 2.0)
        }
        Place::Beyond { from, at } => {
            let away = pane.project(at)? - pane.project(from)?;
            let away = away.try_normalize(0.5).unwrap_or(Vec2::y());
            let gap = if from == at { 0.4 } else { 0.15 } * size.y;
            let reach = (size / 2.0).add_scalar(gap);
            Some(in_pane(at)? + away.component_mul(&reach) / away.amax())
        }
    }
}
