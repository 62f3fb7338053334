#version 330 core
#include "common/place.glsl"

// In world space, before the flip: (a, b, c, d) keeps the points with ax + by + cz + d >= 0.
uniform vec4 u_clip_plane;

void main() {
    place_vertex();
    gl_ClipDistance[0] = dot(u_clip_plane, vec4(v_position, 1.0));
}
