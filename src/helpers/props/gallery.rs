//! Three beams that each lie over the next, a ball behind them, and posters on a far wall.

use rasterlab::geometry::{MeshData, shapes};
use rasterlab::gl::{Context, Result};
use rasterlab::glm::{self, Vec3, vec3};
use rasterlab::scene::Object;

use super::toys::{CREAM, block};

/// The wall is the plane of this z.
const WALL: f32 = -7.0;

pub struct Gallery {
    pub ball: Object,
    floor: Object,
    wall: Object,
    poster: Object,
    beam: Object,
}

impl Gallery {
    pub fn new(gl: &Context) -> Result<Self> {
        let tile = |n: u16| {
            let shade = if (n / 14 + n).is_multiple_of(2) { 0.86 } else { 0.78 };
            shapes::plane(2.0, 2.0, 1)
                .moved(2.0 * f32::from(n % 14) - 13.0, 0.0, WALL + 1.0 + 2.0 * f32::from(n / 14))
                .colored(vec3(1.0, 1.0, 1.04) * shade)
        };
        let upright = |mesh: MeshData| mesh.turned(90.0, Vec3::x());
        let rings = (0..4u8).map(|n| {
            let ring = shapes::lathe(40, 1, |v| glm::vec2(1.4 - 0.35 * (f32::from(n) + v), 0.0));
            ring.colored(if n.is_multiple_of(2) { Vec3::repeat(1.0) } else { Vec3::repeat(0.55) })
        });
        Ok(Self {
            ball: Object::new(gl, &shapes::sphere(0.8, 40))?
                .placed(glm::translation(&vec3(1.2, 0.8, -2.0)))
                .colored(vec3(0.95, 0.95, 1.0))
                .glossy(0.5),
            floor: Object::new(gl, &(0..14 * 7).map(tile).collect())?,
            wall: Object::new(gl, &upright(shapes::plane(28.0, 9.0, 1)).moved(0.0, 4.5, WALL))?
                .colored(CREAM * 1.15),
            poster: Object::new(gl, &upright(rings.collect()))?,
            beam: Object::new(gl, &block([4.3, 0.42, 0.2], [0.0; 3], Vec3::repeat(1.0)))?,
        })
    }

    /// The floor and the wall come first. The posters hang this `gap` in front of the wall.
    pub fn objects(&self, gap: f32) -> Vec<Object> {
        let beams = (0u8..)
            .zip([vec3(1.1, 0.3, 0.25), vec3(0.25, 0.85, 0.4), vec3(0.3, 0.5, 1.15)])
            .map(|(n, color)| {
                let around = glm::rotation((120.0 * f32::from(n)).to_radians(), &Vec3::z());
                let tilted =
                    glm::translation(&vec3(0.0, -0.85, 0.0)) * glm::rotation(0.14, &Vec3::y());
                self.beam
                    .placed(glm::translation(&vec3(0.0, 1.55, 0.0)) * around * tilted)
                    .colored(color)
            });
        let posters =
            [(-6.6, vec3(1.2, 0.55, 0.15)), (2.9, vec3(0.1, 0.75, 0.8))].map(|(x, color)| {
                self.poster.placed(glm::translation(&vec3(x, 2.9, WALL + gap))).colored(color)
            });
        [self.floor.clone(), self.wall.clone()]
            .into_iter()
            .chain(beams)
            .chain([self.ball.clone()])
            .chain(posters)
            .collect()
    }
}
