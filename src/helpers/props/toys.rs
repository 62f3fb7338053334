//! Small models with a clear front, side and top, so that any turn or mirroring shows.

use rasterlab::geometry::{MeshData, shapes};
use rasterlab::glm::{Vec3, vec2, vec3};
use rasterlab::scene::{Material, Model};

use crate::helpers::algorithms::bezier;

pub const CREAM: Vec3 = Vec3::new(1.0, 0.95, 0.82);
pub const CHARCOAL: Vec3 = Vec3::new(0.2, 0.21, 0.25);
const GLASS: Vec3 = Vec3::new(0.4, 0.68, 0.9);
const TILE_RED: Vec3 = Vec3::new(0.9, 0.3, 0.22);

/// A box of this `size` around `center`.
pub fn block(size: [f32; 3], center: [f32; 3], color: Vec3) -> MeshData {
    shapes::cuboid(size[0], size[1], size[2]).moved(center[0], center[1], center[2]).colored(color)
}

/// A cylinder about the z axis.
pub fn roller(radius: f32, length: f32, color: Vec3) -> MeshData {
    shapes::cone(radius, radius, length, 28)
        .moved(0.0, -length / 2.0, 0.0)
        .turned(90.0, Vec3::x())
        .colored(color)
}

fn model(mesh: MeshData, gloss: f32) -> Model {
    Model::from_parts([(mesh, Material::new("paint", Vec3::repeat(1.0), gloss))])
}

pub fn house() -> Model {
    let gable =
        |own: &mut rasterlab::geometry::Vertex| own.position.x *= (1.7 - own.position.y) / 0.7;
    let slope = |side: f32| {
        block([1.16, 0.08, 1.7], [-0.55 * side, 0.0, 0.0], TILE_RED)
            .turned(45.0 * side, Vec3::z())
            .moved(0.0, 1.74, 0.0)
    };
    let parts = [
        block([1.4, 1.0, 1.5], [0.0, 0.5, 0.0], CREAM),
        block([1.4, 0.7, 1.5], [0.0, 1.35, 0.0], CREAM).edited(gable).faceted(),
        slope(1.0),
        slope(-1.0),
        block([0.2, 0.7, 0.2], [0.4, 1.55, -0.3], vec3(0.62, 0.4, 0.34)),
        block([0.34, 0.68, 0.04], [-0.32, 0.34, 0.75], vec3(0.15, 0.42, 0.4)),
        block([0.38, 0.36, 0.04], [0.3, 0.56, 0.75], GLASS),
        block([1.44, 0.36, 0.36], [0.0, 0.56, 0.35], GLASS),
        block([1.44, 0.36, 0.36], [0.0, 0.56, -0.35], GLASS),
        roller(0.13, 1.54, GLASS).moved(0.0, 1.22, 0.0),
    ];
    model(parts.into_iter().collect(), 0.0)
}

/// With its nose toward −z, a red tip on its left wing and a green one on its right.
pub fn airplane() -> Model {
    let girth = |v: f32| 0.3 * (std::f32::consts::PI * v.powf(1.9)).sin().max(0.0).powf(0.6);
    let body = shapes::lathe(24, 24, |v| vec2(girth(v.clamp(0.0, 1.0)), 2.8 * v - 1.6))
        .turned(-90.0, Vec3::x());
    let oval = |x, y, z| shapes::sphere(1.0, 24).scaled(x, y, z);
    let yellow = vec3(1.05, 0.8, 0.2);
    let parts = [
        body.colored(yellow),
        oval(1.55, 0.045, 0.34).moved(0.0, -0.08, -0.35).colored(yellow),
        oval(0.62, 0.03, 0.17).moved(0.0, 0.02, 1.25).colored(vec3(0.2, 0.35, 0.75)),
        oval(0.03, 0.34, 0.2).moved(0.0, 0.27, 1.3).colored(vec3(0.2, 0.35, 0.75)),
        oval(0.17, 0.17, 0.36).moved(0.0, 0.22, -0.45).colored(GLASS),
        oval(0.08, 0.08, 0.24).moved(-1.5, -0.08, -0.35).colored(vec3(1.0, 0.15, 0.15)),
        oval(0.08, 0.08, 0.24).moved(1.5, -0.08, -0.35).colored(vec3(0.1, 0.8, 0.3)),
        oval(0.5, 0.05, 0.015).turned(35.0, Vec3::z()).moved(0.0, 0.0, -1.2).colored(CHARCOAL),
    ];
    model(parts.into_iter().collect(), 0.4)
}

pub fn teapot() -> Model {
    model(bezier::teapot(8).colored(vec3(0.3, 0.68, 0.8)), 0.5)
}

