#version 330 core

#include "paint.glsl"

noperspective in vec3 v_weights;
in vec2 v_uv;
out vec4 frag_color;

void main() {
    frag_color = paint(v_weights, gl_FragCoord.z, v_uv);
}
