#version 330 core

#include "common/fragment.glsl"

out vec4 frag_color;

void main() {
    vec4 texel = texture(u_texture, v_uv);
    frag_color = vec4(srgb_from_linear(texel.rgb), texel.a);
}
