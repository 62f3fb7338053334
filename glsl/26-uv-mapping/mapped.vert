#version 330 core

#include "common/place.glsl"
#include "mappings.glsl"

out vec2 v_mapped;

void main() {
    place_vertex();
    v_mapped = mapped(a_position, a_normal, a_uv);
}
