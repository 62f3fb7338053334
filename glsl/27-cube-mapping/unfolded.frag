#version 330 core

#include "common/srgb.glsl"

uniform samplerCube u_cube;
uniform mat3 u_axes;

in vec2 v_uv;
out vec4 frag_color;

void main() {
    frag_color = vec4(srgb_from_linear(texture(u_cube, u_axes * vec3(2.0 * v_uv - 1.0, 1.0)).rgb), 1.0);
}
