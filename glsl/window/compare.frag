#version 330 core
// Yours against the expected picture, for the exercises' window.

uniform sampler2D u_yours;
uniform sampler2D u_expected;
uniform bool u_difference;
uniform float u_wipe;  // the share of the width, from the left, that shows yours

in vec2 v_uv;
out vec4 frag_color;

void main() {
    ivec2 pixel = ivec2(v_uv * vec2(textureSize(u_yours, 0)));
    vec3 yours = texelFetch(u_yours, pixel, 0).rgb, expected = texelFetch(u_expected, pixel, 0).rgb;
    vec3 color = v_uv.x < u_wipe ? yours : expected;
    if (u_difference) {
        // Gray where the two agree but for rounding, and from red to yellow the more they differ.
        vec3 apart = abs(yours - expected);
        float by = max(apart.r, max(apart.g, apart.b)) - 2.5 / 255.0;
        color = by > 0.0 ? vec3(1.0, 0.2 + 2.0 * by, 0.2) : vec3(0.16 + dot(expected, vec3(0.11)));
    }
    frag_color = vec4(color, 1.0);
}
