#version 330 core

#include "common/surface.glsl"

uniform vec2 u_steps;
uniform bool u_face_normals, u_edges, u_strips;

out vec4 frag_color;

void main() {
    // The back is lit too, and tinted.
    vec3 normal = gl_FrontFacing ? v_normal : -v_normal;
    vec3 paint = v_color.rgb * (gl_FrontFacing ? vec3(1.0) : vec3(0.6, 0.85, 1.1));
    if (u_face_normals) normal = cross(dFdx(v_position), dFdy(v_position));
    normal /= max(length(normal), 1e-20);

    vec2 cell = v_uv * u_steps;
    if (u_strips && mod(cell.y, 2.0) > 1.0) paint *= 0.72;
    vec3 lines = vec3(cell, cell.x - cell.y);
    vec3 pixels_away = abs(fract(lines + 0.5) - 0.5) / (fwidth(lines) + 1e-6);
    vec3 coverage = clamp(1.0 - pixels_away, 0.0, 1.0) * vec3(0.5, 0.5, 0.2);
    if (u_edges) paint *= 1.0 - max(max(coverage.x, coverage.y), coverage.z);

    frag_color = vec4(paint * diffuse_light(normal) + 0.3 * highlight(normal, u_eye - v_position), 1.0);
}
