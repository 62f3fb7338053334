//! Snowmen of nine parts each, lined up like bowling pins.

use rasterlab::geometry::{MeshData, shapes};
use rasterlab::gl::{Context, Result};
use rasterlab::glm::{self, Mat4, Vec3, vec3};
use rasterlab::retro::{Capability, Gl};
use rasterlab::scene::Object;

use super::ornaments::blob_shadow;
use crate::helpers::algorithms::noise::random;
use crate::helpers::fixed_function;

const WOOL: [[f32; 3]; 5] =
    [[0.88, 0.2, 0.2], [0.15, 0.62, 0.4], [0.2, 0.42, 0.9], [0.62, 0.3, 0.78], [0.1, 0.68, 0.75]];

/// Of each snowman.
pub const PARTS: usize = 9;

pub struct Snowmen {
    pub ground: Object,
    pieces: Vec<(&'static str, Object)>,
    shadow: Object,
}

pub struct Part {
    pub object: Object,
    snowman: u16,
    piece: &'static str,
}

impl Part {
    /// As in "snowman 3 hat".
    pub fn name(&self) -> String {
        format!("snowman {} {}", self.snowman + 1, self.piece)
    }

    pub fn highlighted(&self) -> Object {
        self.object.colored(vec3(1.25, 1.0, 0.1))
    }
}

impl Snowmen {
    pub fn new(gl: &Context) -> Result<Self> {
        let piece =
            |(name, data, color)| Ok((name, Object::new(gl, &data)?.colored(color).glossy(0.1)));
        Ok(Self {
            ground: Object::new(gl, &shapes::disk(24.0, 48).moved(0.0, 0.0, -6.0))?
                .colored(vec3(0.84, 0.88, 0.94)),
            pieces: pieces().into_iter().map(piece).collect::<Result<_>>()?,
            shadow: Object::new(
                gl,
                &blob_shadow(1.1, vec3(0.3, 0.4, 0.65), 0.6).moved(0.2, 0.0, -0.1),
            )?,
        })
    }

    /// Snowman by snowman, from the front.
    pub fn parts(&self, count: u16) -> Vec<Part> {
        let parts_of = |snowman: u16| {
            let (model, wool) =
                (placement(snowman), Vec3::from(WOOL[usize::from(snowman) % WOOL.len()]));
            self.pieces.iter().map(move |&(piece, ref object)| {
                let object = if piece == "scarf" { object.colored(wool) } else { object.clone() };
                Part { object: object.placed(model), snowman, piece }
            })
        };
        (0..count).flat_map(parts_of).collect()
    }

    /// Draws `parts` on the snow, with their shadows.
    pub fn draw_retro(&self, gl: &mut Gl, parts: &[Part]) {
        gl.enable(Capability::CullFace);
        parts.iter().for_each(|part| part.object.draw_retro(gl));
        self.ground.draw_retro(gl);
        fixed_function::blend_in(gl, &self.shadows((parts.len() / PARTS) as u16));
    }

    pub fn shadows(&self, count: u16) -> Vec<Object> {
        (0..count).map(|snowman| self.shadow.placed(placement(snowman))).collect()
    }
}

/// The model matrix of a snowman, counted from 0.
pub fn placement(snowman: u16) -> Mat4 {
    let (mut row, mut place) = (0, snowman);
    while place > row {
        row += 1;
        place -= row;
    }
    let foot =
        vec3(3.7 * (f32::from(place) - f32::from(row) / 2.0), 0.0, 1.0 - 2.3 * f32::from(row));
    glm::translation(&foot) * glm::rotation(0.9 * (random(snowman.into(), 3) - 0.5), &Vec3::y())
}

/// Each part's name, mesh and color.
pub fn pieces() -> [(&'static str, MeshData, Vec3); PARTS] {
    let (snow, coal) = (vec3(1.0, 1.0, 1.0), vec3(0.14, 0.14, 0.17));
    let ball = |radius, y| shapes::sphere(radius, 22).moved(0.0, y, 0.0);
    let pebble = |x, y, z| shapes::sphere(0.052, 6).moved(x, y, z);
    let pair = |right: MeshData| MeshData::from_iter([right.clone().scaled(-1.0, 1.0, 1.0), right]);

    let hat = [shapes::cone(0.38, 0.38, 0.04, 16), shapes::cone(0.22, 0.25, 0.42, 16)];
    let hat = MeshData::from_iter(hat)
        .moved(0.0, 0.24, 0.0)
        .turned(-9.0, Vec3::z())
        .moved(0.0, 1.95, 0.0);
    let nose = shapes::cone(0.07, 0.0, 0.42, 8).turned(92.0, Vec3::x()).moved(0.0, 1.93, 0.28);
    let tail = shapes::cuboid(0.17, 0.5, 0.05)
        .turned(-18.0, Vec3::x())
        .moved(0.0, 1.45, 0.44)
        .turned(35.0, Vec3::y());
    let scarf =
        MeshData::from_iter([shapes::torus(0.29, 0.095, 16, 6).moved(0.0, 1.68, 0.0), tail]);
    let buttons = MeshData::from_iter([
        pebble(0.0, 1.42, 0.44),
        pebble(0.0, 1.2, 0.45),
        pebble(0.0, 0.8, 0.56),
    ]);
    let twig = shapes::cone(0.025, 0.015, 0.25, 4).turned(40.0, Vec3::z()).moved(0.0, 0.5, 0.0);
    let arm = MeshData::from_iter([shapes::cone(0.04, 0.025, 0.8, 4), twig])
        .turned(-58.0, Vec3::z())
        .moved(0.36, 1.35, 0.0);
    [
        ("base", ball(0.62, 0.52), snow),
        ("body", ball(0.46, 1.28), snow),
        ("head", ball(0.33, 1.95), snow),
        ("hat", hat, vec3(0.2, 0.2, 0.26)),
        ("nose", nose, vec3(1.0, 0.5, 0.1)),
        ("eyes", pair(pebble(0.12, 2.04, 0.28)), coal),
        ("scarf", scarf, snow),
        ("buttons", buttons, coal),
        ("arms", pair(arm), vec3(0.45, 0.3, 0.18)),
    ]
}
