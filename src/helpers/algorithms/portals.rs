//! Rooms that are seen through doors. Each door narrows the view to the part of the screen that it takes.

use rasterlab::glm::{Mat4, Vec3, Vec4};

use super::clipping::clip;

/// It leads from one room to another, and reaches from the floor to above the eye.
#[derive(Clone, Copy, Debug)]
pub struct Door {
    pub rooms: [usize; 2],
    /// The left one and the right one, as seen from the first room.
    pub posts: [Vec3; 2],
}

/// From a left x to a right one, in normalized device coordinates.
pub type Window = (f32, f32);

/// The x that the line between two `ends` takes on the screen, as far as it is in front of the eye.
pub fn window_of(ends: [Vec3; 2], to_clip: &Mat4) -> Window {
    const JUST_AHEAD: f32 = 1e-4;
    // Its z is not needed, so it makes room for the 1 by which a plane has its offset.
    let ends = ends.map(|own| to_clip * own.push(1.0)).map(|own| Vec4::new(own.x, 0.0, 1.0, own.w));
    let xs = clip(&ends, Vec4::new(0.0, 0.0, -JUST_AHEAD, 1.0))
        .into_iter()
        .map(|own| own.x / own.w.max(JUST_AHEAD));
    xs.fold((f32::MAX, f32::MIN), |(left, right), x| (left.min(x), right.max(x)))
}

/// Each room that can be seen from `eye` in the room `start`, once for each way that it can.
pub fn visible(doors: &[Door], start: usize, eye: Vec3, to_clip: &Mat4) -> Vec<(usize, Window)> {
    let (mut found, mut waiting) = (Vec::new(), vec![(start, usize::MAX, (-1.0, 1.0))]);
    while let Some((room, before, (left, right))) = waiting.pop() {
        found.push((room, (left, right)));
        for Door { rooms, posts } in doors {
            // A line of sight only ever passes a door away from the eye.
            let turn = (posts[1] - eye).cross(&(posts[0] - eye)).y;
            let next = match *rooms {
                [from, to] if from == room && turn >= 0.0 => to,
                [to, from] if from == room && turn <= 0.0 => to,
                _ => continue,
            };
            let own = if turn == 0.0 && room == start {
                (left, right)
            } else {
                window_of(*posts, to_clip)
            };
            let narrowed = (own.0.max(left), own.1.min(right));
            if next != before && narrowed.0 < narrowed.1 {
                waiting.push((next, room, narrowed));
            }
        }
    }
    found
}
