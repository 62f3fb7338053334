#version 330 core

#include "common/fragment.glsl"
#include "lighting.glsl"

uniform sampler2D u_lights;  // a row for each, since there are too many for uniforms

out vec4 frag_color;

void main() {
    vec3 n = unit(v_normal), sum = vec3(0.0);
    for (int row = 0; row < textureSize(u_lights, 0).y; row++) {
        sum += light_from(texelFetch(u_lights, ivec2(0, row), 0), texelFetch(u_lights, ivec2(1, row), 0).rgb, v_position, n);
    }
    frag_color = finished(v_color.rgb, n, sum);
}
