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
    /// It is not normalized: its length is how much the surface stretches area here.
    pub fn normal(&self) -> Vec3 {
        self.along_u.cross(&self.along_v)
    }
}

/// A function of u and v at one point, with its partial derivatives there.
struct Sample {
    value: f32,
    du: f32,
    dv: f32,
}

/// The point at this `radius` and `height`, rotated about the y axis by u whole turns.
fn revolved(u: f32, radius: Sample, height: Sample) -> SurfacePoint {
    let (sin, cos) = (TAU * u).sin_cos();
    let (outward, tangent) = (vec3(sin, 0.0, cos), vec3(cos, 0.0, -sin));
    SurfacePoint {
        position: outward * radius.value + Vec3::y() * height.value,
        along_u: outward * radius.du + Vec3::y() * height.du + tangent * TAU * radius.value,
        along_v: outward * radius.dv + Vec3::y() * height.dv,
    }
}

pub fn sphere(u: f32, v: f32) -> SurfacePoint {
    let (sin, cos) = (PI * v).sin_cos();
    let radius = Sample { value: sin, du: 0.0, dv: PI * cos };
    let height = Sample { value: -cos, du: 0.0, dv: PI * sin };
    revolved(u, radius, height)
}

pub fn torus(u: f32, v: f32, tube: f32) -> SurfacePoint {
    let (sin, cos) = (tube * (TAU * v).sin(), tube * (TAU * v).cos());
    let radius = Sample { value: 1.0 + cos, du: 0.0, dv: -TAU * sin };
    let height = Sample { value: sin, du: 0.0, dv: TAU * cos };
    revolved(u, radius, height)
}

/// A line that makes half a turn on its way around.
pub fn mobius(u: f32, v: f32, width: f32) -> SurfacePoint {
    let (sin, cos) = (PI * u).sin_cos();
    let across = (2.0 * v - 1.0) * width;
    let radius =
        Sample { value: 1.0 + across * cos, du: -PI * across * sin, dv: 2.0 * width * cos };
    let height = Sample { value: across * sin, du: PI * across * cos, dv: 2.0 * width * sin };
    revolved(u, radius, height)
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
