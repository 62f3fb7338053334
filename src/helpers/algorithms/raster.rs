//! A triangle's pixels, found scanline by scanline. x and y are in pixels, with y downward.

use rasterlab::glm::{Vec3, vec3};

/// Vertices are rounded to a grid with this many steps in a pixel. With integers, the test whether a
/// point is on an edge is exact.
const SUBPIXELS: i64 = 256;

/// The fill rule: whether a pixel is drawn if its center lies exactly on an edge.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum OnEdge {
    TopLeft,
    Always,
    Never,
}

#[derive(Clone, Copy, Debug)]
pub struct Fragment {
    pub x: u32,
    pub y: u32,
    /// The barycentric coordinates: the weight of each vertex.
    pub weights: Vec3,
    pub depth: f32,
}

/// The edge function `per_x`·x + `per_y`·y + `at_origin`, which is 0 on the edge and grows inward.
#[derive(Clone, Copy)]
struct Edge {
    per_x: i64,
    per_y: i64,
    at_origin: i64,
}

pub struct Triangle {
    /// Edge i is opposite vertex i.
    edges: [Edge; 3],
    /// What the three edge functions add up to everywhere.
    twice_area: i64,
    depths: Vec3,
}

impl Triangle {
    /// Each vertex has its depth in z. `None` if there is no area.
    pub fn new(vertices: [Vec3; 3]) -> Option<Self> {
        let [a, b, c] = vertices
            .map(|vertex| vertex.xy().map(|x| (x * SUBPIXELS as f32).round_ties_even() as i64));
        let twice_area = (b - a).perp(&(c - a));
        let inward = twice_area.signum();
        let edges = [(b, c), (c, a), (a, b)].map(|(from, to)| Edge {
            per_x: inward * (from.y - to.y),
            per_y: inward * (to.x - from.x),
            at_origin: inward * from.perp(&to),
        });
        let depths = vertices.map(|vertex| vertex.z).into();
        (inward != 0).then_some(Self { edges, twice_area: twice_area.abs(), depths })
    }

    /// How much the depth grows from one pixel to the next on its right.
    pub fn depth_step(&self) -> f32 {
        self.weights(self.edges.map(|edge| edge.per_x * SUBPIXELS)).dot(&self.depths)
    }

    /// Its fragments in row `y`, which is `width` pixels long.
    pub fn scanline(&self, y: u32, width: u32, rule: OnEdge) -> Vec<Fragment> {
        let (center_x, center_y) = (SUBPIXELS / 2, i64::from(y) * SUBPIXELS + SUBPIXELS / 2);
        let mut values =
            self.edges.map(|edge| edge.per_x * center_x + edge.per_y * center_y + edge.at_origin);
        let (mut fragments, step) = (Vec::<Fragment>::new(), self.depth_step());
        for x in 0..width {
            if self.edges.iter().zip(values).all(|(edge, value)| edge.is_inside(value, rule)) {
                let weights = self.weights(values);
                // After a span's first pixel, a depth costs one addition.
                let depth =
                    fragments.last().map_or(weights.dot(&self.depths), |last| last.depth + step);
                fragments.push(Fragment { x, y, weights, depth });
            }
            for (value, edge) in values.iter_mut().zip(self.edges) {
                *value += edge.per_x * SUBPIXELS;
            }
        }
        fragments
    }

    fn weights(&self, [a, b, c]: [i64; 3]) -> Vec3 {
        vec3(a as f32, b as f32, c as f32) / self.twice_area as f32
    }
}

impl Edge {
    fn is_inside(&self, value: i64, rule: OnEdge) -> bool {
        let (is_left, is_top) = (self.per_x > 0, self.per_x == 0 && self.per_y > 0);
        match rule {
            _ if value != 0 => value > 0,
            OnEdge::TopLeft => is_left || is_top,
            OnEdge::Always => true,
            OnEdge::Never => false,
        }
    }
}

/// Perspective-correct interpolation: the barycentric coordinates on the surface itself, from those
/// on the screen and each vertex's `w`.
pub fn perspective_correct(weights: Vec3, w: Vec3) -> Vec3 {
    let over_w = weights.component_div(&w);
    over_w / over_w.sum()
}
