#version 330 core
// glAccum. The accumulation buffer is a float texture, and blending adds to it or multiplies it.

uniform sampler2D u_source;
uniform float u_scale;
uniform float u_constant;
uniform float u_lowest;  // 0 on the way back to the color buffer, which has no negative colors

out vec4 frag_colors[4];  // as many as glDrawBuffer can name at once

void main() {
    vec4 value = u_scale * texelFetch(u_source, ivec2(gl_FragCoord.xy), 0) + u_constant;
    for (int i = 0; i < 4; i++) frag_colors[i] = max(value, u_lowest);
}
