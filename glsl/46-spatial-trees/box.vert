#version 330 core
// One instance for each box, and 36 vertices for its twelve triangles.

#include "common/camera.glsl"

layout(location = 0) in vec3 a_low;
layout(location = 1) in vec3 a_high;

const int CORNERS[24] = int[](0, 4, 2, 6, 1, 3, 5, 7, 0, 1, 4, 5, 2, 6, 3, 7, 0, 2, 1, 3, 4, 5, 6, 7);
const int OF_FACE[6] = int[](0, 1, 2, 2, 1, 3);

uniform float u_mean_area;

out vec2 v_uv;
flat out vec3 v_normal;
flat out float v_size;

// Bit 0 of the number chooses the high x, bit 1 the high y, and bit 2 the high z.
vec3 corner_of(vec3 low, vec3 high, int number) {
    return mix(low, high, vec3(number & 1, (number >> 1) & 1, (number >> 2) & 1));
}

// The chance that a random ray hits a box is proportional to this.
float surface_area(vec3 low, vec3 high) {
    vec3 size = high - low;
    return 2.0 * dot(size, size.yzx);
}

void main() {
    int face = gl_VertexID / 6, corner = OF_FACE[gl_VertexID % 6];
    v_uv = vec2(corner & 1, corner >> 1);
    v_normal = vec3(equal(ivec3(face / 2), ivec3(0, 1, 2))) * float(2 * (face % 2) - 1);
    v_size = surface_area(a_low, a_high) / max(u_mean_area, 1e-9);
    gl_Position = u_projection * u_view * vec4(corner_of(a_low, a_high, CORNERS[4 * face + corner]), 1.0);
}
