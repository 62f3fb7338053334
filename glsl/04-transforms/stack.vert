#version 330 core
// A program would multiply its matrices once, on the host. They are here so that you can edit them.

#include "common/place.glsl"
#include "common/transform.glsl"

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

// The matrix nearest to the point acts on it first.
mat4 stacked(mat4 first, mat4 second, mat4 third, mat4 fourth) {
    return fourth * third * second * first;
}

void main() {
    mat4 choices[6] = mat4[](
        mat4(1.0),
        translation(u_offset),
        about(u_pivot, rotation(u_axis, u_angle)),
        about(u_pivot, scaling(u_factors)),
        about(u_pivot, shear(u_slant)),
        about(u_pivot, reflection(u_mirror))
    );
    ivec4 chosen = ivec4(u_steps);
    mat4 m = stacked(choices[chosen.x], choices[chosen.y], choices[chosen.z], choices[chosen.w]);
    mat3 for_normals = u_inverse_transpose ? transpose(inverse(mat3(m))) : mat3(m);
    vec4 moved = m * vec4(point_in_world(a_position), 1.0);
    place(moved.xyz / moved.w, for_normals * a_normal);
}
