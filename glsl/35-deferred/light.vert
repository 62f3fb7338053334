#version 330 core
// For each light, a quad around the pixels that its sphere covers.

#include "common/camera.glsl"

layout(location = 0) in vec4 a_light;
layout(location = 1) in vec3 a_color;

flat out vec4 v_light;
flat out vec3 v_color;

void main() {
    v_light = a_light;
    v_color = a_color;
    vec2 corner = 2.0 * vec2(gl_VertexID % 2, gl_VertexID / 2) - 1.0;
    vec3 center = (u_view * vec4(a_light.xyz, 1.0)).xyz;
    float r = a_light.w, z = -center.z;

    // In x and in y, the slopes of the two lines from the eye that touch the sphere.
    vec2 slope = (center.xy * z + corner * r * sqrt(max(center.xy * center.xy + z * z - r * r, 0.0))) / max(z * z - r * r, 1e-4);
    vec2 ndc = slope * vec2(u_projection[0][0], u_projection[1][1]);
    bool reaches_the_eye = z < r + 0.01;
    gl_Position = vec4(reaches_the_eye ? corner * step(-r, z) : clamp(ndc, -1.0, 1.0), 0.0, 1.0);
}
