//! Particles. Each is born again when its life is over, and all about it follows from its age.

use std::f32::consts::TAU;

use bytemuck::{Pod, Zeroable};
use rasterlab::glm::{Vec3, vec3};

use super::noise::random;

pub const GRAVITY: f32 = 9.81;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Fountain,
    Bees,
    Stars,
    Fire,
}

/// What is drawn, as it lies in the vertex buffer.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
pub struct Particle {
    pub position: Vec3,
    /// From 0 at its birth to 1 at its death.
    pub age: f32,
}

/// What a particle is given by chance.
pub struct Seed {
    /// A point of the level unit disk, with a number from −1 to 1 as its y.
    scatter: Vec3,
    /// How much of its life is over at time 0.
    head_start: f32,
}

/// The first has no scatter and no head start, so it is one to check by hand.
pub fn seeds(count: u32) -> Vec<Seed> {
    let seed = |number: u32| {
        let (radius, (sin, cos)) = (random(number, 0).sqrt(), (TAU * random(number, 1)).sin_cos());
        let by_chance = f32::from(number > 0);
        Seed {
            scatter: vec3(radius * cos, 2.0 * random(number, 2) - 1.0, radius * sin) * by_chance,
            head_start: random(number, 3) * by_chance,
        }
    };
    (0..count).map(seed).collect()
}

/// `speed` is how fast they start. A drop lives until it is back on the ground.
pub fn update(kind: Kind, seeds: &[Seed], speed: f32, time: f32, particles: &mut Vec<Particle>) {
    let particle = |&Seed { scatter, head_start }: &Seed| {
        let velocity = (vec3(0.2, 0.05, 0.2).component_mul(&scatter) + Vec3::y()) * speed;
        let life = if kind == Kind::Fountain {
            2.0 * velocity.y / GRAVITY
        } else {
            12.0 / speed * (1.0 + 0.3 * scatter.y)
        };
        let lives = time / life + head_start;
        let age = lives - (lives as u32) as f32;
        let t = age * life;
        let position = match kind {
            Kind::Fountain => velocity * t - Vec3::y() * (0.5 * GRAVITY * t * t),
            Kind::Bees => {
                let wave = |turns: f32, phase: f32| (TAU * (turns * age + 9.0 * phase)).sin();
                vec3(wave(1.0, scatter.x), wave(2.0, scatter.y), wave(1.0, scatter.z))
                    .component_mul(&vec3(2.2, 0.9, 2.2))
                    * scatter.norm()
                    + Vec3::y() * 1.8
            }
            Kind::Stars => vec3(9.0 * scatter.x, 1.5 + 9.0 * scatter.z, 40.0 * age - 30.0),
            Kind::Fire => {
                let (lick, reach) = (
                    0.2 * age * (9.0 * age - 5.0 * time + 4.0 * scatter.x).sin(),
                    0.9 * (1.0 - 0.8 * age),
                );
                vec3(
                    scatter.x * reach + lick,
                    age * (0.6 + 0.4 * age) * (3.4 - 1.6 * scatter.xz().norm_squared()) + 0.15,
                    scatter.z * reach,
                )
            }
        };
        Particle { position, age }
    };
    particles.clear();
    particles.extend(seeds.iter().map(particle));
}
