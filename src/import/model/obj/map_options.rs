//! The options of a texture in an MTL file.

use nalgebra_glm::Vec2;

use super::statements::{self, first_word};
use crate::gl::Wrap;

/// What follows `map_Kd` and its like: options, and then a name that may have spaces.
pub struct Map<'a> {
    pub name: &'a str,
    pub scale: Vec2,
    pub offset: Vec2,
    pub bump: f32,
    pub wrap: Wrap,
}

impl<'a> Map<'a> {
    pub fn of(rest: &'a str) -> Self {
        let mut map = Self {
            name: rest,
            scale: Vec2::repeat(1.0),
            offset: Vec2::zeros(),
            bump: 1.0,
            wrap: Wrap::Repeat,
        };
        loop {
            let (option, mut after) = first_word(map.name);
            let mut numbers = |most: usize, into: &mut [f32]| {
                for place in 0..most {
                    let (word, next) = first_word(after);
                    let Some(number) = statements::number(word) else { break };
                    into.get_mut(place).into_iter().for_each(|slot| *slot = number as f32);
                    after = next;
                }
            };
            match option {
                "-s" => numbers(3, map.scale.as_mut_slice()),
                "-o" => numbers(3, map.offset.as_mut_slice()),
                "-bm" => numbers(1, std::slice::from_mut(&mut map.bump)),
                "-t" | "-mm" | "-boost" | "-texres" => numbers(3, &mut []),
                "-clamp" | "-blendu" | "-blendv" | "-cc" | "-imfchan" | "-type" | "-colorspace" => {
                    let word;
                    (word, after) = first_word(after);
                    if (option, word) == ("-clamp", "on") {
                        map.wrap = Wrap::ClampToEdge;
                    }
                }
                _ => break,
            }
            map.name = after;
        }
        // Some put the bump's strength last, and some a comment.
        map.name = [" -bm ", " # "]
            .iter()
            .fold(map.name, |name, end| name.split(end).next().unwrap_or(name));
        map.bump = map.bump.clamp(-10.0, 10.0);
        map
    }
}
