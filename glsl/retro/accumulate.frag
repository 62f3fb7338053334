#version 330 core
// glAccum. Copies of the color buffer wait one above the other in a texture, and are added up here
// several at a time, into a float texture or straight into the picture.

#include "state.glsl"

uniform vec4 u_constant;
uniform float u_lowest;  // 0 on the way back to the picture, which has no negative colors
#ifdef WITH_SUM
uniform sampler2D u_sum;
uniform float u_sum_weight;
#endif
#ifdef COPIES
uniform sampler2D u_copies;
uniform float u_weights[COPIES];
uniform vec3 u_steps;  // a pixel's width and height in u_copies, and a copy's height
#endif

out vec4 frag_colors[4];  // as many as glDrawBuffer can name at once

void main() {
    vec4 value = u_constant;
#ifdef WITH_SUM
    value += u_sum_weight * texelFetch(u_sum, ivec2(gl_FragCoord.xy), 0);
#endif
#ifdef COPIES
    for (int i = 0; i < COPIES; i++) {
        value += u_weights[i] * texture(u_copies, gl_FragCoord.xy * u_steps.xy + vec2(0.0, i * u_steps.z));
    }
#endif
    for (int i = 0; i < 4; i++) frag_colors[i] = max(value, u_lowest);
}
