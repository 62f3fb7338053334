#version 330 core
// Gets only (u, v), each from 0 to 1, and works out the rest.

#include "common/place.glsl"

const int SPHERE = 0, TORUS = 1, MOBIUS = 2, WAVE = 3, BILINEAR = 4, PATCH = 5;
const float PI = 3.14159265;

uniform int u_surface;
uniform float u_amount;
uniform vec3 u_points[16];  // of a Bezier patch, row by row

// At this distance from the y axis and this height, u of the way around from +z toward +x.
vec3 revolved(float u, float radius, float height) {
    return vec3(radius * sin(2.0 * PI * u), height, radius * cos(2.0 * PI * u));
}

vec3 torus(float u, float v, float tube) {
    float angle = 2.0 * PI * v;
    return revolved(u, 1.0 + tube * cos(angle), tube * sin(angle));
}

// Starts at a toward b, and arrives at d from c.
vec3 bezier(vec3 a, vec3 b, vec3 c, vec3 d, float t) {
    float s = 1.0 - t;
    return s * s * s * a + 3.0 * s * s * t * b + 3.0 * s * t * t * c + t * t * t * d;
}

vec3 along_row(int row, float u) {
    return bezier(u_points[4 * row], u_points[4 * row + 1], u_points[4 * row + 2], u_points[4 * row + 3], u);
}

vec3 r(float u, float v) {
    float across = (2.0 * v - 1.0) * u_amount;
    vec3 on_sphere = revolved(u, sin(PI * v), -cos(PI * v));
    vec3 on_torus = torus(u, v, u_amount);
    vec3 on_mobius = revolved(u, 1.0 + across * cos(PI * u), across * sin(PI * u));
    vec3 on_wave = vec3(3.0 * u - 1.5, u_amount * sin(3.0 * PI * u) * cos(2.0 * PI * v), 1.5 - 3.0 * v);
    vec3 on_bilinear = vec3(3.0, 6.5, 1.3) * u + 6.7 * v + 3.0 * u * v;
    vec3 on_patch = bezier(along_row(0, u), along_row(1, u), along_row(2, u), along_row(3, u), v);
    // Choosing last lets the compiler share work between the five calls for a vertex.
    return u_surface == SPHERE ? on_sphere
        : u_surface == TORUS ? on_torus
        : u_surface == MOBIUS ? on_mobius
        : u_surface == WAVE ? on_wave
        : u_surface == BILINEAR ? on_bilinear
        : on_patch;
}

// The derivatives are taken as differences over a small step. The result may be of any length.
vec3 surface_normal(float u, float v) {
    const float STEP = 0.002;
    vec3 along_u = r(u + STEP, v) - r(u - STEP, v);
    vec3 along_v = r(u, v + STEP) - r(u, v - STEP);
    return cross(along_u, along_v);
}

void main() {
    // A pole has no derivative by u, so look just beside it.
    vec2 inside = clamp(a_uv, 0.005, 0.995);
    // A patch ends at 0 and 1, and the steps must stay on it.
    vec3 normal = surface_normal(u_surface == PATCH ? inside.x : a_uv.x, inside.y);
    place(point_in_world(r(a_uv.x, a_uv.y)), normal / max(length(normal), 1e-20));
    v_color = vec4(u_color, 1.0);
}
