#version 330 core
// The map holds the normal relative to the surface; T, B and N take it into the world.
#include "surface.glsl"

vec3 map_color() {
    return texture(u_normal_map, v_uv).rgb;
}

vec3 mapped_normal(vec3 map) {
    return tilt(v_normal, v_tangent, normal_from_map(map));
}
