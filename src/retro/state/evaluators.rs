//! Evaluators: Bézier curves and surfaces that stand in for vertex calls.

use nalgebra_glm::{Vec4, vec4};

pub const MAX_EVAL_ORDER: usize = 30;

/// Of each kind of map, in the order of their capabilities, the components of a control point.
pub const MAP_COMPONENTS: [usize; 9] = [4, 1, 3, 1, 2, 3, 4, 3, 4];

/// A surface. A curve is one whose order in v is 1.
#[derive(Clone)]
pub struct Map {
    pub domains: [[f32; 2]; 2],
    pub orders: [usize; 2],
    /// v counts fastest.
    pub points: Vec<Vec4>,
}

/// The nine kinds of curve, then those of surface.
pub struct Evaluators(pub [Map; 18]);

impl Default for Evaluators {
    fn default() -> Self {
        Self(std::array::from_fn(|which| {
            let point = match which % 9 {
                0 => Vec4::repeat(1.0),
                1 => vec4(1.0, 0.0, 0.0, 1.0),
                2 => vec4(0.0, 0.0, 1.0, 1.0),
                _ => vec4(0.0, 0.0, 0.0, 1.0),
            };
            Map { domains: [[0.0, 1.0]; 2], orders: [1, 1], points: vec![point] }
        }))
    }
}

impl Map {
    /// The point at (u, v), and its derivatives by u and by v.
    pub fn evaluate(&self, at: [f32; 2]) -> [Vec4; 3] {
        let lengths = self.domains.map(|[start, end]| end - start);
        let [u, v] = [0, 1].map(|axis| (at[axis] - self.domains[axis][0]) / lengths[axis]);
        let mut rows = [[Vec4::zeros(); MAX_EVAL_ORDER]; 2];
        for (row, points) in self.points.chunks(self.orders[1]).enumerate() {
            [rows[0][row], rows[1][row]] = de_casteljau(points, v);
        }
        let [[point, by_u], [by_v, _]] = rows.map(|row| de_casteljau(&row[..self.orders[0]], u));
        [point, by_u / lengths[0], by_v / lengths[1]]
    }
}

/// A Bézier curve's point at `t`, and its derivative there.
fn de_casteljau(control: &[Vec4], t: f32) -> [Vec4; 2] {
    let mut points = [Vec4::zeros(); MAX_EVAL_ORDER];
    points[..control.len()].copy_from_slice(control);
    let mut derivative = Vec4::zeros();
    for left in (1..control.len()).rev() {
        derivative = (points[1] - points[0]) * (control.len() - 1) as f32;
        for i in 0..left {
            points[i] = points[i] * (1.0 - t) + points[i + 1] * t;
        }
    }
    [points[0], derivative]
}

/// Equal steps from `start` to `end`.
#[derive(Clone, Copy)]
pub struct Grid {
    pub steps: i32,
    pub start: f32,
    pub end: f32,
}

impl Default for Grid {
    fn default() -> Self {
        Self { steps: 1, start: 0.0, end: 1.0 }
    }
}

impl Grid {
    pub fn at(self, step: i32) -> f32 {
        match step == self.steps {
            // Exactly, so that neighboring patches meet without a crack.
            true => self.end,
            false => self.start + step as f32 * (self.end - self.start) / self.steps as f32,
        }
    }
}

#[derive(Clone, Copy, Default)]
pub struct Grids {
    pub curve: Grid,
    pub surface: [Grid; 2],
}
