//! OpenGL 1.x's ten primitives as separate points, lines and triangles, which can share a draw.
//!
//! Flat shading takes its color from one vertex of a primitive, the provoking one. A core context
//! uses the last of each line or triangle, so that is where these functions put it.

use crate::retro::enums::Primitive::{self, *};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Points,
    Lines,
    Triangles,
}

impl Kind {
    pub fn primitive(self) -> Primitive {
        [Points, Lines, Triangles][self as usize]
    }
}

impl Primitive {
    #[inline]
    pub(crate) fn kind(self) -> Kind {
        match self {
            Points => Kind::Points,
            Lines | LineLoop | LineStrip => Kind::Lines,
            _ => Kind::Triangles,
        }
    }

    /// Whether `count` vertices are their own indices.
    #[inline]
    pub(crate) fn is_in_order(self, count: usize) -> bool {
        self == self.kind().primitive() && count.is_multiple_of(self.kind() as usize + 1)
    }

    /// Only the edges of separate polygons can be hidden.
    pub(crate) fn has_edge_flags(self) -> bool {
        matches!(self, Triangles | Quads | Polygon)
    }

    /// The two ends of each of its segments.
    #[inline]
    pub(crate) fn segments(self, count: usize) -> impl Iterator<Item = [usize; 2]> {
        let (segments, step) = match self {
            Lines => (count / 2, 2),
            LineLoop if count > 1 => (count, 1),
            _ => (count.saturating_sub(1), 1),
        };
        (0..segments).map(move |n| [n * step, if n + 1 == count { 0 } else { n * step + 1 }])
    }

    /// Calls `polygon` with the corners of each of its polygons, in order around it, and the place
    /// among them of the provoking one.
    #[inline]
    pub(crate) fn polygons(self, count: usize, mut polygon: impl FnMut(&[usize], usize)) {
        let starts = |size: usize, step| (0..(count + 1).saturating_sub(size)).step_by(step);
        match self {
            Triangles => starts(3, 3).for_each(|n| polygon(&[n, n + 1, n + 2], 2)),
            // Every other one is turned over, so that all face the same way.
            TriangleStrip => {
                starts(3, 1).for_each(|n| polygon(&[n + n % 2, n + 1 - n % 2, n + 2], 2))
            }
            TriangleFan => starts(3, 1).for_each(|n| polygon(&[0, n + 1, n + 2], 2)),
            Quads => starts(4, 4).for_each(|n| polygon(&[n, n + 1, n + 2, n + 3], 3)),
            QuadStrip => starts(4, 2).for_each(|n| polygon(&[n, n + 1, n + 3, n + 2], 2)),
            Polygon if count >= 3 => polygon(&Vec::from_iter(0..count), 0),
            _ => {}
        }
    }

    /// The corner that a polygon's triangles share. It has to be the provoking one only for flat
    /// shading; a smooth quad is cut from its first corner, which is how drivers show it.
    #[inline]
    pub(crate) fn hub(self, provoking: usize, is_flat: bool) -> usize {
        if self == Quads && !is_flat { 0 } else { provoking }
    }

    /// Appends the indices of its points, lines or triangles. `index` gives that of its nth vertex.
    #[inline]
    pub(crate) fn append_indices(
        self,
        count: usize,
        is_flat: bool,
        index: impl Fn(usize) -> u32,
        to: &mut Vec<u32>,
    ) {
        match self {
            Points | Lines | Triangles => {
                to.extend((0..count - count % (self.kind() as usize + 1)).map(index))
            }
            LineLoop | LineStrip => {
                self.segments(count).for_each(|ends| to.extend(ends.map(&index)))
            }
            Quads if !is_flat => (0..count / 4)
                .for_each(|quad| to.extend([1, 2, 0, 2, 3, 0].map(|n| index(4 * quad + n)))),
            Polygon => fan(count, 0).for_each(|corners| to.extend(corners.map(&index))),
            _ => self.polygons(count, |corners, provoking| {
                for triangle in fan(corners.len(), self.hub(provoking, is_flat)) {
                    to.extend(triangle.map(|corner| index(corners[corner])));
                }
            }),
        }
    }
}

/// The triangles of a convex polygon, each ending in the corner `hub`.
#[inline]
pub fn fan(corners: usize, hub: usize) -> impl Iterator<Item = [usize; 3]> {
    let after =
        move |steps: usize| if hub + steps < corners { hub + steps } else { hub + steps - corners };
    (2..corners).map(move |n| [after(n - 1), after(n), hub])
}
