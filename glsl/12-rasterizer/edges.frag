#version 330 core
// A rasterizer that runs for every pixel. It has no fill rule: a center on an edge is inside.

#include "paint.glsl"

out vec4 frag_color;

// Twice the signed area of the triangle a, b, p: 0 on the line, and of one sign on each side.
float edge(vec2 a, vec2 b, vec2 p) {
    return (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x);
}

// Each corner weighs as much as the part of the triangle that lies opposite it.
vec3 barycentric(vec2 a, vec2 b, vec2 c, vec2 p) {
    return vec3(edge(b, c, p), edge(c, a, p), edge(a, b, p)) / edge(a, b, c);
}

// What is linear on the screen is not the value itself, but the value over w.
vec3 perspective_correct(vec3 weights, vec3 w) {
    vec3 over_w = weights / w;
    return over_w / (over_w.x + over_w.y + over_w.z);
}

void main() {
    vec3 a = u_corners[0], b = u_corners[1], c = u_corners[2];
    if (edge(a.xy, b.xy, c.xy) == 0.0) discard;
    vec3 weights = barycentric(a.xy, b.xy, c.xy, gl_FragCoord.xy);
    if (any(lessThan(weights, vec3(0.0)))) discard;
    vec2 uv = mat3x2(u_uvs[0], u_uvs[1], u_uvs[2]) * perspective_correct(weights, u_w);
    frag_color = paint(weights, dot(weights, vec3(a.z, b.z, c.z)), uv);
}
