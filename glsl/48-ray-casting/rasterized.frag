#version 330 core

#include "common/fragment.glsl"
#include "shade.glsl"

out vec4 frag_color;

void main() {
    frag_color = vec4(srgb_from_linear(shaded(v_position, unit(v_normal), linear_from_srgb(v_color.rgb))), 1.0);
}