/// On y = 0, with its nose toward −z. Its shadow comes first, and is to be blended.
pub fn car(paint: Vec3) -> MeshData {
    let taper = |own: &mut rasterlab::geometry::Vertex| {
        let narrowing = 1.0 - (own.position.y - 0.62) * 0.75;
        own.position.z = 0.15 + (own.position.z - 0.15) * narrowing;
    };
    let wheel = |[x, z]: [f32; 2]| {
        let parts = [roller(0.25, 0.2, CHARCOAL), roller(0.13, 0.22, CREAM)];
        MeshData::from_iter(parts).turned(90.0, Vec3::y()).moved(x, 0.25, z)
    };
    let lamps = |x: f32| {
        [
            block([0.2, 0.11, 0.04], [x, 0.48, -1.05], vec3(1.4, 1.3, 0.8)),
            block([0.2, 0.09, 0.04], [x, 0.5, 1.05], vec3(0.7, 0.05, 0.05)),
        ]
    };
    let parts = [
        super::ornaments::blob_shadow(1.0, vec3(0.05, 0.07, 0.12), 0.6).scaled(1.05, 4.0, 1.7),
        block([1.0, 0.4, 2.1], [0.0, 0.42, 0.0], paint),
        block([0.88, 0.36, 1.3], [0.0, 0.8, 0.15], GLASS).edited(taper).faceted(),
        block([0.9, 0.05, 0.98], [0.0, 1.0, 0.15], paint),
    ];
    let wheels = [[-0.47, -0.66], [0.47, -0.66], [-0.47, 0.66], [0.47, 0.66]].map(wheel);
    parts.into_iter().chain(wheels).chain(lamps(-0.3)).chain(lamps(0.3)).collect()
}

/// A tiled square at y = 0, between two rows of equal pillars.
pub fn yard() -> MeshData {
    let tile = |n: u8| {
        let color = if (n / 8 + n).is_multiple_of(2) { CREAM } else { vec3(0.8, 0.62, 0.46) };
        block(
            [0.6, 0.05, 0.6],
            [0.6 * f32::from(n % 8) - 2.1, -0.025, 0.6 * f32::from(n / 8) - 2.7],
            color,
        )
    };
    let pillar = |n: u8| {
        let (x, z) = (if n < 3 { -1.8 } else { 1.8 }, -2.4 + 1.2 * f32::from(n % 3));
        let parts = [
            block([0.26, 1.1, 0.26], [x, 0.55, z], vec3(0.95, 0.95, 0.98)),
            shapes::sphere(0.19, 20).moved(x, 1.27, z).colored(TILE_RED),
        ];
        MeshData::from_iter(parts)
    };
    (0..64).map(tile).chain((0..6).map(pillar)).collect()
}

/// With the front of its lens at the origin, looking along −z.
pub fn film_camera() -> MeshData {
    let reel = |z: f32| roller(0.15, 0.1, CHARCOAL).turned(90.0, Vec3::y()).moved(0.0, 0.3, z);
    let body = block([0.26, 0.32, 0.5], [0.0, 0.0, 0.45], vec3(0.4, 0.43, 0.5));
    MeshData::from_iter([
        body,
        roller(0.11, 0.24, CHARCOAL).moved(0.0, 0.0, 0.12),
        reel(0.3),
        reel(0.6),
    ])
}

/// A round floor with columns, a ring, and a square of side 1 that floats at (2.4, 1, 1.6).
pub fn sundial_yard() -> MeshData {
    let column = |number: u8| {
        let shaft = shapes::cone(0.2, 0.16, 1.9, 20).colored(CREAM);
        let parts = [
            shaft,
            block([0.5, 0.12, 0.5], [0.0, 1.95, 0.0], CREAM),
            shapes::sphere(0.22, 20).moved(0.0, 2.22, 0.0).colored(TILE_RED),
        ];
        MeshData::from_iter(parts)
            .moved(0.0, 0.0, -2.3)
            .turned(95.0 - 48.0 * f32::from(number), Vec3::y())
    };
    let others = [
        shapes::disk(6.0, 96).colored(Vec3::repeat(0.86)),
        shapes::torus(0.55, 0.12, 40, 14)
            .turned(90.0, Vec3::x())
            .turned(-30.0, Vec3::y())
            .moved(-1.3, 0.67, 2.0)
            .colored(vec3(1.0, 0.75, 0.2)),
        block([1.0, 0.002, 1.0], [2.4, 1.0, 1.6], vec3(0.4, 0.75, 0.35)),
    ];
    (0..4).map(column).chain(others).collect()
}

/// A round pool of dark water, with a nozzle at the origin.
pub fn basin() -> MeshData {
    let stone = vec3(0.5, 0.52, 0.6);
    let parts = [
        shapes::disk(2.9, 64).moved(0.0, -0.02, 0.0).colored(vec3(0.1, 0.17, 0.3)),
        shapes::torus(2.95, 0.16, 64, 12).colored(stone),
        shapes::cone(0.4, 0.16, 0.14, 24).colored(stone),
    ];
    parts.into_iter().collect()
}
