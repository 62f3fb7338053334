#version 330 core
// Runs once for each point, and puts out the four corners of its quad.

#include "common/camera.glsl"

layout(points) in;
layout(triangle_strip, max_vertices = 4) out;

const int SCREEN = 0, AXIAL = 1, FIXED = 2;

uniform int u_facing;

out vec2 v_uv;

// The step from a quad's center to a corner, whose x and y are -1 or 1.
// The rows of the view matrix are the camera's own axes, in world space.
vec3 screen_aligned(vec2 corner, mat4 view) {
    return transpose(mat3(view)) * vec3(corner, 0.0);
}

vec3 axial(vec2 corner, vec3 center, vec3 eye) {
    vec3 up = vec3(0.0, 1.0, 0.0);
    vec3 right = cross(up, eye - center);
    return corner.x * right / max(length(right), 1e-6) + corner.y * up;
}

void main() {
    vec3 center = gl_in[0].gl_Position.xyz;
    float radius = gl_in[0].gl_Position.w;
    for (int number = 0; number < 4; number++) {
        vec2 uv = vec2(number % 2, number / 2), corner = 2.0 * uv - 1.0;
        vec3 step = vec3(corner, 0.0);
        if (u_facing == SCREEN) step = screen_aligned(corner, u_view);
        if (u_facing == AXIAL) step = axial(corner, center, u_eye);
        v_uv = uv;
        gl_Position = u_projection * u_view * vec4(center + radius * step, 1.0);
        EmitVertex();
    }
}
