//! Parametric surfaces r(u, v), for u and v from 0 to 1, with their partial derivatives.

use std::f32::consts::{PI, TAU};

use rasterlab::glm::{Vec3, vec3};

#[derive(Clone, Copy, Debug)]
pub struct SurfacePoint {
    pub position: Vec3,
    /// ∂r/∂u
    pub along_u: Vec3,
    /// ∂r/∂v
    pub along_v: Vec3,
}

impl SurfacePoint {
    /// Not of length 1: its length is how much the surface stretches area here.
    pub fn normal(&self) -> Vec3 {
        self.along_u.cross(&self.along_v)
    }
}

/// A point at this `radius` and `height`, taken around the y axis by u. Each comes with its
/// derivatives by u and by v.
fn revolved(u: f32, [radius, height]: [[f32; 3]; 2]) -> SurfacePoint {
    let (sin, cos) = (TAU * u).sin_cos();
    let (outward, onward) = (vec3(sin, 0.0, cos), vec3(cos, 0.0, -sin));
    let part = |which: usize| outward * radius[which] + Vec3::y() * height[which];
    SurfacePoint {
        position: part(0),
        along_u: part(1) + onward * TAU * radius[0],
        along_v: part(2),
    }
}

pub fn sphere(u: f32, v: f32) -> SurfacePoint {
    let (sin, cos) = (PI * v).sin_cos();
    revolved(u, [[sin, 0.0, PI * cos], [-cos, 0.0, PI * sin]])
}

pub fn torus(u: f32, v: f32, tube: f32) -> SurfacePoint {
    let (sin, cos) = (tube * (TAU * v).sin(), tube * (TAU * v).cos());
    revolved(u, [[1.0 + cos, 0.0, -TAU * sin], [sin, 0.0, TAU * cos]])
}

/// A line that makes half a turn on its way around.
pub fn mobius(u: f32, v: f32, width: f32) -> SurfacePoint {
    let ((sin, cos), across) = ((PI * u).sin_cos(), (2.0 * v - 1.0) * width);
    let radius = [1.0 + across * cos, -PI * across * sin, 2.0 * width * cos];
    revolved(u, [radius, [across * sin, PI * across * cos, 2.0 * width * sin]])
}

pub fn wave(u: f32, v: f32, height: f32) -> SurfacePoint {
    let ((sin_u, cos_u), (sin_v, cos_v)) = ((1.5 * TAU * u).sin_cos(), (TAU * v).sin_cos());
    SurfacePoint {
        position: vec3(3.0 * u - 1.5, height * sin_u * cos_v, 1.5 - 3.0 * v),
        along_u: vec3(3.0, 1.5 * TAU * height * cos_u * cos_v, 0.0),
        along_v: vec3(0.0, -TAU * height * sin_u * sin_v, -3.0),
    }
}

/// The simplest curved surface: straight along u, and straight along v.
pub fn bilinear(u: f32, v: f32) -> SurfacePoint {
    let (a, b, twist) = (vec3(3.0, 6.5, 1.3), Vec3::repeat(6.7), Vec3::repeat(3.0));
    SurfacePoint {
        position: a * u + b * v + twist * u * v,
        along_u: a + twist * v,
        along_v: b + twist * u,
    }
}
