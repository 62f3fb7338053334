#version 330 core

#include "common/sight.glsl"
#include "display.glsl"

uniform sampler2D u_sky;

in vec2 v_uv;
out vec4 frag_color;

void main() {
    frag_color = displayed(texture(u_sky, panorama_uv(line_of_sight(v_uv))).rgb);
}
