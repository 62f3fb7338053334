#version 330 core

#include "common/fragment.glsl"
#include "mappings.glsl"

uniform bool u_per_vertex, u_modulate, u_has_decal, u_shows_coordinates;
uniform sampler2D u_decal;

in vec2 v_mapped;
out vec4 frag_color;

void main() {
    vec2 uv = u_per_vertex ? v_mapped : mapped(v_position, v_normal, v_uv);
    // Twice each way, so that the squares are small enough.
    vec3 paint = texture(u_texture, u_mapping == OWN ? uv : 2.0 * uv).rgb;

    // A second texture, on a unit of its own, and with a mapping of its own.
    vec4 decal = texture(u_decal, by_plane(3.6 * v_position + vec3(0.6, 0.2, 0.0)));
    if (u_has_decal && v_position.z > 0.0) paint = mix(paint, decal.rgb, decal.a);

    vec3 n = unit(v_normal), l = normalize(vec3(-0.6, 0.7, 0.35));
    vec3 light = 0.25 * ambient_light(n) + vec3(1.0, 0.92, 0.8) * facing(n, l);
    vec3 color = u_modulate ? paint * light + 0.3 * blinn(n, l, unit(u_eye - v_position), 80.0) : paint;
    frag_color = vec4(u_shows_coordinates ? vec3(uv, 0.0) : srgb_from_linear(color), 1.0);
}
