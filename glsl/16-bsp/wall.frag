#version 330 core

#include "common/surface.glsl"

out vec4 frag_color;

void main() {
    vec3 normal = faceforward(normalize(v_normal), v_position - u_eye, v_normal);
    // A dark rim shows where a wall was cut.
    vec2 pixels_inside = min(v_uv, 1.0 - v_uv) / (fwidth(v_uv) + 1e-6);
    float rim = clamp(2.0 - min(pixels_inside.x, pixels_inside.y), 0.0, 1.0);
    frag_color = vec4(1.3 * v_color.rgb * diffuse_light(normal) * (1.0 - 0.7 * rim), 1.0);
}
