#version 330 core

uniform sampler2D u_atlas;
uniform vec3 u_ink;

in vec2 v_uv;
out vec4 frag_color;

// The atlas has one channel, which says how much of each texel the letter covers.
vec4 inked(sampler2D atlas, vec2 uv, vec3 ink) {
    return vec4(ink, texture(atlas, uv).r);
}

void main() {
    frag_color = inked(u_atlas, v_uv, u_ink);
}
