#version 330 core

#include "common/fragment.glsl"

uniform int u_count;
uniform vec3 u_lights[2];
uniform mat4 u_to_light[2];  // from world space to each light's clip space
uniform sampler2D u_first_map, u_second_map;
uniform bool u_shadows;
uniform float u_bias;
uniform int u_filter;

out vec4 frag_color;

// Where a point is in the light's map, and the depth that it would have there. All from 0 to 1.
vec3 in_map(mat4 to_light, vec3 point) {
    vec4 clip = to_light * vec4(point, 1.0);
    return clip.xyz / max(clip.w, 1e-4) * 0.5 + 0.5;
}

// 1 if the light reaches a point of this depth, and 0 if it sees something nearer at uv.
float is_lit(sampler2D map, vec2 uv, float depth) {
    return depth <= textureLod(map, uv, 0.0).r ? 1.0 : 0.0;
}

// The mean of the tests under a square of u_filter texels, each weighted by how much of it is covered.
float filtered(sampler2D map, vec3 at) {
    if (u_filter == 0) return is_lit(map, at.xy, at.z);
    vec2 size = vec2(textureSize(map, 0));
    vec2 low = at.xy * size - 0.5 * float(u_filter), high = low + float(u_filter);
    float sum = 0.0;
    for (int y = 0; y <= u_filter; y++) {
        for (int x = 0; x <= u_filter; x++) {
            vec2 texel = floor(low) + vec2(x, y);
            vec2 covered = min(texel + 1.0, high) - max(texel, low);
            sum += covered.x * covered.y * is_lit(map, (texel + 0.5) / size, at.z);
        }
    }
    return sum / float(u_filter * u_filter);
}

vec3 light_of(int number, sampler2D map, vec3 paint, vec3 n) {
    vec3 l = unit(u_lights[number] - v_position);
    vec3 at = in_map(u_to_light[number], v_position + u_bias * l);
    // The light shines only where its map reaches.
    float cone = 1.0 - smoothstep(0.38, 0.5, length(at.xy - 0.5));
    float lit = u_shadows ? filtered(map, at) : 1.0;
    return cone * lit * facing(n, l) * (paint + u_gloss * blinn(n, l, unit(u_eye - v_position), 60.0));
}

void main() {
    vec3 paint = linear_from_srgb(v_color.rgb), n = unit(v_normal);
    vec3 light = 0.13 * paint * ambient_light(n) + vec3(1.35, 1.15, 0.85) * light_of(0, u_first_map, paint, n);
    if (u_count > 1) light += vec3(0.3, 0.5, 0.95) * light_of(1, u_second_map, paint, n);
    frag_color = vec4(srgb_from_linear(tone_mapped(light)), 1.0);
}
