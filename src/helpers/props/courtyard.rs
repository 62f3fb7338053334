//! A flat wall and a round vase, with tangents, and the path of a light in front of them.

use rasterlab::geometry::{MeshData, Vertex, shapes};
use rasterlab::gl::{Context, Format, Result, Sampling, Size, Texture, Wrap};
use rasterlab::glm::{self, Mat4, Vec3, vec2, vec3};
use rasterlab::lab;
use rasterlab::scene::{self, Mark, Model, Object, Surface};

pub struct Courtyard {
    /// Two squares side by side, each with the whole texture.
    pub wall: Part,
    /// The same, with u running backward on the right square.
    pub mirrored_wall: Part,
    pub vase: Part,
}

pub struct Part {
    pub object: Object,
    /// Its own textures, where it does not take the pattern's.
    pub paint: Option<Texture>,
    pub normal_map: Option<Texture>,
    /// The vertices whose tangent frames are drawn.
    marked: Vec<Vertex>,
}

impl Courtyard {
    pub fn new(gl: &Context) -> Result<Self> {
        let vase = vase().with_tangents();
        let rows = vase.vertices.chunks(VASE_SEGMENTS as usize + 1).skip(3).step_by(6);
        let marked = rows.flat_map(|row| row.iter().skip(1).step_by(6)).copied().collect();
        // One color all over, so that whatever relief the vase shows comes from its normals.
        let paint = Some(paint(gl, Size::new(2, 2), &[[110, 190, 195, 255]; 4])?);
        Ok(Self {
            wall: wall(gl, false)?,
            mirrored_wall: wall(gl, true)?,
            vase: Part { object: Object::new(gl, &vase)?, paint, normal_map: None, marked },
        })
    }
}

/// Sampled like the wall's paint, it spares a software driver a second compile of the shader.
fn paint(gl: &Context, size: Size, texels: &[[u8; 4]]) -> Result<Texture> {
    let texture = Texture::new(gl, size, Format::Srgb8Alpha8, texels)?;
    texture.set_sampling(Sampling::trilinear(Wrap::Repeat)).map(|()| texture)
}

impl Part {
    /// The user's model, in the place of the vase.
    pub fn all_of(gl: &Context, model: &Model) -> lab::Result<Vec<Self>> {
        let place = glm::translation(&vec3(0.9, -0.2, 1.0)) * glm::scaling(&Vec3::repeat(1.3));
        let part = |(surface, part): (Surface, &scene::Part)| {
            let (material, vertices) = (&surface.material, &part.mesh.vertices);
            let paint = match &material.color_map {
                Some(image) => image.srgb_texture(gl, material.sampling)?,
                None => paint(gl, Size::new(2, 2), &[[255; 4]; 4])?,
            };
            let some = vertices
                .iter()
                .step_by(vertices.len().div_ceil((150 / model.parts().len()).max(1)));
            let marked = some
                .map(|own| Vertex { position: (place * own.position.push(1.0)).xyz(), ..*own })
                .collect();
            Ok(Self {
                object: surface.object.placed(place),
                paint: Some(paint),
                normal_map: surface.normal_map,
                marked,
            })
        };
        model.surfaces(gl)?.into_iter().zip(model.parts()).map(part).collect()
    }

    /// T in red, B in green and N in blue, for the part placed by the rotation `model`.
    pub fn tbn_marks(&self, model: &Mat4, handedness: bool) -> impl Iterator<Item = Mark> {
        self.marked.iter().flat_map(move |vertex| {
            let (tangent, normal) = (vertex.tangent.xyz(), vertex.normal);
            let bitangent =
                normal.cross(&tangent) * if handedness { vertex.tangent.w } else { 1.0 };
            let from = vertex.position + normal * 0.01;
            [
                (tangent, vec3(1.0, 0.15, 0.15)),
                (bitangent, vec3(0.2, 1.0, 0.2)),
                (normal, vec3(0.25, 0.55, 1.0)),
            ]
            .map(|(axis, color)| {
                Mark::line(
                    model.transform_vector(&from),
                    model.transform_vector(&(from + axis * 0.22)),
                    color,
                    3.5,
                )
            })
        })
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
    Ok(Part { object: Object::new(gl, &build(1))?, paint: None, normal_map: None, marked })
}

const VASE_SEGMENTS: u32 = 48;

fn vase() -> MeshData {
    let radius = |v: f32| 0.55 + 0.25 * (5.6 * v - 0.35).sin();
    shapes::lathe(VASE_SEGMENTS, 32, |v| vec2(radius(v), 2.3 * v)).moved(1.25, -1.5, 0.7)
}
