#version 330 core

#include "common/place.glsl"
#include "common/transform.glsl"

const int EULER = 0, AXIS_ANGLE = 1, QUATERNION = 2;
const vec3 X = vec3(1.0, 0.0, 0.0);
const vec3 Y = vec3(0.0, 1.0, 0.0);
const vec3 Z = vec3(0.0, 0.0, 1.0);

uniform int u_form;
uniform vec3 u_angles;
uniform vec3 u_axis;
uniform float u_angle;
uniform vec4 u_quaternion;

// The innermost ring acts first.
vec3 by_euler_angles(vec3 v, float yaw, float pitch, float roll) {
    return turned(turned(turned(v, Z, roll), X, pitch), Y, yaw);
}

// The product q v q*, multiplied out. q.xyz is the axis times sin(angle/2), and q.w is cos(angle/2).
vec3 by_quaternion(vec3 v, vec4 q) {
    vec3 t = 2.0 * cross(q.xyz, v);
    return v + q.w * t + cross(q.xyz, t);
}

vec3 rotated(vec3 v) {
    if (u_form == EULER) return by_euler_angles(v, u_angles.x, u_angles.y, u_angles.z);
    if (u_form == AXIS_ANGLE) return turned(v, u_axis, u_angle);
    return by_quaternion(v, u_quaternion);
}

void main() {
    // A rotation is its own inverse transpose, so normals turn as points do.
    place(rotated(a_position), rotated(a_normal));
}
