#version 330 core
// Turns a tangent-space normal map into an object-space one for the mesh being drawn.
#include "maps.glsl"

in vec3 v_normal;
in vec4 v_tangent;
in vec2 v_uv;
out vec4 frag_color;

void main() {
    vec3 local = normal_from_map(texture(u_normal_map, v_uv).rgb);
    frag_color = vec4(color_of(tilt(v_normal, v_tangent, local)), 1.0);
}
