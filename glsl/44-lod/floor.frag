#version 330 core
// Bands on the ground, in each of which a thing of radius 0.8 has one level by its size on the screen.

#include "common/camera.glsl"

uniform float u_bias;

in vec3 v_position;
out vec4 frag_color;

// The share of the picture's height that a sphere takes. projection[1][1] is 1 / tan(half the field of view).
float screen_size(vec3 center, float radius, vec3 eye, mat4 projection) {
    return radius * projection[1][1] / distance(center, eye);
}

// 0 from a size of 0.3 up, and one more for each half of that, up to 4.
float level_for(float size) {
    return clamp(floor(log2(0.6 / size)), 0.0, 4.0);
}

void main() {
    float level = level_for(screen_size(v_position, 0.8, u_eye, u_projection) / exp2(u_bias));
    frag_color = vec4(vec3(0.96, 0.96, 0.97) - 0.08 * mod(level, 2.0) - 0.025 * level, 1.0);
}
