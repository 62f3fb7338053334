#version 330 core
#include "common/place.glsl"

// In world space, before the flip.
uniform vec4 u_clip_plane;

void main() {
    place_vertex();
    gl_ClipDistance[0] = dot(u_clip_plane, vec4(v_position, 1.0));
}
