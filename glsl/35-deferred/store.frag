#version 330 core
// One draw writes all layers of the G-buffer. The depth is written as always.

#include "common/fragment.glsl"

layout(location = 0) out vec4 g_color;
layout(location = 1) out vec4 g_normal;

void main() {
    g_color = v_color;
    g_normal = vec4(0.5 + 0.5 * unit(v_normal), 1.0);
}
