#version 330 core
#include "common/place.glsl"

void main() {
    place_vertex();
}
