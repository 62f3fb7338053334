#version 330 core
// Shows each texel as a big pixel, with its border and its center.

#include "common/object.glsl"

in vec2 v_uv;
out vec4 frag_color;

void main() {
    ivec2 size = textureSize(u_texture, 0);
    vec2 place = v_uv * vec2(size);
    vec4 texel = texelFetch(u_texture, clamp(ivec2(place), ivec2(0), size - 1), 0);
    vec3 color = texel.a < 0.25 ? vec3(1.0) : texel.a < 0.75 ? texel.rgb : vec3(0.0);

    float pixels = 1.0 / (fwidth(place.x) + 1e-6);
    vec2 from_center = abs(fract(place) - 0.5) * pixels;
    float border = 1.0 - (0.5 * pixels - max(from_center.x, from_center.y));
    float center = 0.06 * pixels + 0.5 - length(from_center);
    float grid = clamp(max(0.7 * border, center), 0.0, 1.0) * smoothstep(2.0, 9.0, pixels);
    frag_color = vec4(color * (1.0 - 0.35 * grid), 1.0);
}
