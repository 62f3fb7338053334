//! Where a draw's vertices and indices are: streamed for this draw, or kept on the GPU.

use glow::HasContext;
use nalgebra_glm::Vec4;

use crate::gl::error::{check_bounds, require};
use crate::gl::{Buffer, Context, Error, IndexBuffer, Result};

/// Vertices and their indices, kept on the GPU.
pub struct Mesh {
    vertices: Buffer<Vec4>,
    indices: IndexBuffer,
}

impl Mesh {
    pub fn new(gl: &Context, vertices: &[Vec4], indices: &[u32]) -> Result<Self> {
        Ok(Self { vertices: Buffer::new(gl, vertices)?, indices: IndexBuffer::new(gl, indices)? })
    }

    pub fn bytes(&self) -> usize {
        self.vertices.bytes() + self.indices.bytes()
    }
}

pub enum Data<'a> {
    Streamed(&'a [Vec4]),
    Kept(&'a Mesh),
}

/// Interleaved `vec4`s for a vertex shader.
pub struct Inputs<'a> {
    pub data: Data<'a>,
    pub count: usize,
    /// For each `vec4` of a vertex, the location that reads it, if any does.
    pub locations: &'a [Option<u32>],
}

impl Inputs<'_> {
    /// `glVertexAttribPointer`. Returns a bit for each location.
    pub(super) fn point_at(&self, gl: &Context, ring: &mut Ring) -> Result<u32> {
        const VEC4: usize = size_of::<Vec4>();
        let stride = self.locations.len() * VEC4;
        if stride == 0 {
            return Ok(0);
        }
        let (buffer, start, bytes) = match self.data {
            Data::Streamed(data) => (ring.name, ring.write(data)?, size_of_val(data)),
            Data::Kept(mesh) => (mesh.vertices.object.name, 0, mesh.vertices.bytes()),
        };
        check_bounds("vertices", self.count, bytes / stride)?;
        let raw = gl.raw();
        let mut used = 0;
        // SAFETY: the buffer is alive.
        unsafe { raw.bind_buffer(glow::ARRAY_BUFFER, Some(buffer)) };
        for (column, location) in self.locations.iter().enumerate() {
            let Some(location) = *location else { continue };
            require(location < 16, "an attribute's location is 0 to 15")?;
            let offset = (start + column * VEC4) as i32;
            // SAFETY: a buffer is bound, so the offset is no pointer, and it holds `count` strides.
            unsafe {
                raw.vertex_attrib_pointer_f32(
                    location,
                    4,
                    glow::FLOAT,
                    false,
                    stride as i32,
                    offset,
                )
            };
            used |= 1 << location;
        }
        Ok(used)
    }
}

pub enum Elements<'a> {
    /// The first so many vertices.
    InOrder(usize),
    /// Triangle strips in a row, by where each ends.
    Strips(&'a [u32]),
    Streamed(&'a [u32]),
    Kept(&'a Mesh),
}

impl Elements<'_> {
    /// How many there are, and how many vertices they need.
    pub fn count_and_vertices(&self) -> (usize, usize) {
        match self {
            Self::InOrder(count) => (*count, *count),
            Self::Strips(ends) => {
                ends.iter().max().map_or((0, 0), |&end| (end as usize, end as usize))
            }
            Self::Streamed(indices) => {
                (indices.len(), indices.iter().fold(0, |most, &index| index.max(most)) as usize + 1)
            }
            Self::Kept(mesh) => (mesh.indices.len(), mesh.indices.summary().vertices_needed),
        }
    }

    /// Binds the indices, if there are any, and returns their offset.
    pub(super) fn bind(&self, gl: &Context, ring: &mut Ring) -> Result<Option<i32>> {
        let (buffer, start) = match self {
            Self::InOrder(_) | Self::Strips(_) => return Ok(None),
            Self::Streamed(indices) => (ring.name, ring.write(indices)?),
            Self::Kept(mesh) => (mesh.indices.object().name, 0),
        };
        // SAFETY: the buffer is alive.
        unsafe { gl.raw().bind_buffer(glow::ELEMENT_ARRAY_BUFFER, Some(buffer)) };
        Ok(Some(start as i32))
    }
}

/// A buffer that is filled from front to back and then traded for a new one. No byte is written
/// twice, so the driver never has to wait for a draw that still reads it.
pub(super) struct Ring {
    gl: Context,
    name: glow::Buffer,
    capacity: usize,
    used: usize,
}

impl Ring {
    const LEAST_BYTES: usize = 1 << 20;

    pub fn new(gl: &Context) -> Result<Self> {
        // SAFETY: the context is current.
        let name = unsafe { gl.raw().create_buffer() }.map_err(Error::Create)?;
        Ok(Self { gl: gl.clone(), name, capacity: 0, used: 0 })
    }

    /// Returns the offset of the copy.
    fn write<T: bytemuck::Pod>(&mut self, data: &[T]) -> Result<usize> {
        const TARGET: u32 = glow::COPY_WRITE_BUFFER;
        let bytes: &[u8] = bytemuck::cast_slice(data);
        require((1..=1 << 30).contains(&bytes.len()), "a draw streams at most 1 GiB")?;
        let raw = self.gl.raw();
        let mut access = glow::MAP_UNSYNCHRONIZED_BIT | glow::MAP_INVALIDATE_RANGE_BIT;
        // SAFETY: the driver maps the range only if it is inside the buffer.
        unsafe {
            raw.bind_buffer(TARGET, Some(self.name));
            if bytes.len() > self.capacity {
                self.capacity = bytes.len().next_power_of_two().max(Self::LEAST_BYTES);
                raw.buffer_data_size(TARGET, self.capacity as i32, glow::STREAM_DRAW);
                self.used = 0;
            } else if self.used + bytes.len() > self.capacity {
                (access, self.used) = (glow::MAP_INVALIDATE_BUFFER_BIT, 0);
            }
            let (start, length) = (self.used as i32, bytes.len() as i32);
            let mapped = raw.map_buffer_range(TARGET, start, length, glow::MAP_WRITE_BIT | access);
            if mapped.is_null() {
                self.capacity = 0;
                return Err(Error::Create("no memory for a batch's vertices".into()));
            }
            mapped.copy_from_nonoverlapping(bytes.as_ptr(), bytes.len());
            raw.unmap_buffer(TARGET);
        }
        let start = self.used;
        self.used += bytes.len().next_multiple_of(64);
        Ok(start)
    }
}

impl Drop for Ring {
    fn drop(&mut self) {
        // SAFETY: the buffer is ours.
        unsafe { self.gl.raw().delete_buffer(self.name) }
    }
}
