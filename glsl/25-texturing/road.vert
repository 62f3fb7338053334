#version 330 core

#include "common/place.glsl"

uniform float u_driven;

// s goes from 0 to 1 across the road. t is 0 at z = 0, and grows by 1 for every 6 units toward -z.
vec2 road_coordinates(vec3 position) {
    return vec2(position.x + 3.0, -position.z) / 6.0;
}

void main() {
    place_vertex();
    v_uv = road_coordinates(v_position - vec3(0.0, 0.0, u_driven));
}
