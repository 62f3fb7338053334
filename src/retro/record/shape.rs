//! Geometry on its way to be drawn, whichever calls gave it.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use nalgebra_glm::Vec4;

use super::{Kind, Vertices};
use crate::retro::enums::Primitive;
use crate::retro::state::{POSITION, Slots};

#[derive(Clone, Default)]
pub struct Shape {
    pub vertices: Vertices,
    /// Empty if the vertices are taken in order.
    pub indices: Vec<u32>,
    /// Primitives of one [`Kind`], each over a range of the indices or else of the vertices.
    pub runs: Vec<(Primitive, Range<usize>)>,
}

impl Shape {
    #[inline]
    pub fn clear(&mut self, slots: Slots) {
        self.vertices.clear(slots);
        self.indices.clear();
        self.runs.clear();
    }

    #[inline]
    pub fn kind(&self) -> Option<Kind> {
        self.runs.first().map(|(primitive, _)| primitive.kind())
    }

    /// The vertex at a place in a run's range.
    #[inline]
    pub fn vertex_at(&self, place: usize) -> usize {
        self.indices.get(place).map_or(place, |&index| index as usize)
    }

    /// Whether its points, lines or triangles are simply its vertices in order.
    #[inline]
    pub fn is_in_order(&self) -> bool {
        let whole =
            |(primitive, range): &(Primitive, Range<usize>)| primitive.is_in_order(range.len());
        self.indices.is_empty() && self.runs.iter().all(whole)
    }

    /// Whether it is one triangle strip, so long that a draw call costs less than its indices.
    #[inline]
    pub fn is_long_strip(&self) -> bool {
        self.indices.is_empty()
            && matches!(&self.runs[..], [(Primitive::TriangleStrip, all)] if all.len() >= 128)
    }

    /// Appends the indices of its points, lines or triangles, as if its first vertex were `base`.
    #[inline]
    pub fn append_indices(&self, base: u32, is_flat: bool, to: &mut Vec<u32>) {
        for (primitive, range) in &self.runs {
            if self.indices.is_empty() {
                let first = base + range.start as u32;
                primitive.append_indices(range.len(), is_flat, |n| first + n as u32, to);
            } else if primitive.is_in_order(range.len()) {
                to.extend(self.indices[range.clone()].iter().map(|index| base + index));
            } else {
                let indices = &self.indices[range.clone()];
                primitive.append_indices(indices.len(), is_flat, |n| base + indices[n], to);
            }
        }
    }
}

/// A shape that will be drawn again: a display list's, or one from unchanged buffer objects.
pub struct Kept {
    pub shape: Shape,
    pub origin: Origin,
    /// Those of its points, lines or triangles.
    pub indices: Vec<u32>,
    /// The center and the half size of a box around it, unless a vertex has a w other than 1.
    pub bounds: Option<[Vec4; 2]>,
    /// If it has quads, the same shape cut for flat shading, once that is needed.
    flat_twin: Option<OnceLock<Arc<Kept>>>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    BeginEnd,
    Arrays,
}

impl Kept {
    pub fn new(shape: Shape, origin: Origin) -> Arc<Self> {
        Self::cut(shape, origin, false)
    }

    #[inline]
    pub fn for_shading(self: &Arc<Self>, is_flat: bool) -> &Arc<Self> {
        match &self.flat_twin {
            Some(twin) if is_flat => {
                twin.get_or_init(|| Self::cut(self.shape.clone(), self.origin, true))
            }
            _ => self,
        }
    }

    fn cut(shape: Shape, origin: Origin, is_flat: bool) -> Arc<Self> {
        let mut indices = Vec::new();
        shape.append_indices(0, is_flat, &mut indices);
        let has_quads = shape.runs.iter().any(|(primitive, _)| *primitive == Primitive::Quads);
        let flat_twin = (has_quads && !is_flat).then(OnceLock::new);
        let nothing = (Vec4::repeat(f32::INFINITY), Vec4::repeat(f32::NEG_INFINITY));
        let positions = shape.vertices.column(POSITION);
        let (low, high) = positions.fold(nothing, |(low, high), at| (low.inf(at), high.sup(at)));
        let bounds =
            (low.w == 1.0 && high.w == 1.0).then(|| [(high + low) / 2.0, (high - low) / 2.0]);
        Arc::new(Self { shape, origin, indices, bounds, flat_twin })
    }
}
