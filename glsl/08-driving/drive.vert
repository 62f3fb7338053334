#version 330 core
// A car is modeled at the origin, with its nose toward -z. Angles are in radians.

#include "common/place.glsl"

const float TAU = 6.2831853;
const vec3 UP = vec3(0.0, 1.0, 0.0);
const float RADIUS = 2.2;  // of the blue car's circle

uniform int u_car;  // 1 for the red one, 2 for the blue one, and 0 for all else
uniform vec3 u_position, u_forward;
uniform float u_time, u_lap_time;
uniform float u_yaw, u_pitch;

// A matrix's last column is where it takes the origin.
mat4 moved_to(vec3 position) {
    mat4 m = mat4(1.0);
    m[3] = vec4(position, 1.0);
    return m;
}

// Its first three are where it takes the axes. Forward is a level unit vector.
mat4 car_matrix(vec3 position, vec3 forward) {
    vec3 right = cross(forward, UP);
    return moved_to(position) * mat4(mat3(right, UP, -forward));
}

// Needs no memory of the last frame: the time says it all.
mat4 circling(float time, float lap_time) {
    float angle = TAU * time / lap_time;
    vec3 outward = vec3(sin(angle), 0.0, cos(angle));
    return car_matrix(RADIUS * outward, cross(UP, outward));
}

// The inverse of the matrix that would place the camera as if it were a car.
mat4 view_matrix(vec3 eye, float yaw, float pitch) {
    vec3 forward = vec3(-sin(yaw) * cos(pitch), sin(pitch), -cos(yaw) * cos(pitch));
    vec3 right = vec3(cos(yaw), 0.0, -sin(yaw));
    mat3 axes = mat3(right, cross(right, forward), -forward);
    return mat4(transpose(axes)) * moved_to(-eye);
}

void main() {
    mat4 model = mat4(1.0);
    if (u_car == 1) model = car_matrix(u_position, u_forward);
    if (u_car == 2) model = circling(u_time, u_lap_time);
    place((model * vec4(a_position, 1.0)).xyz, mat3(model) * a_normal);
    gl_Position = u_projection * view_matrix(u_eye, u_yaw, u_pitch) * vec4(v_position, 1.0);
}
