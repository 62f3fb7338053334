//! The color cube and a grid as triangle strips, with marks that show how they are stored.

use bytemuck::{Pod, Zeroable};
use rasterlab::glm::{self, Vec3, vec3};
use rasterlab::scene::Mark;

const LINE_COLOR: Vec3 = Vec3::new(0.1, 0.11, 0.16);

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct ColoredVertex {
    pub position: Vec3,
    pub normal: Vec3,
    pub color: Vec3,
}

#[derive(Clone)]
pub struct StripMesh {
    pub vertices: Vec<ColoredVertex>,
    pub strips: Vec<Vec<u16>>,
    /// How large a mark suits the size of its triangles.
    dot_width: f32,
}

impl StripMesh {
    /// The cube's eight vertices, joined by `strips`.
    pub fn cube(strips: Vec<Vec<u16>>) -> Self {
        // The three bits of a vertex's index are its x, y and z, and its red, green and blue.
        let vertex = |index: u8| {
            let color = Vec3::from([1, 2, 4].map(|bit| f32::from(index & bit != 0)));
            let position = color * 2.0 - Vec3::repeat(1.0);
            ColoredVertex { position, normal: position.normalize(), color }
        };
        Self { vertices: (0..8).map(vertex).collect(), strips, dot_width: 20.0 }
    }

    /// `points` × `points` vertices, and a strip between each two rows.
    pub fn grid(points: u16) -> Self {
        let height = |x: f32, z: f32| 0.42 * (1.6 * x + 0.6).sin() * (1.4 * z + 0.6).cos();
        let vertex = |index: u16| {
            let [x, z] = [index % points, index / points]
                .map(|step| 3.4 * (f32::from(step) / f32::from(points - 1) - 0.5));
            let y = height(x, z);
            let normal = vec3(y - height(x + 0.01, z), 0.01, y - height(x, z + 0.01)).normalize();
            let color = glm::lerp(&vec3(0.15, 0.6, 0.85), &vec3(1.0, 0.82, 0.35), 0.5 + y / 0.84);
            // Leaning toward the first view, so that no row hides another.
            let lean = |v: Vec3| glm::rotate_y_vec3(&glm::rotate_x_vec3(&v, 0.5), 0.4);
            ColoredVertex { position: lean(vec3(x, y + 0.1, z)), normal: lean(normal), color }
        };
        let strip = |row: u16| {
            (row * points..(row + 1) * points).flat_map(|far| [far, far + points]).collect()
        };
        Self {
            vertices: (0..points * points).map(vertex).collect(),
            strips: (0..points - 1).map(strip).collect(),
            dot_width: (84.0 / f32::from(points)).clamp(5.0, 20.0),
        }
    }

    /// Each strip, which must be flat, with vertices of its own that carry its normal.
    pub fn with_hard_edges(mut self) -> Self {
        let mut vertices = Vec::new();
        for strip in &mut self.strips {
            let [a, b, c] = [0, 1, 2].map(|step| self.vertices[usize::from(strip[step])].position);
            let normal = (b - a).cross(&(c - a)).normalize();
            for index in strip {
                vertices.push(ColoredVertex { normal, ..self.vertices[usize::from(*index)] });
                *index = vertices.len() as u16 - 1;
            }
        }
        Self { vertices, ..self }
    }

    pub fn triangles(&self) -> impl Iterator<Item = [u16; 3]> {
        triangles_of(&self.strips)
    }

    pub fn edge_marks(&self) -> impl Iterator<Item = Mark> {
        let edges = self.triangles().flat_map(|[a, b, c]| [[a, b], [b, c], [c, a]]);
        edges.map(|[a, b]| {
            Mark::line(self.position(a), self.position(b), LINE_COLOR, 1.0 + self.dot_width / 12.0)
        })
    }

    /// One dot for each vertex, right on it.
    pub fn dots_on_vertices(&self) -> Vec<Mark> {
        self.dots(self.vertices.iter().map(|vertex| vertex.position))
    }

    /// One dot for each vertex of each triangle, moved into that triangle.
    pub fn dots_in_triangles(&self) -> Vec<Mark> {
        self.dots(
            self.triangles()
                .flat_map(|triangle| triangle.map(|index| self.inset(index, &triangle, 0.25))),
        )
    }

    /// One dot for each vertex of each strip, moved into that strip.
    pub fn dots_in_strips(&self) -> Vec<Mark> {
        self.dots(self.strips.iter().flat_map(|strip| {
            (0..strip.len()).map(|step| {
                let rung = step / 2 * 2;
                let near = &strip[rung.saturating_sub(2)..strip.len().min(rung + 4)];
                self.inset(strip[step], near, 0.22)
            })
        }))
    }

    fn position(&self, index: u16) -> Vec3 {
        self.vertices[usize::from(index)].position
    }

    /// A vertex's position, moved by `share` of the way to the middle of `others`.
    fn inset(&self, index: u16, others: &[u16], share: f32) -> Vec3 {
        let middle =
            others.iter().map(|&other| self.position(other)).sum::<Vec3>() / others.len() as f32;
        glm::lerp(&self.position(index), &middle, share)
    }

    fn dots(&self, positions: impl Iterator<Item = Vec3>) -> Vec<Mark> {
        let ringed = |at| {
            [
                Mark::dot(at, LINE_COLOR, self.dot_width),
                Mark::dot(at, Vec3::repeat(1.0), self.dot_width * 0.65),
            ]
        };
        positions.flat_map(ringed).collect()
    }
}

/// The strips taken apart. As in OpenGL, every other triangle is reversed, so that all face the same way.
pub fn triangles_of(strips: &[Vec<u16>]) -> impl Iterator<Item = [u16; 3]> {
    strips.iter().flat_map(|strip| {
        let turned = |(step, t): (usize, &[u16])| {
            if step % 2 == 0 { [t[0], t[1], t[2]] } else { [t[1], t[0], t[2]] }
        };
        strip.windows(3).enumerate().map(turned)
    })
}
