//! A glTF primitive: triangles, a strip or a fan, with the accessors of their vertices.

use gltf::json::mesh::{self, Mode, Semantic};
use gltf::json::validation::Checked::Valid;
use gltf::json::{Index, Material};
use nalgebra_glm::{self as glm, DMat3, DMat4, DVec3, DVec4, Vec2, Vec4, vec2};

use super::accessor::Accessor;
use super::buffers::Buffers;
use super::materials::for_the_screen;
use super::{Checked, valid};
use crate::geometry::{MeshData, Vertex};
use crate::import::model::assembly::{Assembly, NO_TANGENT};

pub struct Primitive<'a> {
    own: &'a mesh::Primitive,
    buffers: &'a Buffers<'a>,
    mode: Mode,
    /// How many vertices there are, and how many of them are named in turn.
    stored: usize,
    corners: usize,
}

impl<'a> Primitive<'a> {
    /// `None` if it is not of triangles.
    pub fn of(own: &'a mesh::Primitive, buffers: &'a Buffers) -> Checked<Option<Self>> {
        let mode = valid(&own.mode).ok_or("its mode is unknown")?;
        if !matches!(mode, Mode::Triangles | Mode::TriangleStrip | Mode::TriangleFan) {
            return Ok(None);
        }
        let positions =
            *own.attributes.get(&Valid(Semantic::Positions)).ok_or("it has no positions")?;
        let stored = Accessor::new(positions, buffers)?.count;
        let corners = Accessor::new(own.indices.unwrap_or(positions), buffers)?.count;
        Ok(Some(Self { own, buffers, mode, stored, corners }))
    }

    pub fn material(&self) -> Option<Index<Material>> {
        self.own.material
    }

    pub fn triangle_count(&self) -> usize {
        if self.mode == Mode::Triangles { self.corners / 3 } else { self.corners.saturating_sub(2) }
    }

    /// At most. Without normals, glTF asks for flat shading.
    pub fn vertex_count(&self) -> usize {
        match self.own.attributes.contains_key(&Valid(Semantic::Normals)) {
            true => self.stored.min(self.corners),
            false => 3 * self.triangle_count(),
        }
    }

    pub fn read(
        &self,
        transform: &DMat4,
        uv_set: u32,
        assembly: &mut Assembly,
    ) -> Checked<MeshData> {
        let mut triangles = self.triangles()?;
        // Primitives often share one long list of vertices, and an unused one must not count for
        // the model's size.
        let mut used = triangles.as_flattened().to_vec();
        used.sort_unstable();
        used.dedup();
        if used.len() < self.stored {
            let renumber =
                |index: &mut u32| *index = used.partition_point(|own| own < index) as u32;
            triangles.as_flattened_mut().iter_mut().for_each(renumber);
        }

        let linear = glm::mat4_to_mat3(transform);
        let handedness = linear.determinant().signum();
        if handedness < 0.0 {
            triangles.iter_mut().for_each(|triangle| triangle.swap(1, 2));
        }
        // The inverse transpose but for its size, which exists even if a scale is zero.
        let [x, y, z] = [0, 1, 2].map(|column| linear.column(column).into_owned());
        let for_normals =
            DMat3::from_columns(&[y.cross(&z), z.cross(&x), x.cross(&y)]) * handedness;

        let [positions, normals, uvs, colors, tangents] = [
            self.attribute(Semantic::Positions)?,
            self.attribute(Semantic::Normals)?,
            self.attribute(Semantic::TexCoords(uv_set))?,
            self.attribute(Semantic::Colors(0))?,
            self.attribute(Semantic::Tangents)?,
        ];
        let vertex = |&index: &u32| {
            let get = |own: &Option<Accessor>| {
                own.as_ref().map(|own| DVec4::from(own.get(index as usize)))
            };
            let turned = |by: &DMat3, own: DVec4| (by * own.xyz()).normalize().cast::<f32>();
            let position: DVec3 = get(&positions).unwrap_or_default().xyz();
            Vertex {
                position: assembly.local((transform * position.push(1.0)).xyz()),
                normal: get(&normals).map(|own| turned(&for_normals, own)).unwrap_or_default(),
                uv: get(&uvs).map_or(Vec2::zeros(), |own| vec2(own.x, own.y).cast()),
                color: get(&colors).map_or(Vec4::repeat(1.0), |own| {
                    for_the_screen(own.xyz().cast()).push(own.w as f32)
                }),
                tangent: get(&tangents).map_or(NO_TANGENT, |own| {
                    turned(&linear, own).push((own.w * handedness) as f32)
                }),
            }
        };
        let mesh = MeshData { vertices: used.iter().map(vertex).collect(), triangles };
        Ok(if normals.is_some() { mesh } else { mesh.with_face_normals() })
    }

    fn attribute(&self, semantic: Semantic) -> Checked<Option<Accessor<'a>>> {
        let Some(&index) = self.own.attributes.get(&Valid(semantic)) else { return Ok(None) };
        match Accessor::new(index, self.buffers)? {
            short if short.count < self.stored => Err(format!(
                "accessor {index} has {} elements for {} vertices",
                short.count, self.stored
            )),
            accessor => Ok(Some(accessor)),
        }
    }

    fn triangles(&self) -> Checked<Vec<[u32; 3]>> {
        let indices =
            self.own.indices.map(|index| Accessor::new(index, self.buffers)).transpose()?;
        let corner = |place: usize| match indices
            .as_ref()
            .map_or(place, |own| own.get::<1>(place)[0] as usize)
        {
            index if index < self.stored => Ok(index as u32),
            index => {
                Err(format!("index {index} is out of range: there are {} vertices", self.stored))
            }
        };
        let triangle = |number: usize| {
            let [a, b, c] = match self.mode {
                Mode::TriangleStrip => [number, number + 1 + number % 2, number + 2 - number % 2],
                Mode::TriangleFan => [0, number + 1, number + 2],
                _ => [3 * number, 3 * number + 1, 3 * number + 2],
            };
            Ok([corner(a)?, corner(b)?, corner(c)?])
        };
        (0..self.triangle_count()).map(triangle).collect()
    }
}
