#version 330 core
// The map holds the finished normal, which only has to turn with the object.
#include "surface.glsl"

vec3 map_color() {
    return texture(u_normal_map, v_uv).rgb;
}

vec3 mapped_normal(vec3 map) {
    return normalize(u_normal_matrix * normal_of(map));
}
