#version 330 core
// The shader cannot tell whether an index or a counter chose its vertex.
#include "common/camera.glsl"
#include "common/studio.glsl"

uniform bool u_lighting;

layout(location = 0) in vec3 a_position;
layout(location = 1) in vec3 a_normal;
layout(location = 2) in vec3 a_color;

out vec3 v_color;

vec4 in_clip_space(vec3 in_world) {
    return u_projection * u_view * vec4(in_world, 1.0);
}

void main() {
    v_color = u_lighting ? min(a_color * diffuse_light(normalize(a_normal)), 1.0) : a_color;
    gl_Position = in_clip_space(a_position);
}
