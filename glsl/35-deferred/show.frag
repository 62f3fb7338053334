#version 330 core

#include "g-buffer.glsl"

const int RESULT = 0, COLOR = 1, NORMAL = 2, POSITION = 3, ALL = 4;

uniform int u_show;
uniform sampler2D u_sum;
uniform vec3 u_sky;

in vec2 v_uv;
out vec4 frag_color;

void main() {
    int layer = u_show == ALL ? int(v_uv.x > 0.5) + 2 * int(v_uv.y < 0.5) : u_show;
    ivec2 pixel = ivec2((u_show == ALL ? fract(2.0 * v_uv) : v_uv) * vec2(textureSize(u_sum, 0)));
    vec3 paint = texelFetch(u_colors, pixel, 0).rgb, n = normal_at(pixel);

    frag_color = finished(paint, n, texelFetch(u_sum, pixel, 0).rgb);
    if (layer == COLOR) frag_color.rgb = paint;
    if (layer == NORMAL) frag_color.rgb = 0.5 + 0.5 * n;
    if (layer == POSITION) frag_color.rgb = position_at(pixel) / vec3(12.0, 1.6, 12.0) + vec3(0.5, 0.0, 0.5);
    if (texelFetch(u_depths, pixel, 0).r == 1.0) frag_color.rgb = u_sky;
}
