#version 330 core

#include "common/fragment.glsl"

const int TEXTURE = 0, COORDINATES = 1, LEVELS = 2;

uniform int u_show;
uniform sampler2D u_tints;

out vec4 frag_color;

// The texture is stored as sRGB, so the GPU decodes each texel before it filters.
vec3 road_color(sampler2D asphalt, vec2 uv) {
    return texture(asphalt, uv).rgb;
}

void main() {
    vec3 color = road_color(u_texture, v_uv);
    if (u_show == LEVELS) color = (color + 0.3) * texture(u_tints, v_uv).rgb;
    frag_color = vec4(u_show == COORDINATES ? vec3(fract(v_uv), 0.25) : srgb_from_linear(color), 1.0);
}
