#version 330 core
// Draws the shape uncut: for the GPU to clip, or seen from outside the frustum.

#include "common/camera.glsl"

layout(location = 0) in vec4 a_position;  // in the eye space of the frustum

uniform mat4 u_to_clip;
uniform vec4 u_plane;
uniform bool u_from_outside;

out vec4 v_clip;
out float v_over_plane;
out vec3 v_color;

void main() {
    v_clip = u_to_clip * a_position;
    v_over_plane = dot(u_plane, a_position);
    v_color = 0.3 + 0.68 * vec3(equal(ivec3(gl_VertexID), ivec3(0, 1, 2)));
    gl_Position = u_projection * u_view * a_position;
    gl_ClipDistance[0] = u_from_outside ? 1.0 : v_over_plane;
}
