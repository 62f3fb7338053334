#version 330 core

#include "common/fragment.glsl"

const int NONE = 0, GRAY = 1, EDGES = 2;

uniform int u_effect;
uniform bool u_is_depth;

out vec4 frag_color;

// The picture is in sRGB, but it is light that the eye weighs.
vec3 gray(vec3 srgb) {
    return srgb_from_linear(vec3(dot(linear_from_srgb(srgb), vec3(0.2126, 0.7152, 0.0722))));
}

vec3 edges(sampler2D picture, vec2 uv) {
    vec2 texel = 1.0 / vec2(textureSize(picture, 0));
    vec3 here = texture(picture, uv).rgb;
    vec3 right = texture(picture, uv + vec2(texel.x, 0.0)).rgb, above = texture(picture, uv + vec2(0.0, texel.y)).rgb;
    return vec3(1.0 - 3.0 * (distance(here, right) + distance(here, above)));
}

void main() {
    vec3 color = texture(u_texture, v_uv).rgb;
    if (u_is_depth) color = vec3(pow(color.r, 6.0));
    if (u_effect == GRAY) color = gray(color);
    if (u_effect == EDGES) color = edges(u_texture, v_uv);
    frag_color = vec4(color, 1.0);
}
