#include "lighting.glsl"

uniform sampler2D u_colors, u_normals, u_depths;
uniform mat4 u_ndc_to_world;

// A position need not be stored: the pixel and its depth give it back. Both run from 0 to 1.
vec3 unprojected(vec2 uv, float depth, mat4 ndc_to_world) {
    vec4 point = ndc_to_world * vec4(2.0 * vec3(uv, depth) - 1.0, 1.0);
    return point.xyz / point.w;
}

vec3 position_at(ivec2 pixel) {
    vec2 uv = (vec2(pixel) + 0.5) / vec2(textureSize(u_depths, 0));
    return unprojected(uv, texelFetch(u_depths, pixel, 0).r, u_ndc_to_world);
}

vec3 normal_at(ivec2 pixel) {
    return unit(2.0 * texelFetch(u_normals, pixel, 0).xyz - 1.0);
}
