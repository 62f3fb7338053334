//! A path through pines, with a red gate every six units.

use rasterlab::geometry::{MeshData, shapes};
use rasterlab::gl::{Context, Result};
use rasterlab::glm::{self, Vec3, vec3};
use rasterlab::scene::Object;

use crate::helpers::algorithms::noise::random;

const GATE_SPACING: f32 = 6.0;
/// The forest is planted on a grid of cells this wide, with a tree somewhere in each.
const CELL: f32 = 4.2;

pub struct Forest {
    /// Flat, at y = 0, and made of large triangles.
    pub ground: Object,
    /// The gates, trees and bushes, roughly from front to back in the first view.
    pub objects: Vec<BoundedObject>,
}

/// An object with its bounding sphere, in world space.
pub struct BoundedObject {
    pub object: Object,
    pub center: Vec3,
    pub radius: f32,
}

impl Forest {
    pub fn new(gl: &Context) -> Result<Self> {
        let gate = BoundedObject::new(gl, &gate())?;
        let pine = BoundedObject::new(gl, &pine())?;
        let bush = BoundedObject::new(
            gl,
            &shapes::sphere(0.4, 10).scaled(1.2, 0.8, 1.0).moved(0.0, 0.12, 0.0).faceted(),
        )?;

        let mut objects: Vec<BoundedObject> =
            (0..12u8).map(|n| gate.at(0.0, -GATE_SPACING * f32::from(n), 1.0, 0.0)).collect();
        for cell in 0..14 * 22 {
            let jitter = |stream| random(cell, stream);
            let x = ((cell % 14) as f32 - 7.0 + jitter(0)) * CELL;
            let z = (4.0 - (cell / 14) as f32 - jitter(1)) * CELL;
            let is_clearing = x.abs() < 3.4 || (z > -1.0 && x.abs() < 5.5);
            let (kind, scale, color) = match is_clearing {
                true if x.abs() < 1.8 => continue,
                true => (&bush, 0.7 + 0.6 * jitter(2), vec3(0.36, 0.52, 0.24)),
                false => (&pine, 0.75 + 0.6 * jitter(2), vec3(0.75 + 0.5 * jitter(4), 1.0, 1.0)),
            };
            let placed = kind.at(x, z, scale, 6.0 * jitter(3));
            objects.push(BoundedObject { object: placed.object.colored(color), ..placed });
        }
        objects.sort_by(|a, b| b.center.z.total_cmp(&a.center.z));
        Ok(Self { ground: Object::new(gl, &ground())?, objects })
    }
}

impl BoundedObject {
    fn new(gl: &Context, data: &MeshData) -> Result<Self> {
        let positions = || data.vertices.iter().map(|vertex| vertex.position);
        let center = Vec3::y() * positions().map(|position| position.y).fold(0.0, f32::max) / 2.0;
        let radius = positions().map(|position| (position - center).norm()).fold(0.0, f32::max);
        Ok(Self { object: Object::new(gl, data)?, center, radius })
    }

    fn at(&self, x: f32, z: f32, scale: f32, angle: f32) -> Self {
        let foot = vec3(x, 0.0, z);
        let model = glm::translation(&foot)
            * glm::rotation(angle, &Vec3::y())
            * glm::scaling(&Vec3::repeat(scale));
        Self {
            object: self.object.placed(model),
            center: foot + self.center * scale,
            radius: self.radius * scale,
        }
    }
}

fn ground() -> MeshData {
    let meadow =
        shapes::plane(240.0, 240.0, 8).moved(14.0, 0.0, -10.0).colored(vec3(0.42, 0.55, 0.27));
    let stone = |step: u32| {
        let width = 1.25 + 0.4 * random(step, 5);
        shapes::cuboid(width, 0.06, 0.72)
            .turned(10.0 * random(step, 6) - 5.0, Vec3::y())
            .moved(0.2 * random(step, 7) - 0.1, 0.0, 12.0 - 0.9 * step as f32)
            .colored(vec3(0.72, 0.69, 0.62) * (0.88 + 0.16 * random(step, 8)))
    };
    (0..90).map(stone).chain([meadow]).collect()
}

pub fn pine() -> MeshData {
    let trunk = shapes::lathe(5, 1, |v| glm::vec2(0.17, 1.3 * v)).colored(vec3(0.4, 0.27, 0.18));
    let tier = |level: f32| {
        let needles = vec3(0.13, 0.34, 0.24) * (1.0 + 0.09 * level);
        shapes::cone(1.3 - 0.27 * level, 0.0, 1.9 - 0.15 * level, 7)
            .turned(25.0 * level, Vec3::y())
            .moved(0.0, 1.1 + 0.95 * level, 0.0)
            .colored(needles)
    };
    MeshData::from_iter([tier(0.0), tier(1.0), tier(2.0), tier(3.0), trunk]).faceted()
}

fn gate() -> MeshData {
    let (red, black) = (vec3(0.92, 0.22, 0.12), vec3(0.15, 0.13, 0.14));
    let post = |x: f32| {
        let pole = shapes::cone(0.15, 0.125, 2.95, 12).colored(red);
        let foot = shapes::cone(0.19, 0.18, 0.4, 12).colored(black);
        MeshData::from_iter([pole, foot]).moved(x, 0.0, 0.0)
    };
    MeshData::from_iter([
        post(-1.25),
        post(1.25),
        shapes::cuboid(3.3, 0.18, 0.12).moved(0.0, 2.35, 0.0).colored(red),
        shapes::cuboid(0.2, 0.5, 0.1).moved(0.0, 2.65, 0.0).colored(red),
        shapes::cuboid(3.6, 0.2, 0.28).moved(0.0, 2.98, 0.0).colored(red),
        shapes::cuboid(4.0, 0.12, 0.42).moved(0.0, 3.13, 0.0).colored(black),
    ])
}
