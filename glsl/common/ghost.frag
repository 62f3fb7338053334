#version 330 core

#include "surface.glsl"

out vec4 frag_color;

void main() {
    frag_color = vec4(lit(v_color).rgb, 0.35);
}
