//! Vertex attributes: the arguments of `glVertexAttribPointer`.

use super::Result;
use super::error::{check_bounds, require};

/// The least that every driver allows.
pub(super) const MAX_LOCATIONS: u32 = 16;
const MAX_STRIDE: usize = 2048;

/// One input of a vertex shader, and where it is inside each element of a buffer.
#[derive(Clone, Copy, Debug)]
pub struct Attribute {
    pub(super) location: u32,
    pub(crate) components: usize,
    /// A matrix takes one location for each column. Every other attribute has one column.
    pub(super) columns: usize,
    pub(super) gl_type: u32,
    /// Whether the shader sees integers, not floats.
    pub(super) is_integer: bool,
    pub(crate) offset: usize,
    pub(crate) stride: Option<usize>,
    pub(super) per_instance: bool,
}

impl Attribute {
    /// 1 to 4 floats, for the input with `layout(location = …)`.
    pub const fn floats(location: u32, components: usize) -> Self {
        Self {
            location,
            components,
            columns: 1,
            gl_type: glow::FLOAT,
            is_integer: false,
            offset: 0,
            stride: None,
            per_instance: false,
        }
    }

    /// 1 to 4 bytes, which the shader sees as floats from 0 to 1.
    pub const fn normalized_bytes(location: u32, components: usize) -> Self {
        Self { gl_type: glow::UNSIGNED_BYTE, ..Self::floats(location, components) }
    }

    /// 1 to 4 `i32`s, for an `int` or `ivec` input (`glVertexAttribIPointer`).
    pub const fn ints(location: u32, components: usize) -> Self {
        Self { gl_type: glow::INT, is_integer: true, ..Self::floats(location, components) }
    }

    /// 1 to 4 `u32`s, for a `uint` or `uvec` input (`glVertexAttribIPointer`).
    pub const fn unsigned_ints(location: u32, components: usize) -> Self {
        Self { gl_type: glow::UNSIGNED_INT, ..Self::ints(location, components) }
    }

    /// 1 to 4 `u8`s, for a `uint` or `uvec` input (`glVertexAttribIPointer`).
    pub const fn unsigned_bytes(location: u32, components: usize) -> Self {
        Self { gl_type: glow::UNSIGNED_BYTE, ..Self::ints(location, components) }
    }

    /// A `mat2`, `mat3` or `mat4`, if `side` is 2, 3 or 4. Each column is an attribute of its own,
    /// so the matrix takes `side` locations from `location` on.
    pub const fn matrix(location: u32, side: usize) -> Self {
        Self { columns: side, ..Self::floats(location, side) }
    }

    /// Starts this many bytes into each element; [`std::mem::offset_of`] gives a field's.
    pub const fn offset(self, offset: usize) -> Self {
        Self { offset, ..self }
    }

    /// Steps this many bytes from one vertex to the next, instead of one element of the buffer.
    /// As in OpenGL, 0 is the attribute's own size.
    pub const fn stride(self, stride: usize) -> Self {
        Self { stride: Some(stride), ..self }
    }

    /// Advances once for each instance, not for each vertex (`glVertexAttribDivisor`).
    pub const fn per_instance(self) -> Self {
        Self { per_instance: true, ..self }
    }

    /// Checks it against a buffer of `buffer_bytes`, whose elements take `element_bytes` each.
    /// Returns its stride.
    pub(super) fn check(&self, element_bytes: usize, buffer_bytes: usize) -> Result<usize> {
        require(self.location < MAX_LOCATIONS, "an attribute's location is 0 to 15")?;
        require((1..=4).contains(&self.components), "an attribute has 1 to 4 components")?;
        require(
            self.location + self.columns as u32 <= MAX_LOCATIONS,
            "a matrix attribute's last column has a location of at most 15",
        )?;
        let stride = match self.stride {
            None => element_bytes,
            Some(0) => self.bytes(),
            Some(stride) => stride,
        };
        require(stride <= MAX_STRIDE, "a vertex takes at most 2048 bytes")?;
        require(
            [stride, self.offset].iter().all(|bytes| bytes.is_multiple_of(self.component_bytes())),
            match self.is_integer {
                true => "an int attribute's offset and stride are multiples of 4 bytes",
                false => "a float attribute's offset and stride are multiples of 4 bytes",
            },
        )?;
        let end = self.offset.saturating_add(self.bytes());
        match self.stride {
            None => check_bounds("bytes in each vertex", end, stride)?,
            // An empty buffer is filled later, and may then have any size up to the limit.
            Some(_) if buffer_bytes == 0 => check_bounds("bytes", end, i32::MAX as usize)?,
            Some(_) => check_bounds("bytes", self.offset, buffer_bytes)?,
        }
        Ok(stride)
    }

    /// One plain attribute for each column. The attribute must have passed its check.
    pub(super) fn columns(self) -> impl Iterator<Item = Self> {
        let first = Self { columns: 1, ..self };
        (0..self.columns).map(move |column| Self {
            location: first.location + column as u32,
            offset: first.offset + column * first.bytes(),
            ..first
        })
    }

    /// How many bytes it reads for one vertex.
    pub(super) fn bytes(&self) -> usize {
        self.columns * self.components * self.component_bytes()
    }

    fn component_bytes(&self) -> usize {
        if self.gl_type == glow::UNSIGNED_BYTE { 1 } else { 4 }
    }
}
