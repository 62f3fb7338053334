#version 330 core

#include "common/camera.glsl"

layout(location = 0) in vec4 a_particle;  // its position, and its age from 0 to 1

uniform float u_radius, u_pixels;
uniform vec4 u_colors[2];
uniform bool u_fades;

out vec4 v_color;

// From 0 up to 1 in the first tenth of a life, and back to 0 in its last three tenths.
float fade(float age) {
    return min(min(age / 0.1, (1.0 - age) / 0.3), 1.0);
}

void main() {
    gl_Position = u_projection * u_view * vec4(a_particle.xyz, 1.0);
    float pixels = u_radius * u_projection[1][1] * u_pixels / max(gl_Position.w, 0.1);
    gl_PointSize = clamp(pixels, 2.0, 128.0);

    // One that should be smaller than that is fainter instead.
    v_color = mix(u_colors[0], u_colors[1], a_particle.w);
    v_color.a *= min(pixels * pixels / 4.0, 1.0) * (u_fades ? fade(a_particle.w) : 1.0);
}
