//! An indexed triangle mesh in main memory.

use bytemuck::{Pod, Zeroable};
use nalgebra_glm::{self as glm, Mat4, Vec2, Vec3, Vec4, vec3, vec4};

/// One vertex, laid out as it is in the vertex buffer.
#[derive(Clone, Copy, Debug, PartialEq, Pod, Zeroable)]
#[repr(C)]
#[non_exhaustive]
pub struct Vertex {
    /// Where it is.
    pub position: Vec3,
    /// The unit vector that points out of the surface.
    pub normal: Vec3,
    /// Its texture coordinates.
    pub uv: Vec2,
    /// Its color and opacity.
    pub color: Vec4,
    /// The direction in which u grows, and in w, −1 where the texture is mirrored or else 1.
    /// Set by [`MeshData::with_tangents`].
    pub tangent: Vec4,
}

impl Vertex {
    /// An opaque white vertex.
    pub fn new(position: Vec3, normal: Vec3, uv: Vec2) -> Self {
        Self { position, normal, uv, color: Vec4::repeat(1.0), tangent: vec4(1.0, 0.0, 0.0, 1.0) }
    }
}

/// Vertices, and the triangles between them. Collecting meshes joins them into one.
#[derive(Clone, Debug, Default, PartialEq)]
#[must_use]
pub struct MeshData {
    /// Each is stored once, however many triangles share it.
    pub vertices: Vec<Vertex>,
    /// Indices into `vertices`, counterclockwise as seen from outside.
    pub triangles: Vec<[u32; 3]>,
}

impl MeshData {
    /// The mesh under `transform`. Normals go by its inverse transpose, and a mirrored mesh still
    /// faces outward.
    pub fn transformed(mut self, transform: &Mat4) -> Self {
        let linear = glm::mat4_to_mat3(transform);
        let for_normals = glm::inverse_transpose(linear);
        let handedness = linear.determinant().signum();
        for vertex in &mut self.vertices {
            vertex.position = (transform * vertex.position.push(1.0)).xyz();
            vertex.normal = (for_normals * vertex.normal).normalize();
            let tangent = (linear * vertex.tangent.xyz()).normalize();
            vertex.tangent = tangent.push(vertex.tangent.w * handedness);
        }
        if handedness < 0.0 {
            self.triangles.iter_mut().for_each(|triangle| triangle.swap(1, 2));
        }
        self
    }

    /// Moved by this much.
    pub fn moved(self, x: f32, y: f32, z: f32) -> Self {
        self.transformed(&glm::translation(&vec3(x, y, z)))
    }

    /// Stretched by these factors.
    pub fn scaled(self, x: f32, y: f32, z: f32) -> Self {
        self.transformed(&glm::scaling(&vec3(x, y, z)))
    }

    /// Turned counterclockwise about `axis`.
    pub fn turned(self, degrees: f32, axis: Vec3) -> Self {
        self.transformed(&glm::rotation(degrees.to_radians(), &axis))
    }

    /// With one color on every vertex.
    pub fn colored(self, color: Vec3) -> Self {
        self.edited(|vertex| vertex.color = color.push(vertex.color.w))
    }

    /// With `edit` done to every vertex.
    pub fn edited(mut self, edit: impl FnMut(&mut Vertex)) -> Self {
        self.vertices.iter_mut().for_each(edit);
        self
    }

    /// The positions of each triangle's three corners.
    pub fn corners(&self) -> impl Iterator<Item = [Vec3; 3]> {
        let position = |index: u32| self.vertices[index as usize].position;
        self.triangles.iter().map(move |triangle| triangle.map(position))
    }

    /// Adds the triangles of `other`.
    pub fn append(&mut self, other: Self) {
        if self.vertices.is_empty() {
            *self = other;
            return;
        }
        let first = self.vertices.len() as u32;
        self.triangles.extend(other.triangles.iter().map(|corners| corners.map(|own| first + own)));
        self.vertices.extend(other.vertices);
    }

    /// With a hard edge between all triangles: each gets three vertices of its own.
    pub fn faceted(&self) -> Self {
        let facet = |triangle: &[u32; 3]| {
            let [a, b, c] = triangle.map(|index| self.vertices[index as usize]);
            let normal = (b.position - a.position).cross(&(c.position - a.position));
            let normal = normal.try_normalize(1e-12)?;
            let vertices = [a, b, c].map(|vertex| Vertex { normal, ..vertex }).into();
            Some(Self { vertices, triangles: vec![[0, 1, 2]] })
        };
        self.triangles.iter().filter_map(facet).collect()
    }
}

impl FromIterator<MeshData> for MeshData {
    fn from_iter<I: IntoIterator<Item = MeshData>>(parts: I) -> Self {
        let mut whole = Self::default();
        parts.into_iter().for_each(|part| whole.append(part));
        whole
    }
}
