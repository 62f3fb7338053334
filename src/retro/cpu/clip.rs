//! Clipping to the view volume and to the program's own planes.

use std::borrow::Cow;

use nalgebra_glm::Vec4;

use super::vertex::Vertex;
use crate::retro::machine::Machine;
use crate::retro::math::{multiply, transform};
use crate::retro::state::State;

const SIDES: usize = 6;

/// The six sides of the view volume, then the enabled clip planes.
pub struct Volume(Vec<Vec4>);

impl Volume {
    pub fn of(state: &State) -> Self {
        Self(state.enabled_clip_planes().copied().collect())
    }

    /// Positive inside.
    #[inline]
    fn distance(&self, plane: usize, vertex: &Vertex) -> f32 {
        match plane.checked_sub(SIDES) {
            Some(own) => self.0[own].dot(&vertex.eye),
            None if plane.is_multiple_of(2) => vertex.clip.w + vertex.clip[plane / 2],
            None => vertex.clip.w - vertex.clip[plane / 2],
        }
    }

    /// A bit for each plane that the vertex is outside of. `None` if it is nowhere.
    #[inline]
    fn outside(&self, vertex: &Vertex) -> Option<u32> {
        let bit = |plane| u32::from(self.distance(plane, vertex) < 0.0) << plane;
        vertex.clip.sum().is_finite().then(|| (0..SIDES + self.0.len()).map(bit).sum())
    }

    /// The planes that cut through `vertices`. `None` if nothing of them can be inside.
    #[inline]
    fn cutting(&self, vertices: &[Vertex]) -> Option<impl Iterator<Item = usize> + use<>> {
        let (any, all) = vertices.iter().try_fold((0, !0), |(any, all), vertex| {
            self.outside(vertex).map(|bits| (any | bits, all & bits))
        })?;
        (all == 0)
            .then(|| (0..32 - any.leading_zeros() as usize).filter(move |n| any >> n & 1 == 1))
    }

    pub fn contains(&self, vertex: &Vertex) -> bool {
        self.outside(vertex) == Some(0) && vertex.clip.w > 0.0
    }

    /// Always from the inside out, so that two polygons cut a shared edge at the same point.
    fn crossing(&self, plane: usize, inside: &Vertex, outside: &Vertex) -> Vertex {
        let (near, far) = (self.distance(plane, inside), self.distance(plane, outside));
        inside.toward(outside, near / (near - far))
    }

    pub fn clip_line(&self, mut ends: [Vertex; 2]) -> Option<[Vertex; 2]> {
        for plane in self.cutting(&ends)? {
            match ends.each_ref().map(|end| self.distance(plane, end) < 0.0) {
                [true, true] => return None,
                [true, false] => ends[0] = self.crossing(plane, &ends[1], &ends[0]),
                [false, true] => ends[1] = self.crossing(plane, &ends[0], &ends[1]),
                [false, false] => {}
            }
        }
        ends.iter().all(|end| end.clip.w > 0.0).then_some(ends)
    }

    /// Sutherland and Hodgman's method. `None` if nothing is left.
    pub fn clip_polygon<'a>(&self, whole: &'a [Vertex]) -> Option<Cow<'a, [Vertex]>> {
        let mut left = Cow::from(whole);
        for plane in self.cutting(whole)? {
            let before = std::mem::take(&mut left);
            let corners = left.to_mut();
            for (from, to) in before.iter().zip(before.iter().cycle().skip(1)) {
                let [from_inside, to_inside] =
                    [from, to].map(|end| self.distance(plane, end) >= 0.0);
                if from_inside {
                    corners.push(*from);
                }
                if from_inside && !to_inside {
                    // A cut along the view's side would put a frame around the window.
                    corners.push(Vertex {
                        starts_edge: plane >= SIDES,
                        ..self.crossing(plane, from, to)
                    });
                } else if to_inside && !from_inside {
                    corners.push(Vertex {
                        starts_edge: from.starts_edge,
                        ..self.crossing(plane, to, from)
                    });
                }
            }
        }
        (left.len() >= 3 && left.iter().all(|corner| corner.clip.w > 0.0)).then_some(left)
    }
}

impl Machine {
    /// Whether a box, as its center and half size, is wholly outside one side of the view volume.
    #[inline]
    pub fn is_outside_view(&self, [center, half]: &[Vec4; 2]) -> bool {
        /// Rounding must not lose a hit.
        const SLACK: f32 = 1e-4;
        let matrix = multiply(&self.matrices.projection.top, &self.matrices.modelview.top);
        let middle = transform(&matrix, center);
        let is_outside = |axis: usize, sign: f32| {
            let distance = |clip: &Vec4| clip.w + sign * clip[axis];
            let reach: f32 = (0..3).map(|n| distance(&matrix[n]).abs() * half[n]).sum();
            distance(&middle) + reach < -SLACK * (reach + middle.w.abs() + middle[axis].abs())
        };
        (0..3).any(|axis| is_outside(axis, 1.0) || is_outside(axis, -1.0))
    }
}
