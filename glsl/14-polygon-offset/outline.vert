#version 330 core
#include "common/place.glsl"

void main() {
    place_vertex();
    // Used only when the polygons are drawn as points.
    gl_PointSize = 4.0;
}
