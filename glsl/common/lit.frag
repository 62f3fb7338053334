#version 330 core
#include "surface.glsl"

out vec4 frag_color;

void main() {
    frag_color = lit(v_color);
}
