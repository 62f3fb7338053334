#version 330 core

#include "common/panorama.glsl"
#include "common/sight.glsl"

uniform sampler2D u_sky;
uniform float u_stops;
uniform bool u_tone_map;

in vec2 v_uv;
out vec4 frag_color;

vec3 exposed(vec3 light, float stops) {
    return light * exp2(stops);
}

void main() {
    vec3 light = exposed(texture(u_sky, panorama_uv(line_of_sight(v_uv))).rgb, u_stops);
    frag_color = vec4(srgb_from_linear(u_tone_map ? tone_mapped(light) : light), 1.0);
}
