//! Normals for a mesh that came without: smooth across gentle edges, and split along creases.

use std::collections::HashMap;

use nalgebra_glm::Vec3;

use super::{MeshData, Vertex};

/// Faces that meet at more than this many degrees keep their edge.
const CREASE: f32 = 50.0;
/// Around a sharp vertex each face is compared with every other, so past this many they stay flat.
const MOST_FACES: usize = 256;

impl MeshData {
    /// Gives a normal to each vertex whose own is zero.
    pub(crate) fn make_missing_normals(&mut self) {
        let is_missing =
            Vec::from_iter(self.vertices.iter().map(|own| own.normal == Vec3::zeros()));
        if !is_missing.contains(&true) {
            return;
        }
        let corners =
            || self.triangles.as_flattened().iter().map(|&index| index as usize).enumerate();
        let (places, faces, angles) = std::thread::scope(|scope| {
            // Vertices that differ only in their texture coordinates must agree, or the seam shows.
            let places = scope.spawn(|| self.places());
            let faces = Vec::from_iter(self.triangles.iter().map(|own| self.face_normal(own)));
            let angles = Vec::from_iter(self.triangles.iter().map(|own| self.angles_of(own)))
                .into_flattened();
            (places.join().expect("it only compares numbers"), faces, angles)
        });

        let mut means = vec![Vec3::zeros(); places.len()];
        for (corner, index) in corners() {
            means[places[index]] += faces[corner / 3] * angles[corner];
        }
        means.iter_mut().for_each(|mean| *mean = mean.try_normalize(1e-9).unwrap_or(Vec3::y()));

        // If all faces are within half the crease of their mean, no two can meet at a crease.
        let (mut is_sharp, least) = (vec![false; places.len()], (CREASE / 2.0).to_radians().cos());
        for (corner, index) in corners().filter(|(corner, _)| faces[corner / 3] != Vec3::zeros()) {
            is_sharp[places[index]] |= faces[corner / 3].dot(&means[places[index]]) < least;
        }
        let mut sharp = Vec::from_iter(
            corners()
                .map(|(corner, index)| (places[index], corner))
                .filter(|&(place, _)| is_sharp[place]),
        );
        for (index, vertex) in
            self.vertices.iter_mut().enumerate().filter(|&(index, _)| is_missing[index])
        {
            vertex.normal = means[places[index]];
        }

        sharp.sort_unstable();
        let (mut own_normals, least) = (Vec::new(), CREASE.to_radians().cos());
        for around in sharp.chunk_by(|a, b| a.0 == b.0) {
            for &(place, corner) in around {
                let own = faces[corner / 3];
                let others = if around.len() > MOST_FACES { &[][..] } else { around };
                let alike = others.iter().filter(|(_, other)| faces[other / 3].dot(&own) >= least);
                let sum: Vec3 = alike.map(|&(_, other)| faces[other / 3] * angles[other]).sum();
                let normal = [sum, own].iter().find_map(|own| own.try_normalize(1e-9));
                if is_missing[self.triangles.as_flattened()[corner] as usize] {
                    own_normals.push((corner, normal.unwrap_or(means[place])));
                }
            }
        }
        self.set_at_corners(own_normals, |vertex| &mut vertex.normal);
    }

    /// Each triangle with three vertices of its own. Unlike [`faceted`](Self::faceted), it keeps
    /// those of no area, whose normals are then zero.
    pub(crate) fn with_face_normals(&self) -> Self {
        self.unshared(|vertex, normal| vertex.normal = normal)
    }

    /// With each triangle's texture coordinates projected from the side of a box that it faces.
    pub(crate) fn with_box_uvs(&self) -> Self {
        self.unshared(|vertex, normal| {
            let at = vertex.position;
            let (right, up) = match normal.iamax() {
                0 => (-at.z * normal.x.signum(), at.y),
                1 => (at.x, -at.z * normal.y.signum()),
                _ => (at.x * normal.z.signum(), at.y),
            };
            vertex.uv = [right, up].map(|own| (own + 1.0) / 2.0).into();
        })
    }

    /// For each vertex, the first one in the same position.
    pub(super) fn places(&self) -> Vec<usize> {
        let mut firsts = HashMap::with_capacity(self.vertices.len());
        // Adding zero turns −0 into 0.
        let key = |own: &Vertex| <[f32; 3]>::from(own.position).map(|own| (own + 0.0).to_bits());
        let first = |(index, own)| *firsts.entry(key(own)).or_insert(index) as usize;
        (0u32..).zip(&self.vertices).map(first).collect()
    }

    /// Sets a `field` for single corners, counted through all triangles. A vertex whose corners
    /// disagree is split.
    pub(super) fn set_at_corners<T: bytemuck::Pod + PartialEq>(
        &mut self,
        values: impl IntoIterator<Item = (usize, T)>,
        field: impl Fn(&mut Vertex) -> &mut T,
    ) {
        let (mut is_set, mut copies) = (vec![false; self.vertices.len()], HashMap::new());
        for (corner, value) in values {
            let index = &mut self.triangles.as_flattened_mut()[corner];
            let vertex = &mut self.vertices[*index as usize];
            if !std::mem::replace(&mut is_set[*index as usize], true) {
                *field(vertex) = value;
            } else if *field(vertex) != value {
                let mut copy = *vertex;
                *field(&mut copy) = value;
                *index =
                    *copies.entry(bytemuck::cast::<Vertex, [u32; 16]>(copy)).or_insert_with(|| {
                        self.vertices.push(copy);
                        self.vertices.len() as u32 - 1
                    });
            }
        }
    }

    /// `edit` is also given the triangle's normal.
    fn unshared(&self, edit: impl Fn(&mut Vertex, Vec3)) -> Self {
        let corners = |triangle: &[u32; 3]| {
            let (mut corners, normal) =
                (triangle.map(|own| self.vertices[own as usize]), self.face_normal(triangle));
            corners.iter_mut().for_each(|vertex| edit(vertex, normal));
            corners
        };
        let triangles =
            (0..self.triangles.len() as u32).map(|number| [0, 1, 2].map(|own| 3 * number + own));
        Self {
            vertices: self.triangles.iter().flat_map(corners).collect(),
            triangles: triangles.collect(),
        }
    }

    /// Zero if it has no area.
    pub(crate) fn face_normal(&self, triangle: &[u32; 3]) -> Vec3 {
        let [a, b, c] = triangle.map(|index| self.vertices[index as usize].position.cast::<f64>());
        (b - a).cross(&(c - a)).try_normalize(0.0).unwrap_or_default().cast()
    }

    /// Weighted by these, a quad counts the same however it was cut in two.
    fn angles_of(&self, triangle: &[u32; 3]) -> [f32; 3] {
        let [a, b, c] = triangle.map(|index| self.vertices[index as usize].position);
        let twice_area = (b - a).cross(&(c - a)).norm();
        let [at_a, at_b] =
            [(b - a).dot(&(c - a)), (a - b).dot(&(c - b))].map(|along| twice_area.atan2(along));
        [at_a, at_b, (std::f32::consts::PI - at_a - at_b).max(0.0)]
    }
}
