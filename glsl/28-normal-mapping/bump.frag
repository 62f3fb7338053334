#version 330 core
// Works the normal out from the heights around this pixel.
#include "surface.glsl"

vec3 map_color() {
    return texture(u_height_map, v_uv).rrr;
}

vec3 mapped_normal(vec3 map) {
    return tilt(v_normal, v_tangent, normal_from_height(v_uv));
}
