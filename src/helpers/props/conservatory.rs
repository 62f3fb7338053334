//! Three disks on stands that overlap as seen from +z, and a potted fern made of cards.

use rasterlab::geometry::{MeshData, shapes};
use rasterlab::gl::{Context, Format, Result, Sampling, Size, Texture, Wrap};
use rasterlab::glm::{self, Vec3, vec2, vec3};
use rasterlab::scene::Object;

use super::patterns::to_bytes;
use super::toys::CHARCOAL;

const POT: Vec3 = Vec3::new(3.0, 0.0, 0.9);

pub struct Conservatory {
    /// Pure red, green and blue, from front to back.
    pub disks: [Object; 3],
    pub fronds: Vec<Object>,
    pub solids: Vec<Object>,
}

impl Conservatory {
    pub fn new(gl: &Context) -> Result<Self> {
        let centers = [vec3(-0.6, 1.45, 0.7), vec3(0.6, 1.45, 0.0), vec3(0.0, 2.4, -0.7)];
        let disk = Object::new(gl, &shapes::disk(1.15, 64).turned(90.0, Vec3::x()))?;
        let stand = |at: Vec3| {
            let rim =
                shapes::torus(1.15, 0.025, 64, 8).turned(90.0, Vec3::x()).moved(0.0, at.y, 0.0);
            let parts =
                [rim, shapes::cone(0.03, 0.03, at.y - 1.15, 10), shapes::cone(0.35, 0.3, 0.06, 32)];
            MeshData::from_iter(parts).colored(CHARCOAL * 1.5).moved(at.x, 0.0, at.z)
        };
        let pot = [
            shapes::cone(0.36, 0.5, 0.7, 32),
            shapes::cone(0.55, 0.56, 0.16, 32).moved(0.0, 0.62, 0.0),
        ];
        let pot = MeshData::from_iter(pot).colored(vec3(0.92, 0.5, 0.32)).moved(POT.x, 0.0, POT.z);

        let card = shapes::surface(1, 8, |u, v| {
            vec3((u - 0.5) * 0.95 + 0.55 * v * v, 2.1 * v - 1.05, 0.0)
        });
        let card = Object::new(gl, &card)?.textured(&frond(gl)?);
        let frond = |(n, degrees): (u8, f32)| {
            let (side, size) =
                (if degrees > 0.0 { -1.0 } else { 1.0 }, 1.15 - degrees.abs() / 110.0);
            let foot = POT + vec3(0.0, 0.7, 0.06 * f32::from(n) - 0.18);
            let leaning = glm::rotation(degrees.to_radians(), &Vec3::z())
                * glm::scaling(&vec3(side * size, size, 1.0));
            card.placed(glm::translation(&foot) * leaning * glm::translation(&(Vec3::y() * 1.05)))
                .colored(Vec3::repeat(0.75 + 0.05 * f32::from(n)))
        };
        Ok(Self {
            disks: [0, 1, 2]
                .map(|n| disk.placed(glm::translation(&centers[n])).colored(Vec3::ith(n, 1.0))),
            fronds: (0..).zip([2.0, -4.0, 24.0, -26.0, 48.0, -50.0]).map(frond).collect(),
            solids: vec![Object::new(gl, &centers.map(stand).into_iter().chain([pot]).collect())?],
        })
    }
}

/// Coarse on purpose, so that the filter mixes leaves with the clear texels, which are black.
fn frond(gl: &Context) -> Result<Texture> {
    const SIZE: Size = Size::new(40, 80);
    let texel = |index: u32| {
        let at = vec2(index % SIZE.width, index / SIZE.width)
            .cast::<f32>()
            .add_scalar(0.5)
            .component_div(&vec2(40.0, 80.0));
        let (across, reach) =
            ((at.x - 0.5).abs(), 0.47 * (3.6 * (at.y - 0.12)).sin().max(0.0).sqrt());
        let in_leaflet = (((at.y - 0.2 * across) * 9.0).fract() - 0.5).abs()
            < 0.42 * (1.0 - (across / reach).powi(3));
        match in_leaflet || (across < 0.03 && at.y < 0.96) {
            true => to_bytes(vec3(0.36 + 0.6 * across, 0.74 + 0.3 * across, 0.3)),
            false => [0; 4],
        }
    };
    let texture =
        Texture::new(gl, SIZE, Format::Rgba8, &Vec::from_iter((0..SIZE.area() as u32).map(texel)))?;
    texture.set_sampling(Sampling::trilinear(Wrap::ClampToEdge)).map(|()| texture)
}
