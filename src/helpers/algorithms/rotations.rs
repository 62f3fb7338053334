//! Three ways to write a rotation. Angles are in radians.

use std::ops::Mul;

use rasterlab::glm::{Mat3, Vec3, Vec4, vec3};

use super::transforms::unit;

/// Rodrigues' formula: the part of a vector along the unit `axis` stays, and the rest turns.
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
        // Gimbal lock: yaw and roll do the same, so yaw may as well do it all.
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

    /// With the angle from 0 to π.
    pub fn axis_and_angle(self) -> (Vec3, f32) {
        let own = self.0 * self.0.w.signum();
        (unit(own.xyz()), 2.0 * own.xyz().norm().atan2(own.w))
    }

    pub fn matrix(self) -> Mat3 {
        let cross = self.0.xyz().cross_matrix();
        Mat3::identity() + 2.0 * self.0.w * cross + 2.0 * cross * cross
    }

    /// The angle of the shortest turn from this orientation to `other`.
    pub fn angle_to(self, other: Self) -> f32 {
        (other * Self((-self.0.xyz()).push(self.0.w))).axis_and_angle().1
    }

    /// That turn, done at an even pace up to this `share`.
    pub fn slerp(self, other: Self, share: f32) -> Self {
        // q and −q are one rotation, and the nearer of the two is the short way.
        let (from, to) = (self.0, other.0 * self.0.dot(&other.0).signum());
        let arc = self.angle_to(other) / 2.0;
        let weight = |share: f32| if arc < 1e-3 { share } else { (share * arc).sin() / arc.sin() };
        Self((from * weight(1.0 - share) + to * weight(share)).normalize())
    }
}

/// As with matrices, the right one is done first.
impl Mul for Quaternion {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let ((v, w), (other_v, other_w)) = ((self.0.xyz(), self.0.w), (other.0.xyz(), other.0.w));
        Self((w * other_v + other_w * v + v.cross(&other_v)).push(w * other_w - v.dot(&other_v)))
    }
}
