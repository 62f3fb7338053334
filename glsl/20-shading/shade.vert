#version 330 core

#include "common/place.glsl"
#include "light.glsl"

// With flat, every fragment of a triangle gets the value of its last vertex.
flat out vec3 v_face_light;
out vec3 v_vertex_light;

vec3 gouraud() {
    return light_at(v_position, unit(v_normal));
}

void main() {
    place_vertex();
    v_face_light = light_at(v_position, unit(v_normal));
    v_vertex_light = gouraud();
}
