#version 330 core
// A mark arrives as one point that holds both of its ends.
#include "camera.glsl"

layout(location = 0) in vec3 a_from;
layout(location = 1) in vec3 a_to;
layout(location = 2) in vec3 a_color;
layout(location = 3) in vec2 a_width_and_style;

uniform float u_zoom;

out Mark {
    vec4 from;
    vec4 to;
    vec3 color;
    float radius;
    float style;
} mark;

// A little toward the eye, the more so the wider, so that a surface does not hide its own marks.
vec4 project(vec3 position) {
    vec3 nearer = (u_view * vec4(position, 1.0)).xyz;
    float share = 0.004 + 0.0014 * a_width_and_style.x;
    bool is_orthographic = u_projection[3][3] == 1.0;
    nearer += share * (is_orthographic ? vec3(0.0, 0.0, 2.0 / u_projection[1][1]) : -nearer);
    return u_projection * vec4(nearer, 1.0);
}

void main() {
    mark.from = project(a_from);
    mark.to = project(a_to);
    mark.color = a_color;
    mark.radius = 0.5 * a_width_and_style.x * u_zoom;
    mark.style = a_width_and_style.y;
}
