//! The draw calls: `glDrawArrays`, `glDrawElements` and their instanced forms.

use std::ops::Range;

use glow::HasContext;

use super::error::{check_bounds, require};
use super::{Result, VertexArray};

/// How vertices are joined: the `mode` of `glDrawArrays`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u32)]
#[non_exhaustive]
pub enum Primitive {
    /// Each vertex alone.
    Points = glow::POINTS,
    /// Every two make a line.
    Lines = glow::LINES,
    /// Each is joined to the one before.
    LineStrip = glow::LINE_STRIP,
    /// A line strip that returns to its start.
    LineLoop = glow::LINE_LOOP,
    /// Every three make a triangle.
    Triangles = glow::TRIANGLES,
    /// Each makes a triangle with the two before.
    TriangleStrip = glow::TRIANGLE_STRIP,
    /// Each makes a triangle with the one before and the first.
    TriangleFan = glow::TRIANGLE_FAN,
    /// Every four make a line of the middle two. A geometry shader also sees the outer two.
    LinesAdjacency = glow::LINES_ADJACENCY,
    /// A line strip whose first and last vertices only a geometry shader sees.
    LineStripAdjacency = glow::LINE_STRIP_ADJACENCY,
    /// Every six make a triangle of the first, third and fifth. A geometry shader also sees the
    /// others, which are the far corners of the three neighboring triangles.
    TrianglesAdjacency = glow::TRIANGLES_ADJACENCY,
    /// A triangle strip of every other vertex. Those between are the far corners of neighbors.
    TriangleStripAdjacency = glow::TRIANGLE_STRIP_ADJACENCY,
}

/// What one draw takes from a [`VertexArray`].
#[derive(Clone)]
pub struct Vertices<'a> {
    pub(super) array: &'a VertexArray,
    pub(super) primitive: Primitive,
    pub(super) range: Range<usize>,
    pub(super) instances: usize,
}

impl Vertices<'_> {
    /// Only these vertices or indices. An array without attributes can draw any range: its shader
    /// works from `gl_VertexID`.
    #[inline]
    pub fn range(self, range: Range<usize>) -> Self {
        Self { range, ..self }
    }

    /// Draws them this many times (`glDrawArraysInstanced`, `glDrawElementsInstanced`).
    #[inline]
    pub fn instances(self, instances: usize) -> Self {
        Self { instances, ..self }
    }

    /// Checks every range, then draws with the program and state that are set.
    #[inline]
    pub(super) fn draw(&self) -> Result<()> {
        let Self { array, primitive, ref range, instances } = *self;
        let counts = array.inputs.counts.get();
        match counts.indices {
            Some(indices) => {
                check_bounds("indices", range.end, indices.count)?;
                check_bounds("vertices", indices.vertices_needed, counts.vertices)?;
            }
            None => check_bounds("vertices", range.end, counts.vertices)?,
        }
        check_bounds("instances", instances, counts.instances)?;
        require(!counts.has_mapped_buffer, "a buffer cannot be drawn from while it is mapped")?;
        if range.is_empty() {
            return Ok(());
        }

        array.bind();
        let (raw, mode) = (array.gl.raw(), primitive as u32);
        let (first, count) = (range.start as i32, range.len() as i32);
        // SAFETY: every index, vertex and instance that the driver will fetch was checked above.
        unsafe {
            match (counts.indices, instances as i32) {
                (None, 1) => raw.draw_arrays(mode, first, count),
                (None, times) => raw.draw_arrays_instanced(mode, first, count, times),
                (Some(indices), times) => {
                    let (kind, offset) = (indices.gl_type, first * indices.index_bytes as i32);
                    match times {
                        1 => raw.draw_elements(mode, count, kind, offset),
                        _ => raw.draw_elements_instanced(mode, count, kind, offset, times),
                    }
                }
            }
        }
        Ok(())
    }
}
