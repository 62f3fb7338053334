//! Four by four square rooms with doors between most, and what stands in them.

use rasterlab::geometry::MeshData;
use rasterlab::glm::{self, Vec3, vec3};

use super::toys::block;
use crate::helpers::algorithms::noise::random;
use crate::helpers::algorithms::portals::Door;

const ROOM: f32 = 6.0;
pub const HALF: f32 = 2.0 * ROOM;

pub fn room_at(point: Vec3) -> usize {
    let place = |own: f32| (((own + HALF) / ROOM) as usize).min(3);
    4 * place(point.z) + place(point.x)
}

fn middle_of(room: usize) -> Vec3 {
    vec3((room % 4) as f32 - 1.5, 0.0, (room / 4) as f32 - 1.5) * ROOM
}

/// The middle of each wall and the way through it, with its door if it has one.
fn sides() -> impl Iterator<Item = (Vec3, Vec3, Option<Door>)> {
    let side = |number: usize| {
        let (room, way) = (number / 4, [Vec3::x(), Vec3::z(), -Vec3::x(), -Vec3::z()][number % 4]);
        let (middle, right) = (middle_of(room) + way * ROOM / 2.0, way.cross(&Vec3::y()));
        let is_outer = middle.amax() >= HALF;
        let opening = middle + right * (1.6 * random(number as u32, 7) - 0.8);
        let door = Door {
            rooms: [room, room_at(middle + way)],
            posts: [opening - right * 1.1, opening + right * 1.1],
        };
        (is_outer || number % 4 < 2).then_some((
            middle,
            right,
            (!is_outer && number % 11 != 3).then_some(door),
        ))
    };
    (0..64).filter_map(side)
}

pub fn doors() -> Vec<Door> {
    sides().filter_map(|(.., door)| door).collect()
}

/// From end to end, on the floor.
pub fn wall_lines() -> Vec<[Vec3; 2]> {
    let pieces = |(middle, right, door): (Vec3, Vec3, Option<Door>)| {
        let [start, end] = [-0.5, 0.5].map(|share| middle + right * ROOM * share);
        door.map_or(vec![[start, end]], |Door { posts, .. }| {
            vec![[start, posts[0]], [posts[1], end]]
        })
    };
    sides().flat_map(pieces).collect()
}

/// Higher than the eye, and than all that stands between them.
pub fn walls() -> MeshData {
    let wall = |[from, to]: [Vec3; 2]| {
        let (size, middle) = ((to - from).abs().add_scalar(0.2), (from + to) / 2.0);
        block([size.x, 2.6, size.z], [middle.x, 1.3, middle.z], vec3(1.12, 1.08, 1.0))
    };
    wall_lines().into_iter().map(wall).collect()
}

pub fn floor() -> MeshData {
    let carpet = |room| {
        block(
            [ROOM, 0.1, ROOM],
            (middle_of(room) - Vec3::y() * 0.05).into(),
            crate::helpers::palette::nth(room).lerp(&Vec3::repeat(0.7), 0.7),
        )
    };
    (0..16).map(carpet).collect()
}

/// The place and the size of each teapot: a dozen to a room, in a ring.
pub fn things() -> Vec<(Vec3, f32)> {
    let thing = |number: u32| {
        let way = glm::rotate_y_vec3(&Vec3::x(), 30f32.to_radians() * (number % 12) as f32);
        let size = if number.is_multiple_of(3) { 0.12 } else { 0.42 + 0.2 * random(number, 1) };
        (middle_of(number as usize / 12) + way * (1.3 + 0.9 * (number % 2) as f32), size)
    };
    (0..16 * 12).map(thing).collect()
}
