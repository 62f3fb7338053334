#version 330 core

#include "common/fragment.glsl"

uniform vec2 u_part[2];  // the corner and the size of what is shown

out vec4 frag_color;

// The mean of the samples is light, and is encoded only now.
vec3 resolved(vec3 mean) {
    return srgb_from_linear(mean);
}

void main() {
    frag_color = vec4(resolved(texture(u_texture, u_part[0] + u_part[1] * v_uv).rgb), 1.0);
}
