#version 330 core

#include "common/fragment.glsl"
#include "xyz.glsl"

const int DIAGRAM = 0, NUMBERS_MIXED = 1, LIGHT_MIXED = 2, RAW_GRAY = 3, ROWS = 4, ENCODED_GRAY = 5;

uniform int u_kind;
uniform vec3 u_from, u_to;
uniform float u_gray;

out vec4 frag_color;

// Both colors are in sRGB, and so is the result.
vec3 blended(vec3 a, vec3 b, float share) {
    return srgb_from_linear(mix(linear_from_srgb(a), linear_from_srgb(b), share));
}

// As bright as the screen can; and paler where it cannot show the chromaticity at all.
vec3 chromaticity(vec2 xy) {
    vec3 rgb = linear_from_xyz(vec3(xy, 1.0 - xy.x - xy.y));
    vec3 shown = srgb_from_linear(rgb / max(max(rgb.r, rgb.g), max(rgb.b, 1e-4)));
    return any(lessThan(rgb, vec3(0.0))) ? mix(shown, vec3(0.8), 0.45) : shown;
}

void main() {
    vec3 color = chromaticity(v_position.xy);
    float row = floor(gl_FragCoord.y);
    if (u_kind == NUMBERS_MIXED) color = mix(u_from, u_to, v_position.x / 9.0);
    if (u_kind == LIGHT_MIXED) color = blended(u_from, u_to, v_position.x / 9.0);
    if (u_kind == RAW_GRAY) color = vec3(u_gray);
    if (u_kind == ROWS) color = vec3(floor((row + 1.0) * u_gray) - floor(row * u_gray));
    if (u_kind == ENCODED_GRAY) color = srgb_from_linear(vec3(u_gray));
    frag_color = vec4(color, 1.0);
}
