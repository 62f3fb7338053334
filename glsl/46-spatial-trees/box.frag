#version 330 core
// A box is blue if its area is small for its level, and orange if it is large.

#include "common/studio.glsl"

uniform bool u_are_solid;

in vec2 v_uv;
flat in vec3 v_normal;
flat in float v_size;
out vec4 frag_color;

void main() {
    vec2 pixels_inside = min(v_uv, 1.0 - v_uv) / (fwidth(v_uv) + 1e-6);
    float edge = clamp(1.4 - min(pixels_inside.x, pixels_inside.y), 0.0, 1.0);
    vec3 color = mix(vec3(0.1, 0.4, 0.9), vec3(0.95, 0.5, 0.05), smoothstep(0.5, 1.5, v_size));
    frag_color = u_are_solid
        ? vec4(vec3(0.35, 0.72, 0.85) * diffuse_light(v_normal) * (1.0 - 0.25 * edge), 1.0)
        : vec4(color, max(0.85 * edge, 0.04));
}
