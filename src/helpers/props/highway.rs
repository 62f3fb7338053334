//! A straight road through a desert, and an explosion on a card beside it.

use std::f32::consts::TAU;
use std::sync::LazyLock;

use rasterlab::geometry::{MeshData, shapes};
use rasterlab::gl::{Context, Sampling, Size, Texture, Wrap};
use rasterlab::glm::{Vec3, smoothstep, vec2, vec3};
use rasterlab::lab::Result;
use rasterlab::scene::{Image, Object};

use super::patterns::to_bytes;
use crate::helpers::algorithms::noise::{random, tiling};
use crate::helpers::palette;

pub struct Highway {
    /// From x = −3 to 3, and far toward −z.
    pub road: Object,
    pub desert: Object,
    /// Two cards: a far one that faces −z, and then a near one that faces +z.
    pub explosion: Object,
}

/// Coarse enough to see its texels nearby.
pub static ASPHALT: LazyLock<Image> = LazyLock::new(|| {
    Image::from_fn(128, |u, v| {
        let (grit, across) = (random((u * 128.0) as u32, (v * 128.0) as u32), (u - 0.5).abs());
        let paint = match across {
            ..0.016 if v < 0.45 => vec3(1.0, 0.8, 0.2),
            0.42..0.445 => Vec3::repeat(0.95),
            0.47.. if (8.0 * v).fract() < 0.5 => vec3(0.85, 0.2, 0.15),
            0.47.. => Vec3::repeat(0.95),
            _ => vec3(0.33, 0.34, 0.38) * (0.85 + 0.25 * tiling(u, v, 6)),
        };
        (paint * (0.8 + 0.3 * grit)).push(1.0)
    })
});

static FIREBALL: LazyLock<Image> = LazyLock::new(|| {
    Image::from_fn(192, |u, v| {
        let billow = |cells| (2.0 * tiling(u, v, cells) - 1.0).abs();
        let lumps = 0.55 * billow(6) + 0.3 * billow(13) + 0.15 * billow(29);
        let heat = 1.0 - 2.35 * vec2(u - 0.5, v - 0.47).norm() + 0.55 * (lumps - 0.42);
        let fire = vec3(0.25, 0.2, 0.2).lerp(&vec3(0.95, 0.3, 0.05), smoothstep(0.12, 0.36, heat));
        let color = fire
            .lerp(&vec3(1.0, 0.75, 0.15), smoothstep(0.35, 0.62, heat))
            .lerp(&vec3(1.0, 1.0, 0.85), smoothstep(0.6, 0.9, heat));
        color.push(smoothstep(0.0, 0.3, heat))
    })
});

impl Highway {
    pub fn new(gl: &Context) -> Result<Self> {
        let mesa = |number: u32| {
            let (angle, size) = (
                TAU * (number as f32 + 0.25 + 0.5 * random(number, 0)) / 22.0,
                14.0 + 22.0 * random(number, 1),
            );
            let rock =
                shapes::cone(1.7 * size, (0.3 + 0.7 * random(number, 2)) * size, 0.9 * size, 7)
                    .faceted();
            rock.colored(vec3(0.95, 0.62, 0.48)).moved(
                420.0 * angle.sin(),
                0.0,
                -420.0 * angle.cos(),
            )
        };
        let sand = shapes::plane(1500.0, 1500.0, 30).colored(vec3(0.88, 0.72, 0.48));
        let card = shapes::plane(5.0, 5.0, 1).turned(90.0, Vec3::x());
        let card = MeshData::from_iter([
            card.clone().turned(180.0, Vec3::y()).moved(-7.0, 2.2, -22.0),
            card.moved(3.2, 2.2, -7.0),
        ]);
        Ok(Self {
            road: Object::new(gl, &shapes::plane(6.0, 720.0, 24).moved(0.0, 0.0, -330.0))?,
            desert: Object::new(gl, &(0..22).map(mesa).chain([sand]).collect::<MeshData>())?,
            explosion: Object::new(gl, &card)?
                .textured(&FIREBALL.srgb_texture(gl, Sampling::trilinear(Wrap::ClampToEdge))?),
        })
    }
}

/// Level 0 is white, and each next one has another hue.
pub fn tint_levels(texture: &Texture, size: Size, sampling: Sampling) -> Result<()> {
    texture.set_image(size, &vec![[255u8; 4]; size.area() as usize])?;
    texture.set_sampling(sampling)?;
    for level in 1..texture.levels() {
        let tint =
            to_bytes(palette::hue((level - 1) as f32 / 6.0).map(|channel| channel * channel));
        texture.write_level(level, &vec![tint; size.of_level(level).area() as usize])?;
    }
    Ok(())
}
