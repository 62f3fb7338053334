#version 330 core

#include "common/object.glsl"
#include "common/vertex.glsl"

uniform vec2 u_sample, u_size;
uniform float u_angle;

out vec2 v_position;
out vec4 v_color;

// The GPU samples only at centers. So move the picture until the sample's place is on the center.
vec2 jittered(vec2 ndc, vec2 place, vec2 pixels) {
    return ndc + (0.5 - place) * 2.0 / pixels;
}

void main() {
    float c = cos(u_angle * a_uv.x), s = sin(u_angle * a_uv.x);
    vec2 pivot = vec2(a_uv.y, 0.0);
    v_position = pivot + mat2(c, s, -s, c) * (a_position.xy - pivot);
    v_color = a_color;
    gl_Position = vec4(jittered(v_position / vec2(2.0, 1.0), u_sample, u_size), 0.0, 1.0);
    // The star ends where the rings begin.
    gl_ClipDistance[0] = a_uv.y < 0.0 ? -v_position.x : 1.0;
}
