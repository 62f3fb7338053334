#version 330 core
// The mesh's own normals, as if from a flat map.
#include "surface.glsl"

vec3 map_color() {
    return color_of(vec3(0.0, 0.0, 1.0));
}

vec3 mapped_normal(vec3 map) {
    return normalize(v_normal);
}
