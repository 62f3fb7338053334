#version 330 core
// Three rows of three: the eight levels, and the irradiance.

#include "display.glsl"

uniform sampler2D u_irradiance, u_reflections;

in vec2 v_uv;
out vec4 frag_color;

void main() {
    vec2 cell = floor(3.0 * v_uv), uv = fract(3.0 * v_uv);
    float number = cell.x + 3.0 * (2.0 - cell.y);
    frag_color = displayed((number > 7.5 ? texture(u_irradiance, uv) : textureLod(u_reflections, uv, number)).rgb);
}
