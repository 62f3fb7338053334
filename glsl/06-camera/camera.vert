#version 330 core
// A program would make these matrices once, on the host. They are here so that you can edit them.

#include "common/place.glsl"
#include "common/transform.glsl"

uniform vec3 u_from, u_to, u_up;
uniform bool u_is_orthographic;
uniform float u_field_of_view, u_half_height, u_aspect, u_near, u_far;

// From world space to eye space, in which the eye is at the origin and looks along -z.
mat4 look_at(vec3 eye, vec3 target, vec3 up) {
    vec3 n = normalize(eye - target);
    vec3 u = normalize(cross(up, n));
    vec3 v = cross(n, u);
    return mat4(transpose(mat3(u, v, n))) * translation(-eye);
}

// Takes a box in front of the eye to the cube from -1 to 1. Each line is a column.
mat4 orthographic(float right, float top, float near, float far) {
    return mat4(
        1.0 / right, 0.0, 0.0, 0.0,
        0.0, 1.0 / top, 0.0, 0.0,
        0.0, 0.0, -2.0 / (far - near), 0.0,
        0.0, 0.0, -(far + near) / (far - near), 1.0);
}

// Does the same for a frustum, once the result is divided by its w, which is the distance -z.
mat4 perspective(float field_of_view, float aspect, float near, float far) {
    float zoom = 1.0 / tan(field_of_view / 2.0);
    return mat4(
        zoom / aspect, 0.0, 0.0, 0.0,
        0.0, zoom, 0.0, 0.0,
        0.0, 0.0, -(far + near) / (far - near), -1.0,
        0.0, 0.0, -2.0 * far * near / (far - near), 0.0);
}

void main() {
    place_vertex();
    mat4 projection = u_is_orthographic
        ? orthographic(u_half_height * u_aspect, u_half_height, u_near, u_far)
        : perspective(u_field_of_view, u_aspect, u_near, u_far);
    gl_Position = projection * look_at(u_from, u_to, u_up) * vec4(v_position, 1.0);
}
