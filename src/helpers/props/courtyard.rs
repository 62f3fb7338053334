//! A flat wall and a round vase, with tangents, and the path of a light in front of them.

use rasterlab::geometry::{MeshData, Vertex, shapes};
use rasterlab::gl::{Context, Format, Result, Size, Texture};
use rasterlab::glm::{self, Mat4, Vec3, vec2, vec3};
use rasterlab::lab;
use rasterlab::scene::{Mark, Model, Object};

use crate::helpers::user_model::white_texture;

/// About so many vertices of the user's model show their T, B and N.
const MARKED_VERTICES: usize = 150;

pub struct Courtyard {
    /// Two squares side by side, each with the whole texture.
    wall: Part,
    /// The same, with u running backward on the right square.
    mirrored_wall: Part,
    vase: Part,
    /// The parts of the user's model. If there are any, they take the place of the vase.
    model: Vec<Part>,
}

pub struct Part {
    pub object: Object,
    /// Its own color map, if it does not take the pattern's.
    pub color_map: Option<Texture>,
    /// Its own normal map, if it came with one.
    pub normal_map: Option<Texture>,
    /// The vertices whose tangent frames are drawn.
    marked: Vec<Vertex>,
}

impl Courtyard {
    pub fn new(gl: &Context) -> Result<Self> {
        Ok(Self {
            wall: wall(gl, false)?,
            mirrored_wall: wall(gl, true)?,
            vase: vase(gl)?,
            model: Vec::new(),
        })
    }

    /// Puts `model` in the place of the vase, or with `None`, brings the vase back.
    pub fn set_model(&mut self, gl: &Context, model: Option<&Model>) -> lab::Result<()> {
        self.model.clear();
        let Some(model) = model else { return Ok(()) };
        let placement = glm::translation(&vec3(0.9, -0.2, 1.0)) * glm::scaling(&Vec3::repeat(1.3));
        let marked_per_part = (MARKED_VERTICES / model.parts().len()).max(1);
        for (surface, part) in model.surfaces(gl)?.into_iter().zip(model.parts()) {
            let color_map = match &surface.material.color_map {
                Some(image) => image.srgb_texture(gl, surface.material.sampling)?,
                None => white_texture(gl)?,
            };
            let vertices = &part.mesh.vertices;
            let mut marked = Vec::new();
            for vertex in vertices.iter().step_by(vertices.len().div_ceil(marked_per_part)) {
                let mut placed = *vertex;
                placed.position = (placement * vertex.position.push(1.0)).xyz();
                marked.push(placed);
            }
            self.model.push(Part {
                object: surface.object.placed(placement),
                color_map: Some(color_map),
                normal_map: surface.normal_map,
                marked,
            });
        }
        Ok(())
    }

    /// The vase or the user's model, and then the wall.
    pub fn parts(&self, mirror_uvs: bool) -> impl Iterator<Item = &Part> {
        let in_front =
            if self.model.is_empty() { std::slice::from_ref(&self.vase) } else { &self.model };
        let wall = if mirror_uvs { &self.mirrored_wall } else { &self.wall };
        in_front.iter().chain([wall])
    }
}

impl Part {
    /// Lines for T in red, B in green and N in blue, after the part is turned by `rotation`.
    pub fn tbn_marks(&self, rotation: &Mat4, handedness: bool) -> Vec<Mark> {
        let mut marks = Vec::new();
        for vertex in &self.marked {
            let (tangent, normal) = (vertex.tangent.xyz(), vertex.normal);
            let bitangent =
                normal.cross(&tangent) * if handedness { vertex.tangent.w } else { 1.0 };
            let start = vertex.position + normal * 0.01;
            for (axis, color) in [
                (tangent, vec3(1.0, 0.15, 0.15)),
                (bitangent, vec3(0.2, 1.0, 0.2)),
                (normal, vec3(0.25, 0.55, 1.0)),
            ] {
                let [from, to] =
                    [start, start + axis * 0.22].map(|end| rotation.transform_vector(&end));
                marks.push(Mark::line(from, to, color, 3.5));
            }
        }
        marks
    }
}

pub fn light_at(time: f32) -> Vec3 {
    vec3(-1.5 * (0.6 * time + 0.6).cos(), 0.85 * (0.9 * time).cos(), 1.9)
}

fn wall(gl: &Context, mirrored: bool) -> Result<Part> {
    let build = |cells| {
        let square = shapes::plane(3.2, 3.2, cells).turned(90.0, Vec3::x());
        let left = square.moved(-1.6, 0.0, -0.3);
        let right = if mirrored {
            left.clone().scaled(-1.0, 1.0, 1.0)
        } else {
            left.clone().moved(3.2, 0.0, 0.0)
        };
        MeshData::from_iter([left, right]).with_tangents()
    };
    let mut marked = build(4).vertices;
    marked.retain(|vertex| vertex.uv.min() > 0.0 && vertex.uv.max() < 1.0);
    Ok(Part { object: Object::new(gl, &build(1))?, color_map: None, normal_map: None, marked })
}

fn vase(gl: &Context) -> Result<Part> {
    const SEGMENTS: u32 = 48;
    let radius = |v: f32| 0.55 + 0.25 * (5.6 * v - 0.35).sin();
    let mesh = shapes::lathe(SEGMENTS, 32, |v| vec2(radius(v), 2.3 * v))
        .moved(1.25, -1.5, 0.7)
        .with_tangents();
    let rings = mesh.vertices.chunks(SEGMENTS as usize + 1).skip(3).step_by(6);
    let marked = rings.flat_map(|ring| ring.iter().skip(1).step_by(6)).copied().collect();
    // It has one color all over, so that whatever relief it shows comes from its normals.
    let glaze = Texture::new(gl, Size::new(1, 1), Format::Srgb8Alpha8, &[[110u8, 190, 195, 255]])?;
    Ok(Part { object: Object::new(gl, &mesh)?, color_map: Some(glaze), normal_map: None, marked })
}
