#version 330 core

uniform sampler2D u_picture;  // its colors are multiplied by its alpha
uniform float u_cutoff;
uniform bool u_shows_quads;

in vec2 v_uv;
out vec4 frag_color;

void main() {
    vec4 texel = texture(u_picture, v_uv);
    frag_color = vec4(texel.rgb / max(texel.a, 1e-3), texel.a);
    if (u_shows_quads && texel.a < 0.5) {
        frag_color = vec4(1.0, 0.6 * v_uv, 1.0);
    } else if (texel.a < u_cutoff) {
        discard;
    }
}
