#version 330 core
// Does by hand what the GPU does to a vertex after clipping.

#include "common/camera.glsl"

layout(location = 0) in vec4 a_clip;

uniform vec2 u_corner, u_size;

// The viewport has its bottom left corner and its size in pixels, as glViewport takes them.
vec2 to_window(vec4 clip, vec2 corner, vec2 size) {
    vec2 ndc = clip.xy / clip.w;
    return corner + (ndc + 1.0) / 2.0 * size;
}

void main() {
    // This pane's camera has one unit for each pixel.
    gl_Position = u_projection * vec4(to_window(a_clip, u_corner, u_size), 0.0, 1.0);
}
