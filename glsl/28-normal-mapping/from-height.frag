#version 330 core
// Turns a height map into a tangent-space normal map.
#include "maps.glsl"

in vec2 v_uv;
out vec4 frag_color;

void main() {
    frag_color = vec4(color_of(normal_from_height(v_uv)), 1.0);
}
