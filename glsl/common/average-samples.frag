#version 330 core
// Interleaves the 16 tiles of SampleAccumulator into one picture, and divides each sum by its number of samples.

#include "srgb.glsl"

uniform sampler2D u_sums;
uniform vec2 u_pixels;

in vec2 v_uv;
out vec4 frag_color;

void main() {
    ivec2 pixel = ivec2(v_uv * u_pixels), block = pixel >> 2;
    vec4 sum = texelFetch(u_sums, (pixel & 3) * (textureSize(u_sums, 0) >> 2) + block, 0);
    // A pixel that has had no sample yet shows the first pixel of its block.
    if (sum.a == 0.0) sum = texelFetch(u_sums, block, 0);
    frag_color = vec4(srgb_from_linear(sum.rgb / max(sum.a, 1.0)), 1.0);
}
