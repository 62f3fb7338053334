#version 330 core

#include "common/camera.glsl"

layout(location = 0) in vec4 a_glyph;  // its cell's bottom left, its size and its code

out vec2 v_uv;

// The atlas has 16 by 16 cells. Its row 0 is at t = 0, and within a cell t grows downward.
// The corner goes from (0, 0) at the letter's bottom left to (1, 1) at its top right.
vec2 in_atlas(int code, vec2 corner) {
    vec2 cell = vec2(code % 16, code / 16);
    return (cell + vec2(corner.x, 1.0 - corner.y)) / 16.0;
}

void main() {
    // A letter takes only the middle half of its cell's width.
    vec2 corner = vec2(0.24 + 0.52 * float(gl_VertexID % 2), gl_VertexID / 2);
    v_uv = in_atlas(int(a_glyph.w), corner);
    gl_Position = u_projection * u_view * vec4(a_glyph.xy + a_glyph.z * corner, 0.0, 1.0);
}
