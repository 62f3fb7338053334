#version 330 core

#include "g-buffer.glsl"

flat in vec4 v_light;
flat in vec3 v_color;
out vec4 frag_color;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    frag_color = vec4(light_from(v_light, v_color, position_at(pixel), normal_at(pixel)), 1.0);
}
