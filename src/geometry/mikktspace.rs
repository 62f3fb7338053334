//! Morten Mikkelsen's tangents, which are the ones that modeling programs bake normal maps for.

use nalgebra_glm::{Vec3, Vec4};

use super::{MeshData, Vertex};

/// MikkTSpace compares each face around a vertex with every other.
const MOST_FACES: u32 = 1024;

struct Corners<'a> {
    mesh: &'a MeshData,
    tangents: Vec<Vec4>,
}

impl MeshData {
    /// Splits the vertices on a seam of mirrored texture coordinates. Where the triangles give no
    /// tangent, as with three equal UVs, any direction along the surface is taken.
    pub(crate) fn make_mikktspace_tangents(&mut self) {
        let (places, mut faces) = (self.places(), vec![0; self.vertices.len()]);
        self.triangles.as_flattened().iter().for_each(|&index| faces[places[index as usize]] += 1);
        if faces.iter().any(|&count| count > MOST_FACES) {
            *self = std::mem::take(self).with_tangents();
            return;
        }
        let mut corners =
            Corners { mesh: self, tangents: vec![Vec4::w(); 3 * self.triangles.len()] };
        // Its error type has no values.
        let _ = bevy_mikktspace::generate_tangents(&mut corners);
        let usable = |(corner, tangent): (usize, &Vec4)| {
            let normal = corners.vertex(corner / 3, corner % 3).normal;
            let along_surface =
                |own: Vec3| Some(own - normal * normal.dot(&own)).filter(|own| own.norm() > 0.1);
            let direction = [tangent.xyz(), Vec3::x()].into_iter().find_map(along_surface);
            (corner, direction.unwrap_or(Vec3::y()).normalize().push(tangent.w))
        };
        let tangents = Vec::from_iter(corners.tangents.iter().enumerate().map(usable));
        self.set_at_corners(tangents, |vertex| &mut vertex.tangent);
    }
}

impl Corners<'_> {
    fn vertex(&self, face: usize, corner: usize) -> &Vertex {
        &self.mesh.vertices[self.mesh.triangles[face][corner] as usize]
    }
}

impl bevy_mikktspace::Geometry for Corners<'_> {
    fn num_faces(&self) -> usize {
        self.mesh.triangles.len()
    }

    fn num_vertices_of_face(&self, _: usize) -> usize {
        3
    }

    fn position(&self, face: usize, corner: usize) -> [f32; 3] {
        self.vertex(face, corner).position.into()
    }

    fn normal(&self, face: usize, corner: usize) -> [f32; 3] {
        self.vertex(face, corner).normal.into()
    }

    fn tex_coord(&self, face: usize, corner: usize) -> [f32; 2] {
        self.vertex(face, corner).uv.into()
    }

    fn set_tangent(
        &mut self,
        space: Option<bevy_mikktspace::TangentSpace>,
        face: usize,
        corner: usize,
    ) {
        if let Some(space) = space {
            self.tangents[3 * face + corner] = space.tangent_encoded().into();
        }
    }
}
