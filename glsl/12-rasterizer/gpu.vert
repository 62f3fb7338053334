#version 330 core

#include "paint.glsl"

noperspective out vec3 v_weights;
out vec2 v_uv;

void main() {
    v_weights = vec3(equal(ivec3(gl_VertexID), ivec3(0, 1, 2)));
    v_uv = u_uvs[gl_VertexID];
    // Times w, which the GPU divides out again.
    vec3 ndc = 2.0 * u_corners[gl_VertexID] / vec3(u_pixels, u_pixels, 1.0) - 1.0;
    gl_Position = vec4(ndc, 1.0) * u_w[gl_VertexID];
}
