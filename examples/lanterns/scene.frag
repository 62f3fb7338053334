#version 330 core
#include "common/material.glsl"
#include "common/srgb.glsl"
#include "world.glsl"

in vec3 v_position;
in vec3 v_normal;
uniform bool u_shadows;
uniform sampler2DShadow u_shadow_map;
uniform samplerCube u_sky;
out vec4 frag_color;

void main() {
    vec3 normal = normalize(v_normal);
    // The sampler compares the third coordinate with the stored depth: 1 is lit, and 0 is in shadow.
    vec3 in_map = (to_sun_clip * vec4(v_position + 0.05 * normal, 1.0)).xyz * 0.5 + 0.5;
    float lit = u_shadows ? texture(u_shadow_map, in_map) : 1.0;
    vec3 sunlight = vec3(1.25, 0.95, 0.65) * lit * max(dot(normal, to_sun.xyz), 0.0);
    // A small mipmap level of the sky is the average of its light around the normal.
    vec3 skylight = 0.25 + 0.4 * textureLod(u_sky, normal, 7.0).rgb;
    vec3 color = u_color * (sunlight + skylight) + u_emission;

    vec3 ray = v_position - eye.xyz;
    float haze = 1.0 - exp(-length(ray) / 500.0);
    frag_color = vec4(srgb_from_linear(mix(color, textureLod(u_sky, ray, 2.0).rgb, haze)), 1.0);
}
