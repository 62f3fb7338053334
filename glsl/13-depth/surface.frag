#version 330 core

#include "common/surface.glsl"

uniform bool u_counts;
uniform float u_opacity;

out vec4 frag_color;

void main() {
    // Added up, each surface is 16 steps of the red channel.
    frag_color = u_counts ? vec4(16.0 / 255.0) : vec4(lit(v_color).rgb, u_opacity);
}
