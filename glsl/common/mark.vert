#version 330 core
// A mark arrives as one point that holds both of its ends.
#include "camera.glsl"

layout(location = 0) in vec3 a_from;
layout(location = 1) in vec3 a_to;
layout(location = 2) in vec3 a_color;
layout(location = 3) in float a_width;

uniform float u_zoom;

out Mark {
    vec4 from;
    vec4 to;
    vec3 color;
    float radius;
} mark;

// A little toward the eye, the more so the wider, so that a surface does not hide its own marks.
vec4 project(vec3 position) {
    vec3 nearer = (u_view * vec4(position, 1.0)).xyz * (0.996 - 0.0014 * a_width);
    return u_projection * vec4(nearer, 1.0);
}

void main() {
    mark.from = project(a_from);
    mark.to = project(a_to);
    mark.color = a_color;
    mark.radius = 0.5 * a_width * u_zoom;
}
