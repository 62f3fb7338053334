#version 330 core
#include "place.glsl"

void main() {
    place_vertex();
}
