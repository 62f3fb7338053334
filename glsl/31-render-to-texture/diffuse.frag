#version 330 core

uniform sampler2D u_source;
uniform float u_rate;

out vec4 frag_color;

// Beyond the border lies the border again, so nothing leaks out.
float value_at(ivec2 texel) {
    return texelFetch(u_source, clamp(texel, ivec2(0), textureSize(u_source, 0) - 1), 0).r;
}

// What a texel gives to its neighbors it loses, so the total stays.
float diffused(ivec2 texel, float rate) {
    float neighbors = value_at(texel + ivec2(1, 0)) + value_at(texel - ivec2(1, 0))
        + value_at(texel + ivec2(0, 1)) + value_at(texel - ivec2(0, 1));
    return (1.0 - 4.0 * rate) * value_at(texel) + rate * neighbors;
}

void main() {
    frag_color = vec4(diffused(ivec2(gl_FragCoord.xy), u_rate));
}
