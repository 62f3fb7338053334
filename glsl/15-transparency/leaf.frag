#version 330 core
// The texture's clear texels are black, so filtering gives colors that are multiplied by alpha.

#include "common/object.glsl"

const int OPAQUE = 0, ALPHA_TEST = 1, BLENDED = 2;

uniform int u_leaves;
uniform float u_cutoff;
uniform bool u_premultiplied;

in vec2 v_uv;
in vec4 v_color;
out vec4 frag_color;

// What glAlphaFunc did in OpenGL 1.x.
void alpha_test(float alpha, float cutoff) {
    if (alpha < cutoff) discard;
}

// The color itself, of one that was multiplied by its alpha.
vec3 straight(vec4 premultiplied) {
    return premultiplied.rgb / max(premultiplied.a, 0.001);
}

void main() {
    vec4 texel = texture(u_texture, v_uv) * v_color;
    if (u_leaves == ALPHA_TEST) {
        alpha_test(texel.a, u_cutoff);
        if (u_premultiplied) texel.rgb = straight(texel);
    }
    frag_color = texel;
}
