#version 330 core
// Lays a mesh out flat, with each vertex at its texture coordinates.
#include "common/object.glsl"
#include "common/vertex.glsl"

// In object space.
out vec3 v_normal;
out vec4 v_tangent;
out vec2 v_uv;

void main() {
    v_normal = a_normal;
    v_tangent = a_tangent;
    v_uv = a_uv;
    gl_Position = vec4(a_uv * 2.0 - 1.0, 0.0, 1.0);
}
