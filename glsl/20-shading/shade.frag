#version 330 core

#include "light.glsl"

flat in vec3 v_face_light;
in vec3 v_vertex_light;  // a mix of the three corners' light
in vec3 v_position;
in vec3 v_normal;        // a mix of the three corners' normals
out vec4 frag_color;

// A mix of unit vectors is shorter than they are.
vec3 phong() {
    return light_at(v_position, unit(v_normal));
}

void main() {
    vec3 light = u_method == FLAT ? v_face_light : u_method == GOURAUD ? v_vertex_light : phong();
    frag_color = vec4(srgb_from_linear(light), 1.0);
}
