#version 330 core
#include "common/place.glsl"

// In world space, before the flip.
uniform vec4 u_clip_plane;

// Whatever gets a negative value is cut off.
float height_over_plane(vec3 point) {
    return dot(u_clip_plane, vec4(point, 1.0));
}

void main() {
    place_vertex();
    gl_ClipDistance[0] = height_over_plane(v_position);
}
