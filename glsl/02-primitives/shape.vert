#version 330 core

#include "common/camera.glsl"

// The shader is the same for every layout: only the VAO knows where these come from.
layout(location = 0) in vec2 a_position;
layout(location = 1) in vec3 a_color;

uniform mat4 u_model;
uniform float u_pixels;  // the picture's height

out vec3 v_color;

void main() {
    v_color = a_color;
    gl_Position = u_projection * u_view * u_model * vec4(a_position, 0.0, 1.0);
    gl_PointSize = max(u_pixels * (0.008 + 0.02 * u_model[0].x), 1.0);
}
