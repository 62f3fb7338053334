//! A teapot on a rug, a camera on a stand, and a large screen behind them; and a Sierpinski gasket.

use rasterlab::geometry::{MeshData, shapes};
use rasterlab::gl::{Context, Result};
use rasterlab::glm::{self, Vec3, vec2, vec3};
use rasterlab::scene::{Camera, Lens, Object, Orbit};

use super::toys::{self, CHARCOAL, CREAM, block};
use crate::helpers::algorithms::bezier;

/// Where the camera on the stand is.
const VIEW: Orbit = Orbit::new(28.0, 6.0, 4.2).around(-0.2, 1.2, 0.0);

/// What the camera on the stand sees.
pub fn camera() -> Camera {
    let lens = Lens { field_of_view: 42.0, near: 1.0, far: 20.0 };
    Camera { view: VIEW.view(), projection: lens.projection(16.0 / 9.0) }
}

pub struct Cinema {
    /// Its aspect ratio is 16:9.
    pub screen: Object,
    pub camera_body: Object,
    rug_and_frame: Object,
    teapot: Object,
}

impl Cinema {
    pub fn new(gl: &Context) -> Result<Self> {
        let ring = |n: u8| {
            shapes::lathe(64, 1, |v| vec2(2.0 - 0.4 * (f32::from(n) + v), 0.01))
                .colored(if n.is_multiple_of(2) { vec3(0.8, 0.25, 0.22) } else { CREAM })
        };
        let frame = [
            block([5.0, 2.9, 0.1], [0.0, 2.3, -2.56], CHARCOAL),
            block([0.15, 1.0, 0.1], [-1.6, 0.5, -2.56], CHARCOAL),
            block([0.15, 1.0, 0.1], [1.6, 0.5, -2.56], CHARCOAL),
        ];
        let to_world = glm::inverse(&VIEW.view());
        let foot = (to_world * glm::vec4(0.0, 0.0, 0.45, 1.0)).xyz();
        let stand = [shapes::cone(0.04, 0.04, foot.y, 10), shapes::cone(0.35, 0.05, 0.15, 20)]
            .map(|mesh| mesh.moved(foot.x, 0.0, foot.z).colored(CHARCOAL));
        Ok(Self {
            screen: Object::new(
                gl,
                &shapes::plane(4.8, 2.7, 1).turned(90.0, Vec3::x()).moved(0.0, 2.3, -2.5),
            )?,
            camera_body: Object::new(
                gl,
                &MeshData::from_iter(
                    stand.into_iter().chain([toys::film_camera().transformed(&to_world)]),
                ),
            )?,
            rug_and_frame: Object::new(gl, &(0..5).map(ring).chain(frame).collect())?,
            teapot: Object::new(gl, &bezier::teapot(6).scaled(0.36, 0.36, 0.36))?
                .colored(vec3(1.05, 0.78, 0.25))
                .glossy(0.5),
        })
    }

    pub fn objects(&self, time: f32) -> [Object; 2] {
        [
            self.teapot.placed(glm::rotation(0.2 + 0.7 * time, &Vec3::y())),
            self.rug_and_frame.clone(),
        ]
    }
}

/// 1 on the gasket, and 0 elsewhere. It is the odd numbers of Pascal's triangle, each 6 texels wide.
pub fn gasket(side: u32) -> Vec<f32> {
    let texel = |index: u32| {
        let row = (side / 2 + 96).checked_sub(index / side + 1)? / 6;
        let column = (index % side + 3 * (row + 1)).checked_sub(side / 2)? / 6;
        (row < 32 && column & !row == 0).then_some(1.0)
    };
    (0..side * side).map(|index| texel(index).unwrap_or(0.0)).collect()
}
