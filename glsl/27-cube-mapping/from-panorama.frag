#version 330 core
// Fills one face. The cube map is sRGB: what is encoded here is decoded when it is sampled.

#include "common/panorama.glsl"
#include "common/sight.glsl"

uniform sampler2D u_panorama;

in vec2 v_uv;
out vec4 frag_color;

void main() {
    vec3 light = texture(u_panorama, panorama_uv(line_of_sight(v_uv))).rgb;
    frag_color = vec4(srgb_from_linear(tone_mapped(light)), 1.0);
}
