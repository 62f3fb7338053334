#version 330 core

#include "common/fragment.glsl"

uniform sampler2D u_light_map;
uniform bool u_is_baked;

out vec4 frag_color;

// The wood is fine, and repeats 7 times each way. The light is coarse, and covers the floor once.
vec3 lit_floor(sampler2D wood, sampler2D light_map, vec2 uv) {
    return texture(wood, 7.0 * uv).rgb * texture(light_map, uv).rgb;
}

void main() {
    vec3 color = u_is_baked ? lit_floor(u_texture, u_light_map, v_uv) : 0.6 * texture(u_texture, 7.0 * v_uv).rgb;
    frag_color = vec4(srgb_from_linear(color), 1.0);
}
