#version 330 core
// A program would multiply its matrices once, on the host. They are here so that you can edit them.

#include "common/place.glsl"
#include "common/transform.glsl"

const int NONE = 0, TRANSLATE = 1, ROTATE = 2, SCALE = 3, SHEAR = 4, REFLECT = 5;

uniform vec4 u_steps;
uniform vec3 u_offset, u_axis, u_factors, u_mirror, u_pivot;
uniform float u_angle, u_slant;
uniform bool u_inverse_transpose;

// Moves each point along x by slant times its y.
mat4 shear(float slant) {
    mat4 m = mat4(1.0);
    m[1][0] = slant;
    return m;
}

// Mirrors in the plane through the origin with this unit normal.
mat4 reflection(vec3 normal) {
    return mat4(mat3(1.0) - 2.0 * outerProduct(normal, normal));
}

// Does the transform with the pivot in the place of the origin.
mat4 about(vec3 pivot, mat4 transform) {
    return translation(pivot) * transform * translation(-pivot);
}

mat4 matrix_of(float step) {
    mat4 m = mat4(1.0);
    switch (int(step)) {
        case NONE: return m;
        case TRANSLATE: return translation(u_offset);
        case ROTATE: m = rotation(u_axis, u_angle); break;
        case SCALE: m = scaling(u_factors); break;
        case SHEAR: m = shear(u_slant); break;
        case REFLECT: m = reflection(u_mirror); break;
    }
    return about(u_pivot, m);
}

// The matrix nearest to the point acts on it first.
mat4 stacked(mat4 first, mat4 second, mat4 third, mat4 fourth) {
    return fourth * third * second * first;
}

void main() {
    mat4 m = stacked(matrix_of(u_steps.x), matrix_of(u_steps.y), matrix_of(u_steps.z), matrix_of(u_steps.w));
    mat3 for_normals = u_inverse_transpose ? transpose(inverse(mat3(m))) : mat3(m);
    vec4 moved = m * vec4(point_in_world(a_position), 1.0);
    place(moved.xyz / moved.w, for_normals * a_normal);
}
