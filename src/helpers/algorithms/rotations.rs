//! Three ways to write a rotation. Angles are in radians.

use std::ops::Mul;

use rasterlab::glm::{Mat3, Vec3, Vec4, vec3};

use super::transforms::unit;

/// Rodrigues' formula: the part of a vector along the unit `axis` stays, and the rest rotates.
pub fn about_axis(axis: Vec3, angle: f32) -> Mat3 {
    let (sin, cos) = angle.sin_cos();
    Mat3::identity() * cos + axis.cross_matrix() * sin + axis * axis.transpose() * (1.0 - cos)
}

/// Euler angles: rolls about z, then pitches about x, then yaws about y.
pub fn from_angles(angles: Vec3) -> Mat3 {
    let [yaw, pitch, roll] = angles.into();
    about_axis(Vec3::y(), yaw) * about_axis(Vec3::x(), pitch) * about_axis(Vec3::z(), roll)
}

/// The yaw, pitch and roll of a rotation.
pub fn to_angles(m: &Mat3) -> Vec3 {
    let cos_pitch = m.m21.hypot(m.m22);
    let pitch = (-m.m23).atan2(cos_pitch);
    if cos_pitch < 1e-4 {
        // Gimbal lock: yaw and roll rotate about the same axis, so put all of it into the yaw.
        return vec3((-m.m31).atan2(m.m11), pitch, 0.0);
    }
    vec3(m.m13.atan2(m.m33), pitch, m.m21.atan2(m.m22))
}

/// A unit quaternion: the axis times sin(angle/2) in xyz, and cos(angle/2) in w.
#[derive(Clone, Copy, Debug)]
pub struct Quaternion(pub Vec4);

impl Quaternion {
    pub fn about_axis(axis: Vec3, angle: f32) -> Self {
        Self((axis * (angle / 2.0).sin()).push((angle / 2.0).cos()))
    }

    pub fn from_angles(angles: Vec3) -> Self {
        let [yaw, pitch, roll] = angles.into();
        Self::about_axis(Vec3::y(), yaw)
            * Self::about_axis(Vec3::x(), pitch)
            * Self::about_axis(Vec3::z(), roll)
    }

    /// Its unit axis, and its angle from 0 to π.
    pub fn axis_and_angle(self) -> (Vec3, f32) {
        let q = self.0 * self.0.w.signum();
        (unit(q.xyz()), 2.0 * q.xyz().norm().atan2(q.w))
    }

    pub fn matrix(self) -> Mat3 {
        let cross = self.0.xyz().cross_matrix();
        Mat3::identity() + 2.0 * self.0.w * cross + 2.0 * cross * cross
    }

    /// The angle of the shortest rotation from this orientation to `other`.
    pub fn angle_to(self, other: Self) -> f32 {
        let inverse = Self((-self.0.xyz()).push(self.0.w));
        let (_, angle) = (other * inverse).axis_and_angle();
        angle
    }

    /// Spherical linear interpolation: does that rotation at a constant speed as t goes from 0 to 1.
    pub fn slerp(self, other: Self, t: f32) -> Self {
        // q and −q are the same rotation. The nearer of the two gives the shorter path.
        let (from, to) = (self.0, other.0 * self.0.dot(&other.0).signum());
        let arc = self.angle_to(other) / 2.0;
        let weight = |t: f32| if arc < 1e-3 { t } else { (t * arc).sin() / arc.sin() };
        Self((from * weight(1.0 - t) + to * weight(t)).normalize())
    }
}

/// As with matrices, the right one is done first.
impl Mul for Quaternion {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let (v, w) = (self.0.xyz(), self.0.w);
        let (other_v, other_w) = (other.0.xyz(), other.0.w);
        Self((w * other_v + other_w * v + v.cross(&other_v)).push(w * other_w - v.dot(&other_v)))
    }
}
